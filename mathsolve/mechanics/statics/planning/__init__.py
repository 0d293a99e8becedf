"""Choosing the free bodies of a plane model and their equations, in floats."""
