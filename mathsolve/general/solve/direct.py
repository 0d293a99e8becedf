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
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.general.solve.writing import NO_ROOTS, lead_in, write_roots
from mathsolve.maths.algebra import coefficients, essential_factor, tidy
from mathsolve.maths.expr import (
    ONE,
    ZERO,
    Call,
    Div,
    Expr,
    Rel,
    Root,
    Sym,
    call,
    eq,
    is_zero,
    occurrences,
    sqrt,
    unsigned,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain


def solve_directly(search: RootSearch, equation: Rel) -> Approach:
    """Each root is put back into the equation as it stands here, before any squaring."""
    if equation.nodes(Root):
        return by_trials(search, equation)
    difference = tidy(equation.residual)
    if search.x not in difference.symbols:
        if is_zero(difference):
            cause = f"{plain(equation)} holds for every {search.x.name}, so it does not fix it"
            raise InputError(cause, search.step.where, "Give an independent equation.")
        return NO_ROOTS
    return (
        _by_isolating(search, equation, equation)
        or _by_isolating(search, equation.map(tidy), equation)
        or as_polynomial(search, equation, equation)
        or _by_isolating(
            search, _as_tangent(search, equation) or eq(difference, ZERO), equation, restate=True
        )
        or _by_isolating(search, _numerator(search, difference), equation, restate=True)
        or _by_squaring(search, equation)
        or by_trials(search, equation)
    )


def _by_isolating(search: RootSearch, equation: Rel, original: Rel, restate: bool = False) -> Approach | None:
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

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        steps = [*([equation] if restate else []), *([found.halfway] if found.halfway else [])]
        shown = [chosen] if found.periodic and chosen in roots else roots
        write_roots(w, search, replace(lead, law=(*lead.law, *steps)), shown)

    return Approach(roots, write, search.constants(equation), endless=endless)


def _numerator(search: RootSearch, difference: Expr) -> Rel:
    """A fraction is zero only where the part of its numerator that holds the unknown is."""
    fraction = unsigned(difference)
    return eq(essential_factor(fraction.args[0], search.x) if isinstance(fraction, Div) else difference, ZERO)


def _evaluated(root: Expr) -> Expr:
    """With asin(0) and its like written as multiples of π."""
    return tidy(root) if any(is_zero(node.args[0]) for node in root.nodes(Call)) else root


def _spans_range(search: RootSearch, roots: list[FoundRoot]) -> bool:
    """Whether a few turns of a periodic function reach past both ends of the range, and so hold all roots."""
    values = [search.step.sample(root.value) for root in roots if root.real]
    low, high = map(search.step.sample, search.selection.ranges[search.x])
    return not values or ((min(values) <= low or low <= 0 <= min(values)) and max(values) >= high)


def _value_or_infinity(sample: Callable[[Expr], float], expr: Expr) -> float:
    try:
        return sample(expr)
    except MathsError:
        return math.inf


def _as_tangent(search: RootSearch, equation: Rel) -> Rel | None:
    """a sinⁿ(u) = b cosⁿ(u), or what comes to it, as tanⁿ(u) = b/a."""
    waves = {node for node in equation.nodes(Call) if search.x in node.symbols}
    angles = {wave.args[0] for wave in waves}
    if {wave.name for wave in waves} != {"sin", "cos"} or len(angles) != 1:
        return None
    angle = angles.pop()

    def residual(sine: Expr, cosine: Expr) -> Expr:
        return equation.residual.subs({call("sin", angle): sine, call("cos", angle): cosine})

    with suppress(MathsError):
        if is_zero(tidy(residual(ONE, ZERO))):
            return None  # A right angle is a root, and has no tangent.
    slope = Sym(f"tan({plain(angle)})", positive=False)
    secant = sqrt(1 + slope**2)
    in_slope = residual(slope / secant, 1 / secant)
    if search.x in in_slope.symbols:
        return None
    for form in (in_slope, in_slope * secant):
        constant, *others = coefficients(tidy(form), slope, clear=True) or (ZERO,)
        if others and all(map(is_zero, others[:-1])):
            return eq(call("tan", angle) ** len(others), tidy(-constant / others[-1]))
    return None


def _by_squaring(search: RootSearch, equation: Rel) -> Approach | None:
    radicals = [node for node in equation.nodes(Call) if node.name == "sqrt" and search.x in node.symbols]
    if len(radicals) != 1 or occurrences(equation, radicals[0]) != 1:
        return None
    alone = isolated(equation, radicals[0])
    if alone is None or len(alone.roots) != 1:
        return None
    squared = eq(radicals[0].args[0], alone.roots[0] ** 2)
    rest = as_polynomial(search, squared, equation)
    if rest is None:
        return None

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        lead_in(w, lead)
        squaring = Telling(say="Isolate the square root and square both sides.", law=(squared,))
        rest.tell(w, search, squaring, chosen)

    return replace(rest, write=write)
