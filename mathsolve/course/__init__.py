"""Many problems at once: manuals, a variant for every student, and export to learning platforms."""
