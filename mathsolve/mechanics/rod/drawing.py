"""The pieces that a rod is drawn with. Places are in points: `x` along the rod, and `level` across it."""

from collections import Counter
from collections.abc import Callable

from mathsolve.derivation.writer import Writer
from mathsolve.drawing import Canvas, Point
from mathsolve.drawing.legend import sense_of
from mathsolve.maths.expr import Expr, Sym, is_zero
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.rod.model import DistributedLoad
from mathsolve.mechanics.rod.work import RodWork

_ARROW = 24.0
Label = Callable[[Expr], Expr]


class RodDrawing:
    """`axis` is the level of the line that is being drawn, and `unit` the model's units in a point."""

    def __init__(self, work: RodWork, w: Writer, upright: bool, unit: float = 1.0) -> None:
        self.work, self.w, self.axis, self._unit = work, w, 0.0, unit
        self.along, self.across = (1j, 1 + 0j) if upright else (1 + 0j, 1j)
        self.canvas = Canvas([(0, 0)], scale=1 / unit)
        self._taken: Counter[tuple[float, float]] = Counter()

    def at(self, x: float, level: float = 0.0) -> Point:
        place = (x * self.along + (level + self.axis) * self.across) * self._unit
        return place.real, place.imag

    def block(self, start: float, end: float, half: float, level: float = 0.0, style: str = "solid") -> None:
        corners = ((start, -half), (end, -half), (end, half), (start, half))
        self.canvas.shape([self.at(x, level + side) for x, side in corners], style=style)

    def name(self, place: Place, x: float, half: float) -> None:
        self.canvas.label(self.at(x, -half), Sym(place.name), -self.across)

    def _arrow(self, x: float, level: float, sign: int, style: str, length: float = _ARROW) -> None:
        draw = self.canvas.torque_vector if self.work.words.twists else self.canvas.arrow
        draw(self.at(x, level), sign * self.along, style, length)

    def _reads(self, sign: int) -> str:
        if self.work.words.twists:
            return f"A torque {{label}} acts{{at}}, with its vector {sense_of(sign * self.along)}."
        return f"A force {{label}} acts {sense_of(sign * self.along)}{{at}}."

    def pull(
        self, x: float, outward: int, value: Expr, style: str, label: Label | None = None, level: float = 0.0
    ) -> None:
        """An arrow beyond an end, in the sense that its value is written with."""
        sign, size = split_sign(value)
        near, far = x + 1.5 * outward, x + (1.5 + _ARROW) * outward
        self._arrow(near if sign == outward else far, level, sign, style)
        text = (label or self.w.printed)(size)
        self.canvas.sheet.write(
            text, (self.canvas.page(self.at(far, level)), outward * self.along), style=style
        )
        self.canvas.legend.say(self._reads(sign), text, self.canvas.page(self.at(x)))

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
        self._arrow(x, level, sign, style, 20)
        text, middle = (label or self.w.printed)(size), self.at(x + 10 * sign, max(level, half))
        self.canvas.sheet.write(text, (self.canvas.page(middle), self.across), style=style)
        self.canvas.legend.say(self._reads(sign), text, self.canvas.page(self.at(x)))

    def distributed(
        self, load: DistributedLoad, start: float, end: float, level: float, label: Label | None = None
    ) -> None:
        """A file of arrows beside the rod. One that is given by its ends is labelled at them."""
        show, side = label or self.w.printed, self.across * (1 if level > 0 else -1)
        ends = load.ends if label else (load.value,)
        signs = [split_sign(each)[0] for each in ends if not is_zero(each)] or [1]
        count = max(2, round((end - start) / 19))
        pitch = (end - start) / count
        for number in range(count):
            self._arrow(
                start + pitch * (number + 0.5 - 0.4 * signs[0]), level, signs[0], "spread", 0.8 * pitch
            )
        texts = [show(signs[0] * each) for each in ends]
        for text, share in zip(texts, (0.5,) if len(ends) == 1 else (0.04, 0.96), strict=True):
            place = self.canvas.page(self.at(start + share * (end - start), level))
            self.canvas.sheet.write(text, (place + 2 * side, side), style="spread")
        first, last = (self.canvas.page(self.at(each)) for each in (start, end))
        self.canvas.legend.distributed(first, last, signs[0] * self.along, [1.0] * len(ends), texts)
