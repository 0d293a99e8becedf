"""Diagrams of quantities beneath their member, with their key values."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for
from mathsolve.document.prose import Words, listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing import Axis, Canvas, Plot, Point
from mathsolve.maths import numerals
from mathsolve.maths.expr import Expr, eq, size
from mathsolve.maths.units import LENGTH, NO_UNIT, Unit
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Mark, Quantity

WIDTH = 290.0
_POINTS_PER_STEP = 4.0
_LONGEST_LABEL = 26
MOST_LABELS = 14
_WORTH_A_LABEL = 0.02

_Label = tuple[Point, Words]


def diagrams(w: Writer, member: Canvas, quantities: Sequence[Quantity]) -> Scene:
    """One below another. Where one is the slope of the next, its zeros are marked."""
    under: Canvas | Plot = member
    for quantity in quantities:
        under = _plot(w, quantity, under, any(each.rate is quantity for each in quantities))
    noun, names = quantities[0].work.noun, plain_text(listed(each.noun for each in quantities))
    return under.scene(f"The {noun} with the diagram of its {names}, with the key values marked.")


def _plot(w: Writer, quantity: Quantity, under: Canvas | Plot, with_zeros: bool) -> Plot:
    work, pieces, scale = quantity.work, quantity.pieces(), quantity.scale
    start, end = pieces[0].start, pieces[-1].start + pieces[-1].length
    points = [(x, y / scale) for piece in pieces for x, y in _outline(piece, WIDTH / (end - start))]
    known, local = quantity.in_numbers, pieces[0].segment.stretch.local
    unit = quantity.unit(w, max(abs(y) for _, y in points)) if known else NO_UNIT
    heights = Axis.around((y for _, y in points), w.column(work.letter(quantity.letter), unit))
    if quantity.letter == "M" and w.problem.style.moment == "tension-side":
        heights = replace(heights, low=heights.high, high=heights.low)
    along = Axis(start, end, () if local else work.x, ticks=())
    plot = Plot(along, heights, height=30 if quantity.is_movement else 42, under=under)
    if quantity.is_movement:
        plot.curve(points)
    else:
        plot.curve([(start, 0), *points, (end, 0)], shade="area")
    labels = _numbers(w, quantity, pieces, unit) if known else _formulas(w, quantity, pieces)
    for point, label in _thinned(list(labels), end - start):
        plot.mark(point, label)
    if with_zeros and known and not local:
        _mark_zeros(w, quantity, plot, pieces)
    return plot


def _mark_zeros(w: Writer, quantity: Quantity, plot: Plot, pieces: Sequence[Piece]) -> None:
    work, digits = quantity.work, w.display.digits
    unit = work.system(w).unit_of(work.step.dim(LENGTH))
    for piece in pieces:
        for distance in piece.zeros():
            at = piece.start + distance
            side = 1 + 1j if piece(piece.length) < 0 else -1 + 1j
            label = eq(work.x, numerals.exact(at, unit, digits, digits))
            plot.mark((at, 0), explained(label, {work.x: numerals.quantity(at, unit.dim)}), side)


def _spots(
    quantity: Quantity, pieces: Sequence[Piece], marks: Iterable[Mark]
) -> Iterator[tuple[Piece, float, Expr]]:
    """Each mark's piece, its distance into that, and its formula."""
    for segment, at, formula in marks:
        piece = pieces[segment.index - pieces[0].segment.index]
        yield piece, quantity.work.step.sample(at - segment.left.at) if at else piece.length / 2, formula


def _asked(quantity: Quantity) -> list[Mark]:
    """The values that were asked for at one place, and not as a function."""
    work = quantity.work
    inputs = work.open(work.joined_inputs)
    return [each for each in quantity.asked if each[1] and not work.scope.free(each[1]) - inputs]


def _numbers(w: Writer, quantity: Quantity, pieces: Sequence[Piece], unit: Unit) -> Iterator[_Label]:
    digits, scale = w.display.digits, quantity.scale
    spots = [(piece, distance) for piece, distance, _ in _spots(quantity, pieces, _asked(quantity))]
    level = [each for each in pieces if each.degree == 0 and quantity.is_stepped]
    flat = {each.segment.index + end for each in level for end in (0, 1)}.difference(quantity.jumps)
    kinks, repeats = quantity.kinks, {each.segment.index + 1 for each in level}.difference(quantity.jumps)
    for piece, rate in zip(pieces, quantity.rate.pieces(), strict=True):
        ends = ((0.0, piece.segment.index), (piece.length, piece.segment.index + 1))
        marked = [d for d, index in ends if index not in flat and (index in kinks or not rate(d))]
        if piece not in level:
            spots += [(piece, each) for each in marked + rate.zeros()]
        elif piece.segment.index not in repeats:
            spots.append((piece, piece.length / 2))
    least = _WORTH_A_LABEL * max((abs(piece(distance)) for piece, distance in spots), default=0)
    for piece, distance in spots:
        value = piece(distance) / scale
        if abs(piece(distance)) > (least if quantity.is_movement else 0):
            at = piece.segment.left.at + numerals.quantity(distance, quantity.work.x.dim)
            formula = quantity.unscaled(quantity.scaled(piece.segment, at))
            label = stands_for(w.bare(numerals.exact(value, unit, digits, digits)), formula, unit)
            yield (piece.start + distance, value), label


def _formulas(w: Writer, quantity: Quantity, pieces: Sequence[Piece]) -> Iterator[_Label]:
    marks = _asked(quantity)
    if quantity.candidates:
        marks += quantity.candidates()
    elif not quantity.is_movement:
        for piece in pieces:
            segment = piece.segment
            ends = (segment.left.at, segment.right.at) if piece.degree else (None,)
            marks += [(segment, at, quantity.scaled(segment, at or segment.left.at)) for at in ends]
    for piece, distance, formula in _spots(quantity, pieces, marks):
        value = piece(distance) / quantity.scale
        if value and size(label := w.printed(quantity.spelt(w, formula))) <= _LONGEST_LABEL:
            yield (piece.start + distance, value), stands_for(label, formula)


def _outline(piece: Piece, scale: float) -> list[Point]:
    count = max(4, round(piece.length * scale / _POINTS_PER_STEP)) if piece.degree > 1 else 1
    return [(piece.start + (d := piece.length * k / count), piece(d)) for k in range(count + 1)]


def _thinned(marks: Sequence[_Label], length: float) -> list[_Label]:
    """The largest first, each once, and of too many only the greatest and the least."""
    distinct = {(round(x / length, 6), plain_text(label)): ((x, y), label) for (x, y), label in marks}
    kept = sorted(distinct.values(), key=lambda mark: -abs(mark[0][1]))
    if len(kept) <= MOST_LABELS:
        return kept
    return list(dict.fromkeys(pick(kept, key=lambda mark: mark[0][1]) for pick in (max, min)))
