"""Running the steps of a problem in order."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from mathsolve.derivation.definition import Guard
from mathsolve.derivation.derivation import Derivation, Origin
from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.known.names import Names
from mathsolve.derivation.reading.ambiguities import angles, speeds, temperatures, tons
from mathsolve.derivation.reading.ambiguities.reading import Reading
from mathsolve.derivation.reading.binding import bind
from mathsolve.derivation.running.entries import Outline, StepEntry, outline
from mathsolve.derivation.running.givens import define_given
from mathsolve.derivation.running.targets import DefineMoments, Target, define_target
from mathsolve.derivation.step import Step
from mathsolve.errors import InputError, Position
from mathsolve.maths.expr import Rel
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Number, describe
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem
from mathsolve.problem.names import names_in, normal_name
from mathsolve.problem.quantities import parse_quantity, parse_unit

_TRIAL_SCALES = (1, 10, 0.1, 100, 0.01, 1000, 3, 0.3)
_MOST_RERUNS = 8


@dataclass(frozen=True)
class Toolbox:
    """What the engine is handed from above: the kinds of step, and the way to a random result's moments."""

    kinds: Mapping[str, StepKind]
    moments: DefineMoments


@dataclass(frozen=True)
class Derived:
    """A finished derivation. `step` reads further expressions, such as `keep`, in its names."""

    derivation: Derivation
    targets: tuple[Target, ...]
    step: Step
    plan: Outline


class _Rerun(Exception):
    """A comparison taken at a trial value came out otherwise, or failed, at these values."""

    def __init__(self, values: dict[str, Number], error: InputError) -> None:
        self.values, self.error = values, error


def derive(problem: Problem, toolbox: Toolbox, units: str = "") -> Derived:
    """Run the steps, and again with better trial values for as long as a supposition proves wrong."""
    plan = outline(problem, toolbox.kinds)
    first_error: InputError | None = None
    for scale in _TRIAL_SCALES:
        trial: dict[str, Number] = {}
        for _ in range(_MOST_RERUNS):
            try:
                return _run(problem, toolbox, plan, units, trial, scale)
            except _Rerun as rerun:
                first_error = first_error or rerun.error
                if not rerun.values or rerun.values == trial:
                    break
                trial = rerun.values
    assert first_error is not None
    raise first_error


def _run(
    problem: Problem, toolbox: Toolbox, plan: Outline, units: str, trial: dict[str, Number], scale: float
) -> Derived:
    labels = tuple(normal_name(each.common["as"].text()) for each in plan.entries if "as" in each.common)
    derivation = Derivation(
        problem, Names(plan.reserved, labels), units, lambda other: derive(other, toolbox, units).derivation
    )
    scope, reading = derivation.scope, Reading(derivation)

    def frame(number: int) -> Step:
        """The givens are read as step 0, and the answers as a step after the last."""
        return Step(reading, number, problem.where, Field(problem.where), {})

    for given in problem.givens:
        with reported(given.where):
            define_given(reading, frame(0), given)
    scope.awaited = {
        symbol
        for name, symbol in derivation.names.authors.items()
        if name in plan.solved and symbol in scope.samples.scales
    }
    if trial or scale != 1:
        scope.samples.trial = {s: trial.get(s.name, scale * scope.samples.value(s)) for s in scope.awaited}
    last = frame(len(plan.entries) + 1)
    assumptions = list(problem.assume)
    try:
        for number, entry in enumerate(plan.entries, 1):
            assumptions = _assume(reading, last, assumptions, final=False)
            with reported(entry.where):
                _run_step(reading, entry, number, plan.mentioned[number - 1])
        _assume(reading, last, assumptions, final=True)
        targets = tuple(define_target(reading, last, find, toolbox.moments) for find in problem.find)
        _check_symbolic_guards(derivation, targets)
    except InputError as error:
        if derivation.conditions.used_trial:
            raise _Rerun(dict(derivation.conditions.next_trial), error) from None
        raise
    for doubts in (tons, angles, speeds, temperatures):
        doubts.look(reading)
    return Derived(derivation, targets, last, plan)


@contextmanager
def reported(where: Position) -> Iterator[None]:
    """Turn a failure of the maths into an error at this line."""
    try:
        yield
    except MathsError as error:
        raise InputError(str(error), where, "Check this step and the values that enter it.") from None


