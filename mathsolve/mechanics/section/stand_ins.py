"""Numbers for the dimensions of a section: to draw it, and to tell which of its lengths are always equal."""

import math
import random
from collections.abc import Iterator, Sequence

from mathsolve.derivation.scope import Scope
from mathsolve.maths.evaluate import evaluate, holds
from mathsolve.maths.expr import Add, Div, Expr, Neg, Num, Sym, is_zero, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import LENGTH, Dim, Number
from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.geometry.refusals import NominalClash, geometry_error
from mathsolve.mechanics.section.source import SectionSource

_ATTEMPTS = 60
_THIN, _THIN_WALL = 0.11, 0.035
_NUDGE = 1e-5


class StandIns:
    """Expressions as floats, with stand-ins from `point` for the symbols that have no value.

    With `nudged`, every given is moved by a tiny amount of its own. Two expressions that still agree are
    the same formula, not merely equal in this problem, so one may stand for the other.
    """

    def __init__(self, scope: Scope, point: dict[Sym, Number], nudged: bool = False) -> None:
        self.point = point
        self._scope = scope
        self._draw = random.Random(0) if nudged else None
        self._symbols: dict[Sym, Number] = {}
        self._known: dict[int, tuple[float, Expr]] = {}

    def __call__(self, expr: Expr) -> float:
        """Outlines are short sums that share their nodes, so each node is worked out once, in floats."""
        found = self._known.get(id(expr))
        if found is None:
            found = self._known[id(expr)] = self._value(expr), expr
        return found[0]

    def _value(self, expr: Expr) -> float:
        if isinstance(expr, Sym):
            return float(self.lookup(expr))
        if isinstance(expr, Neg):
            return -self(expr.args[0])
        if isinstance(expr, Add):
            return math.fsum(map(self, expr.args))
        if isinstance(expr, Div) and (bottom := self(expr.args[1])):
            return self(expr.args[0]) / bottom
        return float(evaluate(expr, self.lookup))

    def lookup(self, symbol: Sym) -> Number:
        if symbol not in self._symbols:
            scope = self._scope
            formula = None if symbol in scope.numerical else scope.written(symbol)
            if formula is not None and formula.symbols:
                self._symbols[symbol] = evaluate(formula, self.lookup)
            else:
                value = float(scope.samples.at(symbol, self.point))
                is_input = formula is None or scope.definitions[symbol].step == 0
                nudge = _NUDGE * self._draw.uniform(0.1, 1) if self._draw and is_input else 0
                self._symbols[symbol] = value * (1 + nudge) if value else nudge / 100
        return self._symbols[symbol]

    def same(self, one: Expr, other: Expr, scale: float = 0.0) -> bool:
        """Whether two values agree but for rounding, in themselves or beside `scale`."""
        if one is other or (is_zero(one) and is_zero(other)):
            return True
        return math.isclose(self(one), self(other), rel_tol=1e-12, abs_tol=1e-12 * scale)


def find_stand_ins(
    source: SectionSource, parts: Sequence[SectionPart], conditions: Sequence[Expr]
) -> StandIns | None:
    """Values at which the section is sound and meets the conditions, if any can be found."""
    scope, length = source.step.scope, source.step.dim(LENGTH)
    lengths = [each for part in parts for each in part.lengths]
    loose = frozenset().union(*map(scope.free, symbols_of(lengths))).difference(source.drawn_at)
    if not loose:
        return StandIns(scope, dict(source.drawn_at))
    doubtful = None
    symbols = [each for each in scope.definitions if each in loose]
    thin = _THIN_WALL if any(part.path for part in parts) else _THIN
    for point in _attempts(scope, symbols, lengths, length, thin):
        values = StandIns(scope, {**point, **source.drawn_at})
        try:
            if all(holds(each, values.lookup) for each in (*scope.assumptions, *conditions)):
                found = geometry_error(parts, values)
                if found is None:
                    return values
                doubtful = doubtful or (values if isinstance(found, NominalClash) else None)
        except MathsError:
            continue
    return doubtful


def _attempts(
    scope: Scope, loose: Sequence[Sym], lengths: Sequence[Expr], length: Dim, thin_share: float
) -> Iterator[dict[Sym, Number]]:
    """Values to try: first with each thickness thin and the other lengths a little unlike, then at random."""
    start = dict(scope.samples.point())
    terms = {term for each in lengths for term in each.walk() if isinstance(term, Sym | Num)}
    sizes = (term for term in terms if (term.dim if isinstance(term, Sym) else term.unit.dim) == length)
    known = [abs(float(scope.value(term))) for term in sizes if not scope.free(term)]
    size = max(known, default=0.0) or 1.0
    others = 0
    for symbol in loose:
        if symbol.dim == length:
            thin = symbol.name.split("_")[0] in ("t", "tw", "tf")
            start[symbol] = size * (thin_share if thin else (0.8, 1.15, 0.55, 0.4, 0.95)[others % 5])
            others += not thin
    yield start
    draw = random.Random(0)
    for attempt in range(_ATTEMPTS):
        spread = 0.4 + attempt / 40
        yield {**start, **{each: start.get(each, 1) * math.exp(draw.gauss(0, spread)) for each in loose}}
    yield dict(scope.samples.point())
