"""The name that a general step defines."""

import re

from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name


def new_name(field: Field, remedy: str) -> str:
    name = normal_name(field.text())
    if name == "pi":
        raise field.error("pi is the constant and cannot be defined", "Choose another name.")
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*'*", name):
        raise field.error(f"'{field.text()}' is not a name", remedy)
    return name
