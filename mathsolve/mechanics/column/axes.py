"""The warning for a column that is checked about x or y when they are not its section's principal axes."""

import math
from contextlib import suppress
from typing import TYPE_CHECKING

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, prose
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.column.model import ColumnModel

if TYPE_CHECKING:
    from mathsolve.mechanics.section.cross_section import CrossSection

_NEGLIGIBLE = 1.005
_TABLE_ROUNDING = 1.03


def warn_of_skew_axes(step: Step, column: ColumnModel) -> None:
    def look(w: Writer) -> None:
        for section in sections:
            with suppress(MathsError, InputError):
                if names := _too_stiff(step, column, section):
                    words = prose(
                        "The {} and {} axes of the section are not principal axes, so the column can buckle "
                        "about an inclined axis at a lower load than follows from {}. "
                        "Unless it is braced against that, use {}.",
                        Sym("x"),
                        Sym("y"),
                        listed(names),
                        Sym(section.step.labelled("I_min")),
                    )
                    step.warn(w.printable(column.caution(words)))

    if step.follows("section"):
        from mathsolve.mechanics.section.cross_section import CrossSections

        sections = list(step.shared(CrossSections))
        step.at_end(look)


def _too_stiff(step: Step, column: ColumnModel, section: "CrossSection") -> list[Sym]:
    """The section's results about x or y that stand for the column's I, if every plane is stiffer than I_min.

    An I that is larger than they are, such as 2*I_x for two angles back to back, is of another section.
    """
    used = {plane: _results_in(step, plane.I, section) for plane in column.planes}
    axes = {plane: [name for name in names if name[-2:] in ("_x", "_y")] for plane, names in used.items()}
    if not any(axes.values()) or any("I_xy" in names for names in used.values()):
        return []
    if not (i_xy := step.sample(section["I_xy"])):
        return []
    i_x, i_y = step.sample(section["I_x"]), step.sample(section["I_y"])
    least = (i_x + i_y) / 2 - math.hypot((i_x - i_y) / 2, i_xy)
    if min(i_x, i_y) <= _NEGLIGIBLE * least or any({"I_min", "r_min"} & {*each} for each in used.values()):
        return []
    found: list[Sym] = []
    for plane, names in axes.items():
        largest = max((i_x if name[-1] == "x" else i_y for name in names), default=0.0)
        if (I := step.sample(plane.I)) <= _NEGLIGIBLE * least:
            return []
        found += [section[name] for name in names] if _TABLE_ROUNDING * largest >= I else []
    return list(dict.fromkeys(found))


def _results_in(step: Step, expr: Expr, section: "CrossSection") -> list[str]:
    """The names of the section's results that a formula uses, itself or through other steps."""
    names = {symbol: name for name, symbol in section.outputs.items()}
    seen = list(expr.symbols)
    for symbol in seen:
        if symbol not in names and (formula := step.scope.written(symbol)):
            seen += [each for each in formula.symbols if each not in seen]
    return [names[symbol] for symbol in seen if symbol in names]
