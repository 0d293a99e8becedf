"""The values of the symbols at which symbolic maths is tried: several, and on both sides of each change of
sign."""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, combinations, islice, pairwise

from mathsolve.derivation.deciding.samples import Point
from mathsolve.derivation.proofreader.calculator import Calculator, Unreadable
from mathsolve.derivation.proofreader.relations import is_true
from mathsolve.derivation.scope import Scope
from mathsolve.document.notes import ANY_SHARE, Meanings
from mathsolve.maths.expr import Call, Cases, Computed, Expr, Rel, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Singularity

_USUAL = 3
_NEARBY = 12
_FAR = 16
_VERY_FAR = 64
_HALVINGS = 7
_FACTORS = (3.1, 1 / 3.1, 37, 1 / 37, 1.1e3, 1 / 1.1e3, 1.3e6, 1 / 1.3e6)


class Points:
    """Calculators for the scope as it stands, each at a point that meets the `conditions`.

    The points lie about `centre`, or else about the stand-in values.
    """

    def __init__(
        self, scope: Scope, conditions: Iterable[Expr], meanings: Meanings, centre: Point | None = None
    ) -> None:
        self._scope, self._conditions, self._meanings = scope, list(conditions), meanings
        self._first = Calculator(scope, centre or {}, meanings)
        self._moved: dict[tuple[Sym, ...], Points | None] = {}
        self._others: list[Calculator] = []
        self._more = self._admissible(self._candidates())
        self._beneath: dict[Expr, tuple[Expr, ...]] = {}

    def for_maths(self, parts: Sequence[Expr], meanings: Meanings, at_means: bool) -> list[Calculator]:
        """The calculators that these expressions need. Maths in numbers needs only one.

        A result says nothing where it has no value, as the secant formula does above the critical load.
        So there are none if no point is found at which the results that are named have values.
        """
        nodes = dict.fromkeys(node for part in (*parts, *meanings.values()) for node in self._nodes(part))
        names = [node for node in nodes if isinstance(node, Sym)]
        scope = self._scope
        unknown = [each for each in names if each in scope.definitions and scope.written(each) is None]
        randoms = [each for each in unknown if scope.random(each) and each not in meanings]
        varies = len(unknown) > len(randoms) or any(each.name.startswith(ANY_SHARE) for each in names)
        first = self._first.given(meanings)
        if any(isinstance(node, Computed) for node in nodes):  # Each value of it is a long calculation.
            return [first]
        results = [each for each in names if varies and each not in meanings and self._is_open_result(each)]
        if lacking := [each for each in results if not _has_values(self._first, [each])]:
            valued = tuple(each for each in results if each not in lacking)
            moved = next(filter(None, (self._moved_into((*valued, each)) for each in lacking)), None)
            return moved.for_maths(parts, meanings, at_means) if moved else []
        chosen = self._spread(nodes, meanings, results) if varies else [first]
        if varies and any(map(has_cases, parts)):
            switches = [switch for node in nodes if isinstance(node, Cases) for switch in _switches(node)]
            closer = [each for switch in switches[:_FAR] for each in self._closing_in(switch, chosen)]
            chosen += (each for each in closer if _has_values(each, results))
            for switch in switches:
                chosen = [each for each in chosen if not _is_on(each, switch)] or chosen
        return [*chosen, *([] if at_means else _off_the_means(chosen[0], randoms))]

    def _is_open_result(self, name: Sym) -> bool:
        scope = self._scope
        return name in scope.definitions and scope.written(name) is not None and bool(scope.open(name))

    def _moved_into(self, results: tuple[Sym, ...]) -> "Points | None":
        """The points about one at which all these results have values."""
        if results not in self._moved:
            draw = random.Random(1)
            far = self._admissible(_scattered(self._start, draw, 8, 0.5) for _ in range(_VERY_FAR))
            found = next((each for each in chain(self._all(), far) if _has_values(each, results)), None)
            self._moved[results] = (
                Points(self._scope, self._kept, self._meanings, dict(found.point)) if found else None
            )
        return self._moved[results]

    def _nodes(self, expr: Expr) -> Iterable[Expr]:
        """The nodes of an expression, and those of the open names and the notation in it."""
        if expr not in self._beneath:
            found: dict[Expr, None] = {}
            stack = [expr]
            while stack:
                for node in stack.pop().walk():
                    if node not in found:
                        found[node] = None
                        stack.extend(self._explanation(node))
            self._beneath[expr] = tuple(found)
        return self._beneath[expr]

    def _explanation(self, node: Expr) -> Iterable[Expr]:
        scope = self._scope
        if node in self._meanings:
            return [self._meanings[node]]
        if not isinstance(node, Sym) or not scope.open(node):
            return ()
        variable = scope.random(node)
        return variable.parameters.values() if variable else filter(None, [scope.written(node)])

    def _spread(self, nodes: Iterable[Expr], meanings: Meanings, results: list[Sym]) -> list[Calculator]:
        """The first few points, and then each one that shows a switch on a new side."""
        unseen = {(switch, side) for node in nodes for switch in _switches(node) for side in (False, True)}
        chosen: list[Calculator] = []
        for each in self._all():
            if len(chosen) >= _USUAL and not unseen:
                break
            if not _has_values(each, results):
                continue
            each = each.given(meanings)
            seen = {(switch, side) for switch, side in unseen if _side(each, switch) == side}
            if seen or len(chosen) < _USUAL:
                chosen.append(each)
                unseen -= seen
        return chosen

    def _closing_in(self, switch: Expr, chosen: list[Calculator]) -> Iterator[Calculator]:
        """Points ever nearer to the border between two cases, which a misprint may have moved."""
        ends = {_side(each, switch): each for each in chosen}
        for _ in range(_HALVINGS if True in ends and False in ends else 0):
            one, other = ends[True], ends[False]
            point: Point = {s: _between(one(s).value, other(s).value) for s in {*one.point, *other.point}}
            middle = one.afresh_at(point)
            if not all(_meets(middle, each) for each in self._kept):
                return
            ends[_side(middle, switch)] = middle
            yield middle

    @cached_property
    def _kept(self) -> list[Expr]:
        """A condition that fails at the first point too is about something else, such as another branch."""
        return [each for each in self._conditions if _meets(self._first, each) is not False]

    def _all(self) -> Iterator[Calculator]:
        yield self._first
        yield from self._others
        for each in self._more:
            self._others.append(each)
            yield each

    def _admissible(self, points: Iterable[Point]) -> Iterator[Calculator]:
        for turn, point in enumerate(points, 1):
            calculator = Calculator(self._scope, point, self._meanings, turn)
            if all(_meets(calculator, each) for each in self._kept):
                yield calculator

    @cached_property
    def _start(self) -> Point:
        point = self._first.point or self._scope.samples.point()
        return {symbol: value for symbol, value in point.items() if self._scope.written(symbol) is None}

    def _candidates(self) -> Iterator[Point]:
        start, draw = self._start, random.Random(0)
        yield _scattered(start, draw, 0.3, 1)
        yield from (_scattered(start, draw, 0.3 / (1 + k), 0) for k in range(_NEARBY))
        for symbol, value in islice(start.items(), _FAR):
            for factor in (*_FACTORS, *([] if symbol.positive else [-1, -3.1, -37, -1.1e3])):
                yield {**start, symbol: value * factor}
        yield from (_scattered(start, draw, 2, 0.5) for _ in range(_FAR if start else 0))


