"""Drawings of a section: with its dimensions, with its centroid located, and with its principal axes."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words
from mathsolve.document.scene import Circle, Path, Scene
from mathsolve.drawing import Canvas, heading
from mathsolve.drawing.geometry import Box, bounds, unit
from mathsolve.errors import InputError
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity
from mathsolve.mechanics.plane.disguise import NOT_TO_SCALE
from mathsolve.mechanics.section.centre_line import CentreLine
from mathsolve.mechanics.section.dimensioning import dimension, drawn_thickness, is_datum
from mathsolve.mechanics.section.faults import fault, path_fault
from mathsolve.mechanics.section.proportions import Values
from mathsolve.mechanics.section.regions import Region, is_solid, place, regions_of, xy
from mathsolve.mechanics.section.wall_outline import wall_outline
from mathsolve.mechanics.section.working import Section

_MOST_NUMBERED = 12
_DECOY_FACTORS = (0.7, 1.35, 0.8, 1.2, 0.9, 1.1)


def section_sketch(w: Writer, section: Section) -> list[Scene]:
    """The figure of a `section` step, for the problem's statement."""
    scenes, is_complete = dimensioned_figure(w, section)
    step, parts = section.step, section.parts
    if is_complete:
        step.shows(*step.keys)
        if parts[1:] and all(is_datum(w, each) for part in parts for each in part.lengths):
            step.data.drawn_in_numbers.add(step.number)
    return scenes


def dimensioned_figure(w: Writer, section: Section) -> tuple[list[Scene], bool]:
    """The section, and whether its dimensions give every size.

    Its axes pass through the centroid only if that is not to be found. A segment's section has no axes.
    """
    if not section.sound or not (section.parts[1:] or section.parts[0].rings):
        return [], False
    source, parts = section.source, section.parts
    locates = any(map(section.wants, ("x_bar", "y_bar")))
    origin = locates and not parts[0].datum
    with _disguised(section) as (section, scale):
        drawing = _Drawing(section, origin)
        is_plain = None not in section.symmetry.centre or (parts[0].catalog and not parts[1:])
        if source.segment is None and is_plain and not locates:
            drawing.axis(0, Sym("x"))
            drawing.axis(90, Sym("y"))
        elif source.segment is None:
            drawing.bearings(origin)
        drawing.numbers()
        is_complete = dimension(w, section, drawing.canvas, drawing.regions, drawing.box, origin)
    names = list(dict.fromkeys(part.catalog for part in parts if part.catalog))
    nouns = [part.noun + " hole" * part.hole for part in parts]
    nouns = [f"part {number}, {noun}" for number, noun in enumerate(nouns, 1)] if parts[1:] else nouns
    names = names if drawing.regions else ["Centroids of the parts"]
    title = [source.heading] if source.label else []
    caption = ": ".join(filter(None, (*title, ", ".join(names))))
    alt = f"The cross-section ({'; '.join(nouns)}), with x to the right and y upward."
    walls = "Centre-line dimensions" if any(part.wall for part in parts) else ""
    return [drawing.canvas.scene(alt, ". ".join(filter(None, (caption, walls, scale))))], is_complete


@contextmanager
def _disguised(section: Section) -> Iterator[tuple[Section, str]]:
    """The section with other values for any size that is sought, and a caption that says so."""
    step, scope = section.step, section.step.scope
    sizes = [each for part in section.parts for each in (*part.lengths, *filter(None, [part.angle]))]
    secrets = step.sought(sizes)
    truth = {each: float(scope.samples.value(each)) for each in secrets}
    for factor in _DECOY_FACTORS if secrets else ():
        decoys = {
            each: quantity(truth[each] * factor ** (1 + k / 2), each.dim) for k, each in enumerate(secrets)
        }
        with scope.supposing(decoys):
            drawn = Values(scope, section.drawn.point)
            try:
                is_sound = _is_sound(section, drawn)
            except (MathsError, InputError):
                continue
            if is_sound:
                yield replace(section, drawn=drawn), NOT_TO_SCALE
                return
    yield section, ""


def _is_sound(section: Section, drawn: Values) -> bool:
    """Whether the parts fit together at these values, each bore inside its outline."""
    for part in section.parts:
        sizes = [drawn(each.value) for each in part.sizes]
        walls = [drawn(each.value) for each in part.sizes if each.thickness]
        bores = [drawn(ring.d) for ring in part.rings if ring.d is not None]
        if any(each <= 0 for each in (*sizes, *bores)) or bores != sorted(bores, reverse=True):
            return False
        if walls and 2 * max(walls) >= min((each for each in sizes if each not in walls), default=0):
            return False
    return not (fault(section.parts, drawn) or path_fault(section.as_read, drawn))


