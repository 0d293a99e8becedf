"""`require: a < b` shows a check, and refuses the problem if it fails."""

from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import listed
from mathsolve.maths.expr import Expr
from mathsolve.maths.plain import plain

_STARTER = """\
title: Stretch of a wire
statement: |
  A wire of length {{L}} and area {{A}} carries {{P}}. With $E$ = {{E}} and a yield stress of {{sigma_Y}},
  find its stretch.
given:
  L: 3 m
  A: 12 mm^2
  P: 2 kN
  E: 200 GPa
  sigma_Y: 250 MPa
steps:
  - let: sigma = P/A
  # The check is shown. If it fails, the problem is refused with both values.
  - require: sigma < sigma_Y
    say: Hooke's law holds only below yield.
  - let: delta = sigma*L/E
find:
  delta: mm
"""


def _derive(step: Step) -> None:
    for field in step.field.items():
        condition = step.condition(field)
        cause = f"the requirement {plain(condition)} is not met: {{}}"
        step.require(condition, cause, "Change the givens, or the requirement.", field.where, screens=False)
        _tell(step, condition)


def _tell(step: Step, condition: Expr) -> None:
    def confirm(w: Writer) -> None:
        w.show(condition)
        verdict = w.scope.verdict(condition)
        if verdict.option is None:
            w.say("The solution holds provided that {}.", supposed(condition))
        elif verdict.cited:
            w.say("Since {}, the requirement {} is met.", listed(verdict.cited), condition)
        elif verdict.basis == "means":
            w.say("At the mean values, {}, as required.", w.grounds([condition]))
        else:
            w.say("Check: {}, as required.", w.grounds([condition]))
        w.page.end_paragraph()

    step.when_known(confirm, condition)


KIND = StepKind(
    "require",
    "Shows a check. If it fails, the problem is refused with both values.",
    _derive,
    model=False,
    starter=_STARTER,
)