def _scattered(start: Point, draw: random.Random, spread: float, flips: float) -> Point:
    """A point near `start`. `flips` is the probability that a signed symbol changes its sign."""

    def sign(symbol: Sym) -> int:
        return -1 if not symbol.positive and draw.random() < flips else 1

    return {s: sign(s) * value * math.exp(draw.gauss(0, spread)) for s, value in start.items()}


def _has_values(calculator: Calculator, results: Iterable[Sym]) -> bool:
    """A result that cannot be read is reported with the maths that names it."""
    with suppress(Unreadable):
        return calculator.has_values(results)
    return True


def _switches(node: Expr) -> list[Expr]:
    """The expressions at whose change of sign a node changes its form."""
    match node:
        case Call(args, "abs" | "atan2") | Singularity(args):
            return list(args)
        case Call(args, "min" | "max"):
            return [one - other for one, other in combinations(args, 2)]
        case Cases(args):
            tests = (each for test in args[1::2] for each in test.walk() if isinstance(each, Rel))
            return [one - other for test in tests for one, other in pairwise(test.args)]
    return []


def has_cases(maths: Expr) -> bool:
    return any(isinstance(node, Cases) for node in maths.walk())


def _between(one: float, other: float) -> float:
    return math.copysign(math.sqrt(one * other), one) if one * other > 0 else (one + other) / 2


def _is_on(calculator: Calculator, switch: Expr) -> bool:
    """Whether a point is too near to a border for rounded numbers to tell its side."""
    with suppress(MathsError, Unreadable):
        value, error = calculator(switch)
        return abs(value) <= 3 * error
    return False


def _side(calculator: Calculator, switch: Expr) -> bool | None:
    with suppress(MathsError, Unreadable):
        return calculator(switch).value > 0
    return None


def _meets(calculator: Calculator, condition: Expr) -> bool | None:
    """None if the condition has no value there."""
    try:
        if isinstance(condition, Rel) and condition.ops == ("=",):
            return is_true(condition, calculator)
        return calculator.holds(condition)
    except MathsError:
        return None
    except Unreadable:
        return False


def _off_the_means(calculator: Calculator, randoms: list[Sym]) -> list[Calculator]:
    """A point at which each random variable is a little off its mean, with the choices made at the means."""
    point = dict(calculator.point)
    with suppress(MathsError):
        for index, symbol in enumerate(randoms):
            variable = calculator.scope.random(symbol)
            assert variable is not None
            sizes = [
                variable.parameters[key] for key in ("sd", "scale", "high") if key in variable.parameters
            ]
            mean = calculator(symbol).value
            point[symbol] = mean + 0.02 * math.sqrt(index + 2) * (mean or calculator(sizes[0]).value)
        return [calculator.moved_to(point)] if randoms else []
    return []
