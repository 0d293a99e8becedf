"""The page under a canvas or a plot: it collects items, then places labels and dimensions around them."""

from mathsolve.document.prose import Prose, Words, as_prose
from mathsolve.document.scene import STYLES, Item, Label, Scene
from mathsolve.drawing.dimensions import Dimension, extension_lines, measure, stack
from mathsolve.drawing.geometry import Box, union
from mathsolve.drawing.labels import LabelRequest, place, wrapped
from mathsolve.drawing.legend import Legend
from mathsolve.drawing.obstacles import Obstacles

WIDEST = 420.0
_MARGIN = 3.0


class Sheet:
    """Labels wait in `requests` until `settle` places them. All places are in points."""

    def __init__(self) -> None:
        self.obstacles = Obstacles()
        self.legend = Legend()
        self.dimensions: list[Dimension] = []
        self._inner: list[tuple[Dimension, float]] = []
        self.requests: list[LabelRequest] = []

    def add(self, *items: Item) -> None:
        for item in items:
            self.obstacles.add(item)

    def write(
        self,
        text: Words,
        *spots: tuple[complex, complex],
        style: str = "text",
        optional: bool = False,
        on_fill: bool = False,
    ) -> None:
        """Ask for a label near one of some (anchor, direction) spots. Empty text is no label."""
        if text := as_prose(text):
            self.requests.append(LabelRequest(text, spots, style, optional, on_fill))

    def add_dimension(self, dimension: Dimension, offset: float) -> None:
        """A dimension `offset` points beyond the outer of its two places, whatever else is there."""
        level = max(end.imag for end in dimension.ends) + offset
        self.add(*extension_lines(dimension, level))
        self._inner.append((dimension, level))

    @property
    def box(self) -> Box:
        return union([each.box for each in self.obstacles.all] or [Box(0, 0, 0, 0)])

    def settle(self) -> None:
        """Place the labels that wait, and then the dimensions."""
        while self._inner:
            dimension, level = self._inner.pop(0)
            gap = dimension.gap(level)
            crossed = any(
                gap.cut_by(*other.line(at), 2 + other.reach - other.span / 2) for other, at in self._inner
            )
            broken = dimension.fits and not crossed and self.obstacles.is_clear(gap)
            items, requests = measure(dimension, level, broken)
            self.add(*items)
            self.requests += requests
        self._place_labels()
        sides: dict[complex, list[Dimension]] = {}
        for each in self.dimensions:
            sides.setdefault(complex(round(each.side.real, 3), round(each.side.imag, 3)), []).append(each)
        self.dimensions = []
        for group in sides.values():
            items, self.requests = stack(group, self.obstacles.all)
            self.add(*items)
            self._place_labels()

    def _place_labels(self) -> None:
        if self.requests:
            box = self.box
            spare = max((WIDEST - 2 * _MARGIN - box.width) / 2, 0)
            for request in sorted(self.requests, key=lambda request: request.optional):
                self.add(*place(request, self.obstacles, (box.left - spare, box.right + spare)))
            self.requests = []

    def scene(self, alt: str, caption: Prose = ()) -> Scene:
        self.settle()
        box = self.box
        for index, line in enumerate(wrapped(caption, max(box.width, 120) / STYLES["text"].size)):
            self.add(Label(complex(box.centre.real, box.bottom - 14 - 12 * index), line))
        foot = box.bottom - self.box.bottom if caption else 0.0
        box = (self.box if caption else box).grown(_MARGIN)
        drawn = (each.item for each in self.obstacles.all)
        items = sorted(drawn, key=lambda item: 9 if isinstance(item, Label) else STYLES[item.style].layer)
        corner = complex(box.left, box.bottom)
        size = round(box.width, 1), round(box.height, 1)
        return Scene(alt, *size, tuple(items), corner, foot, self.legend.text(caption))
