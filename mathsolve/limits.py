"""Limits on what a file may ask for. Each is well above real use, and beyond it the refusal is quick."""

MAX_MAGNITUDE = 10**300
ALGEBRA_SECONDS = 15
