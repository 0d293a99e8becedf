"""The Python API. It wraps the engine's own types, which stay free to change."""

from mathsolve.api.problem import Problem, example, load, loads
from mathsolve.api.solution import Answer, Solution

__all__ = ["Answer", "Problem", "Solution", "example", "load", "loads"]
