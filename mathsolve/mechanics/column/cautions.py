"""The warnings of a column. They stand at the foot of the page, so each names what it is about."""

from collections.abc import Mapping

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, prose
from mathsolve.maths.expr import Rel, Sym, decimal, rel
from mathsolve.maths.units import unit
from mathsolve.mechanics.column.axes import warn_of_skew_axes
from mathsolve.mechanics.column.buckling import Buckling
from mathsolve.mechanics.column.model import ColumnModel, Plane
from mathsolve.mechanics.column.remarks import CAPACITIES

_STIFFEST, _SOFTEST = decimal("1300", unit("GPa")), decimal("1", unit("MPa"))


def add_warnings(step: Step, column: ColumnModel, buckling: Buckling, results: Mapping[str, Sym]) -> None:
    _warn_of_inputs(step, column)
    warn_of_skew_axes(step, column)
    if column.imperfect:
        _warn_of_imperfect(step, column, column.imperfect, buckling, results)
    elif column.load and any(map(step.wants, CAPACITIES)):
        words = "The load exceeds the critical load, {}, so the column cannot carry it."
        _warn_if(step, column, rel(column.load, ">", buckling.load), words)


def _warn_if(step: Step, column: ColumnModel, condition: Rel, template: str, *others: Words) -> None:
    """Warn, with the values compared in place of the first {}, if a condition proves true."""

    def look(w: Writer) -> None:
        if not w.scope.free(condition) and w.scope.verdict(condition).truth:
            words = prose(template, w.comparison(condition), *others)
            if w.scope.randoms(condition):
                words = prose("{} This is at the mean values.", words)
            step.warn(w.printable(column.caution(words)))

    step.at_end(look)


def _warn_of_inputs(step: Step, column: ColumnModel) -> None:
    if column.yield_stress:
        words = "The yield stress is implausibly high beside the modulus: {}. Check the units of both."
        _warn_if(step, column, rel(column.yield_stress, ">", column.E / 10), words)
    if step.has_units:
        words = "The modulus is higher than that of any material: {}. Check its units."
        _warn_if(step, column, rel(column.E, ">", _STIFFEST), words)
        words = "The modulus is implausibly low: {}. Check its units."
        _warn_if(step, column, rel(column.E, "<", _SOFTEST), words)


def _warn_of_imperfect(
    step: Step, column: ColumnModel, plane: Plane, buckling: Buckling, results: Mapping[str, Sym]
) -> None:
    assert plane.imperfection is not None
    estimated = plane.ends and plane.ends.base == "fixed" and plane.ends.top != "free"
    if estimated and any(map(step.wants, results)):
        if plane.imperfection.kind == "eccentricity":
            words = "For these ends the secant formula is only an estimate by the effective length."
            step.warn(column.caution(words))
        elif plane.imperfection.kind == "bow":
            words = (
                "For these ends Perry's formula is only an estimate by the effective length: "
                "it takes the whole bow to lie between two points of inflection."
            )
            step.warn(column.caution(words))
    if "P_Y" in results and any(map(step.wants, ("P_Y", "FS"))):
        words = (
            "Since {}, the column buckles about the {} axis before it yields. "
            "Any result that rests on {} overrates the column."
        )
        for other, load in buckling.loads.items():
            if other is not plane:
                _warn_if(step, column, rel(load, "<", results["P_Y"]), words, Sym(other.axis), results["P_Y"])
    if "sigma_max" in results and column.yield_stress and step.wants("sigma_max"):
        words = "The elastic formula gives a stress above yield: {}."
        _warn_if(step, column, rel(results["sigma_max"], ">", column.yield_stress), words)
