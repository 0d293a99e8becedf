"""Drawings of a beam: the problem's sketch, and free bodies of its parts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.scene import Scene
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Expr, Num, Sym, eq, is_zero
from mathsolve.maths.numerals import is_raw
from mathsolve.maths.plain import plain
from mathsolve.mechanics.beam.loads import action_of, point_of
from mathsolve.mechanics.beam.model import Load, LoadedStretch, Spread
from mathsolve.mechanics.beam.restraint import parts_of
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.diagrams import WIDTH
from mathsolve.mechanics.member.model import Place, Segment
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.plane.disguise import disguised, loading_rows
from mathsolve.mechanics.plane.sketch import Labeller, Sketch, has_slanting_spread, peak_of
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.figure import draw_actions, free_body_scene

_CROWDED = 12
_LONGEST_LABEL = 12


def _width(work: BeamWork) -> float:
    """That of the whole beam on the page: no more than its stations need."""
    return min(115.0 + 24 * len(work.beam.stations), WIDTH)


class BeamSketch(Sketch):
    """A length of the beam between the positions in `marks`, by key. A station's key is its index."""

    def __init__(self, work: BeamWork, w: Writer, marks: Mapping[str, float], width: float = 0) -> None:
        places = {key: complex(at) for key, at in marks.items()}
        super().__init__(work.step, w, plane.Model({}, (), (), ()), places, (width or _width(work), 1))
        self.work = work
        self.member(sorted(marks, key=marks.__getitem__), "body")

    def valued(self, expr: Expr) -> Expr:
        """Also a length that has been worked out, in the unit of the beam's other lengths."""
        if isinstance(expr, Num) and is_raw(expr) and expr.unit:
            return self.w.number(expr, self.work.system(self.w).unit_of(expr.unit.dim))
        return super().valued(expr)

    def spread(self, origin: float, label: Labeller, cut: Expr | None = None) -> None:
        """The author's distributed loads on this length, which may end at the position `cut`."""
        sample, applied = self.step.sample, self.work.beam.applied
        low, high = (extreme(place.real for place in self.places.values()) for extreme in (min, max))
        for load in (each for each in applied if isinstance(each, plane.Distributed)):
            a, b, first, last = map(sample, (load.start.at, load.end.at, load.first, load.last))
            left, right = max(a - origin, low), min(b - origin, high)
            if right - left <= 1e-9 * (high - low) or not (first or last):
                continue
            start, end = (first + (last - first) * (at + origin - a) / (b - a) for at in (left, right))
            shown = replace(
                load,
                first=load.first if left + origin - a < 1e-9 * (b - a) else _intensity(load, cut),
                last=load.last if b - right - origin < 1e-9 * (b - a) else _intensity(load, cut),
            )
            self.distributed(left, right, shown, peak_of(self.step, applied), label, (start, end))

    def points(self, stations: Iterable[Place]) -> None:
        for station in stations:
            if station.name and _key(station) in self.places:
                key = _key(station)
                way = max(
                    (-1 - 1j, 1 - 1j, -1 + 1j, 1 + 1j), key=lambda each: round(self.clearance(key, each))
                )
                optional = len(self.places) > 2 * _CROWDED
                self.canvas.label(self.at(key), Sym(station.name), way, optional=optional)

    def lengths(self, positions: Mapping[str, Expr]) -> None:
        self.dimensions({key: (at, ZERO) for key, at in positions.items()})


def _intensity(load: plane.Distributed[Place], at: Expr | None) -> Expr:
    """That of a load at a position, or zero if it is too long for a label."""
    if load.first == load.last:
        return load.first
    if at is None:
        return ZERO
    share = (at - load.start.at) / (load.end.at - load.start.at)
    intensity = simplest(load.first + (load.last - load.first) * share)
    return intensity if sum(1 for _ in intensity.walk()) <= _LONGEST_LABEL else ZERO


def _key(place: Place) -> str:
    return str(place.index)


def _marks(work: BeamWork, positions: Mapping[str, Expr]) -> dict[str, float]:
    return {key: work.step.sample(at) for key, at in positions.items()}


def loaded_beam(work: BeamWork, w: Writer, values: bool = True) -> BeamSketch:
    """The beam on its supports, with its loads and the names of its points."""
    beam = work.beam
    picture = BeamSketch(work, w, _marks(work, {_key(each): each.at for each in beam.stations}))
    label = picture.valued_once if values and len(beam.applied) <= _CROWDED else w.printed
    for support in beam.supports:
        _support(picture, support, len(beam.stations) - 1)
    for start, _ in parts_of(beam)[1:]:
        picture.canvas.pin(picture.at(str(start)))
    picture.spread(0.0, label)
    for load in beam.applied:
        if not isinstance(load, plane.Distributed):
            picture.point_load(_key(load.at), load, label)
    picture.points(beam.stations)
    return picture


def _support(picture: BeamSketch, support: plane.Support[Place], last: int) -> None:
    key, way = _key(support.at), picture.way(support.direction)
    outward = {0: -1 + 0j, last: 1 + 0j}.get(support.at.index, -1j)
    level = support.kind == "roller" and is_zero(support.direction.y)
    ground = outward if support.kind == "fixed" or level else -way if way.imag > 0 else way
    picture.take(key, ground)
    picture.canvas.support(picture.at(key), support.kind, ground)


