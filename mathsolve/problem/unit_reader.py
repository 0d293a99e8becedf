"""Reading the unit after a number, and finding where it ends."""

from fractions import Fraction

from mathsolve.limits import MAX_BRACKET_DEPTH, MAX_UNIT_POWER
from mathsolve.maths.units import NO_UNIT, TEMPERATURE, UNITS, Unit, unit
from mathsolve.problem.numbers import read_decimal
from mathsolve.problem.tokens import ExpressionError, Token, TokenStream
from mathsolve.problem.unit_names import spelling

_MARKS = {"'": "ft", '"': "in"}
_US_LENGTHS = ("ft", "in")


class UnitReader:
    """Reads the longest run of units at a cursor. `clashes` gathers those that are defined names as well.

    When the unit is all that can follow (`alone`), doubtful spellings and `/m` are read too.
    """

    def __init__(self, cursor: TokenStream, alone: bool) -> None:
        self.cursor, self.alone = cursor, alone
        self.clashes: list[Token] = []

    def read(self) -> Unit | None:
        """The unit at the cursor. If there is none, the cursor stays."""
        cursor = self.cursor
        first = cursor.peek()
        if first.text in _MARKS and not first.spaced:
            return unit(_MARKS[cursor.take().text])
        if first.text == "[":
            return self._bracketed()
        if first.text == "/":
            return self._per()
        if not first.spaced and first.text in cursor.names and not self._kip_with_length():
            return None
        return self._product(0) if first.text != "(" or (self.alone and first.spaced) else None

    def _bracketed(self) -> Unit | None:
        """`[m]` is a unit whatever names there are."""
        cursor = self.cursor
        inner = TokenStream(cursor.tokens, index=cursor.index + 1)
        found = UnitReader(inner, alone=True)._product(0)
        if found is None or not inner.accept("]"):
            return None
        cursor.index = inner.index
        cursor.warnings += inner.warnings
        return found

    def _per(self) -> Unit | None:
        """`12e-6/degC`. In a longer expression only a temperature can follow the stroke like this."""
        after = self.cursor.peek(1)
        found = spelling(after)
        if not found or after.text in self.cursor.names:
            return None
        return self._rest(NO_UNIT, 0) if self.alone or UNITS[found.units[0]].dim == TEMPERATURE else None

    def _product(self, depth: int) -> Unit | None:
        cursor = self.cursor
        if cursor.peek().text == "1" and cursor.peek(1).text == "/":
            start, seen = cursor.index, len(self.clashes)
            cursor.take(2)
            below = self._factor(depth)
            if below is None:
                cursor.index = start
                return None
            del self.clashes[seen:]
            return self._rest(below**-1, depth, divided=True)
        first = self._factor(depth)
        return None if first is None else self._rest(first, depth)

    def _rest(self, total: Unit, depth: int, divided: bool = False) -> Unit:
        cursor = self.cursor
        while True:
            start, joint = cursor.index, cursor.peek()
            tight = not joint.spaced and not cursor.peek(1).spaced
            if joint.text in ("*", "/", "per") or (joint.text in ("-", ".") and tight):
                cursor.take()
            elif joint.kind != "name":
                return total
            factor = self._factor(depth) if joint.text != "-" or cursor.peek().kind == "name" else None
            if factor is None:
                cursor.index = start
                return _checked(total)
            if joint.text in ("/", "per"):
                total, divided = total / factor, True
            elif divided and joint.typed != "*":
                raise ExpressionError(
                    f"it is unclear whether the unit {factor} multiplies or divides",
                    f"Use brackets, as in kN/(m*K), or put {factor} before the stroke.",
                )
            else:
                total *= factor
            _checked(total)

    def _factor(self, depth: int) -> Unit | None:
        cursor = self.cursor
        token = cursor.peek()
        if token.text == "(":
            return self._group(depth)
        found = spelling(token)
        if not found or (cursor.peek(1).text == "(" and token.text.lower() == "sec"):
            return None
        if self._kip_with_length():
            cursor.take()
            return unit("kip")
        if found.gives_way and (token.text in cursor.names or cursor.peek(1).text == "("):
            return None
        if token.text == "k" and cursor.peek(-2).text in _US_LENGTHS and cursor.peek(-1).text in ("-", "*"):
            found = found._replace(doubtful=False)
        if found.doubtful and len(token.text) == 1 and not self.alone:
            return None
        if token.text in cursor.names:
            if len(token.text) == 1 and found.doubtful:
                return None
            self.clashes.append(token)
        cursor.take()
        *others, last = found.units
        if found.doubtful:
            cursor.warnings.append(f"the unit {token.typed} is read as {last}")
        if last == "deg" and cursor.peek().text in ("C", "F") and cursor.peek().text not in cursor.names:
            last += cursor.take().text
        if cursor.peek().text == "." and (cursor.peek(1).kind != "name" or cursor.peek(1).spaced):
            cursor.take()
        return _checked(unit("*".join(others)) * unit(last) ** (found.power * self._power()))

    def _kip_with_length(self) -> bool:
        """Whether `k-ft`, `k/in` or the like is next. No name `k` could stand before a bare unit."""
        cursor = self.cursor
        joint = cursor.peek(1)
        length = cursor.peek(2) if joint.text in ("-", "*", "/", ".") else joint
        found = spelling(length)
        is_length = found is not None and found.units[0] in _US_LENGTHS and length.text not in cursor.names
        return cursor.peek().text == "k" and is_length and not (joint.text == "-" and joint.spaced)

    def _group(self, depth: int) -> Unit | None:
        cursor = self.cursor
        start, seen = cursor.index, len(self.clashes)
        cursor.take()
        inner = self._product(depth + 1) if depth < MAX_BRACKET_DEPTH else None
        if inner is not None and cursor.accept(")"):
            return _checked(inner ** self._power())
        cursor.index = start
        del self.clashes[seen:]
        return None

    def _power(self) -> Fraction:
        cursor = self.cursor
        if not cursor.accept("^"):
            return Fraction(1)
        bracket = cursor.accept("(")
        sign = -1 if cursor.accept("-", "+") == "-" else 1
        top = self._plain_number()
        bottom = self._plain_number() if bracket and cursor.accept("/") else Fraction(1)
        if not top or not bottom or (bracket and not cursor.accept(")")) or cursor.peek().text == "^":
            raise ExpressionError(
                "the power of a unit must be a plain number other than 0",
                "Write m^2 or m^(1/2). To raise a whole quantity, bracket it: (5 m)^n.",
            )
        return sign * top / bottom

    def _plain_number(self) -> Fraction | None:
        return Fraction(read_decimal(self.cursor).value) if self.cursor.peek().kind == "number" else None


def _checked(found: Unit) -> Unit:
    powers = [abs(Fraction(power)) for _, power in found.factors]
    extreme = any(power > MAX_UNIT_POWER or power.denominator > 100 for power in powers)
    if extreme or sum(powers) > 2 * MAX_UNIT_POWER:
        cause = f"the powers of this unit are beyond the limit of {MAX_UNIT_POWER}, or too fine a fraction"
        raise ExpressionError(cause, "Check the unit. A power of ten goes before it, as in 29e6 psi.")
    return found
