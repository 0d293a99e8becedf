"""Solving an equation in which the unknown stands in the open, by the simplest method that fits."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.errors import InputError
from mathsolve.general.solve.isolate import isolated
from mathsolve.general.solve.numerical import by_trials
from mathsolve.general.solve.polynomial import as_polynomial
from mathsolve.general.solve.telling import lead_in, write_roots
from mathsolve.general.solve.working import Candidate, Search, Working
from mathsolve.maths.algebra import coefficients, essential_factor, tidy
from mathsolve.maths.expr import (
    ZERO,
    Call,
    Div,
    Expr,
    Neg,
    Rel,
    Root,
    Sym,
    call,
    eq,
    is_zero,
    lift,
    occurrences,
    power,
    sqrt,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain


def solve_directly(search: Search, equation: Rel, original: Rel | None = None) -> Working:
    """Each root is put back into `original`, the equation as it was before any squaring."""
    original = original or equation
    if any(isinstance(node, Root) for node in equation.walk()):
        return by_trials(search, equation)
    difference = tidy(equation.args[0] - equation.args[1])
    if search.x not in difference.symbols:
        if is_zero(difference):
            raise InputError(
                f"{plain(equation)} holds for every {search.x.name}, so it does not fix it",
                search.step.where,
                "Give an independent equation.",
            )
        return Working([], lambda w, lead, _: lead_in(w, lead))
    tidied = tidy(equation)
    assert isinstance(tidied, Rel)
    return (
        _by_isolating(search, equation, original)
        or _by_isolating(search, tidied, original)
        or as_polynomial(search, equation, original)
        or _by_isolating(
            search, _as_tangent(search, equation) or eq(difference, ZERO), original, restate=True
        )
        or _by_isolating(search, _numerator(search, difference), original, restate=True)
        or _by_squaring(search, equation, original)
        or by_trials(search, equation)
    )


def _by_isolating(search: Search, equation: Rel, original: Rel, restate: bool = False) -> Working | None:
    found = isolated(equation, search.x)
    if found is None:
        return None
    if found.periodic:
        search.scope.samples.make_real(found.roots[0])
    roots = [search.screen(root, original) for root in found.roots]
    endless = False
    if found.periodic:
        good = search.distinct([root for root in roots if not root.rejection])
        bounded = search.x in search.selection.ranges
        if bounded and not _spans_range(search, roots):
            return None
        endless = not bounded and not all(root.rejection for root in roots[-2:])
        sample = search.step.sample
        good = [replace(root, formula=_evaluated(root.formula)) for root in good]
        roots = sorted(good, key=lambda root: _value_or_infinity(sample, root.value)) or roots[:1]

    def write(w: Writer, lead: Telling, chosen: Candidate) -> None:
        steps = [*([equation] if restate else []), *([found.halfway] if found.halfway else [])]
        shown = [chosen] if found.periodic and chosen in roots else roots
        write_roots(w, search, replace(lead, law=(*lead.law, *steps)), shown)

    return Working(roots, write, search.constants(equation), endless=endless)


def _numerator(search: Search, difference: Expr) -> Rel:
    """A fraction is zero only where the part of its numerator that holds the unknown is."""
    fraction = difference.args[0] if isinstance(difference, Neg) else difference
    return eq(essential_factor(fraction.args[0], search.x) if isinstance(fraction, Div) else difference, ZERO)


def _evaluated(root: Expr) -> Expr:
    """With asin(0) and its like written as multiples of π."""
    special = any(isinstance(node, Call) and is_zero(node.args[0]) for node in root.walk())
    return tidy(root) if special else root


def _spans_range(search: Search, roots: list[Candidate]) -> bool:
    """Whether a few turns of a periodic function reach past both ends of the range, and so hold all roots."""
    values = [search.step.sample(root.value) for root in roots if root.real]
    low, high = map(search.step.sample, search.selection.ranges[search.x])
    return not values or ((min(values) <= low or low <= 0 <= min(values)) and max(values) >= high)


def _value_or_infinity(sample: Callable[[Expr], float], expr: Expr) -> float:
    try:
        return sample(expr)
    except MathsError:
        return math.inf


def _as_tangent(search: Search, equation: Rel) -> Rel | None:
    """a sinⁿ(u) = b cosⁿ(u), or what comes to it, as tanⁿ(u) = b/a."""
    waves = {node for node in equation.walk() if isinstance(node, Call) and search.x in node.symbols}
    angles = {wave.args[0] for wave in waves}
    if {wave.name for wave in waves} != {"sin", "cos"} or len(angles) != 1:
        return None
    angle = angles.pop()

    def residual(sine: Expr, cosine: Expr) -> Expr:
        difference = equation.args[0] - equation.args[1]
        return difference.subs({call("sin", angle): sine, call("cos", angle): cosine})

    with suppress(MathsError):
        if is_zero(tidy(residual(lift(1), ZERO))):
            return None  # A right angle is a root, and has no tangent.
    slope = Sym(f"tan({plain(angle)})", positive=False)
    secant = sqrt(1 + slope**2)
    in_slope = residual(slope / secant, 1 / secant)
    if search.x in in_slope.symbols:
        return None
    for form in (in_slope, in_slope * secant):
        constant, *others = coefficients(tidy(form), slope, clear=True) or (ZERO,)
        if others and all(map(is_zero, others[:-1])):
            return eq(power(call("tan", angle), len(others)), tidy(-constant / others[-1]))
    return None


def _by_squaring(search: Search, equation: Rel, original: Rel) -> Working | None:
    radicals = [
        node
        for node in equation.walk()
        if isinstance(node, Call) and node.name == "sqrt" and search.x in node.symbols
    ]
    if len(radicals) != 1 or occurrences(equation, radicals[0]) != 1:
        return None
    alone = isolated(equation, radicals[0])
    if alone is None or len(alone.roots) != 1:
        return None
    squared = eq(radicals[0].args[0], alone.roots[0] ** 2)
    rest = as_polynomial(search, squared, original)
    if rest is None:
        return None

    def write(w: Writer, lead: Telling, chosen: Candidate) -> None:
        lead_in(w, lead)
        rest.tell(
            w, search, Telling(say="Isolate the square root and square both sides.", law=(squared,)), chosen
        )

    return replace(rest, write=write)
