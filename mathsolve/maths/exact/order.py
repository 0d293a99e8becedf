"""The order in which a textbook writes factors and terms: 5wL⁴/(384EI), L − a."""

from collections.abc import Sequence
from typing import Any

from mathsolve.maths.expr import Call, Expr, Neg, Num, Pi, Pow, Sym, add, lift
from mathsolve.maths.units import LENGTH, STRESS

COEFFICIENT = "#"
"""A symbol whose name starts with this stands for a number, and leads its product."""

_VARIABLES = frozenset({"x", "y", "z", "theta", "phi", "delta", "psi"})


def factor_order(factor: Expr) -> tuple[Any, ...]:
    """Numbers, π, pure factors, loads, moduli, section properties, lengths, brackets, then functions."""
    base, exponent = factor.args if isinstance(factor, Pow) else (factor, lift(1))
    degree = exponent.value if isinstance(exponent, Num) else 9
    if isinstance(base, Pi):
        return (2,)
    if isinstance(base, Num):
        return (3,) if base.unit else (0,)
    if not isinstance(base, Sym):
        constant = not base.symbols and not (isinstance(base, Call) and base.name in ("sin", "cos", "tan"))
        return (1,) if constant else (7,) if isinstance(base, Call) else (6,)
    if base.name.startswith(COEFFICIENT):
        return (-1,)
    dim = base.dim
    if base.name.split("_")[0] in _VARIABLES:
        return 5, degree, base.name
    rank = 0 if not dim else (2 if dim == STRESS else 1) if dim.force else 3 if dim.length != 1 else 4
    return 4, rank, degree, base.name.lower(), base.name


def product_order(factor: Expr) -> tuple[Any, ...]:
    """Like `factor_order`, but a length follows a force even if it is a number, as an arm does: P(3 m)."""
    return (4, 4) if isinstance(factor, Num) and factor.unit.dim == LENGTH else factor_order(factor)


def term_order(atom: Expr) -> tuple[Any, ...]:
    """The same in every line: L - a, a + b, L - x."""
    return (*factor_order(atom)[:2], atom.dim.length, atom.name) if isinstance(atom, Sym) else (-1,)


def positive_first(terms: Sequence[Expr]) -> Expr:
    """Their sum, opening with a positive term if there is one."""
    lead = next((index for index, term in enumerate(terms) if not isinstance(term, Neg)), 0)
    return add(*terms[lead : lead + 1], *terms[:lead], *terms[lead + 1 :])
