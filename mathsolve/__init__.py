"""Checked, textbook-quality worked solutions for mechanics."""
