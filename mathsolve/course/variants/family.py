"""A family is all the variants of one problem for one seed. Each draw gives a variant or a rejection."""

import shlex
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from mathsolve.course.faults import blamed_on
from mathsolve.course.statement.missing_data import with_all_data
from mathsolve.course.statement.typed_values import typed_values
from mathsolve.course.variants.grid import Grid, read_grid
from mathsolve.course.variants.order import shuffled
from mathsolve.derivation.running.run import Derived, reported
from mathsolve.document.solution import Solution
from mathsolve.errors import CheckError, InputError, Position
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem
from mathsolve.problem.reader import unpublished, with_givens
from mathsolve.solver import composed, derived

Product = TypeVar("Product")


@dataclass(frozen=True)
class VariantAnswer:
    """One answer: its value in the unit asked for, or None for a formula, and its text as printed."""

    name: str
    value: float | None
    text: str


@dataclass(frozen=True)
class Variant(Generic[Product]):
    """The draw at `place` in the seed's order. `values` are the varied givens, as `--set` takes them.

    `product` is its rendered solution or quiz question. Solutions are too large to keep by the thousand.
    """

    place: int
    values: tuple[tuple[str, str], ...]
    results: tuple[VariantAnswer, ...]
    branches: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]
    product: Product


@dataclass(frozen=True)
class Rejection:
    """A draw that fails the condition `cause` of `keep`, cannot be solved, or meets a fault of ours."""

    kind: Literal["keep", "unsolvable", "fault"]
    where: Position
    cause: str
    values: tuple[tuple[str, str], ...] = ()

    @property
    def settings(self) -> str:
        """The options with which `mathsolve solve` repeats this draw."""
        return shlex.join(word for name, value in self.values for word in ("--set", f"{name}={value}"))


@dataclass(frozen=True)
class Family:
    problem: Problem
    grid: Grid
    seed: int
    warnings: tuple[str, ...] = ()

    @property
    def where(self) -> Position:
        return (self.problem.vary or self.problem).where

    def attempt(
        self, finish: Callable[[Solution], Product], figures: bool, place: int
    ) -> Variant[Product] | Rejection:
        """Solve the draw at `place`, and give its solution to `finish`."""
        problem, fields = self.problem, self.grid.values(shuffled(place, self.grid.size, self.seed))
        values = tuple((g.name, fields[g.name].text()) for g in problem.givens if g.name in fields)
        try:
            with blamed_on(problem.where):
                worked = derived(with_givens(problem, fields))
                if failed := next((each for each in problem.keep if not _holds(worked, each)), None):
                    return Rejection("keep", failed.where, failed.text())
                solution = with_all_data(composed(worked, figures), worked)
        except (InputError, CheckError) as error:
            kind: Literal["unsolvable", "fault"] = "unsolvable" if isinstance(error, InputError) else "fault"
            return Rejection(kind, error.where or problem.where, error.cause, values)
        with blamed_on(problem.where):
            product = finish(solution)
        results = tuple(VariantAnswer(each.name, each.value, each.text) for each in solution.answers)
        return Variant(place, values, results, solution.branches, solution.warnings, product)


def family_of(problem: Problem, seed: int, fixed: Collection[str] = ()) -> Family:
    """The problem is first solved as written, to report its errors at once. `fixed` givens do not vary."""
    worked = derived(problem)
    dims = {name: symbol.dim for name, symbol in worked.derivation.names.authors.items()}
    warnings = list(problem.warnings)
    grid = read_grid(problem, dims, warnings.append, fixed)
    warnings += typed_values(worked.derivation, set(grid.values(0)).difference(fixed))
    for condition in problem.keep:
        _holds(worked, condition)
    composed(worked, figures=False)
    if grid.axes:
        problem = unpublished(problem)
    return Family(problem, grid, seed, tuple(dict.fromkeys(warnings)))


def _holds(worked: Derived, field: Field) -> bool:
    scope = worked.derivation.scope
    with reported(field.where):
        condition = worked.step.condition(field)
        truth = scope.verdict(condition).truth
    if truth is None:
        names = ", ".join(sorted(symbol.name for symbol in scope.free(condition)))
        cause = f"the condition {field.text()} cannot be decided, since it depends on {names}"
        raise field.error(cause, "Use only names that have a number in keep.")
    return truth
