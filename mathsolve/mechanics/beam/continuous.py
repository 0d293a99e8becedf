"""A continuous beam by the three-moment equation: support moments, then end shears, then reactions."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.maths.exact.rational import gap, simplest
from mathsolve.maths.expr import ZERO, Expr, Sym, add, is_zero, symbols_of, terms_of
from mathsolve.maths.notation import Row, Text
from mathsolve.maths.units import FORCE, MOMENT
from mathsolve.mechanics.beam.loads import is_symmetric, loads_on, stretch_of
from mathsolve.mechanics.beam.model import Load, LoadedStretch, PointCouple, PointForce, Spread
from mathsolve.mechanics.beam.reactions import HEADING, Reactions, define_mirrored
from mathsolve.mechanics.beam.span_terms import span_term, state_equation
from mathsolve.mechanics.beam.statics import balance, degree_words, solve_free_body
from mathsolve.mechanics.beam.work import BeamWork
from mathsolve.mechanics.member.model import Place, span_symbol
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.statics.sums import times

_MOMENTS = "Three-moment equation"
_MOST_DRAWN = 4


@dataclass(frozen=True)
class BayEnd:
    """Where a bay is cut from a support, with the bending moment and the shear there."""

    place: Place
    moment: Expr
    shear: Expr


@dataclass(frozen=True)
class Bay:
    """A span, or an overhang, whose free end is None. `loads` leave out what acts at a support."""

    stations: tuple[Place, ...]
    loads: tuple[Load, ...]
    left: BayEnd | None
    right: BayEnd | None

    @property
    def length(self) -> Expr:
        return gap(self.stations[0].at, self.stations[-1].at)

    def stretch(self) -> LoadedStretch:
        loads = list(self.loads)
        for end, sign in ((self.left, 1), (self.right, -1)):
            if end:
                loads.append(PointForce(end.place, sign * end.shear))
                loads += [PointCouple(end.place, -sign * term) for term in terms_of(end.moment)]
        return stretch_of(self.stations, loads, local=True)


def solve_continuous(work: BeamWork, reactions: Reactions) -> tuple[tuple[LoadedStretch, ...], Passage]:
    """Gives each bay with all that acts on it, and the passage that opens the working.

    Of a symmetric beam only the left half is worked, and its moments and shears serve for the right half too.
    """
    held = [each.at.index for each in work.beam.bearings]
    middle = _middle_support(work, held)
    bays, unknown = _bays(work, reactions, held, middle)
    stretches = tuple(bay.stretch() for bay in bays)
    worked = list(zip(bays, stretches, strict=True))[: len(bays) if middle is None else (len(bays) + 1) // 2]
    spans = [bay for bay in bays if bay.left and bay.right]
    uses = [work.rigidity] if work.beam.settlements else []
    opening = work.step.passage(lambda w: _open(work, w, middle is not None), uses)

    def solve(stretch: LoadedStretch, pivot: Place, symbols: Iterable[Sym], drawn: bool) -> None:
        how = Telling(prose("Free body {}", stretch.symbol), after=(opening,))
        unknowns = {each: reactions.remarks.get(each, "") for each in symbols}
        solve_free_body(work, stretch, stretch.station(pivot.index), unknowns, how, {} if drawn else None)

    for bay, stretch in worked:
        if end := (None if bay.left and bay.right else bay.left or bay.right):
            found = [*end.shear.symbols, *(s for s in end.moment.symbols if s in unknown)]
            unknown = [symbol for symbol in unknown if symbol not in found]
            solve(stretch, end.place, found, True)
    law = work.step.passage(lambda w: _state_law(work, w, spans))
    equations = [
        replace(each, heading=_MOMENTS, after=(opening, law)) for each in _three_moments(work, spans)
    ]
    work.solve(equations[: len(unknown)], dict.fromkeys(unknown, ""))
    for bay, stretch in worked:
        if bay.left and bay.right:
            shears = symbols_of([bay.left.shear, bay.right.shear])
            solve(stretch, bay.right.place, shears, len(worked) <= _MOST_DRAWN)
    left = [each for each in reactions.loads if middle is None or each.place.index <= middle]
    _solve_supports(
        work, bays, reactions, [each for each in left if each.value not in work.scope.definitions]
    )
    define_mirrored(work, reactions, reactions.loads[len(left) :], "By symmetry,")
    return stretches, opening


def _middle_support(work: BeamWork, held: Sequence[int]) -> int | None:
    """The last support of the left half, if symmetry can be used. A jump in the moment rules that out."""
    middle = held[(len(held) - 1) // 2]
    jumps = any(not is_zero(_applied_at(work, PointCouple, index)) for index in held)
    jumps |= len(held) % 2 == 1 and middle in work.beam.clamps
    return middle if not jumps and is_symmetric(work.step, work.beam) else None


def _applied_at(work: BeamWork, kind: type[PointForce | PointCouple], index: int) -> Expr:
    pointed = (load for load in work.beam.loads if not isinstance(load, Spread))
    return add(*(load.value for load in pointed if isinstance(load, kind) and load.place.index == index))


def _bays(
    work: BeamWork, reactions: Reactions, held: list[int], middle: int | None
) -> tuple[list[Bay], list[Sym]]:
    """The bays, and the bending moments at their supports that are yet to be found."""
    beam = work.beam
    marks = [beam.stations[index] for index in sorted({0, *held, len(beam.stations) - 1})]
    image = {place.index: other.index for place, other in zip(marks, reversed(marks), strict=True)}
    forces = {each.place.index: each.value for each in reactions.loads if isinstance(each, PointForce)}
    ends: dict[tuple[int, int], BayEnd] = {}
    unknown: list[Sym] = []
    for before, place, after in zip([None, *marks], marks, [*marks[1:], None], strict=False):
        if place.index not in held:
            continue
        is_worked = middle is None or place.index <= middle
        moments = _moments_at(work, before, place, after, held, unknown) if is_worked else (ZERO, ZERO)
        for other, moment, sign in zip((before, after), moments, (-1, 1), strict=True):
            if other is None:
                continue
            if middle is not None and (twin := ends.get((image[place.index], image[other.index]))):
                moment, shear = twin.moment, -twin.shear
            elif not (before and after) and is_zero(_applied_at(work, PointForce, place.index)):
                shear = sign * forces[place.index]
            else:
                shear = work.unknown(f"V_{joined(place.name, other.name)}", FORCE)
            ends[place.index, other.index] = BayEnd(place, moment, shear)
    return [
        Bay(
            beam.stations[a.index : b.index + 1],
            tuple(loads_on(beam.loads, a, b, (a.index not in held, b.index not in held))),
            ends.get((a.index, b.index)),
            ends.get((b.index, a.index)),
        )
        for a, b in pairwise(marks)
    ], unknown


def _moments_at(
    work: BeamWork,
    before: Place | None,
    place: Place,
    after: Place | None,
    held: list[int],
    unknown: list[Sym],
) -> tuple[Expr, Expr]:
    """The bending moments just left and just right of a support. New names join `unknown`."""

    def named(*others: Place) -> Sym:
        unknown.append(work.unknown(f"M_{joined(*(each.name for each in (place, *others)))}", MOMENT))
        return unknown[-1]

    if place.index in work.beam.clamps:
        return named(before) if before else ZERO, named(after) if after else ZERO
    couple = _applied_at(work, PointCouple, place.index)
    if after is None or after.index not in held:
        moment = named() if after else ZERO
        return moment + couple, moment
    moment = named() if before else ZERO
    return moment, moment - couple


def _open(work: BeamWork, w: Writer, is_halved: bool) -> None:
    w.heading("Method")
    work.cite_order(w)
    w.say(
        "The beam is statically indeterminate {}. Cut it at the supports, and take the bending moments "
        "there, positive when sagging, as the unknowns.",
        degree_words(work.beam.degree),
    )
    if is_halved:
        w.say("By symmetry, the right half has the same moments as the left, and opposite shears.")


def _state_law(work: BeamWork, w: Writer, spans: Sequence[Bay]) -> None:
    w.heading(_MOMENTS)
    state_equation(work, w, [load for span in spans for load in span.loads])


def _three_moments(work: BeamWork, spans: Sequence[Bay]) -> Iterator[LinearEquation]:
    """The slope is the same on both sides of a support, and zero on each side of a fixed one."""
    for before, after in pairwise([None, *spans, None]):
        sides = [(span, mirrored) for span, mirrored in ((before, False), (after, True)) if span]
        place = sides[0][0].stations[0 if sides[0][1] else -1]
        at = Row((Text("at"), Sym(place.name)))
        if place.index in work.beam.clamps:
            for side in sides:
                name = (
                    prose("span {}", span_symbol(side[0].stations[0], side[0].stations[-1]))
                    if len(sides) > 1
                    else ""
                )
                yield replace(_equation(work, at, [side]), note=name)
        elif len(sides) == 2:
            yield _equation(work, at, sides)


def _equation(work: BeamWork, label: Expr, sides: Sequence[tuple[Bay, bool]]) -> LinearEquation:
    """Each side is a span, which is `mirrored` if it lies to the right of the support."""
    fars, nears, right = [], [], []
    for span, mirrored in sides:
        far, near = (span.right, span.left) if mirrored else (span.left, span.right)
        assert far and near
        fars.append(add(*(times(term, span.length) for term in terms_of(far.moment))))
        nears += [(term, span.length) for term in terms_of(near.moment)]
        right += [span_term(load, far.place, span.length, mirrored) for load in span.loads]
        drops = (work.beam.settlements.get(end.place.index, ZERO) for end in (near, far))
        if not is_zero(rise := gap(*drops)):
            right.append(6 * work.rigidity * rise / span.length)
    middle = [
        times(2 * moment, simplest(add(*(length for term, length in nears if term == moment))))
        for moment in dict.fromkeys(term for term, _ in nears)
    ]
    left = add(*middle, *fars) if sides[0][1] else add(fars[0], *middle, *fars[1:])
    return LinearEquation(label, left, add(*right))


def _solve_supports(
    work: BeamWork, bays: Sequence[Bay], reactions: Reactions, loads: Sequence[PointForce | PointCouple]
) -> None:
    lefts = {bay.right.place.index: bay.right for bay in bays if bay.right}
    rights = {bay.left.place.index: bay.left for bay in bays if bay.left}

    def write(w: Writer) -> None:
        w.heading(HEADING)
        w.say("Each support balances the ends of the spans that rest on it.")

    after = (work.step.passage(write),)
    for load in loads:
        place, (symbol,), kind = load.place, load.value.symbols, type(load)
        sides = [
            (end, sign) for end, sign in ((lefts.get(place.index), 1), (rights.get(place.index), -1)) if end
        ]
        passed = [sign * end.shear if kind is PointForce else -sign * end.moment for end, sign in sides]
        acting = [kind(place, each) for each in (symbol, *passed, _applied_at(work, kind, place.index))]
        equation = balance(work, acting, None if kind is PointForce else place)
        assert equation.label
        label = Row((Row((Text("at"), Sym(place.name))), equation.label), ",")
        work.solve(
            [replace(equation, label=label, heading=HEADING, after=after)],
            {symbol: reactions.remarks[symbol]},
        )
