"""Reading a bar or a shaft, and refusing what cannot be built."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.step import Keys, Step
from mathsolve.document.prose import prose
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ONE, ZERO, Add, Expr, Sym, rel
from mathsolve.maths.turns import RATE
from mathsolve.maths.units import LENGTH, POWER, PURE, unit
from mathsolve.mechanics.member.closed_forms import ClosedForms
from mathsolve.mechanics.member.loads import DistributedLoad, intensity, signed
from mathsolve.mechanics.member.model import Place, Stretch, span_symbol
from mathsolve.mechanics.member.on_demand import Unstated
from mathsolve.mechanics.member.stations import Spot, Spots, arrange
from mathsolve.mechanics.plane.loading import kind_of_load
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.position import LOAD, Coordinate, MemberInput
from mathsolve.mechanics.rod.model import GearPair, PointLoad, Rod, RodElement, RodSupport
from mathsolve.mechanics.rod.segments import PropertyReader
from mathsolve.mechanics.rod.vocabulary import END_KEYS, Vocabulary
from mathsolve.problem.fields import Field

_SENSES = {"right": 1, "left": -1, "up": 1, "down": -1}


class RodReader:
    """`rod` is the result. A position that has no name is given a letter, so that it can be spoken of."""

    def __init__(self, step: Step, words: Vocabulary) -> None:
        self.step, self.words = step, words
        self.forms, self.unstated = ClosedForms(step, words.noun), Unstated(step)
        self._spots = spots = Spots(step, words.noun, self.unstated)
        segments = [
            (each, read_keys(each, (*END_KEYS, *words.segment_keys))) for each in step.items("segments")
        ]
        loads = [(each, read_keys(each, words.load_keys)) for each in step.items("loads")]
        for field, keys in loads:
            kind_of_load(field, keys, words.load_examples)
        at = {
            keys[k]: spots.position(keys[k]) for _, keys in loads for k in ("at", "from", "to") if k in keys
        }
        self.coordinate, positions = Coordinate(step), spots.positions()
        self._lines, self._places = self._arrange([keys for _, keys in segments])
        self._at = {field: self._places[spot] for field, spot in at.items()}
        elements = self._elements(segments)
        meshes = tuple(map(self._mesh, step.items("gears")))
        self._speeds: dict[Stretch, Expr] = {}
        applied = [self._load(field, keys, meshes) for field, keys in loads]
        self.rod = Rod(
            self._lines,
            elements,
            tuple(self._supports()),
            meshes,
            tuple(each for each in applied if isinstance(each, PointLoad)),
            tuple(each for each in applied if isinstance(each, DistributedLoad)),
            self._is_upright([keys for _, keys in loads]),
            self._places[next(iter(spots.points.values()))],
        )
        self.coordinate.settle(positions)
        _check_spans(self.rod)

    def _place(self, field: Field) -> Place:
        return self._places[self._spots.point(field)]

    def _line(self, place: Place) -> Stretch:
        return next(line for line in self._lines if place in line.stations)

    # Points and segments

    def _shafts(self, segments: Sequence[Keys]) -> list[list[Spot]]:
        """The spots of each shaft. One that no segment names belongs to the shaft that passes it."""
        spots, sample = self._spots, self.step.sample
        everything = [*spots.points.values(), *spots.others]
        if "gears" not in self.step.keys or not segments:
            return [everything]
        groups: list[set[Spot]] = []
        for ends in ({spots.point(keys["from"]), spots.point(keys["to"])} for keys in segments):
            groups = [*(g for g in groups if not g & ends), ends.union(*(g for g in groups if g & ends))]
        extents = [sorted(sample(each.at) for each in group) for group in groups]
        for spot in [each for each in everything if not any(each in group for group in groups)]:
            hosts = [g for g, at in zip(groups, extents, strict=True) if at[0] <= sample(spot.at) <= at[-1]]
            if len(hosts) != 1:
                cause = f"it cannot be told which shaft {spot.name or spot.field.text()} belongs to"
                raise spot.field.error(
                    cause, "Make it a point at which a segment of that shaft starts or ends."
                )
            hosts[0].add(spot)
        shafts = ([each for each in everything if each in group] for group in groups)
        return sorted(shafts, key=lambda shaft: everything.index(shaft[0]))

    def _arrange(self, segments: Sequence[Keys]) -> tuple[tuple[Stretch, ...], dict[Spot, Place]]:
        names = (letter + "'" * primes for primes in count() for letter in "CDHKQSWXYZ")
        spare = (name for name in names if name not in self._spots.points and name not in self.step.names)
        lines: list[Stretch] = []
        places: dict[Spot, Place] = {}
        for shaft in self._shafts(segments):
            points, others = [s for s in shaft if s.name], [s for s in shaft if not s.name]
            if len(points) < 2:
                raise shaft[0].field.error(
                    f"a segment runs from {shaft[0].name} to itself", "Name two points."
                )
            stations, found = arrange(self.step, self.forms, points, others)
            first = lines[-1].end.index + 1 if lines else 0
            line = tuple(Place(first + each.index, each.at, each.name or next(spare)) for each in stations)
            lines.append(Stretch(stations=line))
            places |= {spot: line[place.index] for spot, place in found.items()}
        return tuple(lines), places

    def _elements(self, segments: Sequence[tuple[Field, Keys]]) -> tuple[RodElement, ...]:
        step, line = self.step, self._lines[0]
        reader = PropertyReader(step, self.words, self.coordinate, self.unstated)
        alike = not any(self.words.modulus in keys or "name" in keys for _, keys in segments)
        elements: list[RodElement] = []
        for field, keys in segments or [(step.field, {})]:
            ends = (self._place(keys["from"]), self._place(keys["to"])) if keys else (line.start, line.end)
            start, end = sorted(ends, key=lambda place: place.index)
            if start == end:
                raise field.error(f"this segment runs from {start.name} to itself", "Name two points.")
            label = (
                self._segment_name(keys["name"], elements) if "name" in keys else joined(start.name, end.name)
            )
            made = reader.read(label, keys, field, (start.at, end.at), alike)
            pieces = [each for each in self._line(start).segments if start.index <= each.index < end.index]
            if made.gap and len(pieces) > 1:
                cause = f"the segment {label} has a gap but passes the point {pieces[0].right.name}"
                raise field.error(cause, "Split it there, and give the gap to the part that it lies in.")
            for piece in pieces:
                span, distance = joined(piece.left.name, piece.right.name), gap(piece.left.at, piece.right.at)
                name = span if not made.is_named else label if len(pieces) == 1 else f"{label}_{span}"
                share = simplest(distance / gap(start.at, end.at)) if len(pieces) > 1 else ONE
                length = share * made.length if made.length else distance
                if isinstance(length, Add):
                    length = step.local(f"L_{name}", length, Telling(timing="demand"), positive=True)
                elements.append(RodElement(name, piece, made, length, share))
        return tuple(sorted(elements, key=lambda each: each.segment.index))

    def _segment_name(self, field: Field, others: Sequence[RodElement]) -> str:
        name, points = field.text(), self._spots.points
        if not re.fullmatch(r"[^\W_]+", name):
            raise field.error(f"'{name}' cannot name a segment", "Use letters and digits, as in steel or 1.")
        if name in (*points, "peak", *(each.properties.label for each in others)):
            raise field.error(f"the name {name} is taken", "Give the segment another name.")
        return name

    # Supports and gears

    def _supports(self) -> Iterator[RodSupport]:
        step, words = self.step, self.words
        held = step.keys["supports"].pairs() if "supports" in step.keys else ()
        fixed = {key.text() for key, value in held if value.entries is None}
        cause = "{} cannot settle, since it is no fixed support"
        settlements = self._spots.settlements(words.movement.dim, fixed, cause, "Make it one.")
        for key, value in held:
            place = self._place(key)
            if value.entries is None:
                step.word(value).word(["fixed"])
                yield RodSupport(place, value, settlement=settlements.get(place.name, ZERO))
                continue
            keys = value.record(["spring"] if words.twists else ["spring", "gap"])
            if len(keys) != 1:
                raise value.error(
                    "a support is of one kind", "Write fixed, {spring: k}, or for a bar {gap: g}."
                )
            if "spring" in keys:
                stiffness = step.input(
                    keys["spring"], f"k_{place.name}", words.force.dim / words.movement.dim
                )
                yield RodSupport(place, value, spring=stiffness)
            elif place in (self._lines[0].start, self._lines[0].end):
                width = step.input(keys["gap"], f"g_{place.name}", LENGTH, or_zero=True)
                yield RodSupport(place, value, gap=width, push=-1 if place.index else 1)
            else:
                cause = f"a wall cannot stand beyond {place.name}, which is not an end of the bar"
                raise value.error(cause, "Put the gap at an end, or give it to a segment.")

    def _mesh(self, field: Field) -> GearPair:
        sizes = {self._place(key): self.step.expr(value) for key, value in field.pairs()}
        if len(sizes) != 2 or len(set(map(self._line, sizes))) != 2:
            remedy = "Write {B: r_B, C: r_C}, with segments that put B on one shaft and C on another."
            raise field.error("a pair of gears joins two points of different shafts", remedy)
        dims = set(map(dim_of, sizes.values()))
        if dims not in ({PURE}, {LENGTH}):
            raise field.error(
                "the two gears are not measured alike", "Give two radii or two numbers of teeth."
            )
        for size in sizes.values():
            self.step.require(
                rel(size, ">", 0), "a gear's size must be positive: {}", "Check its sign.", field.where
            )
        return GearPair(sizes, dims == {LENGTH}, field)

    # Loads

    def _is_upright(self, loads: Sequence[Keys]) -> bool:
        fields = [keys["direction"] for keys in loads if "direction" in keys]
        upright = [self.step.word(each).word(_SENSES) in ("up", "down") for each in fields]
        if len(set(upright)) > 1:
            cause = "the loads of a bar act along it, but some here are level and some upright"
            raise fields[upright.index(not upright[0])].error(cause, "Use left and right, or up and down.")
        return any(upright)

    def _load(self, field: Field, keys: Keys, meshes: Sequence[GearPair]) -> PointLoad | DistributedLoad:
        step, dim, x = self.step, self.words.force.dim, self.coordinate.x
        sense = _SENSES[step.word(keys["direction"]).word(_SENSES)] if "direction" in keys else 1
        if "power" in keys:
            place, power = self._at[keys["at"]], signed(step.expr(keys["power"], POWER))
            speed = self._speed(self._line(place), meshes, field)
            is_metric = step.has_units and step.printed_numbers().display.system == "si"
            say = prose("A power that is put in drives the shaft, and one that is taken off resists it.")
            torque = step.local(
                f"T_{place.name}",
                power / speed,
                Telling("Applied torques", say, unit=unit("N*m") if is_metric else None),
                dim=step.dim(dim),
            )
            return PointLoad(place, torque, power)
        if "distributed" not in keys:
            size = step.expr(keys["torque" if self.words.twists else "force"], dim)
            return PointLoad(self._at[keys["at"]], sense * signed(size))
        given, places = keys["distributed"], [self._at[keys["from"]], self._at[keys["to"]]]
        if places[0] == places[1] or self._line(places[0]) != self._line(places[1]):
            raise field.error("this load does not run along a segment", "Give two positions on one member.")
        with self.coordinate.along():
            ends = [
                signed(step.expr(each, dim / LENGTH))
                for each in (given.pair() if given.elements else [given])
            ]
        if places[0].index > places[1].index:
            places, ends = places[::-1], ends[::-1]
        start, end = places
        value = intensity(x, start, end, ends)
        self.coordinate.note(MemberInput(given, LOAD), value)
        return DistributedLoad(start, end, sense * value, field, tuple(sense * each for each in ends))

    def _speed(self, line: Stretch, meshes: Sequence[GearPair], load: Field) -> Expr:
        """The angular speed of a shaft. Each pair of gears reverses it."""
        step, speeds = self.step, self._speeds
        if "speed" not in step.keys:
            raise load.error(
                "a power gives a torque only with the shaft's speed", "Add speed: 1200 rpm to the shaft."
            )
        if not speeds:
            given = step.expr(source := step.keys["speed"], RATE)
            step.require(
                rel(given, ">", 0), "the speed must be positive: {}", "Check its sign.", source.where
            )
            telling = Telling("Speed", unit=unit("rad/s") if step.has_units else None)
            omega = step.angular_speed(given, source)
            is_plain = isinstance(omega, Sym) and omega.name.startswith("omega")
            speeds[self._lines[0]] = omega if is_plain else step.local("omega", omega, telling, positive=True)
            for _ in meshes:
                for pair in (list(mesh.sizes.items())[::way] for mesh in meshes for way in (1, -1)):
                    (driver, size), (driven, other) = ((self._line(place), size) for place, size in pair)
                    if driver in speeds and driven not in speeds:
                        say = prose("The gears turn the shaft {} the other way.", driven.symbol)
                        ratio = -(size / other) * speeds[driver]
                        speeds[driven] = step.local(
                            f"omega_{driven.symbol.name}", ratio, replace(telling, say=say)
                        )
        if line not in speeds:
            raise load.error(f"no gears turn the shaft {line.symbol.name}", "Join it to the others in gears.")
        return speeds[line]


def _check_spans(rod: Rod) -> None:
    for segment in (each for line in rod.lines for each in line.segments):
        elements, span = rod.across(segment), span_symbol(segment.left, segment.right).name
        if not elements:
            remedy = "Add one. Where two bars stand apart, let one reach the other and give it a gap."
            raise rod.elements[0].properties.field.error(f"no segment covers {span}", remedy)
        for made in (each.properties for each in elements if len(elements) > 1):
            if not made.is_named:
                raise made.field.error(f"several segments lie along {span}", "Give each of them a name.")
        for load in rod.distributed:
            if load.covers(segment) and (len(elements) > 1 or elements[0].gap):
                cause = f"this load lies on {span}, where segments act together or have a gap"
                raise load.field.error(cause, "Replace it there by loads at the points.")
