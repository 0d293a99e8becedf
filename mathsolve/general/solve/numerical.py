"""Finding roots by trials, where no rearrangement gives them."""

import math
from collections.abc import Sequence

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import listed
from mathsolve.errors import InputError
from mathsolve.general.solve.scaling import by_scaling
from mathsolve.general.solve.telling import lead_in
from mathsolve.general.solve.working import Candidate, Search, Working
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import (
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
)
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.numerals import quantity
from mathsolve.maths.plain import plain
from mathsolve.maths.roots import all_roots

_MOST_ROOTS = 12
_MOST_IN_RANGE = 40
_INFINITE_AT_ZERO_OF = {"tan": "cos", "sec": "cos", "cot": "sin", "csc": "sin"}


def by_trials(
    search: Search, equation: Rel, values: Sequence[float] | None = None, original: Rel | None = None
) -> Working:
    """`values` are the roots if they are known already, and `original` is what they must then satisfy."""
    scope, x = search.scope, search.x
    low, high = search.selection.ranges.get(
        x, (ZERO if x.positive else quantity(-math.inf, x.dim), quantity(math.inf, x.dim))
    )
    if others := (scope.open(equation) | scope.open(low) | scope.open(high)) - {x}:
        return by_scaling(search, equation) or _left_open(search, equation, low, high, others)
    most = _MOST_IN_RANGE if x in search.selection.ranges else _MOST_ROOTS
    found = _scan(search, equation, low, high, most) if values is None else values
    roots = [search.screen(quantity(value, x.dim), original or equation, numerical=True) for value in found]
    waves = (node for node in scope.expand_in(equation, [x]).walk() if isinstance(node, Call))
    periodic = any(node.name in TRIGONOMETRIC and x in node.symbols for node in waves)
    unbounded = x not in search.selection.ranges and not search.valid
    endless = len(found) == most or (periodic and unbounded and len(found) > 1)

    def write(w: Writer, lead: Telling, chosen: Candidate) -> None:
        lead_in(w, lead)
        if values is None:
            _with_numbers(w, search, equation)
        good = [root for root in roots if not root.rejection]
        shown = chosen if chosen in roots else good[0] if good else None
        if shown is None:
            w.say("This has no admissible root.")
            return
        unit = w.unit_for(x, shown.formula)

        def number(root: Candidate) -> Expr:
            return w.lines.line(root.formula, unit).links[-1]

        where = [supposed(Rel((low, x, high), ("<", "<")))] if x in search.selection.ranges else []
        w.say("Find {} by trial" + (", in the range {}." if where else "."), x, *where)
        w.trials(equation, x, float(scope.value(shown.formula)), unit)
        w.equation(eq(x, number(shown)))
        others = [number(root) for root in good if root is not shown]
        if endless:
            w.say("The equation has further roots beyond this one.")
        elif others:
            w.say(
                "Further roots lie at {}." if len(others) > 1 else "Another root lies at {}.", listed(others)
            )
        for reason in dict.fromkeys(root.rejection for root in roots if root.rejection):
            for root in [root for root in roots if root.rejection == reason][:2]:
                w.say("The root {} {} and is rejected.", number(root), reason)

    return Working(roots, write, search.constants(equation), endless=endless)


def _scan(search: Search, equation: Rel, low: Expr, high: Expr, most: int) -> list[float]:
    """Only where every formula that the equation rests on is valid."""
    scope, x = search.scope, search.x
    residual = scope.expand_in(equation.args[0] - equation.args[1], [x])
    valid = [scope.expand_in(condition, [x]) for condition in search.valid]
    start, end = (
        float(each.value if isinstance(each, Num) and math.isinf(each.value) else scope.value(each))
        for each in (low, high)
    )
    start = max(start, 0.0) if x.positive else start
    costly = [node for each in (residual, *valid) for node in each.walk() if isinstance(node, Computed)]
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


def _with_numbers(w: Writer, search: Search, equation: Rel) -> None:
    if search.carriers(equation) == [search.x] and w.lines.operands(equation):
        w.show(*search.constants(equation))
        numbers = w.lines.numbers(equation, w.lines.system(equation))
        if not w.page.has_stated(numbers):
            w.equation(numbers)


def _left_open(search: Search, equation: Rel, low: Expr, high: Expr, others: frozenset[Sym]) -> Working:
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

    def write(w: Writer, lead: Telling, _: Candidate) -> None:
        lead_in(w, lead)
        w.say("This fixes {} for any value of {}.", x, listed(sorted(others, key=lambda each: each.name)))

    return Working([Candidate(formula, search.final(formula))], write, search.constants(equation))
