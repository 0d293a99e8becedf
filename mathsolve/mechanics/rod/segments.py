"""Reading what a segment is made of: its size, its stiffness, and what strains it without a load."""

from collections.abc import Mapping

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Keys, Step
from mathsolve.errors import InputError
from mathsolve.maths.expr import PI, ZERO, Expr, is_zero
from mathsolve.maths.units import AREA, LENGTH, STRESS, TEMPERATURE
from mathsolve.mechanics.member.on_demand import Unstated
from mathsolve.mechanics.member.segment_inputs import SegmentInputs, with_shared
from mathsolve.mechanics.position import Coordinate, MemberInput
from mathsolve.mechanics.rod.model import SegmentProperties, SegmentSize
from mathsolve.mechanics.rod.vocabulary import Vocabulary
from mathsolve.mechanics.section.segment import SegmentSection
from mathsolve.problem.fields import Field

_SIZES = ("A", "d", "d_i", "t", "section")
# The shared keys that give way to each of a segment's own.
_DISPLACES = {
    **dict.fromkeys(("A", "section"), _SIZES),
    **dict.fromkeys(("E", "G", "k", "rigid"), ("E", "G", "k", "rigid")),
    "d": ("A", "section"),
    "d_i": ("t",),
    "t": ("d_i",),
}
_MAY_VARY = ("A", "d", "d_i", "t", "E", "G", "DeltaT", "alpha")


class PropertyReader(SegmentInputs):
    def __init__(self, step: Step, words: Vocabulary, coordinate: Coordinate, unstated: Unstated) -> None:
        super().__init__(step, words.noun, coordinate, unstated, _MAY_VARY)
        self.words = words

    def read(
        self, label: str, own: Keys, where: Field, ends: tuple[Expr, Expr], alike: bool
    ) -> SegmentProperties:
        """`alike` says that no segment has a modulus, and that all can be taken for one material."""
        step, words = self.step, self.words
        keys = with_shared(step, own, (key.name for key in words.segment_keys), _DISPLACES)
        if "rigid" in keys and not keys["rigid"].flag():
            keys = {name: step.keys[name] for name in (words.modulus, "k") if name in step.keys} | keys
            del keys["rigid"]
        self.turn_to(label, keys, where, ends)
        self.one_of(words.modulus, "k", "rigid")
        elastic = "k" not in keys and "rigid" not in keys
        modulus = self.positive(words.modulus, STRESS)
        if elastic and not modulus:
            modulus = self.lacking(words.modulus, STRESS, 1e11, "the modulus", alike)
        rise, alpha = self.signed("DeltaT", TEMPERATURE), self.signed("alpha", TEMPERATURE**-1)
        if elastic and not is_zero(rise) and "alpha" not in keys:
            alpha = self.lacking("alpha", TEMPERATURE**-1, 1e-5, "the coefficient of expansion", False)
        return SegmentProperties(
            label,
            "name" in own,
            where,
            self._size(),
            modulus,
            self.positive("k", words.force.dim / words.movement.dim),
            alpha * rise,
            self.signed("misfit", words.movement.dim),
            self.positive("gap", LENGTH, "g", or_zero=True),
            self.positive("length", LENGTH, "L"),
            self.positive("yield", STRESS, "tau_Y"),
        )

    def _size(self) -> SegmentSize:
        sources = tuple((key, self.keys[key]) for key in _SIZES if key in self.keys)
        if sources and sources not in self.found:
            self.found[sources] = self._new_size(self.keys)
        size = self.words.size
        hint = "d or section" if self.words.twists else "A, d or section"
        typical = 1e-6 if self.words.twists else 1e-3
        return self.found.get(sources) or SegmentSize(
            self.lacking(size.letter, size.dim, typical, "the size", False, hint)
        )

    def _new_size(self, keys: Mapping[str, Field]) -> SegmentSize:
        step, twists = self.step, self.words.twists
        self.one_of("A", "d", "section")
        self.one_of("d_i", "t")
        name = self.name_for(self.words.size.letter, *_SIZES)
        for key in ("d_i", "t") if "d" not in keys else ():
            if key in keys:
                raise keys[key].error(
                    f"{key} needs the outside diameter d beside it", "Add d to the segment."
                )
        if "section" in keys:
            middle = {self.coordinate.x: sum(map(step.sample, self.ends)) / 2}
            with self.coordinate.along():
                section = SegmentSection(step, keys["section"], name.partition("_")[2], middle)
            try:
                constant = section.torsion_constant() if twists else section.area()
            except InputError as error:
                what = f"a torsion constant, but {error.cause}"
                constant = self.unstated.symbol(name, self.words.size.dim, 1e-6, what, error.remedy)
            self.coordinate.note(MemberInput(keys["section"], "section"), constant)
            return SegmentSize(constant, section.diameters, section)
        if area := self.positive("A", AREA):
            return SegmentSize(area, given=(area,))
        d, bore, wall = (self.positive(key, LENGTH, or_zero=key == "d_i") for key in ("d", "d_i", "t"))
        assert d
        given = tuple(filter(None, (d, bore, wall)))
        heading = Telling(self.words.size.heading)
        if wall:
            self.require_less(
                2 * wall, d, keys["t"], "the wall leaves no bore", "Make t less than half of d."
            )
            bore = step.local(self.name_for("d_i", *_SIZES), d - 2 * wall, heading, dim=step.dim(LENGTH))
        elif bore:
            self.require_less(bore, d, keys["d_i"], "the bore leaves no wall", "Make d_i less than d.")
        n, divisor = (4, 32) if twists else (2, 4)
        formula = PI * (d**n - bore**n if bore else d**n) / divisor
        return SegmentSize(step.local(name, formula, heading, positive=True), (d, bore or ZERO), given=given)
