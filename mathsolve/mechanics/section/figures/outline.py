"""A section's outline on a canvas, with its axes and the numbers of its parts."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from mathsolve.document.prose import Words
from mathsolve.document.scene import Circle, Path
from mathsolve.drawing import Canvas, heading
from mathsolve.drawing.geometry import Box, bounds, unit
from mathsolve.maths.expr import Sym
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.figures.dimensioner import drawn_thickness, inner_side
from mathsolve.mechanics.section.figures.wall_outline import wall_outline
from mathsolve.mechanics.section.geometry.centre_line import CentreLine
from mathsolve.mechanics.section.geometry.regions import Region, is_solid, place, regions_of, xy

_MOST_NUMBERED = 12


class SectionDrawing:
    """The outline of a section on a canvas."""

    def __init__(self, section: CrossSection, origin: bool = False) -> None:
        self.section, value = section, section.drawn
        self.regions = regions_of(section.parts, value)
        self.centroid = complex(value(section["x_bar"]), value(section["y_bar"]))
        dots = [place(part.centre, value) for part in section.parts if not part.rings]
        points = [corner for region in self.regions for corner in region.box.corners]
        self.box: Box = bounds([*points, *dots, *([0j] if origin else [])])
        size = 50.0 if len(section.parts) == 1 and len(self.regions[0].points) <= 4 else 76.0
        size *= 1 if section.source.segment is None else 0.75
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

    def axis_directions(self, origin: bool) -> None:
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
        side = inner_side(start, end, self.box)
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
