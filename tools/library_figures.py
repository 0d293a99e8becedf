"""Draws the figures of the problems whose steps draw none: `python tools/library_figures.py`.

Each is written as a PNG beside its problem. They hold symbols only, since the givens vary.
"""

import io
import math
from collections.abc import Callable
from pathlib import Path

import typst
from PIL import Image

from mathsolve.document.scene import Scene
from mathsolve.drawing import Canvas
from mathsolve.drawing.geometry import Point
from mathsolve.maths.expr import Sym
from mathsolve.render.figures.svg import svg
from mathsolve.resources import PROBLEMS

_DOTS_PER_INCH = 300
_COLOURS = 32
_PAGE = '#set page(width: auto, height: auto, margin: 2pt)\n#image(bytes(sys.inputs.svg), format: "svg")'


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _canvas() -> Canvas:
    """A canvas whose model units are points."""
    return Canvas([(0, 0)], scale=1)


def beam_in_log() -> Scene:
    canvas = _canvas()
    x, y = 29, 41
    radius = math.hypot(x, y)
    turn = map(math.radians, range(0, 361, 3))
    canvas.member([(radius * math.cos(a), radius * math.sin(a)) for a in turn], "line")
    canvas.shape(_box(-x, -y, x, y))
    canvas.member([(-x, -y), (x, y)], "centre")
    canvas.sheet.write(Sym("d"), (0j, -1 + 0j), on_fill=True)
    canvas.dimension((-x, -y), (x, -y), Sym("b"))
    canvas.dimension((x, -y), (x, y), Sym("h"), "right")
    return canvas.scene("A rectangle inscribed in a circle.")


def stress_element() -> Scene:
    canvas = _canvas()
    canvas.shape(_box(-28, -28, 28, 28))
    for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        name = "sigma_x" if x else "sigma_y"
        canvas.force((28 * x, 28 * y), (x, y), Sym(name), by="tail", gap=0, length=30)
        canvas.force((34 * x - 22 * y, 34 * y - 22 * x), (y, x), by="tail", gap=0, length=44)
    canvas.label((34, 28), Sym("tau_xy"), (1, 1), "load")
    canvas.axis((-95, -50), "right", Sym("x"))
    canvas.axis((-95, -50), "up", Sym("y"))
    return canvas.scene("An element in plane stress, with each stress in its positive sense.")


def imperfect_columns() -> Scene:
    canvas = _canvas()
    shapes: dict[str, Callable[[float], float]] = {
        "(1) Eccentric load": lambda s: 1,
        "(2) Parabolic bow": lambda s: 4 * s * (1 - s),
        "(3) Sine bow": lambda s: math.sin(math.pi * s),
    }
    for index, (name, offset) in enumerate(shapes.items()):
        x = 100 * index
        axis = [(x + 14 * offset(k / 40), 2.5 * k) for k in range(41)]
        canvas.member([(x, 0), (x, 100)], "centre")
        canvas.member(dict.fromkeys([(x, 0), *axis, (x, 100)]), "link")
        canvas.force((x, 100), "down", Sym("P"), by="head")
        canvas.force((x, 0), "up", Sym("P"), by="head")
        canvas.label((x, -44), name, "down")
    return canvas.scene("Three imperfect columns, each with the line of its load.")


FIGURES = {
    "imperfection-shapes": imperfect_columns,
    "strongest-beam-from-a-log": beam_in_log,
    "principal-stresses": stress_element,
}


def write_png(scene: Scene, path: Path) -> None:
    png = typst.compile(
        _PAGE.encode(),
        format="png",
        ppi=_DOTS_PER_INCH,
        sys_inputs={"svg": svg(scene)},
        ignore_system_fonts=True,
    )
    picture = Image.open(io.BytesIO(png)).convert("RGB").quantize(_COLOURS, Image.Quantize.MAXCOVERAGE)
    picture.save(path, dpi=(_DOTS_PER_INCH, _DOTS_PER_INCH), optimize=True)


if __name__ == "__main__":
    for stem, draw in FIGURES.items():
        (problem,) = PROBLEMS.glob(f"*/{stem}.yaml")
        write_png(draw(), problem.with_suffix(".png"))
