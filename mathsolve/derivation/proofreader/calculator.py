"""The value of printed maths, worked as a reader would: from its rounded numbers, and its notation too."""

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from zlib import crc32

from mathsolve.derivation.proofreader import estimates
from mathsolve.derivation.proofreader.estimates import NOISE, Estimate
from mathsolve.derivation.scope import Scope
from mathsolve.document.notes import ANY_SHARE, Meanings
from mathsolve.errors import InputError
from mathsolve.maths import algebra, notation
from mathsolve.maths.evaluate import compare, evaluate, raised, satisfies
from mathsolve.maths.expr import Add, Call, Cases, Computed, Div, Expr, Mul, Neg, Num, Pi, Pow, Rel, Root, Sym
from mathsolve.maths.functions import FUNCTIONS, MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Number

_GAUSS = (
    (0.0, 128 / 225),
    *((way * 0.5384693101056831, 0.4786286704993665) for way in (-1, 1)),
    *((way * 0.9061798459386640, 0.2369268850561891) for way in (-1, 1)),
)


class Unreadable(Exception):
    """The maths holds a letter or some notation to which nothing gives a meaning."""


class Calculator:
    """Values at one `point` of the open symbols, in the scope as it stands.

    `meanings` explain the letters that the scope does not know. `turn` picks the value of each variable
    that may lie anywhere in a range. If there is a `leader`, every choice is made as it is made there.
    """

    def __init__(
        self,
        scope: Scope,
        point: Mapping[Sym, Number],
        meanings: Meanings,
        turn: int = 0,
        leader: "Calculator | None" = None,
    ) -> None:
        self.scope, self.point, self.meanings, self._turn = scope, point, meanings, turn
        self._leader = leader or self
        self._found: dict[Expr, Estimate] = {}
        self._explaining: set[Expr] = set()

    def given(self, meanings: Meanings, follows: bool = False) -> "Calculator":
        """With further meanings. One that `follows` keeps to the choices that are made here."""
        if not meanings:
            return self
        if follows or self._leader is self:
            leader = self._leader if follows else None
        else:
            leader = self._leader.given(meanings)
        return Calculator(self.scope, self.point, {**self.meanings, **meanings}, self._turn, leader)

    def moved_to(self, point: Mapping[Sym, Number]) -> "Calculator":
        """At a point nearby, with the same choices."""
        return Calculator(self.scope, point, self.meanings, self._turn, self._leader)

    def afresh_at(self, point: Mapping[Sym, Number]) -> "Calculator":
        """At another point, with its own choices."""
        return Calculator(self.scope, point, self.meanings, self._turn)

    def __call__(self, expr: Expr) -> Estimate:
        """Raises MathsError where there is no value, and Unreadable."""
        found = self._found.get(expr)
        if found is not None:
            return found
        if expr in self.meanings:
            if expr in self._explaining:  # A letter may be explained in terms of the name that it hides.
                return self._own(expr)
            self._explaining.add(expr)
            try:
                found = self(self.meanings[expr])
            finally:
                self._explaining.discard(expr)
        else:
            found = self._own(expr)
        if not math.isfinite(found.value + found.error):
            raise MathsError("a value is too large")
        self._found[expr] = found
        return found

    def has_values(self, exprs: Iterable[Expr]) -> bool:
        try:
            return all(map(self, exprs))
        except MathsError:
            return False

    def holds(self, condition: Expr) -> bool:
        if isinstance(condition, Rel):
            sides = pairwise(self(side).value for side in condition.args)
            return all(satisfies(compare(*pair), op) for pair, op in zip(sides, condition.ops, strict=True))
        assert isinstance(condition, Call)
        return (all if condition.name == "and" else any)(map(self.holds, condition.args))

    def _own(self, expr: Expr) -> Estimate:
        match expr:
            case Sym():
                return self._name(expr)
            case Num():
                return estimates.of_number(expr)
            case Mul(factors):
                return estimates.product([self(each) for each in factors])
            case Div((top, bottom)):
                return estimates.quotient(self(top), self(bottom))
            case Add(terms):
                return estimates.total([self(each) for each in terms])
            case Neg((operand,)):
                return _negative(self(operand))
            case Pow((base, exponent)):
                return self._power(base, exponent)
            case Pi():
                return Estimate(math.pi)
            case Root() | Computed():
                return self._numerical(expr)
            case Call():
                return self._call(expr)
            case Cases():
                return self._case(expr)
        return self._notation(expr)

    def _name(self, symbol: Sym) -> Estimate:
        scope = self.scope
        if symbol.name.startswith(ANY_SHARE):
            return Estimate(0.02 + 0.96 * ((crc32(symbol.name.encode()) / 2**32 + 0.618 * self._turn) % 1))
        if symbol not in scope.definitions and symbol not in scope.solutions:
            raise Unreadable(symbol.name)
        try:
            if not scope.open(symbol):
                return Estimate(float(scope.lookup(symbol)))
        except InputError as error:
            raise MathsError(error.cause) from None
        if (formula := scope.written(symbol)) is not None:
            guards = () if symbol in scope.solutions else scope.definitions[symbol].valid
            if not all(self.holds(guard.condition) for guard in guards):
                raise MathsError(f"the formula of {symbol.name} is not valid there")
            return self(formula)
        if symbol in self.point:
            return Estimate(float(self.point[symbol]))
        variable = scope.random(symbol)
        return self(variable.mean) if variable else Estimate(float(scope.samples.value(symbol)))

    def _power(self, base: Expr, exponent: Expr) -> Estimate:
        power = self(exponent)
        if isinstance(exponent, Num) and not power.error and power.value in range(13):
            return estimates.product([self(base)] * int(power.value))
        exact = Fraction(power.value).limit_denominator(64)
        if abs(exact - power.value) > 1e-12 or (power.error > 100 * NOISE * abs(power.value)):
            return estimates.applied(math.pow, [self(base), power])
        return estimates.applied(lambda value: float(raised(value, exact)), [self(base)])

    def _numerical(self, expr: Expr) -> Estimate:
        value = float(evaluate(expr, lambda symbol: self(symbol).value))
        return Estimate(value, NOISE * abs(value))

    def _call(self, call: Call) -> Estimate:
        if call.name in ("min", "max"):
            pick = min if call.name == "min" else max
            chosen = self(pick(call.args, key=lambda each: self._leader(each).value))
            return Estimate(chosen.value, max(self(each).error for each in call.args))
        args = [self(each) for each in call.args]
        if call.name == "abs":
            return _negative(args[0]) if self._leader(call.args[0]).value < 0 else args[0]
        if call.name != "sqrt" and call.name not in FUNCTIONS:
            raise Unreadable(plain(call))
        # A sine of π is 0 only to within the float that stands for π.
        args = [Estimate(value, error + 1e-14 * abs(value)) for value, error in args]
        return estimates.applied(math.sqrt if call.name == "sqrt" else FUNCTIONS[call.name], args)

    def _case(self, choice: Cases) -> Estimate:
        for value, condition in choice.cases:
            if condition is None or self._leader.holds(condition):
                return self(value)
        raise MathsError("none of the cases applies")

    def _notation(self, expr: Expr) -> Estimate:
        match expr:
            case notation.Brackets((inner,)):
                return self(inner)
            case notation.Singularity((inner,), exponent):
                acts = self._leader(inner).value >= 0
                return estimates.product([self(inner)] * exponent) if acts else Estimate(0.0)
            case notation.Sum((term,), rows) if rows:
                return estimates.total([self.given(dict(row))(term) for row in rows])
            case notation.Derivative((function, variable), order):
                return self._derivative(function, variable, order)
            case notation.Integral((integrand, variable, low, high)):
                return self._integral(integrand, variable, self(low).value, self(high).value)
            case notation.Between((primitive, low, high), variable):
                a, b = self(low).value, self(high).value
                first, last = (self._limit(primitive, variable, *ends) for ends in ((a, b), (b, a)))
                return estimates.total([last, _negative(first)])
            case notation.Matrix(entries, columns, True):
                return _determinant([[self(each) for each in entries[k::columns]] for k in range(columns)])
        raise Unreadable(plain(expr))

    def _at(self, variable: Expr, value: float, follows: bool = False) -> "Calculator":
        return self.given({variable: Num(value)}, follows)

    def _limit(self, primitive: Expr, variable: Expr, end: float, other: float) -> Estimate:
        """The value at one end of an interval, or else the limit from inside it, as for x ln x at 0."""
        try:
            return self._at(variable, end)(primitive)
        except MathsError:
            step = math.copysign(max(abs(end) * 1e-15, 1e-100), other - end)
            near, further = (self._at(variable, end + k * step)(primitive) for k in (1, 100))
            if abs(near.value - further.value) > 1e-4 * abs(
                self._at(variable, (end + other) / 2)(primitive).value
            ):
                raise
            return Estimate(near.value, near.error + abs(near.value - further.value))

    def _derivative(self, function: Expr, variable: Expr, order: int) -> Estimate:
        """By central differences with two sizes of step. Above the second order they are too rough."""
        if order > 2:
            assert isinstance(variable, Sym)
            return self(algebra.derivative(self.meanings.get(function, function), variable, order))
        centre = self(variable).value
        weights = {-1: -0.5, 1: 0.5} if order == 1 else {-1: 1, 0: -2, 1: 1}

        def difference(step: float) -> Estimate:
            values = {k: self._at(variable, centre + k * step, True)(function) for k in weights}
            rounding = 1e-5 * sum(each.error + NOISE * abs(each.value) for each in values.values())
            return Estimate(
                sum(values[k].value * weights[k] for k in weights) / step**order, rounding / step**order
            )

        return _converged(difference, (abs(centre) or 1.0) * (1e-4 if order == 1 else 4e-3))

    def _integral(self, integrand: Expr, variable: Expr, low: float, high: float) -> Estimate:
        def quadrature(share: float) -> Estimate:
            half = share * (high - low) / 2
            middles = (low + (2 * k + 1) * half for k in range(round(1 / share)))
            return estimates.total(
                [
                    estimates.product([self._at(variable, middle + x * half)(integrand), Estimate(w * half)])
                    for middle in middles
                    for x, w in _GAUSS
                ]
            )

        return _converged(quadrature, 1 / 7)


def _negative(estimate: Estimate) -> Estimate:
    return Estimate(-estimate.value, estimate.error)


def _converged(method: Callable[[float], Estimate], step: float) -> Estimate:
    """The result of the finest of three steps, with their disagreement as its error."""
    coarse, middle, fine = (method(step / parts) for parts in (1, 2, 3))
    return Estimate(
        fine.value, fine.error + 6 * max(abs(each.value - fine.value) for each in (coarse, middle))
    )


def _determinant(rows: list[list[Estimate]]) -> Estimate:
    """Expanded row by row. `minors` has the determinant of the rows so far for each set of columns."""
    minors = {0: Estimate(1.0)}
    for row in rows:
        terms: dict[int, list[Estimate]] = {}
        for used, minor in minors.items():
            for column, entry in enumerate(row):
                if not used >> column & 1 and any(entry):
                    sign = Estimate((-1) ** (used >> column).bit_count())
                    terms.setdefault(used | 1 << column, []).append(estimates.product([sign, minor, entry]))
        minors = {used: estimates.total(each) for used, each in terms.items()}
    return minors.get(2 ** len(rows) - 1, Estimate(0.0))
