"""The engine: names, decisions, solving, and the writing of the working."""
