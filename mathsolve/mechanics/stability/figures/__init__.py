"""The figures of a system of rigid bars: as it is given, as free bodies, and in its modes."""
