"""The extreme of a formula over a range, for many samples at once."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy

from mathsolve.maths.bridge import Bridge
from mathsolve.maths.expr import Expr, Sym

_STEPS = 24
_HALVINGS = 14


def scan(
    x: Sym, ranges: Sequence[tuple[Expr, Expr, Expr]], inputs: Sequence[Expr], kind: str, *values: Any
) -> Any:
    """Each range is a formula in x and the `inputs`, with its two ends. `kind` is max, min or peak."""
    arrays = np.broadcast_arrays(*(np.asarray(each, float) for each in values))
    letters = {each: Sym(f"input_{number}") for number, each in enumerate(inputs)}
    merit: Any = {"max": np.positive, "min": np.negative, "peak": np.abs}[kind]
    best = np.full(arrays[0].shape, -np.inf)
    for formula, *ends in ranges:
        bridge = Bridge(numbers=True)
        variables = [bridge.to(each) for each in (x, *letters.values())]
        function = sympy.lambdify(variables, bridge.to(formula.subs(letters)), "numpy", dummify=True)
        low, high = (arrays[inputs.index(each)] for each in ends)
        step = (high - low) / _STEPS
        places = np.array([low + k * step for k in range(_STEPS + 1)])
        with np.errstate(all="ignore"):
            for halvings in range(1, _HALVINGS):
                found = merit(function(places, *arrays) + 0 * places)
                at = np.take_along_axis(places, found.argmax(axis=0)[None], 0)[0]
                places = np.clip([at + way * step / 2**halvings for way in (-1, 0, 1)], low, high)
        best = np.maximum(best, found.max(axis=0))
    return np.asarray(-best if kind == "min" else best)
