"""Equilibrium, deformation, compatibility and stress of a rod."""
