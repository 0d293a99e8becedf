"""A few bars that meet at one free joint, more than statics needs, by their displacement diagram.

The joint's movement gives each elongation and so each force, and equilibrium then gives the movement.
"""

from collections.abc import Collection
from dataclasses import replace

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law
from mathsolve.document.scene import Scene
from mathsolve.drawing import Canvas
from mathsolve.drawing.geometry import unit
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import LinearSolver
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.order import positive_first
from mathsolve.maths.expr import ZERO, Expr, Sym, eq, is_zero
from mathsolve.maths.units import FORCE, LENGTH
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.statics.planning.balances import folded
from mathsolve.mechanics.statics.planning.layout import dot
from mathsolve.mechanics.statics.planning.network import Network, Unknown, called, spelling
from mathsolve.mechanics.statics.planning.symmetry import mirror_pairs
from mathsolve.mechanics.statics.sums import Term, force_terms, total
from mathsolve.mechanics.statics.virtual_work.displacements import AXES, telling_of
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.solver import Working
from mathsolve.mechanics.statics.working.wording import sense_of
from mathsolve.mechanics.structure.stiffness import Stiffness
from mathsolve.problem.names import normal_name

_MOST_BARS = 5
_BAR, _MOVE = 36.0, 44.0
_LETTERS = {"x": "u", "y": "v"}
_HOOKE = general_law(eq(Sym("F"), Sym("k") * Sym("delta")))


def lone_joint(network: Network) -> str | None:
    """The joint of a truss whose three or more bars each run from it to a pin."""
    supports = network.model.supports
    free = network.holders.keys() - {each.at for each in supports}
    if not network.is_truss or len(free) != 1 or any(each.kind != "pin" for each in supports):
        return None
    (joint,) = free
    return (
        joint
        if 2 < len(network.links) <= _MOST_BARS and all(joint in u.points for u in network.links)
        else None
    )


