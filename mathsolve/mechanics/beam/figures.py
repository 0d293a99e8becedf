"""Drawings of a beam: the problem's sketch, and free bodies of its parts."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.prose import Words
from mathsolve.document.scene import Scene
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Expr, Num, Sym, eq, is_zero
from mathsolve.maths.numerals import is_raw
from mathsolve.maths.plain import plain
from mathsolve.mechanics.beam.loads import Resultant
from mathsolve.mechanics.beam.model import Couple, Force, Load, Spread
from mathsolve.mechanics.beam.restraint import parts_of
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.diagrams import WIDTH
from mathsolve.mechanics.member.model import Place, Segment, Stretch
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.disguise import disguised, loading_rows
from mathsolve.mechanics.plane.sketch import Sketch, has_slanting_spread

_LAYER = 32.0
_CROWDED = 12
_LONGEST_LABEL = 12


def _width(work: BeamWork) -> float:
    """That of the whole beam on the page: no more than its stations need."""
    return min(115.0 + 24 * len(work.beam.stations), WIDTH)


class Picture(Sketch):
    """A length of the beam between the positions in `marks`, by key. A station's key is its index."""

    def __init__(self, work: BeamWork, w: Writer, marks: Mapping[str, float], width: float = 0) -> None:
        places = {key: complex(at) for key, at in marks.items()}
        super().__init__(work.step, w, plane.Model({}, (), (), ()), places, (width or _width(work), 1))
        self.work = work
        self._covered: list[tuple[float, float, int]] = []
        self._labelled: set[Expr] = set()
        self.member(sorted(marks, key=marks.__getitem__), "body")

    def valued(self, expr: Expr) -> Expr:
        """Also a length that has been worked out, in the unit of the beam's other lengths."""
        if isinstance(expr, Num) and is_raw(expr) and expr.unit:
            return self.w.number(expr, self.work.system(self.w).unit_of(expr.unit.dim))
        return super().valued(expr)

    def once(self, size: Expr) -> Expr:
        """A given with its value the first time, and after that by its name."""
        first = size not in self._labelled and len(self.work.beam.applied) <= _CROWDED
        self._labelled.add(size)
        return self.valued(size) if first else self.w.printed(size)

    def spread(self, origin: float, label: Callable[[Expr], Expr], cut: Expr | None = None) -> None:
        """The author's distributed loads on this length, which may end at the position `cut`.

        Those that overlap are stacked.
        """
        sample = self.step.sample
        low, high = (extreme(place.real for place in self.places.values()) for extreme in (min, max))
        loads = [load for load in self.work.beam.applied if isinstance(load, plane.Distributed)]
        peak = max((abs(sample(each)) for load in loads for each in (load.first, load.last)), default=0)
        for load in loads:
            a, b, first, last = map(sample, (load.start.at, load.end.at, load.first, load.last))
            left, right = max(a - origin, low), min(b - origin, high)
            if right - left <= 1e-9 * (high - low) or not (first or last):
                continue
            sizes = [first + (last - first) * (at + origin - a) / (b - a) for at in (left, right)]
            uncut = (left + origin - a < 1e-9 * (b - a), b - right - origin < 1e-9 * (b - a))
            ends = [
                end if whole else _intensity(load, cut)
                for end, whole in zip((load.first, load.last), uncut, strict=True)
            ]
            labels = [
                () if is_zero(each) else label(split_sign(each)[1])
                for each in ([load.first] if load.first == load.last else ends)
            ]
            way = self.way(load.direction)
            layer = self._layer(left, right, -1 if way.imag * sum(sizes) > 0 else 1)
            own = min(peak, 2 * max(abs(first), abs(last)))
            self.canvas.distributed(
                (left, 0), (right, 0), way, (sizes[0], sizes[1]), labels, own, 2.5 + layer
            )

    def _layer(self, left: float, right: float, side: int) -> float:
        below = [abs(level) for a, b, level in self._covered if a < right and left < b and level * side > 0]
        self._covered.append((left, right, side * (max(below, default=0) + 1)))
        return _LAYER * max(below, default=0)

    def _height(self, key: str, side: int) -> float:
        """How far the distributed loads stand out at a mark."""
        at = self.places[key].real
        levels = (abs(level) for a, b, level in self._covered if a <= at <= b and level * side > 0)
        return _LAYER * max(levels, default=0)

    def upright(self, key: str, up: bool, label: Words, style: str) -> None:
        """A vertical force, which pushes on the beam unless something is in the way."""
        way = 1j if up else -1j
        outward = self.room(key, (-way, way), 40)
        length = max(24.0, self._height(key, round(outward.imag)) + 8)
        self.canvas.force(self.at(key), way, label, style, "tail" if outward == way else "head", length)

    def action(self, key: str, load: Force | Couple | Resultant) -> None:
        """With the sense that its symbol has in the equations."""
        sign, size = split_sign(load.value)
        own = any(self.work.scope.definitions[each].step == self.step.number for each in size.symbols)
        style = "resultant" if isinstance(load, Resultant) else "reaction" if own else "load"
        if isinstance(load, Couple):
            self.turn(key, sign > 0, self.w.printed(size), style)
        else:
            self.upright(key, sign > 0, self.w.printed(size), style)

    def turn(self, key: str, ccw: bool, label: Words, style: str) -> None:
        """A couple, beyond the end of the beam if it is at one."""
        clear = -1j if self._height(key, 1) else 1j
        side = self.room(key, (-1, 1, clear, -clear), 90)
        self.canvas.couple(self.at(key), ccw, label, style, side)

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
    """That of a varying load at a position, or zero if it is too long for a label."""
    if at is None or load.first == load.last:
        return ZERO
    share = (at - load.start.at) / (load.end.at - load.start.at)
    intensity = simplest(load.first + (load.last - load.first) * share)
    return intensity if sum(1 for _ in intensity.walk()) <= _LONGEST_LABEL else ZERO


