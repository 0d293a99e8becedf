"""Labelled linear equations: put in order, solved, shown as a teacher solves them, and checked."""
