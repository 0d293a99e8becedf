"""The drawings of a section."""
