"""An equation in symbols that a change of variable turns into one in numbers, as tan kL = kL does with kL."""

import math
from collections.abc import Iterator
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.general.solve.isolate import isolated
from mathsolve.general.solve.telling import lead_in, say_rejections
from mathsolve.general.solve.working import Candidate, Search, Working
from mathsolve.maths.algebra import essential_factor, tidy
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import ONE, ZERO, Call, Expr, Num, Rel, Sym, eq, is_plainly_positive, power
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.numerals import rounded
from mathsolve.maths.roots import all_roots
from mathsolve.maths.units import NO_UNIT

_POWERS = (1, -1, 2, -2, Fraction(1, 2), Fraction(-1, 2))


def by_scaling(search: Search, equation: Rel) -> Working | None:
    """None unless the unknown is a pure number times some product of the other symbols."""
    scope, x = search.scope, search.x
    full = scope.expand_in(equation, scope.open(equation))
    assert isinstance(full, Rel)
    u = Sym(
        next(name for name in ("u", "xi", "zeta", "u'") if not search.step.names.is_taken(name)),
        positive=x.positive,
    )
    for scale in _scales(search, full):
        scaled = tidy(full.subs({x: u * scale}))
        assert isinstance(scaled, Rel)
        if scope.open(scaled) != {u}:
            scaled = eq(essential_factor(scaled.args[0] - scaled.args[1], u), ZERO)
        ends = [tidy(scope.expand(end) / scale) for end in search.selection.ranges.get(x, ())]
        if scope.open(scaled) == {u} and not any(map(scope.open, ends)):
            low, high = (float(scope.value(end)) for end in ends) if ends else (-math.inf, math.inf)
            return _solved(search, equation, scaled, u, scale, (max(low, 0) if x.positive else low, high))
    return None


def _scales(search: Search, equation: Rel) -> Iterator[Expr]:
    x = search.x
    arguments = (node.args[0] for node in equation.walk() if isinstance(node, Call) and x in node.symbols)
    found = (isolated(eq(argument, ONE), x) for argument in arguments)
    candidates = [each.roots[0] for each in found if each]
    candidates += [power(symbol, k) for symbol in equation.symbols if symbol != x for k in _POWERS]
    return (each for each in candidates if dim_of(each) == x.dim and is_plainly_positive(each))


def _solved(
    search: Search, original: Rel, equation: Rel, u: Sym, scale: Expr, ends: tuple[float, float]
) -> Working:
    values = all_roots(as_function(equation.args[0] - equation.args[1], u, search.scope.lookup), *ends)
    roots = [search.screen(Num(value) * scale, original) for value in values]
    periodic = any(isinstance(node, Call) and node.name in TRIGONOMETRIC for node in equation.walk())

    def write(w: Writer, lead: Telling, chosen: Candidate) -> None:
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
    return Working(roots, write, search.constants(original), endless=endless)
