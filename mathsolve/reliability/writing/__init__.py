"""The printed working and the figures of the reliability methods."""
