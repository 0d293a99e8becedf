"""Drawings of a section: with its dimensions, with its centroid located, and with its principal axes."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.scene import Scene
from mathsolve.drawing import heading
from mathsolve.errors import InputError
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError
from mathsolve.maths.numerals import quantity
from mathsolve.mechanics.plane.disguise import NOT_TO_SCALE
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.figures.dimensioner import is_datum
from mathsolve.mechanics.section.figures.dimensions import dimension
from mathsolve.mechanics.section.figures.outline import SectionDrawing
from mathsolve.mechanics.section.geometry.refusals import geometry_error, path_error
from mathsolve.mechanics.section.geometry.regions import xy
from mathsolve.mechanics.section.stand_ins import StandIns

_DECOY_FACTORS = (0.7, 1.35, 0.8, 1.2, 0.9, 1.1)


def section_sketch(w: Writer, section: CrossSection) -> list[Scene]:
    """The figure of a `section` step, for the problem's statement."""
    scenes, is_complete = dimensioned_figure(w, section)
    step, parts = section.step, section.parts
    if is_complete:
        step.shows(*step.keys)
        if parts[1:] and all(is_datum(w, each) for part in parts for each in part.lengths):
            step.data.drawn_in_numbers.add(step.number)
    return scenes


def dimensioned_figure(w: Writer, section: CrossSection) -> tuple[list[Scene], bool]:
    """The section, and whether its dimensions give every size.

    Its axes pass through the centroid only if that is not to be found. A segment's section has no axes.
    """
    if not section.sound or not (section.parts[1:] or section.parts[0].rings):
        return [], False
    source, parts = section.source, section.parts
    locates = any(map(section.wants, ("x_bar", "y_bar")))
    origin = locates and not parts[0].datum
    with _disguised(section) as (section, scale):
        drawing = SectionDrawing(section, origin)
        is_plain = None not in section.symmetry.centre or (parts[0].catalog and not parts[1:])
        if source.segment is None and is_plain and not locates:
            drawing.axis(0, Sym("x"))
            drawing.axis(90, Sym("y"))
        elif source.segment is None:
            drawing.axis_directions(origin)
        drawing.numbers()
        is_complete = dimension(w, section, drawing.canvas, drawing.regions, drawing.box, origin)
    names = list(dict.fromkeys(part.catalog for part in parts if part.catalog))
    nouns = [f"{part.noun} hole" if part.hole else part.noun for part in parts]
    nouns = [f"part {number}, {noun}" for number, noun in enumerate(nouns, 1)] if parts[1:] else nouns
    names = names if drawing.regions else ["Centroids of the parts"]
    title = [source.heading] if source.label else []
    caption = ": ".join(filter(None, (*title, ", ".join(names))))
    alt = f"The cross-section ({'; '.join(nouns)}), with x to the right and y upward."
    walls = "Centre-line dimensions" if any(part.wall for part in parts) else ""
    return [drawing.canvas.scene(alt, ". ".join(filter(None, (caption, walls, scale))))], is_complete


@contextmanager
def _disguised(section: CrossSection) -> Iterator[tuple[CrossSection, str]]:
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
            drawn = StandIns(scope, section.drawn.point)
            try:
                is_sound = _is_sound(section, drawn)
            except (MathsError, InputError):
                continue
            if is_sound:
                yield replace(section, drawn=drawn), NOT_TO_SCALE
                return
    yield section, ""


def _is_sound(section: CrossSection, drawn: StandIns) -> bool:
    """Whether the parts fit together at these values, each bore inside its outline."""
    for part in section.parts:
        sizes = [drawn(each.value) for each in part.sizes]
        walls = [drawn(each.value) for each in part.sizes if each.thickness]
        bores = [drawn(ring.d) for ring in part.rings if ring.d is not None]
        if any(each <= 0 for each in (*sizes, *bores)) or bores != sorted(bores, reverse=True):
            return False
        if walls and 2 * max(walls) >= min((each for each in sizes if each not in walls), default=0):
            return False
    return not (geometry_error(section.parts, drawn) or path_error(section.as_read, drawn))


def centroid_figure(w: Writer, section: CrossSection) -> list[Scene]:
    """The section with its centroid measured from the origin."""
    drawing = SectionDrawing(section, origin=True)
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


def principal_figure(w: Writer, section: CrossSection) -> list[Scene]:
    if not section.sound or not all(part.rings for part in section.parts):
        return []
    drawing = SectionDrawing(section)
    canvas, centroid = drawing.canvas, xy(drawing.centroid)
    angle = math.degrees(section.drawn(section["theta_p"]))
    drawing.axis(0, Sym("x"), "thin")
    drawing.axis(angle, ("axis of ", Sym("I_max")))
    drawing.axis(angle + 90, ("axis of ", Sym("I_min")))
    radius = min(drawing.reach(1), drawing.reach(heading(angle))) * canvas.scale + 8
    canvas.angle(centroid, "right", heading(angle), Sym("theta_p") if angle >= 0 else -Sym("theta_p"), radius)
    canvas.centroid(centroid, Sym("C"))
    return [canvas.scene("The section with its principal axes, turned through theta_p from the x axis.")]
