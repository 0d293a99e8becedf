"""The numerical methods, on NumPy arrays with one row per variable and one column per point."""
