"""A rod: a straight member under loads along its axis or about it. `bar` and `shaft` are its two kinds."""
