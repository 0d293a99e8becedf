"""The self-check: the same properties by routes that the working does not take."""
