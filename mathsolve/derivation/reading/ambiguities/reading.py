"""The record of what the author wrote, which the warnings look over once every name is defined."""

from dataclasses import dataclass, field

from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.known.rates import Rates
from mathsolve.document.prose import Prose
from mathsolve.errors import Position
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.plain import plain
from mathsolve.maths.turns import times_turns
from mathsolve.maths.units import Unit


@dataclass(frozen=True)
class Written:
    """One of the author's expressions, with the key that it stands under or the unit that it is asked in."""

    expr: Expr
    where: Position
    key: str = ""
    unit: Unit | None = None


@dataclass
class Reading:
    derivation: Derivation
    written: list[Written] = field(default_factory=list)

    def read(self, expr: Expr, where: Position, key: str = "") -> Expr:
        """Note an expression, and give it back with Hz and rpm counted alike."""
        if self.has_time:
            rates = self.rates()
            expr = rates.alike(expr)
            self._tell_guesses(rates, where)
        self.written.append(Written(expr, where, key))
        return expr

    def asked(self, expr: Expr, unit: Unit, where: Position) -> Expr:
        """Note the unit that a value is asked in, and give the value as that unit counts it."""
        self.written.append(Written(expr, where, unit=unit))
        if not self.has_time:
            return expr
        rates = self.rates()
        expr = rates.given_in(expr, unit)
        self._tell_guesses(rates, where)
        return expr

    def _tell_guesses(self, rates: Rates, where: Position) -> None:
        for guess in rates.guesses:
            expr = self.meaning(guess) or guess
            if rates.of(expr).cycles:
                cause = "{} counts turns, as Hz does, so it is multiplied by 2π to meet rpm or rad/s"
            else:
                cause = "{} counts radians, as rad/s does, so a factor of 2π is put in to meet Hz"
            other = plain(times_turns(expr, rates.of(expr).cycles or -rates.of(expr).radians))
            self.warn(
                self.place_of(guess, where), f"{cause.format(plain(expr))}; to leave no doubt, write {other}"
            )

    @property
    def has_time(self) -> bool:
        return any(unit.dim.time for unit in self.derivation.seen)

    def rates(self) -> Rates:
        return Rates(self.derivation.scope, self.derivation.units)

    def meaning(self, expr: Expr) -> Expr | None:
        """The formula that a name was defined by, or its mean if it is random."""
        definition = self.derivation.scope.definitions.get(expr) if isinstance(expr, Sym) else None
        if definition is None:
            return None
        return definition.random.mean if definition.random else definition.formula

    def place_of(self, expr: Expr, otherwise: Position) -> Position:
        """The line that defines a name, which is where its value is mended."""
        definition = self.derivation.scope.definitions.get(expr) if isinstance(expr, Sym) else None
        return definition.where if definition else otherwise

    def warn(self, where: Position, cause: str, on_page: Prose = ()) -> None:
        """Tell the author. `on_page` is for the reader, where the page would mislead without it."""
        is_new = on_page not in self.derivation.warnings.values()
        self.derivation.warnings.setdefault(f"{where}: {cause}", on_page if is_new else ())
