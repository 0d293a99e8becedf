"""A drawing, independent of the format that it is written in.

Lengths are in points. A place is the complex number x + iy, with y upward.
"""

from dataclasses import dataclass

from mathsolve.document.prose import Prose

FONT_SIZE = 9.0
SMALL_FONT_SIZE = 8.0

COLOURS = {
    "ink": "1a1a1a",
    "grey": "7a7a7a",
    "mist": "e4e4e4",
    "paper": "ffffff",
    "red": "b5281e",
    "blue": "1c5a96",
    "sky": "d5e4f2",
}
GREYS = COLOURS | {"red": "000000", "blue": "4d4d4d", "sky": "ececec"}


@dataclass(frozen=True)
class Style:
    """How an item is painted. Colours are keys of `COLOURS`, and higher layers are painted later.

    `core` is the colour of the inside of a thick line, `head` the length of an arrowhead, and `size` that
    of a label's type.
    """

    stroke: str = ""
    width: float = 0.0
    fill: str = ""
    dash: tuple[float, ...] = ()
    core: str = ""
    head: float = 5.0
    opacity: float = 1.0
    size: float = FONT_SIZE
    layer: int = 2
    round_ends: bool = False


EDGE = 0.7
"""The width of each edge of a line that has a core."""

HEAD_WIDTH = 0.56
"""An arrowhead's width over its length."""

STYLES = {
    "bar": Style("ink", 1.4, layer=3, round_ends=True),
    "body": Style("ink", 5.0, core="sky", layer=3, round_ends=True),
    "link": Style("ink", 3.4, core="sky", layer=3, round_ends=True),
    "hidden": Style("ink", 0.4, dash=(3, 2), layer=3),
    "ghost": Style("grey", 0.6, dash=(3, 2), layer=1),
    "deflected": Style("blue", 1.0, dash=(4, 2), layer=4),
    "line": Style("ink", 0.7),
    "thin": Style("ink", 0.4, head=4.5),
    "extension": Style("grey", 0.35),
    "guide": Style("grey", 0.4, dash=(2, 2), layer=1),
    "centre": Style("ink", 0.4, dash=(7, 1.8, 1, 1.8), layer=4),
    "axis": Style("ink", 0.5, layer=4),
    "support": Style("ink", 0.7, "mist"),
    "wall": Style(fill="paper", layer=4),
    "ground": Style("ink", 0.7, layer=4),
    "hatch": Style("ink", 0.4, layer=4),
    "pin": Style("ink", 0.7, "paper", layer=6),
    "dot": Style(fill="ink", layer=7),
    "solid": Style("ink", 0.8, "sky", layer=1),
    "material": Style(fill="sky", layer=0),
    "load": Style("red", 1.2, head=7.0, layer=5),
    "spread": Style("red", 0.6, head=4.5, layer=4),
    "resultant": Style("red", 1.2, dash=(3, 1.8), head=7.0, layer=5),
    "reaction": Style("blue", 1.2, head=7.0, layer=5),
    "curve": Style("blue", 1.2, layer=5),
    "second": Style("red", 1.2, layer=5),
    "area": Style(fill="blue", opacity=0.18, layer=0),
    "second area": Style(fill="red", opacity=0.2, layer=0),
    "mark": Style(fill="red", layer=7),
    "text": Style("ink"),
    "small": Style("ink", size=SMALL_FONT_SIZE),
}


@dataclass(frozen=True, slots=True)
class Path:
    """Lines through points. If `closed`, each stroke is a ring, and a ring inside another is a hole."""

    strokes: tuple[tuple[complex, ...], ...]
    style: str
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Arrow:
    """A line through points, with the tip of an arrowhead at the last."""

    points: tuple[complex, ...]
    style: str

    @property
    def route(self) -> tuple[complex, ...]:
        """The points, without those under the head, so that the last stretch gives its direction."""
        *shaft, tip = self.points
        while len(shaft) > 1 and abs(shaft[-1] - tip) < 0.9 * STYLES[self.style].head:
            shaft.pop()
        return (*shaft, tip)


@dataclass(frozen=True, slots=True)
class Circle:
    centre: complex
    radius: float
    style: str


@dataclass(frozen=True, slots=True)
class Label:
    """One line of words and maths in the stroke colour of its style. `at` is the middle of its baseline."""

    at: complex
    text: Prose
    style: str = "text"


Item = Path | Arrow | Circle | Label


@dataclass(frozen=True)
class Scene:
    """`items` are in the order of painting, and `corner` is the lower left corner of the picture.

    `caption_height` is how much of the height, at the foot, a caption takes. `legend` puts the labels into
    words, and joins `alt` where the figure is the only place that gives them. `grey` is for a photocopier.
    """

    alt: str
    width: float = 0.0
    height: float = 0.0
    items: tuple[Item, ...] = ()
    corner: complex = 0j
    caption_height: float = 0.0
    legend: str = ""
    grey: bool = False
