"""Writing out a plan exactly: each free body with its words, its figure and its equations."""
