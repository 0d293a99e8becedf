"""Defining a section's properties, each with its working."""
