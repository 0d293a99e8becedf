"""The factor of safety of a loaded column."""

from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.column.buckling import Buckling, load_heading
from mathsolve.mechanics.column.model import ColumnModel


def define_safety(step: Step, column: ColumnModel, buckling: Buckling, yield_load: Sym | None) -> Sym | None:
    capacity = yield_load if column.imperfect else buckling.load
    if column.load is None:
        step.withhold("FS", "FS needs the column's load", "Add load or member to the column.")
    elif capacity is None:
        cause = "the factor of safety of an imperfect column is P_Y/load, which needs A, c and yield"
        step.withhold("FS", cause, "Add the missing one to the column.")
    else:
        telling = Telling(
            column.heading(load_heading(step, column)), timing="known", means="factor of safety"
        )
        if column.imperfect:
            say = "Stress is not proportional to load, so the factor applies to the load."
            telling = replace(telling, heading=column.heading("Factor of safety"), say=say)
        return step.define("FS", capacity / column.load, telling, positive=True)
    return None
