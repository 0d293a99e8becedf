"""The `column` step: Euler, Johnson, the secant formula and Perry's."""

from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.step import Keys, Step
from mathsolve.mechanics.column.buckling import Buckling, define_buckling
from mathsolve.mechanics.column.cautions import add_warnings
from mathsolve.mechanics.column.checks import add_check
from mathsolve.mechanics.column.imperfect import define_imperfect
from mathsolve.mechanics.column.keys import KEYS
from mathsolve.mechanics.column.model import read_column
from mathsolve.mechanics.column.remarks import add_figures, add_remarks, add_sketch
from mathsolve.mechanics.column.safety import define_safety

_STARTER = """\
title: Critical load of a pipe column
statement: |
  A steel tube of outer diameter {{d}} and wall {{t}} is {{L}} long, fixed at its base and pinned at its top.
  With $E$ = {{E}} and $\\sigma_Y$ = {{sigma_Y}}, find its factor of safety under a load of {{P}}.
given:
  d: 90 mm
  t: 5 mm
  L: 6 m
  E: 200 GPa
  sigma_Y: 250 MPa
  P: 50 kN
steps:
  - section: {shape: tube, d: d, t: t}
  - column:
      E: E
      I: I_min
      A: A
      length: L
      ends: fixed-pinned   # or pinned-pinned, fixed-free, fixed-fixed, fixed-guided, pinned-guided
      yield: sigma_Y       # Euler or Johnson, by the slenderness
      load: P              # defines FS
find:
  P_cr: kN
  FS: 1
"""


def _derive(step: Step) -> None:
    column = read_column(step)
    add_sketch(step, column)
    buckling: Buckling = define_buckling(
        step, column, lambda plane: add_figures(step, column, plane, lambda: buckling)
    )
    results = define_imperfect(step, column, buckling)
    if safety := define_safety(step, column, buckling, results.get("P_Y")):
        results["FS"] = safety
    add_check(step, column, buckling, results)
    add_remarks(step, column, buckling)
    add_warnings(step, column, buckling, results)


def _mentions(keys: Keys) -> list[str]:
    ends = [end.strip() for end in keys["member"].text().split("-")] if "member" in keys else []
    return [f"{kind}_{''.join(order)}" for kind in "FL" for order in (ends, ends[::-1]) if ends]


KIND = StepKind(
    "column",
    "The critical load of a column, and the stress and first yield of an eccentric or bowed one.",
    _derive,
    KEYS,
    defines={
        "P_cr": "The critical load, for the governing plane.",
        "P_cr_x, P_cr_y": "With planes, the critical load about each axis.",
        "sigma_cr, lambda": "With A, the critical stress and the slenderness KL/r.",
        "lambda_c": "With yield, the slenderness at which Johnson's parabola meets Euler's curve.",
        "sigma_max, y_max": "The greatest stress and the deflection of an imperfect column under its load.",
        "P_Y": "The load at which an imperfect column first yields.",
        "FS": "With a load, P_cr/load, or P_Y/load for an imperfect column.",
    },
    starter=_STARTER,
    mentions=_mentions,
)
