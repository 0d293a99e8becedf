"""A system of rigid bars and springs as bare formulas, so that its analysis can be remembered by value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from mathsolve.derivation.step import Step
from mathsolve.maths.evaluate import compare
from mathsolve.maths.expr import Expr, Sym, is_zero, rel, sqrt, symbols_of
from mathsolve.maths.units import Number
from mathsolve.mechanics.plane.distributed import carrier
from mathsolve.mechanics.plane.model import RIGHT, UP, Couple, Direction, Distributed, Force, Model
from mathsolve.mechanics.plane.reading import turned_member
from mathsolve.mechanics.stability.springs import LinearSpring, Spring
from mathsolve.mechanics.statics.resultants import CENTROIDS, area, shapes

Change = Callable[[Expr], Expr]


class Unsolvable(Exception):
    """The system has no critical load. `key` is the key of the step whose line is to blame."""

    def __init__(self, key: str, cause: str, remedy: str) -> None:
        super().__init__(key, cause, remedy)
        self.key, self.cause, self.remedy = key, cause, remedy


@dataclass(frozen=True)
class Restraint:
    """One component of a support: along `direction`, or against turning if that is None."""

    at: str
    body: int
    direction: Direction | None


@dataclass(frozen=True)
class AppliedLoad:
    """A force that keeps its direction, or a counter-clockwise couple if that is None.

    The resultant of a distributed load has the `span` of that load, and a point of its own.
    """

    at: str
    body: int
    size: Expr
    direction: Direction | None
    span: tuple[str, ...] = ()


@dataclass(frozen=True)
class System:
    """A pin belongs to the first body that has it. `taken` are the names that the working may not use.

    `layout` holds the signs of `runs` as the system is drawn, so that lengths can be written as positive.
    """

    points: tuple[tuple[str, Expr, Expr], ...]
    bodies: tuple[tuple[str, ...], ...]
    restraints: tuple[Restraint, ...]
    springs: tuple[Spring, ...]
    loads: tuple[AppliedLoad, ...]
    critical: Sym
    taken: frozenset[str]
    layout: tuple[int, ...] = ()

    def bodies_at(self, point: str) -> list[int]:
        """The numbers of the bodies that a point is on."""
        named = [index for index, body in enumerate(self.bodies) if point in body]
        return named or [load.body for load in self.loads if load.at == point]

    @property
    def runs(self) -> list[Expr]:
        """The horizontal and vertical distances between neighbours on a body."""
        places = {name: (x, y) for name, x, y in self.points}
        ends = ((places[a], places[b]) for body in self.bodies for a, b in pairwise(body))
        return [far - near for a, b in ends for near, far in zip(a, b, strict=True)]

    def layout_at(self, value: Callable[[Expr], Number]) -> tuple[int, ...]:
        return tuple(compare(value(each), 0.0) for each in self.runs)

    def host(self, point: str) -> int:
        return self.bodies_at(point)[0]

    @property
    def named_points(self) -> list[str]:
        return [name for name, _, _ in self.points if any(name in body for body in self.bodies)]

    @property
    def hinges(self) -> list[tuple[str, int, int]]:
        """Each pin with the body that it belongs to, once for every other body on it."""
        meeting = ((name, self.bodies_at(name)) for name in self.named_points)
        return [(name, bodies[0], other) for name, bodies in meeting for other in bodies[1:]]

    @property
    def symbols(self) -> tuple[Sym, ...]:
        """The names in the system, but for the critical load."""
        found: list[Expr] = []

        def note(expr: Expr) -> Expr:
            found.append(expr)
            return expr

        self.changed(note, note)
        return tuple(each for each in symbols_of(found) if each != self.critical)

    def changed(self, change: Change, stiffness: Change = lambda expr: expr) -> "System":
        """With every length, direction and load changed in one way, and every stiffness in another."""

        def turned(direction: Direction) -> Direction:
            return Direction(change(direction.x), change(direction.y))

        springs = (replace(each, stiffness=stiffness(each.stiffness)) for each in self.springs)
        return replace(
            self,
            points=tuple((name, change(x), change(y)) for name, x, y in self.points),
            restraints=tuple(
                replace(r, direction=r.direction and turned(r.direction)) for r in self.restraints
            ),
            springs=tuple(
                replace(s, direction=turned(s.direction)) if isinstance(s, LinearSpring) else s
                for s in springs
            ),
            loads=tuple(
                replace(each, size=change(each.size), direction=each.direction and turned(each.direction))
                for each in self.loads
            ),
        )


def least_freedoms(model: Model) -> int:
    """Three for each body, less the constraints. A special geometry may have more."""
    pins = sum(len(model.members_at(name)) - 1 for name in model.points)
    held = sum({"roller": 1, "pin": 2, "fixed": 3}[each.kind] for each in model.supports)
    return 3 * len(model.members) - 2 * pins - held


def build_system(step: Step, model: Model, springs: tuple[Spring, ...], critical: Sym) -> System:
    _unfold(step, model)
    points = [(point.name, point.x, point.y) for point in model.points.values()]
    loads = []
    for load in model.loads:
        if isinstance(load, Force):
            host = model.members.index(model.members_at(load.at)[0])
            loads.append(AppliedLoad(load.at, host, load.size, load.direction))
        elif isinstance(load, Couple):
            body = model.members.index(turned_member(model, load.at, load.field, "a couple"))
            loads.append(AppliedLoad(load.at, body, load.size if load.ccw else -load.size, None))
        else:
            body = model.members.index(carrier(model, load))
            for size, x, y in _resultants(step, model, load):
                points.append((f"#{len(points)}", x, y))
                loads.append(AppliedLoad(points[-1][0], body, size, load.direction, (load.start, load.end)))
    system = System(
        tuple(points),
        tuple(tuple(dict.fromkeys(member.points)) for member in model.members),
        tuple(_restraints(model)),
        springs,
        tuple(each for each in loads if not is_zero(each.size)),
        critical,
        frozenset(step.names.reserved),
    )
    return replace(system, layout=system.layout_at(step.sample))


def _unfold(step: Step, model: Model) -> None:
    """Have symbolic bars that are hinged in line drawn end to end, not folded back."""
    ends = [(each.points[i], each.points[j]) for each in model.members for i, j in ((0, 1), (-1, -2))]
    for (hinge, one), (same, other) in combinations(ends, 2):
        a, b, c = (model.points[name] for name in (one, hinge, other))
        along = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y)
        across = (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x)
        if hinge == same and step.scope.free(along) and step.is_zero(across):
            condition = rel(along, ">", 0)
            if step.sample(along) <= 0 and step.scope.verdict(condition).truth is None:
                step.conditions.keep_samples_within(condition)


def _restraints(model: Model) -> Iterator[Restraint]:
    for support in model.supports:
        host = model.members.index(model.members_at(support.at)[0])
        for direction in (support.direction,) if support.kind == "roller" else (RIGHT, UP):
            yield Restraint(support.at, host, direction)
        if support.kind == "fixed":
            member = turned_member(model, support.at, support.field, "a fixed support")
            yield Restraint(support.at, model.members.index(member), None)


def _resultants(step: Step, model: Model, load: Distributed[str]) -> Iterator[tuple[Expr, Expr, Expr]]:
    """The size and the place of the rectangle and the triangle that make up a load."""
    a, b = model.points[load.start], model.points[load.end]
    dx, dy = b.x - a.x, b.y - a.y
    runs = [each for each in (dx, dy) if not step.is_zero(each)]
    length = sqrt(dx**2 + dy**2) if len(runs) > 1 else runs[0] if step.sample(runs[0]) > 0 else -runs[0]
    for height, shape in shapes(load.first, load.last, step.sample(load.first) > step.sample(load.last)):
        yield area(height, shape, length), a.x + CENTROIDS[shape] * dx, a.y + CENTROIDS[shape] * dy
