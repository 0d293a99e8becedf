"""The cross-section of a segment of a bar or a shaft, given as `section:` with the keys of that step."""

from collections.abc import Mapping
from functools import cached_property

from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym
from mathsolve.maths.units import Number
from mathsolve.mechanics.section.assembly import assemble
from mathsolve.mechanics.section.checks.comparison import add_check
from mathsolve.mechanics.section.figures.scenes import dimensioned_figure
from mathsolve.mechanics.section.keys import SECTION_KEYS
from mathsolve.mechanics.section.properties.extreme_fibres import outer_height
from mathsolve.mechanics.section.properties.moments import define_moments
from mathsolve.mechanics.section.properties.torsion import Torsion, define_torsion
from mathsolve.mechanics.section.source import SectionSource
from mathsolve.problem.fields import Field

__all__ = ["SECTION_KEYS", "SegmentSection"]


class SegmentSection:
    """A segment's section. Results are named as in J_AB, and printed only if an answer rests on them.

    The sizes are read at once. One may hold the position along the member, which `drawn_at` then gives a
    value, in SI units, at which to draw and check the section.
    """

    def __init__(
        self, step: Step, field: Field, label: str, drawn_at: Mapping[Sym, Number] | None = None
    ) -> None:
        self._section = assemble(
            SectionSource(step, field, read_keys(field, SECTION_KEYS), label, drawn_at or {})
        )
        define_moments(self._section)
        add_check(self._section)

    def area(self) -> Sym:
        self._section.source.used.add("A")
        return self._section["A"]

    def torsion_constant(self) -> Sym:
        """J. A shape that has none raises an InputError with the cause."""
        return self._torsion.J

    def shear_stress(self, torque: Expr) -> Expr:
        """The largest shear stress that a torque causes, with the sign of the torque."""
        self._section.stress_per_torque = self._torsion.stress(ONE)
        return self._torsion.stress(torque)

    @property
    def diameters(self) -> tuple[Expr, Expr] | None:
        """The outside and inside diameters of a circle or a tube."""
        part, *others = self._section.parts
        outer, inner, *_ = *(ring.d for ring in part.rings), ZERO, ZERO
        return (outer, inner) if outer and inner and part.is_round and not others else None

    @property
    def height(self) -> Expr | None:
        """The outer height, for a sketch. Tabulated values have none."""
        return outer_height(self._section)

    def figure(self, w: Writer) -> tuple[list[Scene], bool]:
        """The section with its dimensions, and whether they give every size."""
        return dimensioned_figure(w, self._section)

    @cached_property
    def _torsion(self) -> Torsion:
        self._section.source.used.add("J")
        return define_torsion(self._section)