def _run_step(reading: Reading, entry: StepEntry, number: int, mentioned: frozenset[str]) -> None:
    derivation, common = reading.derivation, entry.common
    unit = parse_unit(common["unit"]) if "unit" in common else None
    label = normal_name(common["as"].text()) if "as" in common else ""
    by_author = not getattr(entry.kind.derive, "__module__", "").startswith("mathsolve.")
    derivation.origins[number] = Origin(entry.kind.name, entry.where, by_author, entry.kind.model)
    step = Step(reading, number, entry.where, entry.field, entry.keys, label, unit, mentioned)
    if "say" in common:
        derivation.prefaces[number] = step.prose(common["say"])
    solved_before = len(derivation.scope.solutions)
    entry.kind.derive(step)
    if unit is not None:
        fitting = [symbol for symbol in step.results if symbol.dim == unit.dim]
        if not fitting and step.results and not entry.kind.model:
            result = step.results[0]
            raise common["unit"].error(
                f"{result.name} is {describe(result.dim)}, which cannot be given in {unit}",
                "Check the formula and the unit.",
            )
        if reading.has_time:
            fitting = [symbol for symbol in fitting if not reading.rates().turns_to(symbol, unit)]
        derivation.units.update(dict.fromkeys(fitting, unit))
    if len(derivation.scope.solutions) > solved_before:
        _check_suppositions(derivation, entry.where)
        derivation.conditions.enforce()
    if "published" in common:
        _note_published(reading, step, common["published"])


def _check_suppositions(derivation: Derivation, where: Position) -> None:
    scope = derivation.scope
    for supposed in derivation.conditions.suppositions:
        if scope.verdict(supposed).truth is False:
            values = {s.name: scope.value(s) for s in scope.awaited if not scope.free(s)}
            cause = (
                f"no consistent solution was found: it was supposed that {plain(supposed)}, "
                "and the result denies it"
            )
            raise _Rerun(values, InputError(cause, where, "Add an assume line that settles this comparison."))


def _check_symbolic_guards(derivation: Derivation, targets: tuple[Target, ...]) -> None:
    """A formula is refused if it is invalid for all values of its symbols. Numbers are checked as used."""
    scope = derivation.scope
    symbolic = (each.symbol for each in targets if scope.free(each.symbol))
    names = (name for each in symbolic for name in scope.below(each) if name not in scope.solutions)
    for guard in (guard for name in names for guard in scope.definitions[name].valid):
        with reported(guard.where):
            if scope.free(guard.condition) and scope.verdict(guard.condition).truth is False:
                raise derivation.refusal(guard)


def _assume(reading: Reading, step: Step, fields: list[Field], final: bool) -> list[Field]:
    """Take up each assumption whose names exist by now, and give back the others."""
    derivation, waiting = reading.derivation, []
    for field in fields:
        try:
            assumption = reading.read(bind(step, field), field.where)
        except InputError:
            if final or all(name in derivation.names for name in names_in(field.text())):
                raise
            waiting.append(field)
            continue
        if not isinstance(assumption, Rel) or not set(assumption.ops) <= {"<", "<=", ">", ">="}:
            raise field.error(f"'{field.text()}' is not an inequality", "Write each assumption as a < b.")
        cause = f"the assumption {plain(assumption)} is false: {{}}"
        guard = Guard(assumption, cause, "Correct the assumption or the values.", field.where)
        with reported(field.where):
            if step.scope.verdict(assumption).truth is False:
                raise derivation.refusal(guard)
        step.conditions.assume(guard)
    return waiting


def _note_published(reading: Reading, step: Step, field: Field) -> None:
    """`published: 3 kN` for a step's one result, or `published: {name: value}` for any of them."""
    derivation = reading.derivation
    if field.entries is not None:
        pairs = [
            (derivation.names.symbol(_output(step, normal_name(key.text())), key.where), value)
            for key, value in field.entries
        ]
    elif len(step.results) == 1:
        pairs = [(step.results[0], field)]
    else:
        raise field.error(
            "this step has no single result for published to refer to",
            "Name each one, as in published: {P_cr: 12 kN}.",
        )
    for symbol, value in pairs:
        number = parse_quantity(value, derivation.warn_at_source)
        derivation.published.append((symbol, reading.rates().like(number, symbol), value.where))


def _output(step: Step, name: str) -> str:
    return step.labelled(name) if step.labelled(name) in step.names else name
