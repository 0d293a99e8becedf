"""From an author's text to expressions in the solution's names."""
