"""The model steps of mechanics."""
