"""Expressions, units and numbers: what every other package computes with."""
