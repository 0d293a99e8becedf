"""Whether an expression counts turns, as Hz does, or radians, as rpm and rad/s do inside the engine.

Where the two meet, a factor of 2π is written into the formula, so that every printed line stays true:
n = 2πf = 2π(20 Hz) = 125.7 rad/s = 1200 rpm.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.derivation.known.formulas import Formulas
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import PI, Add, Call, Cases, Div, Expr, Num, Pow, Rel, Sym, rebuilt
from mathsolve.maths.factors import Factors, bare_numbers, factors
from mathsolve.maths.turns import RATE, counted_like, cycles_in, radians_in, times_turns
from mathsolve.maths.units import DEGREE, LENGTH, POWER, RADIAN, STRESS, TIME, Exponent, Unit, unit


@dataclass(frozen=True)
class Count:
    """The powers of the two ways of counting in a value, and the power of a 2π that neither has taken up.

    A `guessed` count rests on the form of a formula, such as √(k/m), and on no unit.
    """

    cycles: Exponent = 0
    radians: Exponent = 0
    turns: int = 0
    guessed: bool = False

    def __bool__(self) -> bool:
        return bool(self.cycles or self.radians)


@dataclass(frozen=True)
class Product:
    """The counts of a product's factors together, with the power of its π. That is `doubled` in 2π."""

    parts: Factors
    cycles: Exponent
    radians: Exponent
    guessed: bool
    pi: int
    doubled: bool


