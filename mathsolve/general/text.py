"""`text:` is the author's own prose."""

from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer

_STARTER = """\
title: Shortening of a post
statement: A post of height {{L}} and area {{A}} carries {{P}}, with $E$ = {{E}}. Find its shortening.
given:
  L: 1.2 m
  A: 900 mm^2
  P: 60 kN
  E: 70 GPa
steps:
  # Markdown with $maths$. A given's name in double braces prints its value.
  - text: The force of {{P}} is the same at every section, so Hooke's law applies to the whole length.
  - let: delta = P*L/(E*A)
find:
  delta: mm
"""


def _derive(step: Step) -> None:
    words = step.prose(step.field)

    def write(w: Writer) -> None:
        w.page.preface(words)
        w.page.end_paragraph()

    step.passage(write, always=True)


KIND = StepKind("text", "Prose, in Markdown with maths.", _derive, model=False, starter=_STARTER)
