"""Design where β comes from FORM, SORM or sampling."""

import math
from dataclasses import dataclass, field
from functools import partial

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import noted, supposed
from mathsolve.errors import InputError
from mathsolve.maths.evaluate import as_function, no_symbols
from mathsolve.maths.expr import eq
from mathsolve.maths.functions import MathsError
from mathsolve.maths.roots import all_roots
from mathsolve.reliability.design.requirement import Design, design_curve, design_of, is_rising
from mathsolve.reliability.design.search import Index, crossings, explore
from mathsolve.reliability.methods import NAMES, NoResult, Solver, is_sampled, method_of
from mathsolve.reliability.model import in_numbers
from mathsolve.reliability.normal import SMALLEST_PROBABILITY, Phi
from mathsolve.reliability.question import Question
from mathsolve.reliability.writing.common import cell
from mathsolve.reliability.writing.numerical import write_working

_TOLERANCE = 1e-7
_SAMPLED_TOLERANCE = 1.5e-3
_MISS = 1e-3
_FEWEST_FAILURES = 20
_CLEAR_OF_SCATTER = 0.02


@dataclass
class _Trials:
    """β at trial values of the symbol. `errors` holds why there was none, for each value that failed."""

    solver: Solver
    errors: dict[float, Exception] = field(default_factory=dict)

    def index(self, value: float, rough: bool = False) -> float:
        try:
            found = self.solver(value, rough=True) if rough else self.solver(value)
        except (InputError, MathsError) as error:
            self.errors[value] = error
            return error.beta if isinstance(error, NoResult) else -math.inf
        return math.copysign(math.inf, found.beta) if found.is_bound else found.beta

    def rough_index(self, value: float) -> float:
        return self.index(value, rough=True)


def design_by_numbers(question: Question, solver: Solver, opening: Passage) -> None:
    design, trials, sampled = design_of(question), _Trials(solver), is_sampled(question)
    design.require_numbers()
    _require_samples(design)
    step, x, target = question.step, design.x, design.target
    tried = explore(trials.rough_index, target, design.span, _zeros_at_means(design))
    if trials.errors.keys() == tried.keys() and len(set(tried.values())) == 1:
        raise next(iter(trials.errors.values()))
    tolerance = _SAMPLED_TOLERANCE if sampled else _TOLERANCE
    roots = design.found(crossings(trials.index, target, tried, tolerance))
    if not roots:
        best = max(tried, key=tried.__getitem__)
        raise design.unreachable({value: min(beta, trials.index(best)) for value, beta in tried.items()})
    chosen = design.choose(roots)
    value = float(step.scope.value(chosen.value))
    nudge = _CLEAR_OF_SCATTER if sampled else 1e-4
    design.settle(chosen, is_rising(trials.index, value, design.span.scale, nudge))
    step.check(f"{x.name} gives the required reliability index", abs(trials.index(value) - target) < 0.05)

    def write(w: Writer) -> None:
        w.show(opening)
        design.write_requirement(w, question.beta, supposed if sampled else partial(noted, slack=_MISS))
        method = NAMES[method_of(question)]
        w.say("Find the limit by trial, with {} from {} for each {}.", question.beta, method, x)
        if not sampled:
            design.write_trials(w, question.beta, chosen)
        design.adopt(w, roots, chosen)
        if sampled:
            _write_sampled_trials(w, design, trials.index, value)
        w.figure(lambda: [design_curve(w, design, trials.rough_index, 8)])
        design.write_bound(w)
        w.say("The working for {} follows.", eq(x, w.number(x)))
        write_working(w, question)

    step.passage(write, question.subjects, always=True)


def _write_sampled_trials(w: Writer, design: Design, index: Index, value: float) -> None:
    """A table of three trials. Any closer together would differ only by the scatter of sampling."""
    unit, nudge = w.lines.unit_of(design.x), _CLEAR_OF_SCATTER * (abs(value) or design.span.scale)
    trials = ((each, index(each)) for each in (value - nudge, value + nudge, value))
    rows = [(cell(w, each, unit), cell(w, beta)) for each, beta in trials if math.isfinite(beta)]
    w.table([w.column(design.x, unit), design.question.beta], rows)
    w.say("The scatter of sampling leaves the last figures uncertain.")


def _require_samples(design: Design) -> None:
    question = design.question
    needed = _FEWEST_FAILURES / max(Phi(-abs(design.target)), SMALLEST_PROBABILITY)
    if method_of(question) == "monte-carlo" and question.samples < needed:
        raise question.step.keys["design"].error(
            f"{question.samples} samples cannot resolve this target, which needs {needed:.1g} or more",
            "Use method: sampling.",
        )


def _zeros_at_means(design: Design) -> list[float]:
    """The values of the symbol at which a margin is zero at the means. There β is near 0."""
    question, span = design.question, design.span
    scope = question.step.scope
    means = {x: in_numbers(scope, variable.mean) for x in question.variables if (variable := scope.random(x))}
    found: list[float] = []
    for margin in question.margins:
        at_means = as_function(in_numbers(scope, margin).subs(means), design.x, no_symbols)
        found += all_roots(at_means, span.low, span.high, span.scale, most=3, coarse=True)
    return sorted({min(found), max(found)}) if question.system and found else found
