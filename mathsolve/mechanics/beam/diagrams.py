"""The shear, bending-moment and deflection diagrams, beneath the beam and with their key values."""

from collections.abc import Iterator, Sequence
from functools import partial

from mathsolve.derivation.definition import Passage
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for
from mathsolve.document.prose import Words, listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing import Axis, Canvas, Plot, Point
from mathsolve.maths.expr import Expr, Sym, eq, size
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.units import LENGTH, NO_UNIT, Unit
from mathsolve.mechanics.beam.candidates import Survey
from mathsolve.mechanics.beam.curves import Piece
from mathsolve.mechanics.beam.figures import WIDTH, loaded_beam
from mathsolve.mechanics.beam.model import Level, Segment
from mathsolve.mechanics.beam.response import Response

_POINTS_PER_STEP = 4.0
_LONGEST_LABEL = 26
_MOST_LABELS = 14
_WORTH_A_LABEL = 0.02

Mark = tuple[Point, Words]


class Diagrams:
    """`surveys` and `asked` are the values that the working finds, with which a diagram is labelled."""

    def __init__(self, response: Response) -> None:
        self._response = response
        self.surveys: dict[Level, Survey] = {}
        self.asked: list[tuple[Level, Segment, Expr, Sym]] = []
        self._passages: dict[bool, Passage] = {}
        self._levels: set[Level] = set()

    def passage(self, level: Level) -> Passage:
        """Shear and moment share one figure. The deflection has its own."""
        deflected = level > Level.MOMENT
        self._levels |= {Level.DEFLECTION} if deflected else {Level.SHEAR, level}
        if deflected not in self._passages:
            for stretch in self._response.stretches if deflected else ():
                self._response.elastic.curve(stretch)
            work = self._response.work
            uses = [work.rigidity] if deflected and work.in_numbers else []
            self._passages[deflected] = work.step.passage(partial(self._write, deflected), uses)
        return self._passages[deflected]

    def _write(self, deflected: bool, w: Writer) -> None:
        levels = sorted(level for level in self._levels if (level > Level.MOMENT) == deflected)
        if w.draws:
            w.heading("Deflected shape" if deflected else "Diagrams")
        w.figure(lambda: [self._scene(w, levels)])

    def _scene(self, w: Writer, levels: Sequence[Level]) -> Scene:
        under: Canvas | Plot = loaded_beam(self._response.work, w, values=False).canvas
        for level in levels:
            under = self._plot(w, level, under)
        names = plain_text(listed(level.noun for level in levels))
        return under.scene(f"The beam with the diagram of its {names}, with the key values marked.")

    def _plot(self, w: Writer, level: Level, under: Canvas | Plot) -> Plot:
        response, work = self._response, self._response.work
        pieces, scale = response.pieces(level), response.scale(level)
        start, end = pieces[0].start, pieces[-1].start + pieces[-1].length
        points = [(x, y / scale) for piece in pieces for x, y in _outline(piece, WIDTH / (end - start))]
        known = response.in_numbers(level)
        unit = response.unit(w, level, max(abs(y) for _, y in points)) if known else NO_UNIT
        heights = Axis.around((y for _, y in points), w.column(work.letter(level.letter), unit))
        along = Axis(start, end, () if response.stretches[0].local else work.x, ticks=())
        plot = Plot(along, heights, height=40 if level == Level.DEFLECTION else 56, under=under)
        if level == Level.DEFLECTION:
            plot.curve(points)
        else:
            plot.curve([(start, 0), *points, (end, 0)], shade="area")
        marks = self._numbers(w, level, pieces, unit) if known else self._formulas(w, level, pieces)
        for point, label in _thinned(list(marks), end - start):
            plot.mark(point, label)
        if (
            level == Level.SHEAR
            and known
            and Level.MOMENT in self._levels
            and not response.stretches[0].local
        ):
            self._mark_crossings(w, plot, pieces)
        return plot

    def _mark_crossings(self, w: Writer, plot: Plot, pieces: Sequence[Piece]) -> None:
        """Where the shear passes through zero, and so the bending moment turns."""
        work, digits = self._response.work, w.display.digits
        unit = work.system(w).unit_of(work.step.dim(LENGTH))
        for piece in pieces:
            for distance in piece.zeros():
                at = piece.start + distance
                side = 1 + 1j if piece(piece.length) < 0 else -1 + 1j
                label = eq(work.x, exact(at, unit, digits, digits))
                plot.mark((at, 0), explained(label, {work.x: quantity(at, unit.dim)}), side)

    def _asked(self, level: Level, pieces: Sequence[Piece]) -> Iterator[tuple[Piece, float, Sym]]:
        work = self._response.work
        for each, segment, at, symbol in self.asked:
            if each == level and not work.scope.free(at) - work.open(work.joined_inputs):
                yield pieces[segment.index], work.step.sample(at - segment.left.at), symbol

    def _numbers(self, w: Writer, level: Level, pieces: Sequence[Piece], unit: Unit) -> Iterator[Mark]:
        response, digits = self._response, w.display.digits
        spots = [(piece, distance) for piece, distance, _ in self._asked(level, pieces)]
        corners = {0, len(pieces), *response.work.beam.hinges, *response.work.beam.settlements}
        jumps = response.jumps(level)
        flat = {each.segment.index + end for each in pieces if each.degree == 0 for end in (0, 1)}
        for piece, rate in zip(pieces, response.pieces(level.rate), strict=True):
            ends = ((0.0, piece.segment.index), (piece.length, piece.segment.index + 1))
            marked = [d for d, index in ends if level != Level.DEFLECTION or index in corners or not rate(d)]
            if level == Level.SHEAR:
                marked = [d for d, index in ends if index in jumps or index not in flat]
            constant = level == Level.SHEAR and piece.degree == 0
            spots += [(piece, each) for each in ([piece.length / 2] if constant else marked + rate.zeros())]
        least = _WORTH_A_LABEL * max((abs(piece(distance)) for piece, distance in spots), default=0)
        for piece, distance in spots:
            value = piece(distance) / response.scale(level)
            if abs(piece(distance)) > (least if level == Level.DEFLECTION else 0):
                at = piece.segment.left.at + quantity(distance, response.work.x.dim)
                formula = response.unscaled(level, response.scaled(level, piece.segment, at))
                label = stands_for(w.bare(exact(value, unit, digits, digits)), formula, unit)
                yield (piece.start + distance, value), label

    def _formulas(self, w: Writer, level: Level, pieces: Sequence[Piece]) -> Iterator[Mark]:
        response, sample = self._response, self._response.work.step.sample
        spots: list[tuple[Piece, float, Expr]] = list(self._asked(level, pieces))
        if level in self.surveys:
            for each in (each for each in self.surveys[level].candidates if each.listed):
                piece = pieces[each.segment.index]
                distance = sample(each.at - each.segment.left.at) if each.spot else piece.length / 2
                spots.append((piece, distance, each.formula))
        elif level != Level.DEFLECTION:
            for piece in pieces:
                ends = [(0.0, piece.segment.left), (piece.length, piece.segment.right)]
                for distance, place in ends if piece.degree else [(piece.length / 2, piece.segment.left)]:
                    spots.append((piece, distance, response.scaled(level, piece.segment, place.at)))
        for piece, distance, formula in spots:
            value = piece(distance) / response.scale(level)
            if value and size(label := w.printed(response.spelt(w, formula))) <= _LONGEST_LABEL:
                yield (piece.start + distance, value), stands_for(label, formula)


def _outline(piece: Piece, scale: float) -> list[Point]:
    count = max(4, round(piece.length * scale / _POINTS_PER_STEP)) if piece.degree > 1 else 1
    return [(piece.start + (d := piece.length * k / count), piece(d)) for k in range(count + 1)]


def _thinned(marks: Sequence[Mark], length: float) -> list[Mark]:
    """The largest first, each once, and of too many only the greatest and the least."""
    distinct = {(round(x / length, 6), plain_text(label)): ((x, y), label) for (x, y), label in marks}
    kept = sorted(distinct.values(), key=lambda mark: -abs(mark[0][1]))
    if len(kept) <= _MOST_LABELS:
        return kept
    return list(dict.fromkeys(pick(kept, key=lambda mark: mark[0][1]) for pick in (max, min)))
