"""One writer for each language that a solution is written in."""
