"""All that the steps of one problem have derived, ready to be written."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from mathsolve.derivation.decide import conditions
from mathsolve.derivation.definition import Definition, Guard, Passage, Telling
from mathsolve.derivation.display import Display
from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.lines import Lines
from mathsolve.derivation.names import Names
from mathsolve.derivation.question import Data
from mathsolve.derivation.scope import Scope
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Scene
from mathsolve.document.solution import Check
from mathsolve.errors import CheckError, InputError, Position
from mathsolve.maths.evaluate import holds
from mathsolve.maths.expr import Cases, Expr, Num, Rel, Sym, is_zero
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Number, Unit
from mathsolve.problem.model import Problem

if TYPE_CHECKING:
    from mathsolve.derivation.step import Step
    from mathsolve.derivation.writer import Writer

Sketch = Callable[["Writer"], Iterable[Scene]]


@dataclass(frozen=True)
class Toolbox:
    """What the engine is handed from above: the step kinds, and how to define a random result's mean and
    standard deviation."""

    kinds: Mapping[str, StepKind]
    moments: Callable[["Step", Sym], tuple[Sym, Sym]]


class Derivation:
    """`script` holds definitions and passages in the order of the steps.

    `origins` has the line of each step, and whether its kind is a user's own. `letters` has the meaning of
    each letter that is printed but not defined.
    `units` are the display units that the author fixed, `seen` all units typed, and `bounds` the sense of
    each
    answer that is an inequality. `equations` are those that steps have solved.
    `suppositions` are comparisons taken at a trial value, and `guards` the
    conditions that could not be checked yet. `models` is what one kind of step leaves for another.
    """

    def __init__(self, problem: Problem, toolbox: Toolbox, names: Names, system: str) -> None:
        self.problem = problem
        self.toolbox = toolbox
        self.names = names
        self.system = system or problem.units
        self.scope = Scope(self.refusal)
        self.script: list[Definition | Passage] = []
        self.origins: dict[int, tuple[Position, bool]] = {}
        self.letters: dict[Expr, Expr] = {}
        self.prefaces: dict[int, Prose] = {}
        self.sketches: list[Sketch] = []
        self.last_looks: list[Callable[[Writer], None]] = []
        self.units: dict[Sym, Unit] = {}
        self.data = Data()
        self.literals: list[Sym] = []
        self.seen: list[Unit] = []
        self.bare: InputError | None = None
        self.bounds: dict[Sym, str] = {}
        self.guards: list[Guard] = []
        self.assumed: list[Guard] = []
        self.equations: list[Rel] = []
        self.suppositions: list[Expr] = []
        self.used_trial = False
        self.next_trial: dict[str, Number] = {}
        self.models: dict[str, Any] = {}
        self.published: list[tuple[Sym, Num, Position]] = []
        self.checks: dict[str, Check] = {}
        self.warnings: dict[str, Prose] = dict.fromkeys(problem.warnings, ())
        self.branches: dict[str, str] = {}
        self._done: set[Hashable] = set()

    @property
    def has_units(self) -> bool:
        return any(unit.dim for unit in self.seen)

    def display(self) -> Display:
        asked = [find.unit for find in self.problem.find if find.unit]
        return Display(self.seen if self.has_units else asked, self.system, self.problem.digits)

    def add(self, definition: Definition) -> None:
        self.scope.define(definition)
        self.script.append(definition)

    def once(self, key: Hashable) -> bool:
        """True the first time that it is asked about this key."""
        first = key not in self._done
        self._done.add(key)
        return first

    def warn_at_source(self, message: str) -> None:
        """A remark on how the file was read. It is for the author, and stays off the page."""
        self.warnings.setdefault(message, ())

    def check(self, what: str, passed: bool, where: Position | None = None) -> None:
        if not passed:
            raise CheckError(
                f"a self-check failed, so nothing was written: it is not true that {what}",
                where or self.problem.where,
                "This is a fault in mathsolve. Please report it with this file.",
            )
        self.checks[what] = Check(what, True)

    def refusal(self, guard: Guard) -> InputError:
        return InputError(
            guard.cause.replace("{}", self.values_in(guard.condition)), guard.where, guard.remedy
        )

    def lines(self) -> Lines:
        """A maker of printed numbers, for what is said outside the working."""
        lines = Lines(self.scope, self.display())
        lines.units.update(self.units)
        return lines

    def values_in(self, condition: Expr, joint: str = "and") -> str:
        """The sides of a condition with their values in one unit, for a message."""
        lines, scope = self.lines(), self.scope
        words: dict[str, None] = {}
        for comparison in (node for node in condition.walk() if isinstance(node, Rel)):
            sides = [side for side in comparison.args if not is_zero(side)]
            unit = next((lines.unit_of(side) for side in sides if not scope.free(side)), None)
            for side in sides:
                text = plain(lines.tidied(side))
                if side.symbols and not scope.free(side):
                    text += f" = {plain(lines.number(side, unit))}"
                words[text] = None
        return f" {joint} ".join(words) or plain(condition)

    def enforce(self) -> None:
        """Refuse the problem if a guard is now known to fail, and forget those that are known to hold."""
        for guard in self.assumed:
            if not self.scope.free(guard.condition) and not holds(guard.condition, self.scope.lookup):
                raise self.refusal(guard)
        waiting = []
        for guard in self.guards:
            truth = self.scope.verdict(guard.condition).truth
            if truth is False:
                raise self.refusal(guard)
            waiting += [guard] if truth is None else []
        self.guards = waiting

    def needs_of(self, formula: Expr, telling: Telling) -> list[Expr | Passage]:
        """What must be on the page before a formula is worked out."""
        parts = [formula]
        if isinstance(formula, Cases) and (index := self.scope.verdict(formula).option) is not None:
            parts = [*conditions(formula, index), formula.args[2 * index]]
        return [*parts, *telling.after]
