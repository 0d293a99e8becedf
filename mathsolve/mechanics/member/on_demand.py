"""Results that are worked out only if something asks for them, and withheld if they lack an input.

This is how a step needs a modulus, a length or a size only where an answer depends on it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.units import Dim
from mathsolve.mechanics.member.unstated import Unstated
from mathsolve.mechanics.member.work import MemberWork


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
