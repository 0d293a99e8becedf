"""Showing simultaneous equations being solved: collected, numbered, eliminated and substituted back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import in_bare_numbers
from mathsolve.document.prose import Words, listed
from mathsolve.linear.equations import Row, changed, linear_sum
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.field import ExactField, has_quantities
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.exact.rational import common_factor, simplest
from mathsolve.maths.expr import ONE, ZERO, Expr, Neg, Num, Sym, eq, terms_of
from mathsolve.maths.identities import reduced
from mathsolve.maths.notation import Text, UnitName
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.units import FORCE, LENGTH, UnitSystem, magnitude

MOST_ELIMINATED = 5
_MOST_LETTERS_ELIMINATED = 8


def tag(number: int) -> Text:
    """The number of an equation, as it stands before it and in a sentence."""
    return Text(f"({number})")


def write_value(w: Writer, symbol: Sym, note: Words = "") -> None:
    """An unknown's value alone, for one whose formula is too long to be of use."""
    w.mark_shown(symbol)
    if w.known(symbol):
        w.lines.units[symbol] = w.unit_for(symbol, symbol)
    w.equation(eq(symbol, w.number(symbol, w.lines.units.get(symbol))), note=note)


@dataclass(frozen=True)
class Elimination:
    """The working for `rows`. With `units` it is in bare numbers, and every entry must have a value."""

    w: Writer
    rows: Sequence[Row]
    unknowns: Sequence[Sym]
    units: UnitSystem | None

    def write(self, write_result: Callable[[Sym], None], labels: Sequence[Expr | None] = ()) -> None:
        """`labels` are for equations that have not been printed in any other form."""
        w = self.w
        self._introduce(first_seen=bool(labels))
        rows = {number: self._tidied(row) for number, row in enumerate(self.rows, 1)}
        in_stages = self._is_small(list(rows.values()))
        for number, row in rows.items():
            label = labels[number - 1] if labels else tag(number) if in_stages else None
            w.equation(self._equation(row), label=label)
        if labels or not in_stages:
            w.say("Eliminating the unknowns in turn gives")
            for unknown in self.unknowns:
                write_result(unknown)
            return
        pivots = {unknown: self._eliminate(rows, unknown) for unknown in self.unknowns}
        for unknown, number in reversed(pivots.items()):
            if unknown != self.unknowns[-1]:
                w.say("Substituting back in {} gives", tag(number))
            write_result(unknown)

    def _introduce(self, first_seen: bool) -> None:
        dims = [dim_of(each) for row in self.rows for each in row.values()] + [x.dim for x in self.unknowns]
        used = [FORCE] * any(dim.force for dim in dims) + [LENGTH] * any(dim.length for dim in dims)
        if self.units and used:
            self.w.say(
                "With their terms collected in {}, the equations are"
                if first_seen
                else "With their terms collected in {}, they read",
                listed(UnitName(self.units.unit_of(dim)) for dim in used),
            )
        elif first_seen:
            self.w.say("With their terms collected, the equations are")
        else:
            self.w.say("With their terms collected, they read")

    def _is_small(self, rows: Sequence[Row]) -> bool:
        """Whether the stages are few and short enough to be read."""
        letters = ExactField(each for row in rows for key, each in row.items() if key).atoms
        few = bool(self.units) or len(rows) == 2 or len(letters) <= _MOST_LETTERS_ELIMINATED
        return few and len(rows) <= MOST_ELIMINATED

    def _eliminate(self, rows: dict[int, Row], unknown: Sym) -> int:
        """Take an unknown out of `rows`, whose last is the latest. Gives the number of the pivot."""
        holders = [number for number, row in rows.items() if unknown in row]
        source = min(holders, key=lambda k: (self._is_zero(rows[k][unknown]), len(rows[k])))
        others = [number for number in holders if number != source]
        latest, pivot = max(rows), rows.pop(source)
        if len(holders) == 2:
            self.w.say("Eliminating {} between {} gives", unknown, listed(map(tag, holders)))
        elif others:
            each = listed(map(tag, others))
            self.w.say("Eliminating {} between {} and each of {} gives", unknown, tag(source), each)
        for number, old in enumerate(others, latest + 1):
            row = rows.pop(old)
            share = row[unknown] / pivot[unknown]
            keys = [key for key in {**row, **pivot} if key != unknown]
            rows[number] = self._tidied({k: row.get(k, ZERO) - share * pivot.get(k, ZERO) for k in keys})
            is_result = unknown == self.unknowns[-2] and rows[number].get(self.unknowns[-1]) in (ONE, -ONE)
            if not is_result:
                self.w.equation(self._equation(rows[number]), label=tag(number))
        rows.setdefault(latest, {})  # Its number stays taken.
        return source

    def _is_zero(self, coefficient: Expr) -> bool:
        """At the values in hand, at which a formula that is not zero may still be."""
        return self.w.known(coefficient) and self.w.scope.value(coefficient) == 0

    def _tidied(self, row: Row) -> Row:
        if self.units:
            return changed(row, lambda each: quantity(self.w.scope.value(each), dim_of(each)))
        row = changed(row, reduced)
        if not row or has_quantities(*row.values()):
            return row
        common = common_factor(tuple(row.values()))
        return changed(row, lambda each: simplest(each / common))

    def _equation(self, row: Row) -> Expr:
        """Unknowns on the left, the first of them positive, and the constant on the right."""
        row = changed(row, self._bare) if self.units else row
        pairs = [(row[key], key) for key in self.unknowns if key in row]
        sign = -1 if isinstance(pairs[0][0], Neg) else 1
        constant = positive_first(terms_of(-sign * row.get(None, ZERO)))
        equation = eq(linear_sum((sign * each, key) for each, key in pairs), constant)
        return in_bare_numbers(equation, self.units) if self.units else equation

    def _bare(self, number: Expr) -> Expr:
        assert self.units and isinstance(number, Num)
        digits, unit = self.w.display.digits, self.units.unit_of(number.unit.dim)
        bare = exact(magnitude(number.si) / unit.scale, digits=digits, longest=digits)
        return -bare if number.si < 0 else bare