class Rates:
    """`units` are those in which names were given or asked for.

    `guesses` gathers what was converted on a guess.
    """

    def __init__(self, scope: Formulas, units: Mapping[Sym, Unit]) -> None:
        self._scope, self._units = scope, units
        self._counts: dict[Expr, Count] = {}
        self.guesses: list[Expr] = []

    def of(self, expr: Expr) -> Count:
        if expr not in self._counts:
            self._counts[expr] = self._count(expr)
        return self._counts[expr]

    def _count(self, expr: Expr) -> Count:
        match expr:
            case Num():
                return Count(cycles_in(expr.unit), radians_in(expr.unit))
            case Sym():
                return self._of_name(expr)
            case Add(args) | Call(args, "abs" | "min" | "max"):
                return next(filter(None, map(self.of, args)), Count())
            case Cases(args):
                return next(filter(None, map(self.of, args[::2])), Count())
            case Call((base,), "sqrt") | Pow((base, Div((Num(1), Num(2))) | Num(0.5))):
                inner = self.of(base)
                if not inner and dim_of(expr) == RATE and PI not in base.walk():
                    return Count(radians=1, guessed=True)
                return Count(Fraction(inner.cycles, 2), Fraction(inner.radians, 2), guessed=inner.guessed)
        return Count() if factors(expr) == [(expr, 1)] else self._of_product(expr)

    def _of_name(self, name: Sym) -> Count:
        definition = self._scope.definitions.get(name)
        formula = definition and (definition.random.mean if definition.random else definition.formula)
        count = self.of(formula) if formula else Count()
        if name.dim != TIME**name.dim.time:
            return Count(turns=count.turns)
        if (count.guessed or not count) and name in self._units:
            count = self.of(Num(Fraction(1), self._units[name])) or count
        stem = name.name.partition("_")[0].lower()
        return replace(count, guessed=False) if stem == ("f" if count.cycles else "omega") else count

    def product(self, expr: Expr) -> Product:
        parts = factors(expr)
        counts = [(self.of(part), power) for part, power in parts]
        numbers = bare_numbers(parts)
        turns = sum(count.turns * power for count, power in counts)
        turns += sum(power for value, power in numbers if abs(value - math.tau) < 0.004)
        pi = turns + sum(power for part, power in parts if part == PI)
        pi += sum(power for value, power in numbers if abs(value - math.pi) < 0.002)
        doubled = bool(turns) or any(value in (2, 4, 8) and power * pi > 0 for value, power in numbers)
        if any(dim_of(part) == STRESS for part, _ in parts):
            # One π beside a stress is that of a round section: τπd³/16, or 2πr²tτ.
            of_tube = any(dim_of(part) == LENGTH and abs(power) > 1 for part, power in parts)
            pi, doubled = (0, False) if abs(pi) == 1 and (of_tube or not doubled) else (pi, bool(pi))
        return Product(
            parts,
            sum(count.cycles * power for count, power in counts),
            sum(count.radians * power for count, power in counts),
            any(count.guessed for count, _ in counts),
            pi,
            doubled,
        )

    def _of_product(self, expr: Expr) -> Count:
        found = self.product(expr)
        count = Count(found.cycles, found.radians, guessed=found.guessed)
        if not any(self.of(part) for part, _ in found.parts):
            count = self._guess(expr, found)
        if count.guessed and (bool(found.pi) != found.doubled or _is_scaled(found)):
            return Count()
        if count.cycles * found.pi > 0:
            return Count(0, count.radians + count.cycles, guessed=count.guessed and not found.doubled)
        if count.radians * found.pi < 0:
            return Count(count.cycles + count.radians, 0, guessed=count.guessed)
        circular = found.doubled and abs(found.pi) == 1 and dim_of(expr).length < 2
        return replace(count, turns=found.pi if circular and not count else 0)

    def _guess(self, expr: Expr, found: Product) -> Count:
        """A power over a torque counts radians, and one over a period counts turns."""
        named = [(dim_of(part), power) for part, power in found.parts if part.symbols or dim_of(part)]
        if dim_of(expr) != RATE or self.has_energy(found.parts):
            return Count()
        if (POWER, 1) in named:
            return Count(radians=1, guessed=True)
        return Count(cycles=1, guessed=True) if named == [(TIME, -1)] else Count()

    def has_energy(self, parts: Factors) -> bool:
        """Whether a factor is in joules, and so is the work of one cycle rather than a torque."""
        units = (
            p.unit if isinstance(p, Num) else self._units.get(p) for p, _ in parts if isinstance(p, Num | Sym)
        )
        return any(str(each) in ("J", "kJ") for each in units)

    def turns_to(self, expr: Expr, unit: Unit) -> Exponent:
        """The power of 2π that an expression needs to be given in this unit."""
        count = self.of(expr)
        if dim_of(expr) != unit.dim or (count.cycles and count.radians):
            return 0
        radians = 1 if unit in (DEGREE, RADIAN) else radians_in(unit)
        if radians and count.cycles == radians:
            return radians
        return -count.radians if count.radians == cycles_in(unit) else 0

    def given_in(self, expr: Expr, unit: Unit) -> Expr:
        """An expression with the 2π that it needs to be given in this unit."""
        return self._converted(expr, self.turns_to(expr, unit))

    def like(self, number: Num, name: Sym) -> Num:
        """A published speed, counted as the result that it is compared with."""
        count = self.of(name) if name.dim == RATE else Count()
        return counted_like(number, unit("Hz" if count.cycles else "rpm")) if count else number

    def _converted(self, expr: Expr, turns: Exponent) -> Expr:
        if turns and self.of(expr).guessed:
            self.guesses.append(expr)
        return times_turns(expr, turns)

    def matched(self, terms: Sequence[Expr]) -> list[Expr]:
        """Values that are added or compared, all counting radians if one does."""
        angular = next((term for term in terms if self.of(term).radians and not self.of(term).cycles), None)
        if angular is None:
            return list(terms)
        radians = self.of(angular).radians
        found = [self._converted(term, radians if self.of(term).cycles == radians else 0) for term in terms]
        if found != list(terms) and self.of(angular).guessed:
            self.guesses.append(angular)
        return found

    def alike(self, expr: Expr) -> Expr:
        """With a 2π wherever turns are added to radians, compared with them or divided by them."""
        parts = factors(expr)
        if parts != [(expr, 1)]:
            return self._ratio(expr.subs({part: self.alike(part) for part, _ in parts}))
        expr = expr.map(self.alike)
        match expr:
            case Add(args) | Rel(args) | Call(args, "min" | "max"):
                return replace(expr, args=tuple(self.matched(args)))
            case Cases(args):
                options = list(args)
                options[::2] = self.matched(args[::2])
                return Cases(tuple(options))
        return expr

    def _ratio(self, expr: Expr) -> Expr:
        found = self.product(expr)
        if found.pi or not found.cycles or found.cycles != -found.radians:
            return expr
        rates = [part for part, _ in found.parts if dim_of(part) == RATE and self.of(part)]
        return rebuilt(expr, dict(zip(rates, self.matched(rates), strict=True)))


def _is_scaled(found: Product) -> bool:
    """A coefficient, as in 0.56√(EI/mL⁴), may hold a 2π of its own."""
    known = (1, 2, 60) if found.pi else (1, 60)
    return any(value not in known and abs(value - math.tau) > 0.004 for value, _ in bare_numbers(found.parts))
