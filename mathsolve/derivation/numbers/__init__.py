"""Values as they are printed: their units, their figures, and the links of a line of working."""
