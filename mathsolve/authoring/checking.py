"""Checking one problem: its self-checks, and each published value with the likely cause of a disagreement."""

from dataclasses import dataclass

from mathsolve.authoring.slips import likely_slips
from mathsolve.course.contents import Item
from mathsolve.course.faults import blamed_on
from mathsolve.course.variants.family import family_of
from mathsolve.derivation.derivation import Derivation
from mathsolve.document.solution import Check, Published, Solution
from mathsolve.errors import MathsolveError, Position
from mathsolve.maths.expr import Sym
from mathsolve.maths.plain import plain
from mathsolve.solver import composed, derived


@dataclass(frozen=True)
class Comparison:
    """A published value beside ours. `follows` names an earlier wrong value from which it was computed."""

    name: str
    printed: str
    ours: str
    agrees: bool
    ratio: float | None
    where: Position
    slips: tuple[str, ...] = ()
    follows: str = ""

    @property
    def disagreement(self) -> str:
        ratio = f" (a ratio of {self.ratio:.4g})" if self.ratio else ""
        return f"{self.name} is published as {self.printed}, but it is {self.ours}{ratio}"

    @property
    def explanation(self) -> str:
        if self.follows:
            return f"It rests on {self.follows}, which is already wrong."
        leads = ("Likely cause:", "Or else")
        return "\n".join(f"{lead} {slip}." for lead, slip in zip(leads, self.slips, strict=False))


@dataclass(frozen=True)
class Report:
    """The outcome for one problem: its `error`, or its checks and comparisons in the working's order."""

    file: str
    title: str = ""
    checks: tuple[Check, ...] = ()
    comparisons: tuple[Comparison, ...] = ()
    warnings: tuple[str, ...] = ()
    error: MathsolveError | None = None

    @property
    def disagreements(self) -> list[Comparison]:
        return [each for each in self.comparisons if not each.agrees]

    @property
    def exit_status(self) -> int:
        return self.error.exit_status if self.error else 1 if self.disagreements else 0


def check(item: Item) -> Report:
    file = str(item.path)
    try:
        with blamed_on(Position(file)):
            problem = item.load()
            worked = derived(problem)
            solution = composed(worked, figures=False)
            compared = comparisons(solution, worked.derivation)
            varies = problem.vary or problem.keep
            varying = family_of(problem, 0, dict(item.givens)).warnings if varies else ()
    except MathsolveError as error:
        return Report(file, error=error)
    warnings = tuple(dict.fromkeys((*solution.warnings, *varying)))
    return Report(file, solution.title, solution.checks, compared, warnings)


def comparisons(solution: Solution, derivation: Derivation) -> tuple[Comparison, ...]:
    below = {each.symbol: derivation.scope.below(each.symbol) for each in solution.published}
    ordered: dict[Published, None] = {}
    for each in solution.published:
        needs = (other for other in solution.published if other.symbol in below[each.symbol])
        ordered |= dict.fromkeys(sorted(needs, key=lambda other: len(below[other.symbol])))
    wrong = [each.symbol for each in ordered if not each.agrees]

    def compared(each: Published) -> Comparison:
        sources = below[each.symbol]
        return Comparison(
            each.symbol.name,
            plain(each.printed),
            plain(each.ours),
            each.agrees,
            each.ratio,
            each.where,
            () if each.agrees else _slips(each, sources, derivation),
            next((other.name for other in wrong if other != each.symbol and other in sources), ""),
        )

    return tuple(map(compared, ordered))


def _slips(published: Published, sources: list[Sym], derivation: Derivation) -> tuple[str, ...]:
    scope = derivation.scope
    givens = [each for each in sources if each in scope.definitions and scope.definitions[each].step == 0]
    pure = [each for each in givens if not each.dim and each != published.symbol and not scope.free(each)]
    values = {each.name: abs(float(scope.value(each))) for each in pure}
    factors = {name: value for name, value in values.items() if 1e-100 < value < 1e100}
    keys = {key.text().lower() for step in derivation.problem.steps for key, _ in step.pairs()}
    us = any(unit.system == "us" for unit in (published.printed.unit, *derivation.seen))
    return tuple(likely_slips(published, factors, "column" in keys, us))