class LoneJoint:
    """`moves` are the joint's movements by axis. Of two `twins`, only the first is among the `bars`."""

    def __init__(
        self, working: Working, stiffness: Stiffness, real: Case, joint: str, wanted: Collection[Unknown]
    ) -> None:
        self.working, self.real, self.joint = working, real, joint
        self.step, geometry, network = working.step, working.geometry, working.network
        pairs = mirror_pairs(network, geometry.layouts.generic)
        links = [
            (b, a) if a not in wanted and b in wanted else (a, b) for a, b in pairs or () if a.kind == "link"
        ]
        self.is_symmetric = pairs is not None and all(stiffness.of(a) == stiffness.of(b) for a, b in links)
        self.twins = dict(links) if self.is_symmetric else {}
        self.bars = [each for each in network.links if each not in self.twins.values()]
        self.moves = {axis: self._letter(normal_name(f"{each}_{joint}")) for axis, each in _LETTERS.items()}
        self.axes = "y" if self.is_symmetric else "xy"
        self.deltas = {bar: self._letter(self._name("delta", bar)) for bar in self.bars}
        self._factors: list[Sym] = []
        self.springs = {
            bar: self.step.local(
                self._name("k", bar), stiffness.of(bar) / geometry.length(bar), Telling(timing="demand")
            )
            for bar in self.bars
        }

    def _letter(self, name: str) -> Sym:
        return self.step.symbol(self.step.labelled(name), self.step.dim(LENGTH))

    def _name(self, letter: str, bar: Unknown) -> str:
        return letter + spelling(self.step, "F", bar)[1:]

    def _cosine(self, bar: Unknown, axis: str) -> Expr:
        """Of the direction from the bar's pin to the joint."""
        cosine: Expr = getattr(self.working.geometry.direction(bar), axis)
        return cosine if bar.points[1] == self.joint else -cosine

    def _elongation(self, bar: Unknown) -> Expr:
        return total(Term(self.moves[axis], cosine=self._cosine(bar, axis)) for axis in self.axes)

    def solve(self) -> None:
        """Define the joint's movements and the force in every bar."""
        step, real, part = self.step, self.real, self.working.network.holders[self.joint]
        sums: dict[str, LinearEquation] = {
            each.summation.kind: self.working.linear(real, folded(each, tuple(self.twins.items())))
            for each in self.working.planner(sections=False).balances
            if each.body.parts == 1 << part and each.summation.kind in tuple(self.axes)
        }
        opening = step.passage(lambda w: self._write(w, sums.values()))
        resistances = self._resistances()
        loads = [each for each in real.loads if each.part == part]
        equations = [
            LinearEquation(
                sums[axis].label,
                resistances[axis],
                total(force_terms(step, loads, axis)),
                after=(opening,),
            )
            for axis in self.axes
        ]
        tellings = {
            self.moves[axis]: telling_of(self.joint, AXES[letter]) for axis, letter in _LETTERS.items()
        }

        def define(symbol: Sym, formula: Expr, telling: Telling) -> None:
            step.add(symbol, formula, replace(telling, means=tellings[symbol].means))

        unknowns = {self.moves[axis]: tellings[self.moves[axis]].remark for axis in self.axes}
        LinearSolver(step, as_written=True, define=define).solve(equations, unknowns)
        if self.is_symmetric:
            step.add(self.moves["x"], ZERO, replace(tellings[self.moves["x"]], say="By symmetry,"))
        self._define_forces(opening)

    def _stiffness(self, axis: str, along: str) -> Expr:
        """The force along an axis with which the bars resist a unit movement along another."""
        terms = []
        for bar in self.bars:
            (i, one), (j, other) = (split_sign(self._cosine(bar, each)) for each in (axis, along))
            cosines = one**2 if one == other and not is_zero(one) else quotient(one * other)
            terms.append(i * j * (1 + (bar in self.twins)) * self.springs[bar] * cosines)
        return positive_first([each for each in terms if not is_zero(each)])

    def _resistances(self) -> dict[str, Expr]:
        """The force along each axis with which the bars resist the movement."""
        if self.is_symmetric:
            return {"y": self._stiffness("y", "y") * self.moves["y"]}
        for a, b in ("xx", "xy", "yy"):
            formula, dim = self._stiffness(a, b), self.step.dim(FORCE / LENGTH)
            self._factors.append(self.step.local(f"K_{a}{b}", formula, Telling(timing="demand"), dim=dim))
        (xx, xy, yy), (u, v) = self._factors, self.moves.values()
        return {"x": xx * u + xy * v, "y": xy * u + yy * v}

    def _define_forces(self, opening: Passage) -> None:
        for bar in self.bars:
            delta, spring, elongation = self.deltas[bar], self.springs[bar], self._elongation(bar)
            telling = Telling(
                "Forces", lead=(spring * delta,), meanings=((delta, elongation),), after=(opening,)
            )
            self.real.define(bar, spring * elongation, replace(telling, remark=sense_of(self.real, bar)))
        for bar, twin in self.twins.items():
            self.working.mirror(self.real, bar, twin)

    def _write(self, w: Writer, sums: Collection[LinearEquation]) -> None:
        for each in sums:
            w.show(*filter(None, [each.lead_in]))
            w.equation(eq(each.left, 0), label=each.label)
        w.heading("Compatibility")
        w.say("Statics alone cannot give the forces.")
        if self.is_symmetric:
            w.say("By symmetry, {} moves only vertically, by {} upward.", called(self.joint), self.moves["y"])
        else:
            w.say("Let {} move by {} to the right and {} upward.", called(self.joint), *self.moves.values())
        w.say("Each bar lengthens by the component of that movement along it.")
        elongations = {self.deltas[bar]: self._elongation(bar) for bar in self.bars}
        w.figure(lambda: [self._diagram()])
        for delta, elongation in elongations.items():
            w.equation(explained(eq(delta, elongation), {delta: elongation}))
        w.heading("Force and elongation")
        w.say("Each bar carries {}, where", _HOOKE)
        w.show(*self.springs.values())
        if self._factors:
            w.say(
                "Put these forces into the equations of equilibrium. The factors of {} and {} are",
                *self.moves.values(),
            )
            w.show(*self._factors)
        else:
            w.say("With these forces, equilibrium becomes")

    def _diagram(self) -> Scene:
        """The movement, much enlarged, and its component along each bar."""
        layout, canvas, origin = self.working.geometry.layouts.actual, Canvas([(0, 0)], scale=1), (0.0, 0.0)
        move = _MOVE * unit(complex(*map(self.step.sample, self.moves.values())) or -1j)
        end = move.real, move.imag
        ways = {
            bar: layout.wrenches[bar].force * (1 if bar.points[1] == self.joint else -1)
            for bar in self.working.network.links
        }
        middle_way = sum(ways[bar] * dot(move, ways[bar]) for bar in self.bars)
        for bar, way in ways.items():
            reach = dot(move, way)
            foot, start = (canvas.shifted(origin, way, each) for each in (reach, min(-_BAR, reach - 10)))
            canvas.member([start, origin])
            canvas.label(start, called(*bar.points), -way, reads="A bar{at} is {label}.")
            canvas.member([origin, foot, end], "guide")
            if bar in self.deltas and abs(reach) > 1:
                canvas.arrow(origin, way * reach, "reaction", abs(reach))
                side = 1j * way if dot(1j * way, middle_way) <= 0 else -1j * way
                middle = canvas.shifted(origin, way, 0.6 * reach)
                canvas.label(
                    middle,
                    self.deltas[bar],
                    side,
                    "reaction",
                    reads="The elongation {label} lies along its bar.",
                )
        canvas.pin(origin)
        canvas.dot(end)
        canvas.label(origin, Sym(self.joint), "right")
        canvas.label(end, Sym(f"{self.joint}'"), move)
        return canvas.scene(f"The displacement diagram of the joint {self.joint}.")
