"""The axes of a plot: their range, their scale and their ticks."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words
from mathsolve.maths.expr import Expr, Neg, Num, Pow, decimal, lift
from mathsolve.maths.numerals import exact


@dataclass(frozen=True)
class Axis:
    """A range of values. `ticks` is None for round values, or (value, label) pairs; `()` gives none."""

    low: float
    high: float
    label: Words = ()
    ticks: Sequence[tuple[float, Words]] | None = None
    log: bool = False

    @classmethod
    def around(cls, values: Iterable[float], label: Words = ()) -> "Axis":
        """An axis without ticks that just holds some values and zero."""
        values = [0.0, *values]
        low, high = min(values), max(values)
        return cls(low, high, label, ()) if low < high else cls(-1, 1, label, ())

    @classmethod
    def named(cls, names: Sequence[Words]) -> "Axis":
        """The axis of a bar chart, with the names at 1, 2, 3, ..."""
        return cls(0.4, len(names) + 0.6, ticks=list(enumerate(names, 1)))

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if self.log:
            return math.log(max(value, 5e-324) / self.low or 5e-324) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low) if self.high != self.low else 0.5

    def marks(self, most: int) -> Sequence[tuple[float, Words]]:
        """The ticks, of which no more than about `most` are chosen here."""
        ticks: Sequence[tuple[float, Words]]
        if self.ticks is not None:
            ticks = self.ticks
        elif self.log and self.high / self.low >= 100:
            ticks = _decades(self.low, self.high, most)
        else:
            ticks = _round_values(self.low, self.high, most) if self.high > self.low else []
        return [(place, _at(place, label, self.ticks is None)) for place, label in ticks]


def _at(place: float, label: Words, chosen_here: bool) -> Words:
    """A tick's label. A numerical one is marked so that the proofreader compares it with its place."""
    whole = isinstance(label, Num | Neg) and not label.symbols and label == lift(round(place))
    return stands_for(label, Num(place)) if isinstance(label, Expr) and (chosen_here or whole) else label


def _round_values(low: float, high: float, most: int) -> list[tuple[float, Expr]]:
    least = (high - low) / most
    power = math.floor(math.log10(least))
    step = next(n * Fraction(10) ** power for n in (1, 2, 5, 10) if n * 10.0**power >= least * (1 - 1e-9))
    values = [n * step for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
    if not -3 <= power <= 3:
        return [(float(value), exact(value, longest=12)) for value in values]
    places = max(0, -int((Decimal(step.numerator) / step.denominator).normalize().as_tuple().exponent))
    return [(float(value), decimal(f"{float(value):.{places}f}" if value else "0")) for value in values]


def _decades(low: float, high: float, most: int) -> list[tuple[float, Expr]]:
    first, last = math.ceil(math.log10(low) - 1e-9), math.floor(math.log10(high) + 1e-9)
    stride = max(1, math.ceil((last - first) / most))
    return [
        (10.0**n, lift(10**n) if n in (0, 1) else Pow((Num(Fraction(10)), lift(n))))
        for n in range(first, last + 1)
        if n % stride == 0
    ]
