"""The pieces that a rod is drawn with. Places are in points: `x` along the rod, and `level` across it."""

from collections import Counter
from collections.abc import Callable
from typing import Literal

from mathsolve.derivation.writer import Writer
from mathsolve.drawing import Canvas, Point
from mathsolve.drawing.canvas import ACTS
from mathsolve.drawing.legend import sense_of
from mathsolve.drawing.loads import arrow
from mathsolve.maths.expr import Expr, Sym, is_zero
from mathsolve.mechanics.member.loads import DistributedLoad
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.rod.work import RodWork

Label = Callable[[Expr], Expr]


class RodDrawing:
    """`axis` is the level of the line that is being drawn, and `unit` the model's units in a point."""

    def __init__(self, work: RodWork, w: Writer, upright: bool, unit: float = 1.0) -> None:
        self.work, self.w, self.axis, self._unit = work, w, 0.0, unit
        self.along, self.across = (1j, 1 + 0j) if upright else (1 + 0j, 1j)
        self.canvas = Canvas([(0, 0)], scale=1 / unit)
        self._twists = work.words.twists
        self._taken: Counter[tuple[float, float]] = Counter()

    def at(self, x: float, level: float = 0.0) -> Point:
        place = (x * self.along + (level + self.axis) * self.across) * self._unit
        return place.real, place.imag

    def block(self, start: float, end: float, half: float, level: float = 0.0, style: str = "solid") -> None:
        corners = ((start, -half), (end, -half), (end, half), (start, half))
        self.canvas.shape([self.at(x, level + side) for x, side in corners], style=style)

    def name(self, place: Place, x: float, half: float) -> None:
        self.canvas.label(self.at(x, -half), Sym(place.name), -self.across)

    def pull(
        self, x: float, outward: int, value: Expr, style: str, label: Label | None = None, level: float = 0.0
    ) -> None:
        """An arrow beyond an end, in the sense that its value is written with."""
        sign, size = split_sign(value)
        by: Literal["head", "tail"] = "tail" if sign == outward else "head"
        text = (label or self.w.printed)(size)
        self.canvas.force(self.at(x, level), sign * self.along, text, style, by, 24, 1.5, self._twists)

    def action(
        self, x: float, outward: int, half: float, value: Expr, style: str, label: Label | None = None
    ) -> None:
        """An arrow at a point: beyond it if it is a free end, else on the rod, else beside it."""
        sign, size = split_sign(value)
        self._taken[x, self.axis] += 1
        number = self._taken[x, self.axis] - bool(outward)
        if not number:
            self.pull(x, outward, value, style, label)
            return
        level = 0.0 if number == 1 else half + 19 * (number - 1)
        self.canvas.member([self.at(x, -half), self.at(x, max(level, half))], "thin")
        page, way, text = self.canvas.page, sign * self.along, (label or self.w.printed)(size)
        arrow(
            self.canvas.sheet,
            page(self.at(x, level)),
            page(self.at(x + 20 * sign, level)),
            style,
            self._twists,
        )
        self.canvas.sheet.write(
            text, (page(self.at(x + 10 * sign, max(level, half))), self.across), style=style
        )
        self.canvas.legend.say(ACTS[self._twists], text, page(self.at(x)), way=sense_of(way))

    def distributed(
        self, load: DistributedLoad, start: float, end: float, level: float, label: Label | None = None
    ) -> None:
        """A file of arrows beside the rod. One that is given by its ends is labelled at them."""
        ends, order = load.ends if label else (load.value,), 1 if self.along == 1 else -1
        sign = next((split_sign(each)[0] for each in ends if not is_zero(each)), 1)
        texts = [(label or self.w.printed)(sign * each) for each in ends][::order]
        first, last = (self.at(start), self.at(end))[::order]
        self.canvas.distributed(
            first, last, sign * self.along, labels=texts, gap=level - 3.5, torque=self._twists
        )
