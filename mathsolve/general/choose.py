"""`choose: name` takes the first of its `cases` whose condition holds."""

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.kind import Key, StepKind, read_keys
from mathsolve.derivation.step import Step
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Expr, cases
from mathsolve.maths.plain import plain
from mathsolve.problem.fields import Field
from mathsolve.problem.names import defined_name

_CASE_KEYS = (
    Key("when", "The condition. The last case may leave it out."),
    Key("value", "The formula in this case.", required=True),
    Key("say", "Prose for this case.", "text"),
)

_STARTER = """\
title: Stress in an elastic-plastic bar
statement: A bar with $E$ = {{E}} yields at {{sigma_Y}}. Find the stress at a strain of {{epsilon}}.
given:
  E: 200 GPa
  sigma_Y: 250 MPa
  epsilon: 0.002
steps:
  - let: epsilon_Y = sigma_Y/E
  # The first true case is taken. The last may leave out its condition.
  - choose: sigma
    cases:
      - {when: epsilon < epsilon_Y, value: E*epsilon, say: The bar is still elastic.}
      - {value: sigma_Y, say: The bar has yielded.}
find:
  sigma: MPa
"""


def _name(field: Field) -> str:
    return defined_name(field, "Write choose: name, with the formulas under cases.")


def _derive(step: Step) -> None:
    items = step.keys["cases"].items()
    if not items:
        raise step.keys["cases"].error("choose has no cases", "Add cases: [{when: ..., value: ...}, ...].")
    pairs: list[tuple[Expr, Expr | None]] = []
    branches = []
    for item in items:
        keys = read_keys(item, _CASE_KEYS)
        if "when" not in keys and (item is not items[-1] or len(items) == 1):
            raise item.error(
                "this case has no condition", "Add when: ... Only the last of several cases may leave it out."
            )
        condition = step.condition(keys["when"]) if "when" in keys else None
        pairs.append((step.expr(keys["value"]), condition))
        heading = prose("Case {}", condition) if condition else "Remaining case"
        remark = step.prose(keys["say"]) if "say" in keys else ""
        branches.append(
            Branch(plain(condition) if condition else "otherwise", heading=heading, remark=remark)
        )
    step.define_own(_name(step.field), cases(*pairs), step.where, Telling(branches=tuple(branches)))


KIND = StepKind(
    "choose",
    "Defines a name by the first case whose condition holds, and shows the comparison.",
    _derive,
    keys=(Key("cases", "The cases, in the order in which they are tried.", "list", True, keys=_CASE_KEYS),),
    model=False,
    starter=_STARTER,
    names=lambda value: [_name(value)],
)
