"""The actions on the parts of a plane model: its loads, and the unknowns that a free body exposes."""

from mathsolve.derivation.definition import Telling
from mathsolve.maths.exact.rational import combined
from mathsolve.maths.expr import Call, Expr, is_zero
from mathsolve.mechanics.plane.model import Couple, Distributed, Force, Point
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.network import Attachment, Unknown, called, subscript
from mathsolve.mechanics.statics.resultants import CENTROIDS, LoadShape, area, define_resultant, shapes
from mathsolve.mechanics.statics.working.geometry import Geometry

_ON_DEMAND = Telling(timing="demand")


def exposed(geometry: Geometry, unknown: Unknown, end: Attachment, size: Expr) -> Action:
    points = geometry.network.model.points
    far = next((points[name] for name in unknown.points if name != end.point), None)
    return Action(points[end.point], size, geometry.direction(unknown), end.sign, "reaction", end.part, far)


def applied(geometry: Geometry) -> list[Action]:
    """The loads of the problem. A distributed one acts through its resultants."""
    step, points, loads = geometry.step, geometry.network.model.points, geometry.network.loads
    count = sum(len(_shapes(geometry, load)) for _, load in loads if isinstance(load, Distributed))
    names = iter(["W"] if count == 1 else [f"W_{number + 1}" for number in range(count)])
    actions = []
    for part, load in loads:
        if isinstance(load, Force):
            actions.append(Action.signed(points[load.at], load.size, load.direction, part=part))
        elif isinstance(load, Couple):
            actions.append(
                Action.signed(points[load.at], load.size if load.ccw else -load.size, None, part=part)
            )
        else:
            length, parts = _loaded_length(geometry, load), _shapes(geometry, load)
            ends = called(load.start), called(load.end)
            for height, shape in parts:
                name, force = next(names), area(height, shape, length)
                value = define_resultant(step, name, force, shape, ends, len(parts) > 1, _ON_DEMAND)
                at = _centroid(name, points[load.start], points[load.end], shape)
                actions.append(Action.signed(at, value, load.direction, "resultant", part))
    return [action for action in actions if not is_zero(action.size)]


def _shapes(geometry: Geometry, load: Distributed[str]) -> list[tuple[Expr, LoadShape]]:
    first, last = (abs(geometry.step.sample(each)) for each in (load.first, load.last))
    return list(shapes(load.first, load.last, falling=first > last))


def _loaded_length(geometry: Geometry, load: Distributed[str]) -> Expr:
    length = geometry.distance(load.start, load.end)
    if isinstance(length, Call):
        return geometry.step.local(f"L_{subscript(load.start, load.end)}", length, _ON_DEMAND, positive=True)
    return length


def _centroid(name: str, start: Point, end: Point, shape: LoadShape) -> Point:
    """Its name is none that an author can give."""
    along = CENTROIDS[shape]
    x, y = (combined((1 - along, a), (along, b)) for a, b in ((start.x, end.x), (start.y, end.y)))
    return Point(f" {name}", x, y)