def _key(place: Place) -> str:
    return str(place.index)


def _marks(work: BeamWork, positions: Mapping[str, Expr]) -> dict[str, float]:
    return {key: work.step.sample(at) for key, at in positions.items()}


def loaded_beam(work: BeamWork, w: Writer, values: bool = True) -> Picture:
    """The beam on its supports, with its loads and the names of its points."""
    beam = work.beam
    picture = Picture(work, w, _marks(work, {_key(each): each.at for each in beam.stations}))
    label = picture.once if values else w.printed
    for support in beam.supports:
        _support(picture, support, len(beam.stations) - 1)
    for start, _ in parts_of(beam)[1:]:
        picture.canvas.pin(picture.at(str(start)))
    picture.spread(0.0, label)
    for load in beam.applied:
        if isinstance(load, plane.Couple):
            sign, size = split_sign(load.size)
            picture.turn(_key(load.at), load.ccw == (sign > 0), label(size), "load")
        elif isinstance(load, plane.Force) and is_zero(load.direction.x):
            sign, size = split_sign(load.size)
            picture.upright(_key(load.at), sign * picture.way(load.direction).imag > 0, label(size), "load")
        elif isinstance(load, plane.Force):
            picture.force(plane.Force(_key(load.at), load.size, load.direction, load.field), label)
    picture.points(beam.stations)
    return picture


def _support(picture: Picture, support: plane.Support[Place], last: int) -> None:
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


def free_body(
    work: BeamWork, w: Writer, stretch: Stretch, loads: Sequence[Load | Resultant], along: Mapping[int, Sym]
) -> Scene:
    """`along` are the horizontal reactions, which are drawn only if something pushes along the beam."""
    beam = work.beam
    positions = {_key(each): each.at for each in (stretch.start, stretch.end)}
    keys = [
        f"resultant {index}"
        if isinstance(load, Resultant)
        else ""
        if isinstance(load, Spread)
        else _key(load.place)
        for index, load in enumerate(loads)
    ]
    for key, load in zip(keys, loads, strict=True):
        if isinstance(load, Spread):
            positions |= {_key(each): each.at for each in (load.start, load.end)}
        else:
            positions[key] = load.at if isinstance(load, Resultant) else load.place.at
    share = work.step.sample(
        gap(stretch.start.at, stretch.end.at) / gap(beam.stations[0].at, beam.stations[-1].at)
    )
    picture = Picture(
        work, w, _marks(work, positions), max(_width(work) * share, min(_width(work), 50.0 * len(positions)))
    )
    if any(isinstance(load, Spread) for load in loads):
        picture.spread(work.step.sample(stretch.origin), w.printed)
    _act(picture, zip(keys, loads, strict=True))
    if along and not beam.hinges and (beam.thrusts or any(each.direction.inclined for each in beam.supports)):
        _along(picture, along)
    picture.points(stretch.stations)
    picture.lengths(positions)
    return picture.canvas.scene(f"The free body {plain(stretch.symbol)}, with the loads and reactions on it.")


def _act(picture: Picture, actions: Iterable[tuple[str, Load | Resultant]]) -> None:
    for key, load in sorted(actions, key=lambda each: isinstance(each[1], Couple)):
        if not isinstance(load, Spread):
            picture.action(key, load)


def _along(picture: Picture, along: Mapping[int, Sym]) -> None:
    pushes = [(str(index), symbol, "reaction") for index, symbol in along.items()]
    forces = (load for load in picture.work.beam.applied if isinstance(load, plane.Force))
    for key, value, style in [*pushes, *((_key(f.at), f.size * f.direction.x, "load") for f in forces)]:
        if not is_zero(value) and key in picture.places:
            sign, size = split_sign(value)
            inside = max(picture.clearance(key, way) for way in (1, -1)) < 40
            at = picture.canvas.shifted(picture.at(key), "down", 7 * inside)
            pushes_on = picture.clearance(key, -sign) >= 40 or inside
            picture.canvas.force(
                at, complex(sign), picture.w.printed(size), style, "head" if pushes_on else "tail"
            )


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
    picture = Picture(work, w, marks, min(40.0 + 36 * len(kept), _width(work)))
    canvas, end = picture.canvas, kept[0 if way > 0 else -1]
    picture.spread(sample(stretch.origin), w.printed, None if stretch.local else work.x)
    _act(picture, ((_key(load.place), load) for load in loads if not isinstance(load, Spread)))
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
