"""The free-body diagram. Every unknown is drawn in the sense that its equations take as positive."""

from collections.abc import Iterable

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed, plain_text
from mathsolve.document.scene import Scene
from mathsolve.drawing.geometry import bounds, unit
from mathsolve.maths.expr import Expr
from mathsolve.mechanics.plane.directions import angle_of
from mathsolve.mechanics.plane.model import Direction, Point, joined
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.structure.actions import Action, exposed
from mathsolve.mechanics.structure.case import Case
from mathsolve.mechanics.structure.equations import Equations
from mathsolve.mechanics.structure.figures import member_styles
from mathsolve.mechanics.structure.free_bodies import FreeBody
from mathsolve.mechanics.structure.wording import cut_links, parts_of

_JOINT_ARROW = 42.0
_STUB = 0.3
_FURTHEST = 3.0


def diagram(w: Writer, equations: Equations, case: Case, body: FreeBody) -> Scene:
    return _Diagram(w, equations, case, body).scene()


class _Diagram:
    def __init__(self, w: Writer, equations: Equations, case: Case, body: FreeBody) -> None:
        self.w, self.equations, self.case, self.body = w, equations, case, body
        geometry = equations.geometry
        self.step, self.network = geometry.step, geometry.network
        self._slopes: list[tuple[str, Direction, complex]] = []
        self.senses = case.senses(body)
        self.loads = [action for action in case.loads if body.holds(action.part)]
        self.unknowns = [
            exposed(geometry, unknown, end, case.symbol(unknown))
            for unknown, end in body.exposed
            if not case.is_absent(unknown)
        ]
        cut = cut_links(body)
        self.members = [part.member for part in parts_of(self.network, body) if part.member] + [
            link.member
            for link in self.network.links
            if link.member and body.holds(link.ends[0].part) and link not in cut and not case.is_absent(link)
        ]
        chains = [part.points for part in parts_of(self.network, body)] + [
            each.points for each in self.members
        ]
        self.own = {name: self.network.model.points[name] for chain in chains for name in chain}
        self.centres = self._centres()
        resultants = {action.points[0].name: action.points[0] for action in self.loads}
        self.points = {**self.own, **resultants, **self.centres}
        places = {name: self._place(point) for name, point in self.points.items()}
        self.sketch = Sketch(self.step, w, self.network.model, places)

    def _place(self, point: Point) -> complex:
        return complex(self.step.sample(point.x), self.step.sample(point.y))

    def _centres(self) -> dict[str, Point]:
        """The points off the free body that its moment equations use, unless they are very far off."""
        box = bounds([self._place(point) for point in self.own.values()])
        centres = (self.equations.centre(each) for each in self.senses if each.kind in ("point", "crossing"))
        points = (*centres, *self.equations.slid_to.get(self.body, ()))
        reach = _FURTHEST * max(box.width, box.height)
        return {
            p.name: p for p in points if p.name not in self.own and abs(self._place(p) - box.centre) < reach
        }

    def scene(self) -> Scene:
        sketch, styles = self.sketch, member_styles(self.network)
        for member in self.members:
            sketch.member(member.points, styles[member])
        links = [action for action in self.unknowns if action.unknown and action.unknown.kind == "link"]
        for action in links:
            self._pull(action)
        for action in (*self.loads, *(each for each in self.unknowns if each not in links)):
            self._action(action)
        for name, direction, way in self._slopes:
            sketch.inclination(name, direction, way, self.w.printed)
        named = [action.points[0].name for action in self.unknowns] if sketch.dense else self.own
        self._pins(named)
        self._aids()
        sketch.names(dict.fromkeys([*named, *self.centres]))
        if any(sense.kind in ("point", "crossing") for sense in self.senses):
            placed = (point for point in self.points.values() if not self.equations.is_named(point))
            sketch.dimensions({point.name: (point.x, point.y) for point in placed})
        return sketch.canvas.scene(self._alt())

    def _pins(self, names: Iterable[str]) -> None:
        pinned = {point for unknown in self.network.unknowns for point in unknown.points}
        pinned -= {support.at for support in self.network.model.supports if support.kind == "fixed"}
        for name in names:
            if name in pinned:
                self.sketch.canvas.pin(self.sketch.at(name))

    def _pull(self, action: Action) -> None:
        """A two-force member in tension: from the stub of a cut bar, or straight from the pin."""
        sketch, canvas = self.sketch, self.sketch.canvas
        near, far = action.points
        span = self._place(far) - self._place(near)
        way, start, length = unit(span), sketch.at(near.name), _JOINT_ARROW
        if self.body.kind != "joint" and sketch.clearance(near.name, way) < 3:
            sketch.arrow(near.name, way, self.w.printed(action.size), "reaction")
            return
        sloped = bool(action.direction and action.direction.inclined and action.direction.slope)
        if self.body.kind == "section" and self.network.is_truss:
            stub = min(_STUB * abs(span) * canvas.scale, 16)
            start, length = canvas.shifted(start, way, stub), (32 if sloped else 22)
            canvas.member([sketch.at(near.name), start])
        sketch.take(near.name, way)
        canvas.force(start, way, self.w.printed(action.size), "reaction", "tail", length, gap=2)
        if action.direction and (sloped or angle_of(action.direction)):
            self._slopes.append((near.name, action.direction, way))

    def _action(self, action: Action) -> None:
        sketch, name = self.sketch, action.points[0].name
        style = "reaction" if action.unknown else "resultant" if action.spread else "load"
        label = self.w.printed(action.size)
        if action.direction is None:
            sketch.couple(name, action.sign > 0, label, style)
        else:
            sketch.directed(name, action.direction, action.sign, label, style)

    def _aids(self) -> None:
        """The lines of action that lead to each moment point off the body, and any inclined axis."""
        sketch, canvas = self.sketch, self.sketch.canvas
        for name in self.centres:
            canvas.dot(sketch.at(name))
            for action in self.unknowns:
                start = sketch.places[action.points[0].name]
                way = sketch.way(action.direction) if action.direction else 0
                toward = unit(sketch.places[name] - start)
                if way and abs((toward / way).imag) < 1e-6:
                    canvas.member([sketch.at(action.points[0].name), sketch.at(name)], "guide")
        normals = [sense.lines[0] for sense in self.senses if sense.kind == "normal"]
        for line in dict.fromkeys(normals):
            box = sketch.canvas.sheet.box
            origin = sketch.at(next(iter(self.own)))
            offset = complex(box.right + 44, box.centre.imag - 8) - canvas.page(origin)
            at = canvas.shifted(origin, offset, abs(offset))
            canvas.axis(at, sketch.way(self.equations.normal(line)), self.equations.axis(self.body, line), 20)

    def _alt(self) -> str:
        sizes: list[Expr] = [self.w.printed(action.size) for action in (*self.loads, *self.unknowns)]
        forces = plain_text(listed(list(dict.fromkeys(sizes))[:12]))
        if self.body.kind == "whole":
            return f"Free-body diagram of the whole {self.network.noun}, under {forces}."
        names = [joined(*dict.fromkeys(part.points)) for part in parts_of(self.network, self.body)]
        what = {"joint": "the joint", "body": "the member", "section": "the part that holds"}[self.body.kind]
        return f"Free-body diagram of {what} {plain_text(listed(names[:12]))}, under {forces}."
