"""Points, members, supports and loads in a plane: what `structure`, `beam` and `stability` have in common."""
