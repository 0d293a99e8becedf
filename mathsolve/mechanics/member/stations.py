"""Reading the positions along a member, and putting them in order, which is never guessed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from mathsolve.derivation.step import Step
from mathsolve.limits import MAX_MEMBERS
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import ZERO, Expr, is_zero, rel
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, Dim
from mathsolve.mechanics.member.closed_forms import ClosedForms, Undecided
from mathsolve.mechanics.member.loads import signed
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.on_demand import Unstated
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.plane.reading import new_point_name, point_name
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name

_ON_THE_MEMBER = "Keep every position between the first point and the last."


@dataclass(frozen=True)
class Spot:
    """A position as the author wrote it. Only a point has a `name`."""

    at: Expr
    field: Field
    name: str = ""


class Spots:
    """The `points` of a member by name, and the `others`: positions that loads are given without a name."""

    def __init__(self, step: Step, noun: str, unstated: Unstated | None = None) -> None:
        self._step, self._noun, field = step, noun, step.keys["points"]
        if unstated and field.elements is not None:
            self.points = self._listed(field, unstated)
        else:
            self.points = dict(self._point(*pair) for pair in field.pairs())
        self.others: list[Spot] = []
        if len(self.points) < 2:
            raise field.error(f"a {noun} needs a point at each end", "Write points: {A: 0, B: L}.")

    def _listed(self, field: Field, unstated: Unstated) -> dict[str, Spot]:
        """Points that are only named, with the lengths between them left out."""
        self._step.look_ahead_for_units()
        points: dict[str, Spot] = {}
        at: Expr = ZERO
        remedy = f"Give the points on line {field.where.line} their positions, as in {{A: 0, B: 2 m}}."
        for each in field.items():
            if (name := new_point_name(each)) in points:
                raise each.error(f"the point {name} is listed twice", "Give each point its own name.")
            if points:
                span = joined(list(points)[-1], name)
                at += unstated.symbol(f"L_{span}", LENGTH, 1.0, f"the length of {span}", remedy)
            points[name] = Spot(at, each, name)
        return points

    def _point(self, key: Field, value: Field) -> tuple[str, Spot]:
        name = new_point_name(key)
        if value.scalar is None:
            raise value.error(
                f"the point {name} of a {self._noun} needs one position along it",
                f"Write it as {name}: 2 m. For points in a plane, use structure.",
            )
        return name, Spot(self._step.expr(value, LENGTH), value, name)

    def point(self, field: Field) -> Spot:
        return self.points[point_name(field, self.points)]

    def position(self, field: Field) -> Spot:
        """A point, or a length."""
        text, names = field.text(), self._step.names
        has_value = normal_name(text) in names or normal_name(text) in names.reserved
        if text in self.points or (text.isidentifier() and not has_value):
            return self.point(field)
        self.others.append(Spot(self._step.expr(field, LENGTH), field))
        return self.others[-1]

    def settlements(self, dim: Dim, held: Collection[str], cause: str, remedy: str) -> dict[str, Expr]:
        """The movement of each support that settles. `cause` refuses a point that is not among `held`."""
        field, found = self._step.keys.get("settlements"), {}
        for key, value in field.pairs() if field else ():
            if (name := self.point(key).name) not in held:
                raise key.error(cause.format(name), remedy)
            if not is_zero(amount := self._step.expr(value, dim)):
                found[name] = signed(amount)
        return found

    def positions(self) -> list[Expr]:
        """Of them all, once they have been read."""
        if len(self.points) + len(self.others) > MAX_MEMBERS:
            cause = f"a {self._noun} has at most {MAX_MEMBERS} points and positions"
            raise self._step.field.error(cause, "Use fewer.")
        return [spot.at for spot in (*self.points.values(), *self.others)]


def arrange(
    step: Step, forms: ClosedForms, points: Sequence[Spot], others: Sequence[Spot]
) -> tuple[tuple[Place, ...], dict[Spot, Place]]:
    """The stations from left to right, and the place of each spot."""
    _expect_order(step, forms.noun, points, others)
    spots = sorted([*points, *others], key=lambda spot: step.scope.samples.value(spot.at))
    groups, undecided = [[spots[0]]], []
    for left, right in pairwise(spots):
        if _coincide(step, forms, left.at, right.at):
            groups[-1].append(right)
            continue
        groups.append([right])
        if not _in_order(step, forms, left.at, right.at):
            undecided.append((rel(left.at, "<", right.at), right if left.name else left))
    if undecided:
        conditions = (condition for condition, _ in undecided)
        raise Undecided(*conditions).refusal(step, "the order of the positions", undecided[0][1].field.where)
    stations = tuple(_station(index, group) for index, group in enumerate(groups))
    _check_on_member(forms.noun, groups, stations)
    return stations, {
        spot: _place(forms, spot, station)
        for station, group in zip(stations, groups, strict=True)
        for spot in group
    }


def _expect_order(step: Step, noun: str, points: Sequence[Spot], others: Sequence[Spot]) -> None:
    """Have open positions drawn with the points as listed and the loads on the member.

    For a symbol that is solved for later that is an assumption, which its value must then satisfy.
    """
    scope, first, last = step.scope, points[0], points[-1]
    pairs = [(a, b, b, "<") for a, b in pairwise(points)]
    if not any(scope.verdict(rel(a.at, ">", b.at)).truth for a, b in pairwise(points)):
        pairs += [(a, b, spot, "<=") for spot in others for a, b in ((first, spot), (spot, last))]
    for left, right, spot, op in pairs:
        condition = rel(left.at, op, right.at)
        if not scope.free(condition) or scope.verdict(condition).truth is not None:
            continue
        if not scope.pending(condition):
            step.conditions.keep_samples_within(condition)
            continue
        remedy = "List the points from left to right." if spot.name else _ON_THE_MEMBER
        cause = f"the {noun} needs {plain(condition)}, but {{}}"
        step.conditions.assume(step.guard(condition, cause, remedy, spot.field.where), on_trial=True)


def _coincide(step: Step, forms: ClosedForms, left: Expr, right: Expr) -> bool:
    if step.scope.free(right - left):
        difference = forms.closed(right - left)
        return is_zero(difference) or (not step.scope.free(difference) and forms.sign(difference) == 0)
    return compare(step.scope.value(left), step.scope.value(right)) == 0


def _in_order(step: Step, forms: ClosedForms, left: Expr, right: Expr) -> bool:
    return forms.proved_sign(right - left) == 1 or bool(step.decide(rel(left, "<=", right)).truth)


def _station(index: int, group: Sequence[Spot]) -> Place:
    named = [spot for spot in group if spot.name]
    if len(named) > 1:
        raise named[1].field.error(
            f"the points {named[0].name} and {named[1].name} are at the same position, "
            "so the part between them has zero length",
            "Positions are measured from one origin, not from the point before. Give each point its own.",
        )
    spot = named[0] if named else next((each for each in group if each.at.symbols), group[0])
    return Place(index, spot.at, spot.name)


def _place(forms: ClosedForms, spot: Spot, station: Place) -> Place:
    """A name that only happens to equal the station's position stays in the formulas."""
    by_chance = spot.at.symbols and not is_zero(forms.closed(spot.at - station.at))
    return Place(station.index, spot.at, station.name) if by_chance else station


def _check_on_member(noun: str, groups: Sequence[Sequence[Spot]], stations: Sequence[Place]) -> None:
    first, *_, last = (station for station in stations if station.name)
    for index in (0, -1):
        if not stations[index].name:
            spot = groups[index][0]
            raise spot.field.error(
                f"the position {plain(spot.at)} is off the {noun}, "
                f"which runs from {plain(first.at)} to {plain(last.at)}",
                _ON_THE_MEMBER,
            )
