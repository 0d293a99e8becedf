"""What a kind of step derives with: it reads its keys, and through `Definer` defines names."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace

from mathsolve.derivation.definer import Definer
from mathsolve.derivation.definition import Telling
from mathsolve.derivation.reading.ambiguities.reading import Reading
from mathsolve.derivation.reading.binding import bind
from mathsolve.derivation.reading.calculus import integral
from mathsolve.derivation.writing.page import split_title
from mathsolve.errors import InputError, Position
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import (
    ZERO,
    Cases,
    Expr,
    Mul,
    Num,
    Sym,
    is_condition,
    rel,
)
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PURE, Dim, Unit, describe
from mathsolve.maths.units import unit as unit_named
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name
from mathsolve.problem.parser import parse_expression

Keys = Mapping[str, Field]
_LONGEST_INTEGRAL = 45


class Step(Definer):
    """`field` is the value under the kind's name, and `keys` its entries, or for a general step those
    beside it. `mentioned` are the names that later steps and answers spell.
    """

    def __init__(
        self,
        reading: Reading,
        number: int,
        where: Position,
        field: Field,
        keys: Keys,
        label: str = "",
        unit: Unit | None = None,
        mentioned: frozenset[str] = frozenset(),
    ) -> None:
        super().__init__(reading.derivation, number, where, label, unit)
        self.field, self.keys, self.mentioned = field, keys, mentioned
        self._reading = reading
        self._position: Sym | None = None

    # Reading

    def items(self, key: str) -> tuple[Field, ...]:
        """The list under a key, which is empty if the key is left out."""
        return self.keys[key].items() if key in self.keys else ()

    def expr(self, field: Field, dim: Dim | None = None) -> Expr:
        """The value in a field, with its names bound and its dimensions checked, against `dim` if given."""
        expr = self._read(field)
        if is_condition(expr):
            raise field.error(
                f"{field.key or 'this entry'} should be a value, but it is a comparison",
                "Leave out the comparison.",
            )
        if dim is not None:
            self.expect(expr, dim, field)
        return self._reading.read(expr, field.where, field.key if dim is not None else "")

    def condition(self, field: Field) -> Expr:
        expr = self._read(field)
        if not is_condition(expr):
            raise field.error(
                f"'{field.text()}' is not a comparison", "Write it with <, <=, > or >=, as in P < P_cr."
            )
        return self._reading.read(expr, field.where)

    def _read(self, field: Field) -> Expr:
        expr = bind(self, field, {"x": self._position} if self._position else None)
        own = self.names.authors.get("x")
        if self._position and own and own in self.scope.open(expr):
            expr = self.scope.expand_in(expr, [own]).subs({own: self._position})
        self.data.typed[field] = parse_expression(field, self.names, self.warn_author)
        return expr

    @contextmanager
    def reading_x_as(self, position: Sym | None) -> Iterator[None]:
        """In what is read meanwhile, x stands for `position`, also where a name is defined through it."""
        before, self._position = self._position, position
        try:
            yield
        finally:
            self._position = before

    def expect(self, expr: Expr, dim: Dim, field: Field) -> None:
        """Refuse a value of the wrong dimension.

        A bare number passes for as long as the problem has no units.
        """
        found = dimension(expr)
        if found is None or found == dim:
            return
        cause = (
            f"{field.key or 'this entry'} should be {describe(dim)}, but {plain(expr)} is {describe(found)}"
        )
        if found:
            raise field.error(cause, "Check its units.")
        self._derivation.bare = self._derivation.bare or self.lacking_unit(expr, cause, field.where, dim)
        if self.has_units:
            raise self._derivation.bare

    def input(
        self,
        field: Field,
        name: str,
        dim: Dim | None = None,
        telling: Telling | None = None,
        or_zero: bool = False,
        say: str = "",
    ) -> Expr:
        """A positive input, fit to stand in a law: the author's name or a short multiple, or else `name`.

        `say` leads in to the line that works it out, if it needs one.
        """
        expr = self.expr(field, dim)
        cause = f"{field.key} must {'not be negative' if or_zero else 'be positive'}, but it is {{}}"
        self.require(
            rel(expr, ">=" if or_zero else ">", ZERO), cause, "Check its value and sign.", field.where
        )
        if isinstance(expr, Sym) and self.scope.random(expr):
            self.scope.take_as_positive(expr)
        parts = expr.args if isinstance(expr, Mul) else (expr,)
        bare = all(isinstance(part, Sym) or (isinstance(part, Num) and not part.unit) for part in parts)
        if bare and len(parts) <= 2 and len(expr.symbols) == 1:
            return expr
        literal = isinstance(expr, Num) and telling is None
        telling = telling or Telling(say=say, timing="never" if literal else "demand")
        symbol = self.local(name, expr, telling, positive=not or_zero, dim=dim and self.dim(dim))
        self._derivation.literals += [symbol] if literal else []
        self.data.named[self.number, field] = symbol
        return symbol

    def angular_speed(self, expr: Expr, field: Field) -> Expr:
        """A rate of turning in radians per time: 2πf for one that counts turns, as Hz does."""
        return self._reading.asked(expr, unit_named("rad/s"), field.where)

    def integral(self, integrand: Expr, variable: Sym, low: Expr, high: Expr, heading: str = "") -> Sym:
        """A result that is printed as this integral, and worked out before the first line that uses it.

        One that has a number is evaluated numerically if its closed form is too long to be of use.
        """
        full = self.scope.expand_in(integrand, [variable])
        return integral(self, integrand, full, variable, [low, high], heading, _LONGEST_INTEGRAL)

    def word(self, field: Field) -> Field:
        """The keyword in a field, which may be the name of a given that holds it."""
        found = self.names.words.get(normal_name(field.text()))
        return replace(field, scalar=found[0].text, where=found[1]) if found else field

    def dim(self, dim: Dim) -> Dim:
        """`dim`, or no dimension in a problem that uses no units. Ask after reading the inputs."""
        return dim if self.has_units else PURE

    def look_ahead_for_units(self) -> None:
        """Count the units typed in this step now, for a step that needs `dim` before it has read them."""
        for field in self.field.scalars():
            with suppress(InputError):
                for node in parse_expression(field, self.names, lambda _: None).walk():
                    if isinstance(node, Num) and node.unit:
                        self.uses_unit(node.unit)

    def unknown(self, field: Field) -> Sym:
        """The symbol that a field names for this step to solve for."""
        name = normal_name(field.text())
        symbol = self.names.symbol(name, field.where)
        if self.scope.written(symbol) is not None or self.scope.random(symbol):
            raise field.error(
                f"{name} already has a value, so it cannot be solved for",
                f"Declare it in given as {name}: symbol(unit), and solve for it once.",
            )
        return symbol

    def wants(self, name: str) -> bool:
        """Whether a later step or an answer uses this output."""
        name = self.labelled(name)
        return name in self.mentioned and name not in self.names.reserved

    # The author's own names

    def asked_heading(self, name: str) -> str:
        """`Allowable load` for a name that is asked for as `the allowable load`.

        Empty if that is long, or if the author has given the step a heading.
        """
        if split_title(self.preface)[0]:
            return ""
        ask = next((find.ask for find in self.problem.find if find.name == name), "")
        short = re.fullmatch(r"(?:[Tt]he |[Ii]ts |[Aa]n? )?([^\W\d_][\w' -]{2,40}?)\.?", ask.strip())
        return short[1][0].upper() + short[1][1:] if short else ""

    def define_own(self, name: str, formula: Expr, where: Position, telling: Telling | None = None) -> Sym:
        """Define one of the author's names, and work it out now so that a failure is reported at its line.

        A formula that is one nameless result, such as a derivative, lends the name its working.
        """
        scope, telling = self.scope, telling or Telling()
        telling = replace(telling, heading=telling.heading or self.asked_heading(name))
        formula = self._reading.read(formula, where) if isinstance(formula, Cases) else formula
        formula = formula if self.unit is None else self._reading.asked(formula, self.unit, where)
        inner = scope.definitions.get(formula) if isinstance(formula, Sym) else None
        symbol = self.new_symbol(name, formula)
        if (
            inner
            and inner.formula
            and inner.telling.shown_as
            and not inner.telling.shown_by
            and inner.symbol not in scope.numerical
        ):
            own = inner.telling
            lead = (inner.telling.shown_as, *own.lead)
            telling = replace(
                own, heading=telling.heading or own.heading, lead=lead, shown_as=None, timing="place"
            )
            formula = inner.formula
        self.where = where
        self.names.claim(name, symbol, where)
        self.add(symbol, formula, telling, always=True)
        self.results.append(symbol)
        with scope.located(symbol):
            if not scope.free(symbol):
                scope.lookup(symbol)
        return symbol
