"""Stand-in values for symbols: to draw a symbolic problem and to check its algebra."""

import math
import random
from collections.abc import Callable
from itertools import pairwise

from mathsolve.derivation.known.formulas import Formulas
from mathsolve.maths.evaluate import Lookup, compare, evaluate, holds
from mathsolve.maths.expr import ZERO, Call, Expr, Pow, Rel, Sym, lift, rel
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Number, magnitude

Point = dict[Sym, Number]

_PROPORTIONS = (1.0, 0.7, 1.25, 0.85, 0.55, 1.1)
_SEARCHES = 400


class Samples:
    """`scales` holds each symbol's declared unit in SI, `trial` the expected value of one that is solved for,
    and `conditions` what the models require of the symbols."""

    def __init__(self, scope: Formulas) -> None:
        self._scope = scope
        self.scales: dict[Sym, float] = {}
        self.trial: Point = {}
        self.conditions: list[Expr] = []
        self._point: Point = {}
        self._point_key: object = None

    def value(self, expr: Expr) -> Number:
        """`expr` at representative values that satisfy the assumptions."""
        scope = self._scope
        return self.at(expr, self.point()) if scope.free(expr) else scope.value(expr)

    def at(self, expr: Expr, point: Point) -> Number:
        return evaluate(expr, self._lookup(point))

    def evaluator(self, point: Point) -> Callable[[Expr], Number]:
        """Like `at`, for many expressions at one point: each name is worked out once."""
        lookup = self._lookup(point)
        return lambda expr: evaluate(expr, lookup)

    def _lookup(self, point: Point) -> Lookup:
        scope, values = self._scope, dict(point)

        def lookup(symbol: Sym) -> Number:
            if symbol in scope.solutions or symbol not in values:
                variable = scope.random(symbol)
                formula = variable.mean if variable else scope.written(symbol)
                values[symbol] = evaluate(formula, lookup) if formula else self._typical(symbol)
            return values[symbol]

        return lookup

    def _typical(self, symbol: Sym) -> Number:
        """About the size of the known givens of the same dimension, and a little unlike the other symbols."""
        if symbol in self.trial:
            return self.trial[symbol]
        scope = self._scope
        alike = [each for each in scope.definitions if each.dim == symbol.dim]
        sizes = [
            magnitude(scope.lookup(each)) for each in alike if symbol.dim and scope.is_given_number(each)
        ]
        symbolic = [each for each in alike if each in self.scales]
        scale = max(sizes, default=0) or max((self.scales[each] for each in symbolic), default=1.0)
        share = _PROPORTIONS[symbolic.index(symbol) % len(_PROPORTIONS)] if symbol in symbolic else 0.37
        return float(scale) * share * (1 if symbol.dim else 0.6)

    def point(self) -> Point:
        """The plainest values that satisfy the assumptions and conditions with some room."""
        wanted = [*self._scope.assumptions, *self.conditions]
        key = len(wanted), len(self.scales), tuple(self.trial.items())
        if key != self._point_key:
            self._point_key = key
            self._point = self._search(wanted)
        return self._point

    def make_real(self, formula: Expr) -> None:
        """If a formula such as √(b² − a²) is not real at the stand-ins, have them moved to where it is."""
        try:
            if self._scope.free(formula):
                self.value(formula)
        except MathsError:
            self.conditions += filter(None, map(_where_real, self._scope.expand(formula).walk()))

    def even_point(self) -> Point | None:
        """The same values with each symbol's unit taken out, if they satisfy the assumptions."""
        point: Point = {symbol: value / self.scales[symbol] for symbol, value in self.point().items()}
        return point if self._room(point, [*self._scope.assumptions, *self.conditions]) >= 0 else None

    def _search(self, wanted: list[Expr]) -> Point:
        start = {symbol: self._typical(symbol) for symbol in self.scales}
        loose = [symbol for symbol in start if symbol not in self.trial]
        draw = random.Random(0)
        best, best_room = start, self._room(start, wanted)
        for attempt in range(_SEARCHES if loose else 0):
            if best_room >= 0.25:
                break
            spread = 0.6 + attempt**2 / 16_000
            point = {**start, **{symbol: start[symbol] * math.exp(draw.gauss(0, spread)) for symbol in loose}}
            room = self._room(point, wanted)
            if room > best_room:
                best, best_room = point, room
        return best

    def _room(self, point: Point, wanted: list[Expr]) -> float:
        """The least relative gap of the inequalities, or minus the number that fail."""
        lookup, room, failures = self._lookup(point), 1.0, 0
        for condition in wanted:
            try:
                failures += not holds(condition, lookup)
                if isinstance(condition, Rel):
                    sides = [evaluate(side, lookup) for side in condition.args]
                    gaps = (
                        magnitude(a - b) / (max(magnitude(a), magnitude(b)) or 1) for a, b in pairwise(sides)
                    )
                    room = min(room, *map(float, gaps))
            except MathsError:
                failures += 1
        return -failures or room

    def is_constant(self, expr: Expr, symbols: frozenset[Sym]) -> bool:
        """Whether an expression keeps its value when these symbols move."""
        start: Point = {symbol: self._typical(symbol) for symbol in symbols}
        ordered = enumerate(sorted(symbols, key=lambda symbol: symbol.name))
        moved: Point = {symbol: start[symbol] * (1 + 0.031 * math.sqrt(k + 2)) for k, symbol in ordered}
        try:
            return compare(self.at(expr, start), self.at(expr, moved)) == 0
        except MathsError:
            return False


def _where_real(node: Expr) -> Expr | None:
    match node:
        case Call((inner,), "sqrt" | "log"):
            return rel(inner, ">", ZERO)
        case Call((inner,), "asin" | "acos"):
            return rel(inner**2, "<", lift(1))
        case Pow((base, exponent)) if exponent.symbols or evaluate(exponent) % 1:
            return rel(base, ">", ZERO)
    return None
