"""The parts of a section and their outlines, and what makes them impossible. Nothing here is printed."""
