"""The tree that derivations write and renderers read."""
