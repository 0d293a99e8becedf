"""Splitting the range of an integral where its integrand changes formula."""

from itertools import pairwise

from mathsolve.derivation.definer import Definer
from mathsolve.maths import algebra
from mathsolve.maths.conditions import conditions, is_decision, links, options
from mathsolve.maths.evaluate import holds
from mathsolve.maths.expr import (
    ZERO,
    Expr,
    Rel,
    Sym,
    rel,
)
from mathsolve.maths.functions import MathsError


def pieces_of(step: Definer, full: Expr, variable: Sym, limits: list[Expr]) -> list[tuple[Expr, list[Expr]]]:
    """An integrand with choices, such as a beam's M(x) or |x − a|, as one formula for each range.

    There are none for another integrand, or if the order of the ranges is not certain.
    """
    choices = [node for node in full.walk() if is_decision(node) and variable in node.symbols]
    ranges = _ranges(step, _tests(choices), variable, *limits) if limits and choices else []

    def at(point: Expr, node: Expr) -> Expr:
        if node not in choices:
            return node.map(lambda child: at(point, child))
        for index, value in enumerate(options(node)):
            tests = (test.subs({variable: point}) for test in conditions(node, index))
            if all(holds(test, step.scope.samples.value) for test in tests):
                return at(point, value)
        raise MathsError("none of the cases applies")

    return [(at((a + b) / 2, full), [a, b]) for a, b in ranges]


def _ranges(step: Definer, tests: list[Rel], variable: Sym, low: Expr, high: Expr) -> list[tuple[Expr, Expr]]:
    """The ranges within which no test turns."""
    if any(variable not in test.symbols and step.scope.open(test) for test in tests):
        return []
    switches = dict.fromkeys(_switch(step, test, variable) for test in tests if variable in test.symbols)
    if None in switches:
        return []

    def ordered(left: Expr, right: Expr) -> bool:
        return bool(step.scope.verdict(rel(left, "<=", right)).truth)

    inside = (each for each in switches if each and not ordered(each, low) and not ordered(high, each))
    ranges = list(pairwise([low, *sorted(inside, key=step.sample), high]))
    return ranges if all(ordered(a, b) for a, b in ranges) else []


def _tests(choices: list[Expr]) -> list[Rel]:
    """Every single comparison that the choices make."""
    made = (test for each in choices for k in range(len(options(each))) for test in conditions(each, k))
    return [link for test in made for node in test.walk() if isinstance(node, Rel) for link in links(node)]


def _switch(step: Definer, test: Rel, variable: Sym) -> Expr | None:
    """The value of the variable at which a linear comparison turns, if it is certain which way it does."""
    left, right = test.args
    if left == variable and variable not in right.symbols:
        return right
    terms = algebra.coefficients(left - right, variable)
    if not terms or len(terms) != 2:
        return None
    sloped = any(step.scope.verdict(rel(terms[1], op, ZERO)).truth for op in "<>")
    return algebra.tidy(-terms[0] / terms[1]) if sloped else None
