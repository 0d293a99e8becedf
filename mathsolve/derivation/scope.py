"""All that is known at one point of a derivation, and the settling of comparisons from it."""

from collections.abc import Callable

from mathsolve.derivation.deciding.judge import Judge
from mathsolve.derivation.deciding.samples import Samples
from mathsolve.derivation.definition import Guard
from mathsolve.derivation.known.formulas import Formulas
from mathsolve.derivation.known.verdict import Verdict
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Sym


class Scope(Formulas):
    """The names and their values (see `Formulas`). `samples` has stand-in values for the open symbols."""

    def __init__(self, explain: Callable[[Guard], InputError]) -> None:
        super().__init__(explain)
        self._judge = Judge(self)
        self.samples = Samples(self)

    def take_as_positive(self, variable: Sym) -> None:
        """For a random variable that a model needs to be positive, whatever its distribution allows."""
        self._judge.positives.add(variable)

    def _decide(self, choice: Expr) -> Verdict:
        return self._judge.verdict(choice)

    def _is_constant(self, expr: Expr, symbols: frozenset[Sym]) -> bool:
        return self.samples.is_constant(expr, symbols)