def centroid_figure(w: Writer, section: Section) -> list[Scene]:
    """The section with its centroid measured from the origin."""
    drawing = _Drawing(section, origin=True)
    canvas, centroid = drawing.canvas, xy(drawing.centroid)
    drawing.axes()
    canvas.dot((0, 0))
    canvas.label((0, 0), Sym("O"), (-1, -1))
    drawing.numbers()
    for axis, name in enumerate(("x_bar", "y_bar")):
        if section.is_needed(section[name]):
            # A negative coordinate is drawn as the length that it is.
            label = section[name] if centroid[axis] > 0 else -section[name]
            canvas.dimension((0, 0), centroid, label, "left" if axis else "down")
            if abs(centroid[axis]) * canvas.scale > 0.05:
                canvas.member(
                    [(0, 0), (drawing.box.left, 0) if axis else (0, drawing.box.bottom)], "extension"
                )
    return [
        canvas.scene("The numbered parts of the section, with its centroid C measured from the origin O.")
    ]


def principal_figure(w: Writer, section: Section) -> list[Scene]:
    if not section.sound or not all(part.rings for part in section.parts):
        return []
    drawing = _Drawing(section)
    canvas, centroid = drawing.canvas, xy(drawing.centroid)
    angle = math.degrees(section.drawn(section["theta_p"]))
    drawing.axis(0, Sym("x"), "thin")
    drawing.axis(angle, ("axis of ", Sym("I_max")))
    drawing.axis(angle + 90, ("axis of ", Sym("I_min")))
    radius = min(drawing.reach(1), drawing.reach(heading(angle))) * canvas.scale + 8
    canvas.angle(centroid, "right", heading(angle), Sym("theta_p") if angle >= 0 else -Sym("theta_p"), radius)
    canvas.centroid(centroid, Sym("C"))
    return [canvas.scene("The section with its principal axes, turned through theta_p from the x axis.")]


