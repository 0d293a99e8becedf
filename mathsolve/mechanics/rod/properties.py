"""Reading what a segment is made of: its size, its stiffness, and what strains it without a load."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Keys, Step
from mathsolve.errors import InputError
from mathsolve.maths.expr import PI, ZERO, Expr, Sym, is_zero, rel
from mathsolve.maths.units import AREA, LENGTH, STRESS, TEMPERATURE, Dim
from mathsolve.mechanics.member.unstated import Unstated
from mathsolve.mechanics.position import Coordinate, MemberInput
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


@dataclass(frozen=True, eq=False)
class SegmentSize:
    """`constant` is the area or the torsion constant, and `given` the inputs that a sketch states."""

    constant: Expr
    diameters: tuple[Expr, Expr] | None = None
    section: SegmentSection | None = None
    given: tuple[Expr, ...] = ()


@dataclass(frozen=True, eq=False)
class SegmentProperties:
    """A segment has a `modulus` or a `spring`, or else is rigid. `heat` is its free thermal strain."""

    label: str
    is_named: bool
    field: Field
    size: SegmentSize
    modulus: Expr | None
    spring: Expr | None
    heat: Expr
    misfit: Expr
    gap: Expr | None
    length: Expr | None
    strength: Expr | None

    @property
    def has_stress(self) -> bool:
        """A spring or a rigid block has none unless it has been given a size."""
        return bool(self.modulus or self.size.given or self.size.section)


@dataclass
class PropertyReader:
    """What segments share is read once, and its name has no subscript."""

    step: Step
    words: Vocabulary
    coordinate: Coordinate
    unstated: Unstated
    _read: dict[object, Any] = field(default_factory=dict)

    def read(
        self, label: str, own: Keys, where: Field, ends: tuple[Expr, Expr], alike: bool
    ) -> SegmentProperties:
        """`alike` says that no segment has a modulus, and that all can be taken for one material."""
        step, words = self.step, self.words
        hidden = {key for name in own for key in _DISPLACES.get(name, ())}
        shared = (key.name for key in words.segment_keys if key.name in step.keys.keys() - hidden)
        keys = {name: step.keys[name] for name in shared} | dict(own)
        if "rigid" in keys and not keys["rigid"].flag():
            keys = {name: step.keys[name] for name in (words.modulus, "k") if name in step.keys} | keys
            del keys["rigid"]
        self._label, self._keys, self._where, self._ends = label, keys, where, ends
        self._one_of(words.modulus, "k", "rigid")
        elastic = "k" not in keys and "rigid" not in keys
        modulus = self._positive(words.modulus, STRESS)
        if elastic and not modulus:
            modulus = self._lacking(words.modulus, STRESS, 1e11, "the modulus", alike)
        rise, alpha = self._signed("DeltaT", TEMPERATURE), self._signed("alpha", TEMPERATURE**-1)
        if elastic and not is_zero(rise) and "alpha" not in keys:
            alpha = self._lacking("alpha", TEMPERATURE**-1, 1e-5, "the coefficient of expansion", False)
        return SegmentProperties(
            label,
            "name" in own,
            where,
            self._size(),
            modulus,
            self._positive("k", words.force.dim / words.movement.dim),
            alpha * rise,
            self._signed("misfit", words.movement.dim),
            self._positive("gap", LENGTH, "g"),
            self._positive("length", LENGTH, "L"),
            self._positive("yield", STRESS, "tau_Y"),
        )

    def _one_of(self, *names: str) -> None:
        if len(both := [name for name in names if name in self._keys]) > 1:
            cause = f"the segment {self._label} has both {both[0]} and {both[1]}"
            raise self._keys[both[1]].error(cause, "Keep one of the two.")

    def _name(self, letter: str, *keys: str) -> str:
        own = any(self._keys[key] is not self.step.keys.get(key) for key in keys if key in self._keys)
        return f"{letter}_{self._label}" if own else letter

    def _lacking(self, key: str, dim: Dim, typical: float, noun: str, shared: bool, hint: str = "") -> Sym:
        name = key if shared or "segments" not in self.step.keys else f"{key}_{self._label}"
        owner = f"the {self.words.noun}" if name == key else f"the segment {self._label}"
        if name not in self._read:
            remedy = f"Add {hint or key} to {owner} on line {self._where.where.line}."
            self._read[name] = self.unstated.symbol(name, dim, typical, f"{noun} of {owner}", remedy)
        symbol: Sym = self._read[name]
        return symbol

    def _signed(self, key: str, dim: Dim) -> Expr:
        if key not in self._keys:
            return ZERO
        if key not in _MAY_VARY:
            return self.step.expr(self._keys[key], dim)
        with self.coordinate.along():
            value = self.step.expr(self._keys[key], dim)
        self.coordinate.note(MemberInput(self._keys[key], key), value)
        return value

    def _positive(self, key: str, dim: Dim, letter: str = "") -> Expr | None:
        if (source := self._keys.get(key)) is None:
            return None
        value, name = self._signed(key, dim), self._name(letter or key, key)
        varies = self.coordinate.x in value.symbols
        if varies:
            self.coordinate.require_positive(
                value, self._ends, source, f"{key} must be positive all along {self._label}"
            )
        if (key, source) not in self._read:
            self._read[key, source] = (
                self.step.local(name, value, Telling(timing="demand"))
                if varies
                else self.step.input(source, name, dim, or_zero=key in ("gap", "d_i"))
            )
        found: Expr = self._read[key, source]
        return found

    def _size(self) -> SegmentSize:
        sources = tuple((key, self._keys[key]) for key in _SIZES if key in self._keys)
        if sources and sources not in self._read:
            self._read[sources] = self._new_size(self._keys)
        size = self.words.size
        hint = "d or section" if self.words.twists else "A, d or section"
        typical = 1e-6 if self.words.twists else 1e-3
        return self._read.get(sources) or SegmentSize(
            self._lacking(size.letter, size.dim, typical, "the size", False, hint)
        )

    def _new_size(self, keys: Mapping[str, Field]) -> SegmentSize:
        step, twists = self.step, self.words.twists
        self._one_of("A", "d", "section")
        self._one_of("d_i", "t")
        name = self._name(self.words.size.letter, *_SIZES)
        for key in ("d_i", "t") if "d" not in keys else ():
            if key in keys:
                raise keys[key].error(
                    f"{key} needs the outside diameter d beside it", "Add d to the segment."
                )
        if "section" in keys:
            middle = {self.coordinate.x: sum(map(step.sample, self._ends)) / 2}
            with self.coordinate.along():
                section = SegmentSection(step, keys["section"], name.partition("_")[2], middle)
            try:
                constant = section.torsion_constant() if twists else section.area()
            except InputError as error:
                what = f"a torsion constant, but {error.cause}"
                constant = self.unstated.symbol(name, self.words.size.dim, 1e-6, what, error.remedy)
            self.coordinate.note(MemberInput(keys["section"], "section"), constant)
            return SegmentSize(constant, section.diameters, section)
        if area := self._positive("A", AREA):
            return SegmentSize(area, given=(area,))
        d, bore, wall = (self._positive(key, LENGTH) for key in ("d", "d_i", "t"))
        assert d
        given = tuple(filter(None, (d, bore, wall)))
        heading = Telling(self.words.size.heading)
        if wall:
            self._require_less(
                2 * wall, d, keys["t"], "the wall leaves no bore", "Make t less than half of d."
            )
            bore = step.local(self._name("d_i", *_SIZES), d - 2 * wall, heading, dim=step.dim(LENGTH))
        elif bore:
            self._require_less(bore, d, keys["d_i"], "the bore leaves no wall", "Make d_i less than d.")
        n, divisor = (4, 32) if twists else (2, 4)
        formula = PI * (d**n - bore**n if bore else d**n) / divisor
        return SegmentSize(step.local(name, formula, heading, positive=True), (d, bore or ZERO), given=given)

    def _require_less(self, small: Expr, large: Expr, source: Field, cause: str, remedy: str) -> None:
        if self.coordinate.x in self.step.scope.open(large - small):
            self.coordinate.require_positive(large - small, self._ends, source, cause)
        else:
            self.step.require(rel(small, "<", large), cause + ": {}", remedy, source.where)
