"""The sketch of a column, straight or buckled, and the column curve."""

import math
from collections.abc import Callable
from functools import lru_cache

from mathsolve.document.prose import Prose, plain_text, prose
from mathsolve.document.scene import Scene
from mathsolve.drawing import Axis, Canvas, Plot, Point
from mathsolve.maths.expr import Expr, Sym

_KL = 4.493409457909064  # The least positive root of tan kL = kL.
_PINNED = ("pinned", "pinned")
_SWAY = 0.13
_ARM = 0.17
_MOST_BAYS = 8

Shape = Callable[[float], float]


def _propped(s: float) -> float:
    return (math.sin(_KL * s) - _KL * math.cos(_KL * s) + _KL * (1 - s)) / (2 * math.pi)


# The first mode, with a peak of 1, at the share s of the height. Each key is (base, top).
MODES: dict[tuple[str, str], Shape] = {
    _PINNED: lambda s: math.sin(math.pi * s),
    ("fixed", "free"): lambda s: 1 - math.cos(math.pi * s / 2),
    ("fixed", "pinned"): _propped,
    ("pinned", "fixed"): lambda s: _propped(1 - s),
    ("fixed", "fixed"): lambda s: math.sin(math.pi * s) ** 2,
    ("fixed", "guided"): lambda s: math.sin(math.pi * s / 2) ** 2,
    ("pinned", "guided"): lambda s: math.sin(math.pi * s / 2),
}


def axis_caption(axis: str) -> Prose:
    return prose("About the {} axis", Sym(axis)) if axis else ()


def bays_in(share: float) -> int:
    """How many equal bays a column has, if each is this share of its height. Otherwise 1."""
    bays = round(1 / share) if share > 0 else 1
    return bays if 1 < bays <= _MOST_BAYS and math.isclose(bays * share, 1, rel_tol=1e-6) else 1


@lru_cache(maxsize=256)
def column_sketch(
    ends: tuple[str, str] | None,
    length: Expr,
    load: Expr,
    *,
    caption: Prose = (),
    buckled: bool = True,
    share: float = 1.0,
    eccentricity: Expr | None = None,
    bow: Expr | None = None,
    axes: tuple[Expr, Expr] | None = None,
) -> Scene:
    """An upright column. `ends` is (base, top), or None if only an effective length is known.

    `share` is the part of the whole height that `length` is. A pinned column in equal bays is drawn whole,
    with its braces; any other is drawn over `length` alone. A free end is always drawn at the top.
    `axes` are the letters for the height and the deflection.
    """
    ends = ("fixed", "free") if ends == ("free", "fixed") else ends
    bays = bays_in(share) if ends == _PINNED else 1
    mode = MODES[ends or _PINNED]
    sway = _SWAY / math.sqrt(bays) * {"free": 1.5, "guided": 0.85}.get(ends[1] if ends else "", 1)
    initial = 0.0 if bow is None else 0.7 * sway

    def shape(peak: float) -> list[Point]:
        return [(peak * mode(i / 20), i / (20 * bays)) for i in range(20 * bays + 1)]

    canvas = Canvas([(0, 0), (0, 1)], height=min(72 + 15 * (bays - 1), 170))
    column = shape(initial) if initial else [(0.0, 0.0), (0.0, 1.0)]
    canvas.member(column, "link")
    if buckled and ends:
        canvas.member(shape(initial + sway), "deflected")
    _supports(canvas, ends, bays, both_ends_loaded=eccentricity is not None)
    if ends and ends[1] == "guided":
        _guided_top(canvas, column[-1], load, eccentricity, ends[0])
    else:
        _loads(canvas, ends, column[-1], load, eccentricity)
    if bow is not None:
        # A guided top would hide the dimension, so it stands just below.
        crest = max(column[: 19 if ends and ends[1] == "guided" else 21])
        canvas.member([(0, 0), (0, 1)], "centre")
        canvas.dimension((0, crest[1]), crest, bow, "up", offset=0)
    if axes:
        canvas.axis((0, 0), "right", axes[1], 38)
        canvas.axis(canvas.shifted((0, 1), "up", 40), "up", axes[0], 14)
    for bay in range(bays):
        canvas.dimension((0, bay / bays), (0, (bay + 1) / bays), length, "left" if bow is None else "right")
    held = f", {ends[0]} at the base and {ends[1]} at the top" if ends else ""
    alt = prose("A column of length {}{}, under the load {}", length, held, load)
    extras = {
        f" It is braced into {bays} equal bays of that length.": bays > 1,
        " The load is eccentric.": eccentricity is not None,
        " It has an initial bow.": bow is not None,
        " The buckled shape is dashed.": buckled and ends is not None,
    }
    return canvas.scene(
        plain_text(alt) + "." + "".join(text for text, holds in extras.items() if holds), caption
    )


