"""All that the author of a new kind of step needs. docs/adding-a-step.md says which members are public."""

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.step import Step
from mathsolve.document.prose import prose
from mathsolve.kinds import register
from mathsolve.maths.expr import PI, Expr, call, rel, sqrt
from mathsolve.maths.units import AREA, FORCE, LENGTH, MOMENT, PURE, SECOND_MOMENT, STRESS

__all__ = [
    "AREA",
    "FORCE",
    "LENGTH",
    "MOMENT",
    "PI",
    "PURE",
    "SECOND_MOMENT",
    "STRESS",
    "Expr",
    "Key",
    "Step",
    "StepKind",
    "Telling",
    "call",
    "prose",
    "register",
    "rel",
    "sqrt",
]
