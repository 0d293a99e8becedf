"""The sketch of a bar or a shaft: its outline with its supports, gears, loads and dimensions."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, plain_text, prose
from mathsolve.document.scene import Scene
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import ONE, ZERO, Expr, Rel, Sym, eq, is_zero, sqrt
from mathsolve.maths.polynomials import multiplied_out
from mathsolve.mechanics.member.axis_drawing import GAP, AxisDrawing
from mathsolve.mechanics.member.diagrams import WIDTH
from mathsolve.mechanics.member.integrals import along
from mathsolve.mechanics.member.model import Place, Segment, Stretch
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.disguise import disguised
from mathsolve.mechanics.rod.model import GearPair, PointLoad, RodElement, RodSupport, SegmentProperties
from mathsolve.mechanics.rod.work import RodWork

THICKEST = 13.0
_THINNEST, _HEIGHT = 3.0, 130.0


def outline_sizes(made: SegmentProperties) -> tuple[Expr, Expr] | None:
    """Outside and inside. What is not round is drawn by its height, or as a square of its area."""
    size = made.size
    if size.diameters:
        return size.diameters
    height = size.section and size.section.height
    return (height, ZERO) if height else (sqrt(size.constant), ZERO) if size.given else None


class RodSketch(AxisDrawing):
    """Thicknesses are in proportion to one another, but not to the lengths.

    Without `values`, loads go by their names and sizes are left out, as above a diagram.
    """

    def __init__(
        self, work: RodWork, w: Writer, lines: Sequence[Stretch], upright: bool, values: bool
    ) -> None:
        sample, rod = work.step.sample, work.rod
        positions = [sample(place.at) for line in lines for place in line.stations]
        unit = (max(positions) - min(positions)) / (_HEIGHT if upright else WIDTH)
        super().__init__(w, work.step, upright, work.words.twists, unit, values)
        self.work = work
        self._x = {place: sample(place.at) / unit for line in lines for place in line.stations}
        self._half = dict.fromkeys(self._x, 0.0)
        self._labelled_segments: set[SegmentProperties] = set()
        profiles = {each: self._profile(each) for each in rod.elements}
        thickest = max((outer for each in profiles.values() for outer, _ in each), default=0) or 1.0
        self._profiles = {
            each: [(THICKEST * outer / thickest, THICKEST * inner / thickest) for outer, inner in profile]
            for each, profile in profiles.items()
        }
        self._notes: list[Callable[[], None]] = []
        self._axes = self._levels(lines)
        for line in lines:
            self.axis = self._axes[line]
            for segment in line.segments:
                self._span(segment)
            self._attachments(line)
        for write in self._notes:
            write()

    # The outline

    def _profile(self, element: RodElement) -> list[tuple[float, float]]:
        """Its two diameters at even steps along it."""
        if not (sizes := outline_sizes(element.properties)):
            return []
        work, segment = self.work, element.segment
        steps = 16 if any(map(work.varies, sizes)) else 1
        length = work.step.sample(segment.right.at - segment.left.at)
        outer, inner = (along(work, each, segment) for each in sizes)
        places = (length * min(max(k / steps, 1e-9), 1 - 1e-9) for k in range(steps + 1))
        return [(outer(each), inner(each)) for each in places]

    def _radii(self, element: RodElement) -> list[tuple[float, float]]:
        profile = self._profiles[element] or [(THICKEST if not element.properties.modulus else 7.0, 0.0)] * 2
        grown = max(1.0, _THINNEST / max(outer for outer, _ in profile))
        return [(grown * outer, min(grown * inner, max(grown * outer - 2, 0))) for outer, inner in profile]

    def _span(self, segment: Segment) -> None:
        """Segments that act together are nested if they fit, and else lie side by side between plates."""
        elements = sorted(self.work.rod.across(segment), key=lambda each: -self._radii(each)[0][0])
        radii = [self._radii(each)[0] for each in elements]
        nested = all(
            outer[1] >= min(inner[0], outer[0] - 2) - 1e-6 and outer[1] for outer, inner in pairwise(radii)
        )
        if not nested:
            elements = elements[1::2][::-1] + elements[::2]
        heights = [2 * self._radii(each)[0][0] + 15 for each in elements]
        reach = radii[0][0] if nested else (sum(heights) - 15) / 2
        for number, element in enumerate(elements):
            level = 0.0 if nested else reach + 7.5 - sum(heights[:number]) - heights[number] / 2
            self._element(element, level, opened=nested and len(elements) > 1)
        for place, end in ((segment.left, 0), (segment.right, -1)):
            alone = 4.0 if elements[0].properties.spring else self._radii(elements[0])[end][0]
            half = reach + 3 if elements[1:] else alone
            self._half[place] = max(self._half[place], half)
            if elements[1:] and not any(
                each.at == place and not each.gap and not each.spring for each in self.work.rod.supports
            ):
                self.block(self._x[place] - 2, self._x[place] + 2, half, style="support")

    def _element(self, element: RodElement, level: float, opened: bool) -> None:
        """A tube is `opened` to show what lies in it. Otherwise its bore is dashed."""
        made, radii, canvas = element.properties, self._radii(element), self.canvas
        start, end = (self._x[place] for place in element.acts)
        end -= GAP + 2 if made.gap else 0
        if made.spring:
            canvas.spring_between(self.at(start, level), self.at(end, level), self.label(made.spring))
        else:
            self.outline(start, end, radii, level, "solid" if made.modulus else "support", opened)
        if made.gap:
            canvas.note(self.at(end + GAP / 2, level), self.gap_label(made.gap), self.across - self.along)
        if self.values and made not in self._labelled_segments:
            self._labelled_segments.add(made)
            self._describe(element, level, opened)

    def _describe(self, element: RodElement, level: float, opened: bool) -> None:
        """Its name and its sizes, which are placed last. A straight taper has its size at each end."""
        work, made, segment, radii = self.work, element.properties, element.segment, self._radii(element)
        reads = f"The segment {made.label} is marked {{label}}."
        words: list[Words] = ["rigid"] if not made.modulus and not made.spring else []
        for size in made.size.given:
            formula = work.scope.expand_in(size, [work.x])
            if not work.varies(size):
                text = self.label(size)
                words.append(text if made.size.diameters or isinstance(text, Rel) else prose("area {}", text))
            elif element.share == ONE and len(multiplied_out(formula, work.x, lambda _: 1) or ()) == 2:
                for place, (outer, _) in ((segment.left, radii[0]), (segment.right, radii[-1])):
                    if not is_zero(value := simplest(formula.subs({work.x: place.at}))):
                        label = self.label(value)
                        text = label if isinstance(value, Sym) else stands_for(label, value)
                        at = self.at(self._x[place] + (3 if place == segment.left else -3), level + outer)
                        way = self.across + (0.5 if place == segment.left else -0.5) * self.along
                        self._notes.append(
                            partial(self.canvas.note, at, text, way, "The size{at} is {label}.")
                        )
            else:
                words.append(self.w.printed(eq(size, formula)))
        if made.is_named and not any(made.label in plain_text(each) for each in words):
            words.insert(0, made.label)
        line = tuple(part for k, each in enumerate(words) for part in prose("{}{}", ", " * bool(k), each))
        middle, (outer, inner) = (self._x[segment.left] + self._x[segment.right]) / 2, radii[len(radii) // 2]
        if line and opened and not inner:
            self._notes.append(partial(self.canvas.note, self.at(middle, level), line, self.across, reads))
        elif line:
            self._notes.append(
                partial(self.canvas.label, self.at(middle, level - outer), line, -self.across, reads=reads)
            )

    # What is attached to it

    def _gear_radius(self, mesh: GearPair, place: Place) -> float:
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

    def _gear(self, mesh: GearPair, place: Place, outward: int) -> None:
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

    def _support(self, support: RodSupport, outward: int) -> None:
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
