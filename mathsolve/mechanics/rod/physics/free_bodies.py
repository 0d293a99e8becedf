"""The free bodies of a rod: what acts on each, the label of its equation, and its figure."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mathsolve.derivation.writer import Writer
from mathsolve.document.scene import Scene
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, Sym, eq
from mathsolve.maths.notation import Mark, Row, Sum
from mathsolve.mechanics.member.axis_drawing import AxisDrawing
from mathsolve.mechanics.member.loads import DistributedLoad
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.rod.model import GearPair, Link, RodElement
from mathsolve.mechanics.rod.work import RodWork
from mathsolve.mechanics.statics.sums import sum_along

_HALF, _STUB, _LANE = 4.5, 26.0, 14.0


class AxialAction(NamedTuple):
    """A force along +x on a point, from a link that has been cut or else from a load."""

    at: Place
    value: Expr
    link: Link | None

    @property
    def side(self) -> int:
        """1 if it is on the face of a cut to the right of its point, -1 if to the left, else 0."""
        return 0 if not isinstance(self.link, RodElement) else 1 if self.link.segment.left == self.at else -1


class CutBody(NamedTuple):
    """Each distributed load comes with its resultant, as it stands in a sum of forces and worked out."""

    kept: tuple[Place, ...]
    actions: tuple[AxialAction, ...]
    distributed: tuple[tuple[DistributedLoad, Expr, Expr], ...]


def free_body(work: RodWork, cut: Link | None, kept: Sequence[Place], forces: Mapping[Link, Sym]) -> CutBody:
    """Some neighbouring points with all that acts on them. A cut through an element is at x."""
    rod = work.rod
    actions = [AxialAction(load.at, load.value, None) for load in rod.loads if load.at in kept]
    for link in rod.links:
        if len(inside := [each for each in link.acts if each in kept]) == 1:
            force, factor = forces[link], link.acts[inside[0]]
            value = force * factor if isinstance(link, GearPair) and link.has_radii else factor * force
            actions.append(AxialAction(inside[0], value, link))
    distributed = []
    for load in rod.distributed:
        first, last = max(load.start.index, kept[0].index), min(load.end.index, kept[-1].index)
        start, end = work.stations[first].at, work.stations[last].at
        if isinstance(cut, RodElement) and load.covers(cut.segment):
            start, end = (work.x, end) if cut.segment.right in kept else (start, work.x)
        elif first >= last:
            continue
        distributed.append((load, *load.resultant(work, start, end)))
    actions.sort(key=lambda each: (each.at.index, each.side))
    return CutBody(tuple(kept), tuple(actions), tuple(distributed))


def sum_label(work: RodWork) -> Expr:
    total = eq(Sum((Sym("M_x"),)), 0) if work.words.twists else sum_along("x")
    return total if work.words.twists else Row((Mark("up" if work.rod.upright else "right"), total))


def draw_free_body(work: RodWork, w: Writer, body: CutBody) -> Scene:
    picture, spacing = (
        AxisDrawing(w, work.step, work.rod.upright, work.words.twists),
        26.0 if work.rod.upright else 38.0,
    )
    first, last = (spacing * body.kept[end].index for end in (0, -1))
    ends = {-1: first, 1: last}
    for way, edge in list(ends.items()):
        faces = [each for each in body.actions if each.side == way]
        ends[way] += way * _STUB * bool(faces)
        for number in range(len(faces)) if faces[1:] else ():
            picture.block(edge, ends[way], 3, _LANE * ((len(faces) - 1) / 2 - number))
            picture.block(edge - 1.5, edge + 1.5, _LANE * len(faces) / 2)
        for number, face in enumerate(faces):
            picture.pull(
                ends[way], way, face.value, "reaction", level=_LANE * ((len(faces) - 1) / 2 - number)
            )
        first, last = (min(first, ends[way]), max(last, ends[way])) if len(faces) == 1 else (first, last)
    picture.block(first - 1.5 * (first == last), last + 1.5 * (first == last), _HALF)
    for each in (each for each in body.actions if not each.side):
        x = spacing * each.at.index
        outward = next((way for way, end in ends.items() if end == x), 0)
        picture.action(x, outward, _HALF, each.value, "reaction" if each.link else "load")
    is_crowded = any(not e.side and e.at not in (body.kept[0], body.kept[-1]) for e in body.actions)
    for load, _, resultant in body.distributed:
        start, end = (min(max(spacing * each.index, first), last) for each in (load.start, load.end))
        picture.distributed(load, start, end, _HALF + (23 if is_crowded else 7))
        if work.varies(resultant) and not picture.canvas.sheet.dimensions:
            is_left = first == spacing * body.kept[0].index
            length = gap(body.kept[0].at, work.x) if is_left else gap(work.x, body.kept[-1].at)
            picture.canvas.dimension(picture.at(first), picture.at(last), w.printed(length), -picture.across)
    for place in body.kept:
        picture.name(place, spacing * place.index, _HALF)
    names = ", ".join(each.name for each in body.kept)
    return picture.canvas.scene(f"The free body that holds {names}, with what acts on it.")