class _Drawing:
    """The outline of a section on a canvas."""

    def __init__(self, section: Section, origin: bool = False) -> None:
        self.section, value = section, section.drawn
        self.regions = regions_of(section.parts, value)
        self.centroid = complex(value(section["x_bar"]), value(section["y_bar"]))
        dots = [place(part.centre, value) for part in section.parts if not part.rings]
        points = [corner for region in self.regions for corner in region.box.corners]
        self.box: Box = bounds([*points, *dots, *([0j] if origin else [])])
        size = 70.0 if len(section.parts) == 1 and len(self.regions[0].points) <= 4 else 110.0
        size *= 1 if section.source.segment is None else 0.6
        self.canvas = Canvas(map(xy, self.box.corners), width=1.3 * size, height=size)
        self._fill()
        for part in section.parts if len(section.parts) > 1 else ():
            if part.catalog or part.is_round or not part.rings:
                self.canvas.dot(xy(place(part.centre, value)))

    def _fill(self) -> None:
        canvas, regions = self.canvas, [region for region in self.regions if region.sign]
        for part in (each for each in self.section.as_read if each.path):
            line = CentreLine(part, self.section.drawn)
            rings = wall_outline(line, lambda t: drawn_thickness(self.section, canvas, t))
            canvas.shape(map(xy, rings[0]), (map(xy, ring) for ring in rings[1:]))
        if not regions:
            return
        outer, *others = ([xy(point) for point in region.outline] for region in regions)
        if any(not part.hole and part.rings for part in self.section.parts):
            canvas.shape(outer, others, "material")
        for region in regions:
            if region.radius:
                canvas.sheet.add(
                    Circle(canvas.page(xy(region.points[0])), region.radius * canvas.scale, "line")
                )
            elif edges := list(self._edges(region)):
                whole = len(edges) == len(region.points) and edges == region.edges
                strokes = (region.points,) if whole else edges
                page = tuple(tuple(canvas.page(xy(point)) for point in stroke) for stroke in strokes)
                canvas.sheet.add(Path(page, "line", closed=whole))

    def _edges(self, region: Region) -> Iterator[tuple[complex, complex]]:
        """The sides of a polygon, less the stretches where a notch leaves no material on either hand."""
        parts = self.section.parts
        if not any(part.hole for part in parts) or not all(part.rings for part in parts):
            yield from region.edges
            return
        for a, b in region.edges:
            shares = ((point - a) / (b - a) for each in self.regions for point in each.points)
            cuts = {round(share.real, 9) for share in shares if abs(share.imag) < 1e-9 and 0 < share.real < 1}
            ends = [a, *(a + (b - a) * cut for cut in sorted(cuts - {0, 1})), b]
            aside = 1j * unit(b - a) * 0.05 / self.canvas.scale
            for start, end in pairwise(ends):
                if any(is_solid(self.regions, 0.47 * start + 0.53 * end + way) for way in (aside, -aside)):
                    yield start, end

    def reach(self, way: complex) -> float:
        """How far it is from the centroid to the edge of the section's box, in this direction."""
        box, centre = self.box, self.centroid
        across = (box.right if way.real > 0 else box.left) - centre.real
        up = (box.top if way.imag > 0 else box.bottom) - centre.imag
        return min(gap / step for gap, step in ((across, way.real), (up, way.imag)) if abs(step) > 1e-9)

    def axis(self, degrees: float, label: Words, style: str = "centre") -> None:
        """A line through the centroid, with an arrow beyond the section."""
        canvas, way = self.canvas, heading(degrees)
        start = canvas.shifted(xy(self.centroid - way * self.reach(-way)), -way, 5)
        end = canvas.shifted(xy(self.centroid + way * self.reach(way)), way, 3)
        canvas.member([start, end], style)
        canvas.axis(end, way, label, 13)

    def axes(self) -> None:
        self.axis(0, Sym("x"))
        self.axis(90, Sym("y"))
        self.canvas.centroid(xy(self.centroid), Sym("C"))

    def bearings(self, origin: bool) -> None:
        """The directions of x and y, set apart so as not to pass for centroidal axes, and the origin O."""
        canvas = self.canvas
        corner = canvas.shifted((self.box.right, self.box.top), (1, 1), 20)
        canvas.axis(corner, "right", Sym("x"), 16)
        canvas.axis(corner, "up", Sym("y"), 16)
        if origin:
            canvas.dot((0, 0))
            canvas.label((0, 0), Sym("O"), (-1, -1))

    def numbers(self) -> None:
        """Each part's number, on the part where there is room."""
        parts = self.section.parts
        for index, part in enumerate(parts if 1 < len(parts) <= _MOST_NUMBERED else ()):
            own = [region for region in self.regions if region.part == index]
            if part.wall:
                self._number_wall(index + 1, own[0], drawn_thickness(self.section, self.canvas, part.wall.t))
                continue
            spots = self._inside(own, place(part.centre, self.section.drawn), part.hole)
            page = [self.canvas.page(xy(spot)) for spot in spots]
            self.canvas.sheet.write(
                f"({index + 1})", *((spot, 0j) for spot in page), style="small", on_fill=True
            )

    def _number_wall(self, number: int, wall: Region, thickness: float) -> None:
        """Beside the wall, and toward the middle of the section if there is room."""
        start, end = wall.points
        side = 1j * unit(end - start)
        side *= 1 if ((self.box.centre - start) / side).real >= 0 else -1
        spots = (
            (self.canvas.page(xy(start + share * (end - start) + way * thickness / 2)), way)
            for way in (side, -side)
            for share in (0.6, 0.8, 0.4)
        )
        self.canvas.sheet.write(f"({number})", *spots, style="small")

    def _inside(self, own: Sequence[Region], centre: complex, hole: bool) -> list[complex]:
        """Places that are plainly on a part, away from the axes."""
        if not own:
            return [centre]
        outline = own[0].outline
        targets = [
            *((a + b) / 2 for a, b in own[0].edges),
            *outline[3 % len(outline) :: max(1, len(outline) // 4)],
        ]
        places = [centre + share * (target - centre) for share in (0, 0.55, 0.97) for target in targets]
        scale = self.canvas.scale

        def off_axes(spot: complex) -> bool:
            offset = (spot - self.centroid) * scale
            return min(abs(offset.real), abs(offset.imag)) > 6

        on = [
            spot
            for spot in dict.fromkeys(places)
            if sum(each.holds(spot) for each in own) == 1 and (hole or is_solid(self.regions, spot))
        ]
        return sorted(on, key=lambda spot: not off_axes(spot))[:4] or [outline[0]]
