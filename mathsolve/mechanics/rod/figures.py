"""The sketch of a bar or a shaft: its outline with its supports, gears, loads and dimensions."""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.expr import ZERO, Sym, is_zero
from mathsolve.mechanics.member.model import Place, Stretch
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.disguise import disguised
from mathsolve.mechanics.rod.model import Mesh, PointLoad, Support
from mathsolve.mechanics.rod.outline import THICKEST, RodOutline, outline_sizes
from mathsolve.mechanics.rod.work import RodWork


class RodSketch(RodOutline):
    """Without `values`, loads go by their names and sizes are left out, as above a diagram."""

    def __init__(
        self, work: RodWork, w: Writer, lines: Sequence[Stretch], upright: bool, values: bool
    ) -> None:
        super().__init__(work, w, lines, upright, values)
        self._axes = self._levels(lines)
        for line in lines:
            self.axis = self._axes[line]
            for segment in line.segments:
                self._span(segment)
            self._attachments(line)
        for write in self._notes:
            write()

    def _gear_radius(self, mesh: Mesh, place: Place) -> float:
        sizes = {each: self.work.step.sample(size) for each, size in mesh.sizes.items()}
        return max(66 * sizes[place] / sum(sizes.values()), THICKEST + 5)

    def _levels(self, lines: Sequence[Stretch]) -> dict[Stretch, float]:
        """Each shaft lies below the last, as far as its gears reach."""
        levels = {lines[0]: 0.0}
        for line in lines[1:]:
            above = list(levels)[-1]
            meshes = (
                m for m in self.work.rod.meshes if all(p in line.stations + above.stations for p in m.sizes)
            )
            levels[line] = levels[above] - next(
                (sum(self._gear_radius(m, p) for p in m.sizes) for m in meshes), 70
            )
        return levels

    def _attachments(self, line: Stretch) -> None:
        rod, ends = self.work.rod, {line.start: -1, line.end: 1}
        for mesh in rod.meshes:
            for place in (each for each in mesh.sizes if each in line.stations):
                self._gear(mesh, place, ends.get(place, 0))
        for support in (each for each in rod.supports if each.at in line.stations):
            self._support(support, ends.pop(support.at, 0))
        for load in (each for each in rod.loads if each.at in line.stations):
            if self.work.words.twists:
                self._torque(load, -1 if load.at == line.end else 1)
            else:
                self.action(self._x[load.at], ends.get(load.at, 0), self._half[load.at], load.value, "load")
        top = max(self._half[place] for place in line.stations)
        for number, spread in enumerate(each for each in rod.distributed if each.start in line.stations):
            below = (
                each
                for each in rod.distributed[:number]
                if each.end.index > spread.start.index and each.start.index < spread.end.index
            )
            level = top + 6 + 18 * sum(1 for _ in below)
            self.distributed(spread, self._x[spread.start], self._x[spread.end], level, by_ends=True)
        for place in line.stations:
            self.name(place, self._x[place], self._half[place])

    def _gear(self, mesh: Mesh, place: Place, outward: int) -> None:
        x, radius, size = self._x[place], self._gear_radius(mesh, place), mesh.sizes[place]
        self.block(x - 3, x + 3, radius, style="support")
        label = self.label(size) if isinstance(size, Sym) else stands_for(self.label(size), size)
        text = prose("{} teeth" if not mesh.has_radii else "{}" if size.symbols else "radius {}", label)
        at = self.at(x + 3 * (outward or 1), 0 if outward else 0.7 * radius)
        self.canvas.label(at, text, (outward or 1) * self.along, reads="The gear{at} is marked {label}.")

    def _torque(self, load: PointLoad, bulge: int) -> None:
        """A power that is put in drives its shaft, whichever way that turns."""
        sign, size = split_sign(load.power or load.value)
        text: Words = self.label(size)
        if load.power:
            text = prose("input {}" if sign > 0 else "output {}", text)
            sign *= -1 if self.work.step.sample(load.value * load.power) < 0 else 1
        self._half[load.at] += 7
        self.canvas.torque(self.at(self._x[load.at]), sign > 0, text, self._half[load.at], bulge)

    def _support(self, support: Support, outward: int) -> None:
        x, half = self._x[support.at], self._half[support.at]
        if support.spring:
            self.spring(x, outward, half, support.spring)
        elif support.gap:
            self.wall_beyond(x, outward, half, support.gap)
        else:
            self.fixed(x, outward, half)
        if not is_zero(support.settlement):
            letter = Sym(f"{self.work.words.movement.letter}_{support.at.name}")
            self.settlement(x, outward, half, letter, support.settlement)

    def lengths(self, line: Stretch, side: int) -> None:
        self.axis = self._axes[line]
        self.dimensions({each: self._x[each] for each in line.stations}, side)


def problem_sketch(work: RodWork, w: Writer) -> list[Scene]:
    rod, step = work.rod, work.step
    sizes = [
        size
        for each in rod.elements
        for size in outline_sizes(each.properties) or ()
        if not work.varies(size)
    ]
    with disguised(step, [[each.at for each in rod.stations], [ZERO, *sizes]]) as caption:
        picture = RodSketch(work, w, rod.lines, rod.upright, values=True)
        placed = step.keys["points"].entries is not None
        for line in rod.lines if placed else ():
            picture.lengths(line, 1 if line is rod.lines[0] and rod.lines[1:] else -1)
    step.shows("loads", "supports", "settlements", "gears")
    if is_zero(rod.stations[0].at) and not rod.lines[1:]:
        step.shows("points")
    alt = f"A {work.words.noun} from {rod.stations[0].name} to {rod.stations[-1].name}."
    scenes = [picture.canvas.scene(alt, caption)]
    for section in dict.fromkeys(each.properties.size.section for each in rod.elements):
        figures, complete = section.figure(w) if section else ([], False)
        scenes += figures
        step.shows(*(["section"] if complete else []))
    return scenes
