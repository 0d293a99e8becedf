"""Solving for the symbol at which a margin reaches a target probability or index."""
