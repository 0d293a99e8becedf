"""The keywords of a reliability step."""

METHODS = ("auto", "fosm", "form", "sorm", "monte-carlo", "sampling")
SYSTEMS = ("series", "parallel")