def _supports(canvas: Canvas, ends: tuple[str, str] | None, bays: int, both_ends_loaded: bool) -> None:
    if ends is None:
        return
    base, top = ends
    if base == "pinned" and both_ends_loaded:
        canvas.support((0, 0), "roller", "right")
    else:
        canvas.support((0, 0), "pin" if base == "pinned" else "fixed")
    if top == "pinned":
        canvas.support((0, 1), "roller", "right" if both_ends_loaded else "left")
    elif top == "fixed":
        canvas.support(canvas.shifted((0, 1), "down", 6), "sleeve", "up")
    for bay in range(1, bays):
        canvas.support((0, bay / bays), "roller", "left")


def _guided_top(canvas: Canvas, top: Point, load: Expr, eccentricity: Expr | None, base: str) -> None:
    """A plate on rollers under a block that carries the load. An offset acts at a pinned base too."""
    x = top[0] - (0 if eccentricity is None else _ARM)
    canvas.support(top, "guided", "up")
    block = canvas.shifted((x, 1), "up", 10)
    canvas.force(block, "down", load, by="head", length=22)
    if eccentricity is not None:
        canvas.member([canvas.shifted(top, "up", 10), block], "link")
        canvas.dimension(block, canvas.shifted(top, "up", 10), eccentricity, "up", offset=16)
        if base == "pinned":
            canvas.member([(0, 0), (x, 0)], "link")
            canvas.force((x, 0), "up", load, by="head", length=22)


def _loads(
    canvas: Canvas, ends: tuple[str, str] | None, top: Point, load: Expr, eccentricity: Expr | None
) -> None:
    """The load at the top, and at the base too where no support there can carry it."""
    x = top[0] - (0 if eccentricity is None else _ARM)
    canvas.force((x, 1), "down", load, by="head", length=22)
    both = ends is None or (eccentricity is not None and ends[0] == "pinned")
    if both:
        canvas.force((x, 0), "up", load, by="head", length=22)
    if eccentricity is not None:
        canvas.member([top, (x, 1)], "link")
        if both:
            canvas.member([(0, 0), (x, 0)], "link")
        canvas.dimension((x, 1), top, eccentricity, "up", offset=16)


def column_curve(
    lambda_c: float,
    slenderness: float,
    stress_ratio: float,
    *,
    johnson: bool,
    slenderness_label: Expr,
    transition_label: Expr,
    stress_label: Expr,
    yield_label: Expr,
) -> Scene:
    """Critical stress against slenderness, with this column at `stress_ratio` times the yield stress.

    Without `johnson`, Euler's curve is cut off at the yield stress.
    """
    right = max(2 * lambda_c, 1.2 * slenderness)
    top = max(1.25, 1.15 * stress_ratio)
    meeting = lambda_c if johnson else lambda_c / math.sqrt(2)

    def euler(low: float, high: float) -> list[Point]:
        places = (low * (high / low) ** (i / 24) for i in range(25))
        return [(each, (lambda_c / each) ** 2 / 2) for each in places]

    x = Axis(0, right, Sym("lambda"), ticks=((slenderness, slenderness_label), (lambda_c, transition_label)))
    y = Axis(0, top, Sym("sigma_cr"), ticks=((stress_ratio, stress_label), (1, yield_label)))
    plot = Plot(x, y, width=125, height=82)
    plot.curve(euler(lambda_c / math.sqrt(2 * top), meeting), style="ghost")
    plot.guides((lambda_c, 0.5), to_y=False)
    plot.guides((slenderness, stress_ratio))
    if johnson:
        plot.curve([(lambda_c * i / 16, 1 - (i / 16) ** 2 / 2) for i in range(17)], "Johnson", "second")
    else:
        plot.curve([(0, 1), (meeting, 1)], "Yield", "second")
    plot.curve(euler(meeting, right), "Euler")
    plot.mark((slenderness, stress_ratio))
    alt = prose(
        "Critical stress against slenderness: {} joins Euler's curve. This column is marked at {} and {}.",
        "Johnson's parabola" if johnson else "the yield stress",
        slenderness_label,
        stress_label,
    )
    return plot.scene(plain_text(alt))
