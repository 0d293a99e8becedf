"""What is already on the page, indexed so that it is quick to test a label for collisions."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from mathsolve.document.prose import plain_text
from mathsolve.document.scene import HEAD_WIDTH, STYLES, Arrow, Circle, Item, Label, Path, Scene
from mathsolve.drawing.geometry import Box, bounds, encloses, unit
from mathsolve.render.figures.lettering import typeset

_CELL = 64


class Obstacle(NamedTuple):
    """The ink of an item: all within `reach` of its strokes, or all of `box` if it has no strokes."""

    box: Box
    strokes: tuple[tuple[complex, ...], ...]
    reach: float
    item: Item

    def touches(self, box: Box) -> bool:
        """Whether there is ink in a box that is known to overlap this one's."""
        item = self.item
        if isinstance(item, Circle):
            near = abs(box.nearest(item.centre) - item.centre)
            far = max(abs(corner - item.centre) for corner in box.corners)
            return near < item.radius + self.reach and far > item.radius - self.reach
        if not self.strokes:
            return True
        return any(box.cut_by(a, b, self.reach) for stroke in self.strokes for a, b in pairwise(stroke))

    def covers(self, point: complex) -> bool:
        """Whether a point is on a shape with a solid fill."""
        item = self.item
        if not STYLES[item.style].fill or STYLES[item.style].opacity < 1:
            return False
        if isinstance(item, Circle):
            return abs(point - item.centre) < item.radius
        return isinstance(item, Path) and item.closed and encloses(item.strokes, point)


def label_box(label: Label) -> Box:
    size = STYLES[label.style].size
    line, x, y = typeset(label.text), label.at.real, label.at.imag
    half = line.width * size / 2
    return Box(x - half, y - line.depth * size, x + half, y + line.height * size)


def obstacle_of(item: Item) -> Obstacle:
    style = STYLES[item.style]
    reach = style.width / 2
    if isinstance(item, Path):
        strokes = tuple([(*ring, ring[0]) for ring in item.strokes]) if item.closed else item.strokes
        return Obstacle(bounds([p for stroke in strokes for p in stroke], reach), strokes, reach, item)
    if isinstance(item, Arrow):
        tip = item.points[-1]
        back = unit(item.route[-2] - tip) * style.head
        head = (tip + back * complex(1, HEAD_WIDTH / 2), tip, tip + back * complex(1, -HEAD_WIDTH / 2))
        return Obstacle(bounds(item.points + head, reach), (item.points, head), reach, item)
    if isinstance(item, Circle):
        return Obstacle(bounds((item.centre,), item.radius + reach), (), reach, item)
    return Obstacle(label_box(item), (), 0.0, item)


class Obstacles:
    """A grid of cells, each listing the obstacles whose boxes reach into it."""

    def __init__(self) -> None:
        self.all: list[Obstacle] = []
        self._cells: defaultdict[tuple[int, int], list[Obstacle]] = defaultdict(list)

    def add(self, item: Item) -> None:
        obstacle = obstacle_of(item)
        self.all.append(obstacle)
        for cell in _cells(obstacle.box):
            self._cells[cell].append(obstacle)

    def near(self, box: Box) -> Iterator[Obstacle]:
        """The obstacles whose boxes overlap this one. One may come more than once."""
        left, bottom, right, top = box
        for cell in _cells(box):
            for obstacle in self._cells.get(cell, ()):
                other = obstacle.box
                if other[0] < right and left < other[2] and other[1] < top and bottom < other[3]:
                    yield obstacle

    def is_clear(self, box: Box, on_fill: bool = False) -> bool:
        """Whether a box meets no line and no label, and unless `on_fill`, lies on no filled shape."""
        for obstacle in self.near(box):
            if obstacle.touches(box) or (not on_fill and obstacle.covers(box.centre)):
                return False
        return True


def _cells(box: Box) -> list[tuple[int, int]]:
    rows = range(int(box[1] // _CELL), int(box[3] // _CELL) + 1)
    return [(column, row) for column in range(int(box[0] // _CELL), int(box[2] // _CELL) + 1) for row in rows]


def collisions(scene: Scene) -> list[str]:
    """One sentence for each label that touches a line, the edge of a shape or another label."""
    obstacles = Obstacles()
    for item in scene.items:
        obstacles.add(item)
    found = []
    for label in scene.items:
        if isinstance(label, Label):
            box = label_box(label)
            for other in (each.item for each in obstacles.near(box) if each.touches(box)):
                if other is not label:
                    name = f"'{plain_text(other.text)}'" if isinstance(other, Label) else f"a {other.style}"
                    found.append(f"'{plain_text(label.text)}' touches {name}")
    return list(dict.fromkeys(found))
