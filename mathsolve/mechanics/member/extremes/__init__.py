"""The greatest and least values of a quantity along a member."""
