"""Variants as numerical questions for Moodle and Canvas."""
