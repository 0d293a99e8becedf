"""Results that are worked out only if something asks for them, and withheld if they lack an input.

This is how a step needs a modulus, a length or a size only where an answer depends on it.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.dimension import dimension
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Dim
from mathsolve.mechanics.member.work import MemberWork


class Unstated:
    """Inputs that the author left out. Each is an open symbol, and a result that holds one is withheld."""

    def __init__(self, step: Step) -> None:
        self._step = step
        self._reasons: dict[Sym, tuple[str, str]] = {}

    def symbol(self, name: str, dim: Dim, typical: float, what: str, remedy: str) -> Sym:
        """`what` finishes "u_B needs ...", and `typical` is a likely value in SI units."""
        symbol = self._step.open_symbol(name, self._step.dim(dim), typical)
        self._reasons[symbol] = what, remedy
        return symbol

    def within(self, expr: Expr) -> list[Sym]:
        free = self._step.scope.free(expr) if self._reasons else ()
        return [each for each in self._reasons if each in free]

    def cancelled(self, formula: Expr, telling: Telling) -> tuple[Expr, Telling]:
        """A formula without those that cancel from it, as the area does from the stress in a heated bar."""
        scope, held = self._step.scope, self.within(formula)
        idle = [each for each in held if scope.samples.is_constant(formula, frozenset([each]))]
        if not idle or set(idle) & scope.free(short := simplest(scope.expand_in(formula, held))):
            return formula, telling
        first = self._step.passage(lambda _: None, [formula])
        return short, replace(telling, lead=(*telling.lead, formula), after=(*telling.after, first))

    def need(self, expr: Expr) -> tuple[str, str]:
        """What a result lacks, as in "needs the modulus of the bar", and the remedy."""
        what, remedy = self._reasons[self.within(expr)[0]]
        return f"needs {what}", remedy


@dataclass(frozen=True)
class QuantityNames:
    """A quantity's letter, its name in a sentence, the heading over its results, and its dimension."""

    letter: str
    noun: str
    heading: str
    dim: Dim


class NoValue(Exception):
    """A name has no one value. The `cause` finishes the sentence "N_AB ..."."""

    def __init__(self, cause: str, remedy: str) -> None:
        self.cause, self.remedy = cause, remedy


class OnDemandWork(MemberWork):
    """A model sets `unstated`, the inputs that its author left out."""

    unstated: Unstated

    @cached_property
    def requested(self) -> list[Expr]:
        """The results that something asks for, which decide what a table or a diagram holds."""
        return []

    def define(self, symbol: Sym, formula: Expr, telling: Telling, always: bool = False) -> Sym:
        return super().define(symbol, *self.unstated.cancelled(formula, telling), always)

    def result(self, name: str, dim: Dim, formula: Expr, telling: Telling) -> Sym:
        return self.define(self.unknown(name, dim), formula, telling)

    def stated(self, value: Expr) -> Expr:
        """The value, unless it depends on an input that was left out."""
        if self.unstated.within(value):
            raise NoValue(*self.unstated.need(value))
        return value

    def needed_results(self) -> set[Sym]:
        """The results that the requested ones rest on, or that their working prints."""
        found = {symbol for each in self.requested for symbol in self.scope.below(each)}
        leads = (
            lead
            for each in found
            if each in self.scope.definitions
            for lead in self.scope.definitions[each].telling.lead
        )
        return found.union(*(each.symbols for each in leads))

    def is_called(self, value: Expr, name: str) -> bool:
        return isinstance(value, Sym) and value.name.rstrip("'") == self.step.labelled(name)

    def offer(self, name: str, define: Callable[[], Expr]) -> Sym | None:
        """An output of the step. `define` runs only if it is asked for, and may raise NoValue."""
        step = self.step
        if not step.wants(name):
            step.offer(name, None)
            return None
        try:
            value = self.stated(define())
        except MathsError as error:
            remedy = f"See that no size comes to zero where the {self.noun} is loaded, or ask at one point."
            step.withhold(name, f"{step.labelled(name)} cannot be found: {error}", remedy)
            return None
        except NoValue as reason:
            step.withhold(name, f"{step.labelled(name)} {reason.cause}", reason.remedy)
            return None
        if not isinstance(value, Sym) or not self.is_called(value, name):
            value = step.local(name, value, Telling(timing="known"), dim=dimension(value))
        step.offer(name, value)
        self.requested.append(value)
        return value
