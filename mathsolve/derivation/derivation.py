"""All that the steps of one problem have derived, ready to be written."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from mathsolve.derivation.conditions import Conditions
from mathsolve.derivation.definition import Definition, Guard, Passage, Telling
from mathsolve.derivation.known.data import Data
from mathsolve.derivation.known.names import Names
from mathsolve.derivation.numbers.display import Display
from mathsolve.derivation.numbers.lines import Lines
from mathsolve.derivation.scope import Scope
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Scene
from mathsolve.document.solution import Check
from mathsolve.errors import CheckError, InputError, Position
from mathsolve.maths.conditions import conditions
from mathsolve.maths.expr import Cases, Expr, Num, Rel, Sym, is_zero
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Unit
from mathsolve.problem.model import Problem


@dataclass(frozen=True)
class Origin:
    """A step's kind and line. `by_author` says that the kind is a user's own."""

    kind: str = ""
    where: Position | None = None
    by_author: bool = False
    is_model: bool = False


class Derivation:
    """The record that the steps write into, and from which the solution is written."""

    def __init__(
        self, problem: Problem, names: Names, system: str, rederive: Callable[[Problem], "Derivation"]
    ) -> None:
        self.problem = problem
        self.names = names
        self.system = system or problem.units
        self.rederive = rederive  # Runs the steps of a changed problem in the same way.
        self.scope = Scope(self.refusal)
        self.conditions = Conditions(self.scope, self.refusal)
        self.origins: dict[int, Origin] = {}
        self.data = Data()
        self.shared: dict[type, object] = {}  # What one step leaves for another, by its class.

        # What is to be written. The functions take the `Writer`.
        self.script: list[Definition | Passage] = []  # In the order of the steps.
        self.prefaces: dict[int, Prose] = {}
        self.sketches: list[Callable[..., Iterable[Scene]]] = []
        self.last_looks: list[Callable[..., None]] = []
        self.letters: dict[Expr, Expr] = {}  # The meaning of each letter that is printed but not defined.
        self.literals: list[Sym] = []  # Names for numbers that were typed inside a step.
        self.bounds: dict[Sym, str] = {}  # The sense of each answer that is an inequality.

        # Units.
        self.units: dict[Sym, Unit] = {}  # Those that the author fixed for a name.
        self.seen: list[Unit] = []  # All that were typed.
        self.bare: InputError | None = None  # For a number without a unit, should any unit turn up.

        # What is reported beside the working.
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

    def needs_of(self, formula: Expr, telling: Telling) -> list[Expr | Passage]:
        """What must be on the page before a formula is worked out."""
        parts = [formula]
        if isinstance(formula, Cases) and (index := self.scope.verdict(formula).option) is not None:
            parts = [*conditions(formula, index), formula.args[2 * index]]
        return [*parts, *telling.after]