def problem_sketch(work: BeamWork, w: Writer) -> Scene:
    beam = work.beam
    rows = [[each.at for each in beam.stations], *loading_rows(beam.supports, beam.applied)]
    with disguised(work.step, rows) as caption:
        picture = loaded_beam(work, w)
        canvas = picture.canvas
        for number, station in enumerate((each for each in beam.stations if not each.name), 1):
            canvas.legend.name(canvas.page(picture.at(_key(station))), f"unnamed point {number}")
        for index in sorted(beam.hinges):
            canvas.legend.say("There is a {label}{at}.", "hinge", canvas.page(picture.at(str(index))))
        for index, amount in beam.settlements.items():
            below = canvas.shifted(picture.at(str(index)), "down", 18)
            letter = Sym(f"v_{beam.stations[index].name}")
            movement = explained(w.printed(eq(letter, amount)), {letter: amount})
            canvas.label(below, movement, (1, -1), "load", reads="The support{at} moves upward by {label}.")
        crowded = len(beam.stations) > _CROWDED
        picture.lengths({_key(each): each.at for each in beam.stations if each.name or not crowded})
    shown = {
        "points": picture.is_dimensioned and is_zero(beam.stations[0].at),
        "loads": not crowded and not has_slanting_spread(beam.applied),
        "supports": not any(each.direction.inclined for each in beam.supports),
        "hinges": not crowded,
        "settlements": True,
    }
    work.step.shows(*(key for key, is_shown in shown.items() if is_shown))
    return canvas.scene(f"A beam from {beam.stations[0].name} to {beam.stations[-1].name}.", caption)


def free_body(work: BeamWork, w: Writer, stretch: LoadedStretch, along: Mapping[int, Sym]) -> Scene:
    """`along` are the horizontal reactions, which are drawn only if something pushes along the beam."""
    beam, loads = work.beam, stretch.loads
    spreads = [load for load in loads if isinstance(load, Spread)]
    actions = [action_of(work.step, load) for load in loads if not isinstance(load, Spread)]
    if along and not beam.hinges and (beam.thrusts or any(each.direction.inclined for each in beam.supports)):
        actions += _horizontal(work, along)
    ends = (stretch.start, stretch.end, *(end for load in spreads for end in (load.start, load.end)))
    positions = {each.name: each.x for each in (*map(point_of, ends), *(action.at for action in actions))}
    share = work.step.sample(
        (stretch.end.at - stretch.start.at) / (beam.stations[-1].at - beam.stations[0].at)
    )
    width = max(0.75 * _width(work) * share, min(_width(work), 38.0 * len(positions)))
    picture = BeamSketch(work, w, _marks(work, positions), width)
    if spreads:
        picture.spread(work.step.sample(stretch.origin), w.printed)
    draw_actions(picture, actions)
    picture.points(stretch.stations)
    picture.lengths(positions)
    return free_body_scene(picture, plain(stretch.symbol), actions)


def _horizontal(work: BeamWork, along: Mapping[int, Sym]) -> list[Action]:
    forces = (each for each in work.beam.applied if isinstance(each, plane.Force))
    return [
        *(
            Action(point_of(work.stations[i]), each, plane.RIGHT, role="reaction")
            for i, each in along.items()
        ),
        *(
            Action.signed(point_of(f.at), f.size * f.direction.x, plane.RIGHT)
            for f in forces
            if not is_zero(f.direction.x)
        ),
    ]


def cut_body(work: BeamWork, w: Writer, segment: Segment, loads: Sequence[Load], way: int) -> Scene:
    """The part left of a cut if `way` is 1, else that right of it, with V and M in their positive senses."""
    stretch, sample = segment.stretch, work.step.sample
    kept = [
        each
        for each in stretch.stations
        if (each.index <= segment.index if way > 0 else each.index >= segment.right.index)
    ]
    marks = _marks(work, {_key(each): each.at for each in kept})
    near, far = sample(segment.left.at), sample(segment.right.at)
    marks["cut"] = near + (far - near) * (0.5 + 0.25 * way)
    picture = BeamSketch(work, w, marks, min(40.0 + 36 * len(kept), _width(work)))
    canvas, end = picture.canvas, kept[0 if way > 0 else -1]
    picture.spread(sample(stretch.origin), w.printed, None if stretch.local else work.x)
    draw_actions(picture, [action_of(work.step, load) for load in loads if not isinstance(load, Spread)])
    beyond = canvas.shifted(picture.at("cut"), complex(way), 7)
    start = canvas.shifted(beyond, way * 1j, 11)
    canvas.force(start, -way * 1j, work.letter("V"), "reaction", "tail", 24, 0)
    canvas.couple(
        canvas.shifted(beyond, complex(way), 5), way > 0, work.letter("M"), "reaction", complex(way), 10
    )
    picture.points(kept)
    length = gap(end.at, work.x) if way > 0 else gap(work.x, end.at)
    canvas.dimension(picture.at(_key(end)), picture.at("cut"), w.printed(length))
    side = "left" if way > 0 else "right"
    return canvas.scene(
        f"The part of the beam to the {side} of a cut, with the shear and the bending moment on it."
    )
