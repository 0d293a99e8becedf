"""Finding roots by trials, where no rearrangement gives them."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, supposed
from mathsolve.document.prose import by_count, listed
from mathsolve.errors import InputError
from mathsolve.general.solve.isolate import isolated
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.general.solve.writing import lead_in, say_rejections
from mathsolve.maths.algebra import essential_factor, tidy
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import (
    ONE,
    ZERO,
    Call,
    Cases,
    Computed,
    Div,
    Expr,
    Num,
    Rel,
    Root,
    Sym,
    call,
    eq,
    is_plainly_positive,
    power,
)
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.numerals import quantity, rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.roots import all_roots
from mathsolve.maths.units import NO_UNIT

_MOST_ROOTS = 12
_MOST_IN_RANGE = 40
_INFINITE_AT_ZERO_OF = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}
_POWERS = (1, -1, 2, -2, Fraction(1, 2), Fraction(-1, 2))


def by_trials(
    search: RootSearch, equation: Rel, values: Sequence[float] | None = None, original: Rel | None = None
) -> Approach:
    """`values` are the roots if they are known already, and `original` is what they must then satisfy."""
    scope, x = search.scope, search.x
    everywhere = ZERO if x.positive else quantity(-math.inf, x.dim), quantity(math.inf, x.dim)
    low, high = search.selection.ranges.get(x, everywhere)
    if others := (scope.open(equation) | scope.open(low) | scope.open(high)) - {x}:
        return _by_scaling(search, equation) or _left_open(search, equation, low, high, others)
    most = _MOST_IN_RANGE if x in search.selection.ranges else _MOST_ROOTS
    found = _scan(search, equation, most) if values is None else values
    roots = [search.screen(quantity(value, x.dim), original or equation, numerical=True) for value in found]
    calls = scope.expand_in(equation, [x]).nodes(Call)
    periodic = any(node.name in TRIGONOMETRIC and x in node.symbols for node in calls)
    unbounded = x not in search.selection.ranges and not search.valid
    endless = len(found) == most or (periodic and unbounded and len(found) > 1)

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        lead_in(w, lead)
        if values is None:
            _with_numbers(w, search, equation)
        good = [root for root in roots if not root.rejection]
        shown = chosen if chosen in roots else good[0] if good else None
        if shown is None:
            w.say("This has no admissible root.")
            return
        unit = w.unit_for(x, shown.formula)

        def number(root: FoundRoot) -> Expr:
            return w.lines.line(root.formula, unit).links[-1]

        if x in search.selection.ranges:
            w.say("Find {} by trial, in the range {}.", x, supposed(Rel((low, x, high), ("<", "<"))))
        else:
            w.say("Find {} by trial.", x)
        w.trials(equation, x, float(scope.value(shown.formula)), unit)
        w.equation(eq(x, number(shown)))
        others = [number(root) for root in good if root is not shown]
        if endless:
            w.say("The equation has further roots beyond this one.")
        elif others:
            w.say(
                by_count(len(others), "Another root lies at {}.", "Further roots lie at {}."), listed(others)
            )
        for reason in dict.fromkeys(root.rejection for root in roots if root.rejection):
            for root in [root for root in roots if root.rejection == reason][:2]:
                w.say("The root {} {} and is rejected.", number(root), reason)

    return Approach(roots, write, search.constants(equation), endless=endless)


def _scan(search: RootSearch, equation: Rel, most: int) -> list[float]:
    """The first `most` roots, looking only where every formula that the equation rests on is valid."""
    scope, x = search.scope, search.x
    residual = scope.expand_in(equation.residual, [x])
    valid = [scope.expand_in(condition, [x]) for condition in search.valid]
    start, end = search.selection.interval(x, scope.value)
    costly = [node for each in (residual, *valid) for node in each.nodes(Computed)]
    if any(node.sampled for node in costly):
        raise InputError(
            f"{plain(equation)} rests on sampling, whose scatter keeps solve from settling on a root",
            search.step.where,
            f"Put design: {x.name} and a target in the reliability step, or use method: form there.",
        )

    def zeros(expr: Expr, poles: Sequence[float] = ()) -> list[float]:
        function = as_function(Cases((expr, call("and", *valid))) if valid else expr, x, scope.lookup)
        return all_roots(function, start, end, scope.samples.scales[x], most, bool(costly), poles)

    divisors = () if costly else _divisors(residual, x)
    return zeros(residual, [pole for divisor in divisors for pole in zeros(divisor)])


def _divisors(expr: Expr, x: Sym) -> set[Expr]:
    """The parts at whose zeros in `x` the expression is infinite."""
    found: set[Expr] = set()
    for node in expr.walk():
        if isinstance(node, Div):
            found.add(node.args[1])
        elif isinstance(node, Call) and node.name in _INFINITE_AT_ZERO_OF:
            found.add(call(_INFINITE_AT_ZERO_OF[node.name], *node.args))
    return {each for each in found if x in each.symbols and not is_plainly_positive(each)}


def _with_numbers(w: Writer, search: RootSearch, equation: Rel) -> None:
    if search.dependents(equation) == [search.x] and w.lines.operands(equation):
        w.show(*search.constants(equation))
        numbers = w.lines.numbers(equation, w.lines.system(equation))
        if not w.page.has_stated(numbers):
            w.equation(numbers)


def _left_open(search: RootSearch, equation: Rel, low: Expr, high: Expr, others: frozenset[Sym]) -> Approach:
    """The root as a function of variables that are random, or solved for later."""
    scope, x = search.scope, search.x
    symbolic = sorted(each.name for each in others if not scope.random(each) and each not in scope.awaited)
    if symbolic or (x not in search.selection.ranges and search.selection.pick != "smallest"):
        names = ", ".join(symbolic or sorted(each.name for each in others))
        raise InputError(
            f"{plain(equation)} cannot be rearranged for {x.name}, and trials need a value for {names}",
            search.step.where,
            f"Give {names} a value." if symbolic else "Add between: [low, high] around its one root.",
        )
    inner = search.step.symbol(x.name, x.dim, x.positive)
    formula = Root((scope.expand_in(equation, [x]).subs({x: inner}), inner, low, high))

    def write(w: Writer, lead: Telling, _: FoundRoot) -> None:
        lead_in(w, lead)
        w.say("This fixes {} for any value of {}.", x, listed(sorted(others, key=lambda each: each.name)))

    return Approach([FoundRoot(formula, search.final(formula))], write, search.constants(equation))


def _by_scaling(search: RootSearch, equation: Rel) -> Approach | None:
    """Solve an equation that a change of variable frees of symbols, as u = kL does tan kL = kL."""
    scope, x = search.scope, search.x
    full = scope.expand_in(equation, scope.open(equation))
    assert isinstance(full, Rel)
    letter = next(name for name in ("u", "xi", "zeta", "u'") if not search.step.names.is_taken(name))
    u = Sym(letter, positive=x.positive)
    for scale in _scales(search, full):
        scaled = tidy(full.subs({x: u * scale}))
        assert isinstance(scaled, Rel)
        if scope.open(scaled) != {u}:
            scaled = eq(essential_factor(scaled.residual, u), ZERO)
        ends = [tidy(scope.expand(end) / scale) for end in search.selection.ranges.get(x, ())]
        if scope.open(scaled) == {u} and not any(map(scope.open, ends)):
            low, high = (float(scope.value(end)) for end in ends) if ends else (-math.inf, math.inf)
            return _solved(search, equation, scaled, u, scale, (max(low, 0) if x.positive else low, high))
    return None


def _scales(search: RootSearch, equation: Rel) -> Iterator[Expr]:
    x = search.x
    arguments = (node.args[0] for node in equation.nodes(Call) if x in node.symbols)
    found = (isolated(eq(argument, ONE), x) for argument in arguments)
    candidates = [each.roots[0] for each in found if each]
    candidates += [power(symbol, k) for symbol in equation.symbols if symbol != x for k in _POWERS]
    return (each for each in candidates if dim_of(each) == x.dim and is_plainly_positive(each))


def _solved(
    search: RootSearch, original: Rel, equation: Rel, u: Sym, scale: Expr, ends: tuple[float, float]
) -> Approach:
    values = all_roots(as_function(equation.residual, u, search.scope.lookup), *ends)
    roots = [search.screen(Num(value) * scale, original) for value in values]
    periodic = any(node.name in TRIGONOMETRIC for node in equation.nodes(Call))

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        lead_in(w, lead)
        meaning = {u: search.x / scale}
        w.say("With {} this holds numbers only:", explained(eq(u, tidy(search.x / scale)), meaning))
        w.equation(explained(equation, meaning))
        if chosen in roots:
            value = values[roots.index(chosen)]
            w.say("Find {} by trial.", u)
            w.trials(equation, u, value, NO_UNIT)
            number = rounded(value, digits=w.display.digits)
            w.equation(explained(eq(u, number), meaning), eq(search.x, w.number(chosen.formula)))
        else:
            say_rejections(w, roots)

    endless = periodic and math.isinf(ends[1]) and len(values) > 1
    return Approach(roots, write, search.constants(original), endless=endless)
