"""Settling comparisons, and choosing stand-in values for symbols."""
