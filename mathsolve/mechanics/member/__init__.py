"""What straight members share: stations, quantities by segment, their extremes and their diagrams."""
