"""Carrying out a plan: a free body, its equations, and a definition for each unknown that they yield."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.prose import listed
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import LinearSolver
from mathsolve.maths.expr import ZERO, Expr, Sym, eq
from mathsolve.maths.notation import Text
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.balances import Balance, balances, by_symmetry, left_half
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.planning.planner import Planner
from mathsolve.mechanics.statics.planning.stages import Stage, effort
from mathsolve.mechanics.statics.planning.symmetry import Twins
from mathsolve.mechanics.statics.sums import gathered, total
from mathsolve.mechanics.statics.working import wording
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.diagram import diagram
from mathsolve.mechanics.statics.working.equations import Equations, ExplainedSum
from mathsolve.mechanics.statics.working.geometry import Geometry
from mathsolve.mechanics.statics.working.loads import exposed

_FEW = 3
_MANY = 24
_MOST_DIAGRAMS = 40


class Working:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.step, self.network = geometry, geometry.step, geometry.network
        self.equations = Equations(geometry)
        self._diagrams = 0
        self._planners: dict[tuple[bool, Twins], Planner] = {}

    def planner(self, sections: bool, twins: Twins = ()) -> Planner:
        """Without sections, a symmetric truss is worked joint by joint through its left half."""
        if (sections, twins) not in self._planners:
            found = balances(self.network, self.geometry.layouts, sections)
            if twins and not sections:
                found = left_half(self.network, self.geometry.layouts.actual, found)
            folding = [each for each in found if sections or each.body.kind != "joint"]
            self._planners[sections, twins] = Planner([*found, *by_symmetry(folding, twins)])
        return self._planners[sections, twins]

    def solve(self, case: Case, wanted: Iterable[Unknown]) -> None:
        """Define the wanted unknowns of a case, and those that lead to them."""
        case.stages = self._plan(case, list(dict.fromkeys(wanted)))
        for stage in case.stages:
            self._solve_stage(case, stage)

    def _plan(self, case: Case, targets: list[Unknown]) -> list[Stage]:
        """Sections are for a few unknowns. Many, or all those of a unit case, are found joint by joint."""
        plans, known, many = [], case.values, len(targets) > _MANY
        if (case.unit or len(targets) > _FEW) and self.planner(False, case.twins).suffices(known):
            plans.append(self.planner(False, case.twins).plan(targets, known))
        if targets and not (plans and (many or case.unit or case.twins)):
            # Nearly every section needs the reactions, so a long search starts with them.
            reactions = [each for each in self.network.unknowns if each.external and many]
            plans.append(self.planner(True, case.twins).plan([*reactions, *targets], known))
        return min(plans, key=effort, default=[])

    def _free_body(self, w: Writer, case: Case, body: FreeBody) -> None:
        """The heading; at the first visit the words and the diagram. A unit case has its own sketch."""
        w.show(*case.opening)
        w.heading(wording.heading(self.network, body))
        if (case.unit and body.kind != "section") or not w.once((case, body)):
            return
        loads = [action for action in case.loads if body.holds(action.part)]
        resultants = [action.size for action in loads if action.role == "resultant"]
        wording.introduce(w, self.geometry, case, body)
        if (
            body.kind == "joint"
            and not loads
            and wording.name_zero_force_members(w, self.geometry, case, body)
        ):
            return
        if not resultants and _is_like_the_sketch(case, body):
            w.say("Take reactions upward and to the right as positive.")
            return
        w.show(*resultants)
        self._diagrams += 1
        if self._diagrams <= _MOST_DIAGRAMS:
            w.figure(lambda: [diagram(w, self.equations, case, body)])

    def _equation(self, case: Case, balance: Balance) -> ExplainedSum:
        outside: dict[bool, list[Action]] = {True: [], False: []}
        for unknown, end in balance.body.exposed:
            if unknown in balance.row and case.values.get(unknown) != ZERO:
                size = case.values.get(unknown) or case.symbol(unknown)
                size = 2 * size if unknown in dict(balance.twins) else size
                outside[unknown.external].append(exposed(self.geometry, unknown, end, size))
        loads = [action for action in case.loads if balance.body.holds(action.part)]
        return self.equations.write(balance, [*outside[True], *loads, *outside[False]])

    def _solve_stage(self, case: Case, stage: Stage) -> None:
        earlier = case.found(unknown for balance in stage.balances for unknown in balance.row)
        if len(stage.unknowns) == 1 and stage.balances[0].body.kind == "mirror":
            (unknown,), row = stage.unknowns, stage.balances[0].row
            self.mirror(case, next(each for each in row if each is not unknown), unknown)
            return
        solve_for(case, [self.linear(case, each, earlier) for each in stage.balances], stage.unknowns)

    def mirror(self, case: Case, known: Unknown, twin: Unknown) -> None:
        say = f"The two halves of the {self.network.noun} carry equal forces."
        case.define(twin, case.symbol(known), Telling("Symmetry", say, remark=wording.sense_of(case, twin)))
        if case.values[known] == ZERO:
            case.values[twin] = ZERO

    def linear(self, case: Case, balance: Balance, earlier: Sequence[Sym] = ()) -> LinearEquation:
        """Equal lengths are solved from under one name, so that they cancel."""
        if balance.body.kind == "mirror":
            one, other = map(case.symbol, balance.row)
            return LinearEquation(Text("By symmetry"), one, other)
        equation = self._equation(case, balance)

        def lead_in(w: Writer) -> None:
            self._free_body(w, case, balance.body)
            pairs = [(case.symbol(other), case.symbol(one)) for one, other in balance.twins]
            if pairs:
                w.say("By symmetry, {}.", listed(explained(eq(a, b), {a: b}) for a, b in pairs))
            _explain(w, equation)

        terms = gathered(equation.terms)
        values = tuple(self.geometry.with_equal_lengths(term.value) for term in terms)
        passage = self.step.passage(lead_in, earlier)
        return LinearEquation(equation.label, total(terms), lead_in=passage, terms=values)


def _is_like_the_sketch(case: Case, body: FreeBody) -> bool:
    """Whether it is the whole structure on the way to a part of it, with reactions along x and y alone."""
    upright = all(each.direction and not each.direction.inclined for each, _ in body.exposed)
    others = any(
        each.body is not body and each.body.parts for stage in case.stages for each in stage.balances
    )
    return body.kind == "whole" and upright and others


def solve_for(case: Case, equations: Sequence[LinearEquation], unknowns: Sequence[Unknown]) -> None:
    """Define as many unknowns of a case as there are equations, each with its sense."""
    by_symbol = {case.symbol(each): each for each in unknowns}

    def define(symbol: Sym, formula: Expr, telling: Telling) -> None:
        case.define(by_symbol[symbol], formula, replace(telling, remark=remarks[symbol]))

    remarks = {symbol: wording.sense_of(case, each) for symbol, each in by_symbol.items()}
    LinearSolver(case.step, as_written=True, define=define).solve_at_once(equations, remarks)


def _explain(w: Writer, equation: ExplainedSum) -> None:
    for note in equation.notes:
        w.say("{}", note)
    for aside in filter(w.once, equation.asides):
        w.equation(aside)
    w.show(*(term.arm for term in equation.terms))
    w.show(*(term.cosine for term in equation.terms))
    for remark in equation.remarks:
        w.say("{}", remark)
