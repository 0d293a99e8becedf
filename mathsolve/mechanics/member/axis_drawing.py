"""Drawing a straight member with its thickness, level or upright: stepped or tapered, on walls and springs.

Places are in points: `x` along the member, and `level` across it. `half` is half its thickness at a place,
and `outward` is -1 at its first end, 1 at its last, and 0 between.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.prose import Words, prose
from mathsolve.drawing import Canvas, Point
from mathsolve.drawing.canvas import ACTS
from mathsolve.drawing.legend import sense_of
from mathsolve.maths.expr import Expr, Sym, eq, is_zero
from mathsolve.maths.plain import plain
from mathsolve.mechanics.member.loads import DistributedLoad
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.dimensioning import spans
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.sketch import Lettering

GAP = 6.0


class AxisDrawing(Lettering):
    """`axis` is the level of the line that is being drawn, and `unit` the model's units in a point.

    If it `twists`, its arrows are torques and its springs are coils. With `values`, a given has its value.
    """

    def __init__(
        self, w: Writer, step: Step, upright: bool, twists: bool, unit: float = 1.0, values: bool = False
    ) -> None:
        super().__init__(step, w)
        self.values, self.axis, self._twists, self._unit = values, 0.0, twists, unit
        self.label = self.valued_once if values else w.printed
        self.along, self.across = (1j, 1 + 0j) if upright else (1 + 0j, 1j)
        self.canvas = Canvas([(0, 0)], scale=1 / unit)
        self._taken: Counter[tuple[float, float]] = Counter()

    def at(self, x: float, level: float = 0.0) -> Point:
        place = (x * self.along + (level + self.axis) * self.across) * self._unit
        return place.real, place.imag

    def block(self, start: float, end: float, half: float, level: float = 0.0, style: str = "solid") -> None:
        corners = ((start, -half), (end, -half), (end, half), (start, half))
        self.canvas.shape([self.at(x, level + side) for x, side in corners], style=style)

    def outline(
        self,
        start: float,
        end: float,
        radii: Sequence[tuple[float, float]],
        level: float,
        style: str,
        opened: bool,
    ) -> None:
        """`radii` are outer and inner, at even steps. A bore is dashed, unless the tube is cut `opened`."""
        xs = [start + (end - start) * k / (len(radii) - 1) for k in range(len(radii))]

        def edge(side: int, ring: int) -> list[Point]:
            return [self.at(x, level + side * each[ring]) for x, each in zip(xs, radii, strict=True)]

        if opened and radii[0][1]:
            for side in (1, -1):
                self.canvas.shape([*edge(side, 0), *edge(side, 1)[::-1]])
        else:
            self.canvas.shape([*edge(1, 0), *edge(-1, 0)[::-1]], style=style)
            for side in (1, -1) if any(inner for _, inner in radii) else ():
                self.canvas.member(edge(side, 1), "hidden")

    # Supports

    def fixed(self, x: float, outward: int, half: float) -> None:
        ground = outward * self.along
        for side in (0,) if outward else (1, -1):
            self.canvas.wall(
                self.at(x, side * half), ground or side * self.across, half + 7 if outward else 7
            )
        self.canvas.legend.support(self.canvas.page(self.at(x)), "fixed", ground)

    def spring(self, x: float, outward: int, half: float, stiffness: Expr) -> None:
        canvas, ground, level = self.canvas, outward * self.along, 0 if outward else half + 12
        if self._twists:
            canvas.member([self.at(x), self.at(x + 12 * outward)], "line")
            canvas.coil(
                self.at(x + 14 * outward, level), -ground or -1j, ground or 1j, self.label(stiffness), True
            )
            return
        if not outward:
            canvas.member([self.at(x, half), self.at(x, level)], "line")
        canvas.spring(self.at(x, level), ground or self.along, self.label(stiffness))

    def wall_beyond(self, x: float, outward: int, half: float, width: Expr) -> None:
        ground, reads = outward * self.along, "A wall stands clear of the end{at}: {label}."
        self.canvas.wall(self.at(x + outward * GAP), ground, half + 7)
        self.canvas.note(
            self.at(x + outward * GAP / 2, half), self.gap_label(width), self.across - 0.6 * ground, reads
        )

    def settlement(self, x: float, outward: int, half: float, letter: Sym, amount: Expr) -> None:
        text = explained(self.w.printed(eq(letter, amount)), {letter: amount})
        reads = "The support{at} moves by {label}."
        self.canvas.label(self.at(x + 4 * outward, half + 7), text, self.across, "load", reads=reads)

    # Lettering

    def gap_label(self, width: Expr) -> Words:
        label = self.label(width)
        return label if plain(width).startswith("gap") else prose("gap {}", label)

    def dimensions(self, xs: Mapping[Place, float], side: int) -> None:
        places = {each.name: each for each in xs}
        found = spans([(x, each.name, each.at) for each, x in xs.items()], 1.0)
        for each in found:
            start, end = places[each.start], places[each.end]
            label = self.distance(each, found, end.at - start.at)
            self.canvas.dimension(self.at(xs[start]), self.at(xs[end]), label, side * self.across)

    def name(self, place: Place, x: float, half: float) -> None:
        self.canvas.label(self.at(x, -half), Sym(place.name), -self.across)

    # Loads

    def pull(self, x: float, outward: int, value: Expr, style: str, level: float = 0.0) -> None:
        """An arrow beyond an end, in the sense that its value is written with."""
        sign, size = split_sign(value)
        by: Literal["head", "tail"] = "tail" if sign == outward else "head"
        text = self.label(size)
        self.canvas.force(self.at(x, level), sign * self.along, text, style, by, 24, 1.5, self._twists)

    def action(self, x: float, outward: int, half: float, value: Expr, style: str) -> None:
        """An arrow at a point: beyond it if it is a free end, else on the member, else beside it."""
        sign, size = split_sign(value)
        self._taken[x, self.axis] += 1
        number = self._taken[x, self.axis] - bool(outward)
        if not number:
            self.pull(x, outward, value, style)
            return
        level = 0.0 if number == 1 else half + 19 * (number - 1)
        self.canvas.member([self.at(x, -half), self.at(x, max(level, half))], "thin")
        page, way, text = self.canvas.page, sign * self.along, self.label(size)
        self.canvas.arrow(self.at(x, level), way, style, 17, self._twists)
        self.canvas.sheet.write(
            text, (page(self.at(x + 8.5 * sign, max(level, half))), self.across), style=style
        )
        self.canvas.legend.say(ACTS[self._twists], text, page(self.at(x)), way=sense_of(way))

    def distributed(
        self, load: DistributedLoad, start: float, end: float, level: float, by_ends: bool = False
    ) -> None:
        """A file of arrows beside the member. With `by_ends`, a linear load is labelled at each end."""
        ends, order = load.ends if by_ends else (load.value,), 1 if self.along == 1 else -1
        sign = next((split_sign(each)[0] for each in ends if not is_zero(each)), 1)
        texts = [self.label(sign * each) for each in ends][::order]
        sizes = [float(not is_zero(each)) for each in ends][::order]
        first, last = (self.at(start), self.at(end))[::order]
        self.canvas.distributed(
            first, last, sign * self.along, (sizes[0], sizes[-1]), texts, gap=level - 3.5, torque=self._twists
        )
