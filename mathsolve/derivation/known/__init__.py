"""What is known so far: the names, their formulas and values, and the data that the steps have read."""
