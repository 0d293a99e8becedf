"""Exact algebra with units, the roots of polynomials, the test for zero, and the order of terms."""
