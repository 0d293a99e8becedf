"""Checked, textbook-quality worked solutions for mechanics.

The names in `__all__` and those of `mathsolve.extend` are public. Every other module may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from mathsolve.version import __version__

__all__ = [
    "Answer",
    "CheckError",
    "InputError",
    "MathsolveError",
    "Problem",
    "Solution",
    "ToolError",
    "__version__",
    "example",
    "load",
    "loads",
]

if TYPE_CHECKING:
    from mathsolve.api import Answer, Problem, Solution, example, load, loads
    from mathsolve.errors import CheckError, InputError, MathsolveError, ToolError
else:

    def __getattr__(name):
        """The engine is imported on first use, so that the command line starts quickly."""
        if name not in __all__:
            raise AttributeError(f"module 'mathsolve' has no attribute {name!r}")
        return getattr(import_module("mathsolve.errors" if name.endswith("Error") else "mathsolve.api"), name)

    def __dir__():
        return __all__
