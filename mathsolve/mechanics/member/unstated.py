"""Inputs that the author left out, such as a modulus, and that only some answers depend on."""

from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import Dim


class Unstated:
    """Each is an open symbol in the working. A result that still holds one is withheld."""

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
