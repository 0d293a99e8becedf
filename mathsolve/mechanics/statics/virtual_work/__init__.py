"""Redundants and displacements, from unit loads."""
