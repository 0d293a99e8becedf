"""The positive roots of one factor of the determinant, as formulas in rising order."""

from dataclasses import dataclass
from itertools import pairwise

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.algebra import polynomial, tidy
from mathsolve.maths.exact.roots import cubic_roots, quadratic_root
from mathsolve.maths.expr import (
    ONE,
    ZERO,
    Expr,
    Neg,
    Root,
    Sym,
    eq,
    is_zero,
    sqrt,
    unsigned,
)
from mathsolve.maths.polynomials import real_roots
from mathsolve.mechanics.stability.characteristic import Factor

_ON_DEMAND = Telling(timing="demand")


@dataclass(frozen=True)
class Roots:
    """`formulas` are the positive roots of `factor`. Where they rest on coefficients with names of their own,
    `named` holds those and `standard` is the polynomial in them. `numerical` roots have no closed form."""

    factor: Factor
    formulas: tuple[Expr, ...]
    standard: Expr | None = None
    named: tuple[Sym, ...] = ()
    numerical: bool = False

    @property
    def rejected(self) -> int:
        return self.factor.degree - len(self.formulas)


def positive_roots(step: Step, factor: Factor, P: Sym) -> Roots:
    """All roots are real, as the stiffness is symmetric. Their signs are taken at the stand-in values."""
    values = [each for each in real_roots([step.sample(each) for each in factor.monic]) if each > 0]
    skipped = factor.degree - len(values)
    if not values:
        return Roots(factor, ())
    if factor.degree == 1:
        return Roots(factor, (tidy(-factor.monic[0]),))
    if factor.roots:
        return Roots(factor, factor.roots[skipped:])
    terms = [_coefficient(step, power, factor.monic[power]) for power in reversed(range(factor.degree))][::-1]
    named = tuple(each.symbols[0] for each in reversed(terms) if not is_zero(each))
    standard = polynomial([*terms, factor.monic[-1]], P)
    symbolic = any(step.scope.free(each) - step.scope.awaited for each in named)
    if factor.degree == 2:
        both = tuple(quadratic_root([*terms, ONE], sign) for sign in (-1, 1))
        return Roots(factor, both[skipped:], standard, named)
    if factor.degree == 3 and symbolic:
        formulas = cubic_roots(terms, lambda name, formula: step.local(name, formula, _ON_DEMAND))
        return Roots(
            factor, formulas[skipped:], standard, tuple(dict.fromkeys((*named, *formulas[0].symbols)))
        )
    if symbolic:
        names = ", ".join(sorted({each.name for one in named for each in step.scope.free(one)}))
        raise step.keys["critical"].error(
            f"the critical loads are the roots of a polynomial of degree {factor.degree}, "
            f"which have no formula in {names}",
            "Give these symbols values, or write all lengths in one symbol and all stiffnesses in another.",
        )
    return Roots(factor, _numerical(step, terms, values, P), standard, named, numerical=True)


def _coefficient(step: Step, power: int, formula: Expr) -> Expr:
    """A coefficient by name, with its sign in front."""
    if is_zero(formula):
        return formula
    name = step.local(f"c_{power}", unsigned(formula), _ON_DEMAND)
    return -name if isinstance(formula, Neg) else name


def _numerical(step: Step, terms: list[Expr], values: list[float], P: Sym) -> tuple[Expr, ...]:
    """Each is the least root above the one before, and less than twice their root sum of squares."""
    unknown = step.symbol("p", P.dim)
    equation = eq(polynomial([*terms, ONE], unknown), 0)
    high = 2 * sqrt(unsigned(terms[-1]) ** 2 - 2 * terms[-2])
    formulas: list[Expr] = [Root((equation, unknown, ZERO, high))]
    for lower, value in pairwise(values):
        formulas.append(formulas[-1] if value == lower else Root((equation, unknown, formulas[-1], high)))
    return tuple(formulas)
