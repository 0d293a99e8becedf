"""The forces that a unit load causes in the determinate structure."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property

from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose
from mathsolve.document.scene import Scene
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym, is_zero
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import RIGHT, Direction, Model, Support
from mathsolve.mechanics.plane.sketch import Sketch
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.layout import TINY
from mathsolve.mechanics.statics.planning.matrix import EquilibriumMatrix, Loading
from mathsolve.mechanics.statics.planning.network import Network, Unknown
from mathsolve.mechanics.statics.virtual_work.work_sums import Forces
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.solver import Working

_MOST_SKETCHES = 12
_FEW = 6
_SMALL = 110.0, 56.0

Pull = tuple[str, complex]
"""A unit force: its point and its direction."""


@dataclass(frozen=True)
class UnitCase:
    """`strained` are the members that carry the unit load, and `number` tells it from other cases."""

    case: Case
    number: str
    pulls: list[Pull]
    strained: list[Unknown]
    symbolic: bool

    @property
    def letter(self) -> Sym:
        return Sym(f"f_{self.number}" if self.number else "f")

    @cached_property
    def forces(self) -> Forces:
        return Forces(self.letter, {link: self.share(link) for link in self.strained})

    def share(self, unknown: Unknown) -> Expr:
        """A force by its name, or where the geometry is symbolic but the force is not, as an exact number."""
        value = self.case.values[unknown]
        if self.symbolic and not self.case.step.scope.open(value):
            exact = self.case.step.scope.expand(value)
            return value if exact.symbols else tidy(exact)
        return value


class UnitLoads:
    """The unit cases of one structure. `stiffness` gives the EA of a member."""

    def __init__(
        self, working: Working, statics: EquilibriumMatrix, stiffness: Callable[[Unknown], Expr]
    ) -> None:
        self.working, self.step, self.network = working, working.step, working.network
        self.released, self.stiffness = statics.redundant, stiffness
        layouts = working.geometry.layouts
        others = [layouts.generic] if layouts.differ else []
        self._statics = [
            statics,
            *(EquilibriumMatrix(self.network, each, statics.primary) for each in others),
        ]
        self._sketches = 0

    def at_joint(self, point: str, direction: Direction, number: str) -> UnitCase:
        part, way = self.network.holders[point], self._statics[0].layout.way(direction)
        load = Action(self.network.model.points[point], ONE, direction, part=part)
        return self._case(
            lambda each: [(part, each.layout.force(point, way))], [load], {}, number, [(point, way)]
        )

    def as_redundant(self, redundant: Unknown, number: str) -> UnitCase:
        way = self._statics[0].layout.wrenches[redundant].force
        pulls = [(end.point, end.sign * way) for end in redundant.ends]
        return self._case(lambda each: each.effect(redundant), [], {redundant: ONE}, number, pulls)

    def _case(
        self,
        loading: Callable[[EquilibriumMatrix], Loading],
        loads: list[Action],
        preset: dict[Unknown, Expr],
        number: str,
        pulls: list[Pull],
    ) -> UnitCase:
        """Whatever the unit load leaves untouched starts as zero, so that no working is spent on it."""
        solutions = [each.forces(loading(each)) for each in self._statics]
        touched = {unknown for forces in solutions for unknown, force in forces.items() if abs(force) > TINY}
        values = {unknown: ZERO for unknown in self.network.unknowns if unknown not in touched} | preset

        def name(unknown: Unknown) -> str:
            if unknown.kind == "link":
                return "_".join(filter(None, ("f", number, unknown.name[2:])))
            return f"{unknown.name}_{number or 1}"

        strained = [link for link in self.network.links if link in touched or link in preset]
        symbolic = any(
            self.step.scope.free(point.x + point.y) for point in self.network.model.points.values()
        )
        return UnitCase(
            Case(self.step, loads, name, dict(values), unit=True), number, pulls, strained, symbolic
        )

    def scale(self, unit: UnitCase, real: Case) -> Expr | None:
        """If the only load lies along a unit load, divide the real forces by it, and give its signed size."""
        if self.released or len(real.loads) != 1:
            return None
        (load,), (one,), scope = real.loads, unit.case.loads, self.step.scope
        if load.at != one.at or not load.direction or not one.direction or load.direction.inclined:
            return None
        along = load.direction.x if one.direction == RIGHT else load.direction.y
        if is_zero(along) or self.step.is_zero(load.size):
            return None
        size = load.sign * split_sign(along)[0] * load.size
        for link in unit.strained:
            share = real.values[link] / size
            unit.case.values[link] = tidy(scope.expand(share)) if scope.open(share) else share
        return size

    def solve(
        self, unit: UnitCase, heading: Prose, words: Prose, alt: str, also: Collection[Unknown] = ()
    ) -> None:
        """Work out the member forces of a case, and `also` some reactions, after these words and a sketch."""

        def opening(w: Writer) -> None:
            w.heading(heading)
            w.say("{}", words)
            if len(unit.strained) < len(self.network.links) - len(self.released):
                w.say("The members that do not appear below carry none of it.")
            self._sketches += 1
            if self._sketches <= _MOST_SKETCHES:
                w.figure(lambda: unit_sketch(self.step, self.network, w, self.released, unit.pulls, alt))

        unit.case.opening = (self.step.passage(opening),)
        self.working.solve(unit.case, [*unit.strained, *also])


def unit_sketch(
    step: Step, network: Network, w: Writer, released: Collection[Unknown], pulls: list[Pull], alt: str
) -> list[Scene]:
    """The structure without its redundants, under unit forces or, if there are none, under its own loads."""
    sketch = Sketch(step, w, _without(network, released), size=None if len(network.parts) > _FEW else _SMALL)
    sketch.frame(network.style)
    for point, way in pulls:
        if len(pulls) > 1:
            sketch.take(point, way)
            sketch.canvas.force(sketch.at(point), way, w.printed(ONE), "load", "tail", 18)
        else:
            sketch.arrow(point, way, w.printed(ONE), "load")
    if not pulls:
        sketch.loads()
    sketch.names()
    return [sketch.canvas.scene(alt)]


def _without(network: Network, released: Collection[Unknown]) -> Model:
    model, cut = network.model, {unknown.member for unknown in released}
    supports: list[Support[str]] = []
    for support in model.supports:
        reactions = [each for each in network.unknowns if each.external and each.points == (support.at,)]
        kept: list[Direction | None] = [each.direction for each in reactions if each not in released]
        if len(kept) == len(reactions):
            supports.append(support)
        elif kept and kept[0]:
            supports.append(replace(support, kind="roller", direction=kept[0]))
    members = tuple(member for member in model.members if member not in cut)
    return replace(model, members=members, supports=tuple(supports))
