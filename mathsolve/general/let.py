"""`let: r = sqrt(I/A)` defines a name."""

from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.step import Step
from mathsolve.problem.fields import Field
from mathsolve.problem.names import defined_name

_STARTER = """\
title: Stress in a tie rod
statement: A rod of diameter {{d}} carries a pull of {{P}}. Find the stress in it.
given:
  d: 20 mm
  P: 40 kN
steps:
  # Each let defines one name from the givens and earlier results.
  - let: A = pi*d^2/4
  - let: sigma = P/A
    say: The stress is uniform over the section.
find:
  sigma: MPa
"""


def _split(field: Field) -> tuple[str, Field]:
    name, equals, formula = field.text().partition("=")
    if not equals or not formula.strip():
        raise field.error("let needs a name and a formula", "Write it as let: r = sqrt(I/A).")
    remedy = "To find a symbol from an equation, use solve with for."
    name = defined_name(replace(field, scalar=name.strip() or "="), remedy)
    return name, replace(field, scalar=formula.strip())


def _derive(step: Step) -> None:
    lines = [(*_split(field), field.where) for field in step.field.items()]
    headings = [step.asked_heading(name) for name, _, _ in lines]
    for index, (name, formula, where) in enumerate(lines):
        leads_to = next(filter(None, headings[index:]), "")
        step.define_own(name, step.expr(formula), where, Telling(leads_to))


KIND = StepKind(
    "let",
    "Defines a name by a formula. With min or max it shows each candidate and says which governs.",
    _derive,
    model=False,
    starter=_STARTER,
    names=lambda value: [_split(field)[0] for field in value.items()],
)
