"""Carrying out a plan: a free body, its equations, and a definition for each unknown that they yield."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.linear.equations import LinearEquation
from mathsolve.linear.solver import LinearSolver
from mathsolve.maths.expr import ZERO, Expr, Sym
from mathsolve.mechanics.statics.actions import Action
from mathsolve.mechanics.statics.planning.balances import Balance, balances
from mathsolve.mechanics.statics.planning.free_bodies import FreeBody
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.planning.planner import Planner
from mathsolve.mechanics.statics.planning.stages import Stage, effort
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

    @cached_property
    def _joint_by_joint(self) -> Planner:
        return Planner(balances(self.network, self.geometry.layouts, sections=False))

    @cached_property
    def _with_sections(self) -> Planner:
        return Planner(balances(self.network, self.geometry.layouts, sections=True))

    def solve(self, case: Case, wanted: Iterable[Unknown]) -> None:
        """Define the wanted unknowns of a case, and those that lead to them."""
        case.stages = self._plan(case, list(dict.fromkeys(wanted)))
        for stage in case.stages:
            self._solve_stage(case, stage)

    def _plan(self, case: Case, targets: list[Unknown]) -> list[Stage]:
        """Sections are for a few unknowns. Many, or all those of a unit case, are found joint by joint."""
        plans, known, many = [], case.values, len(targets) > _MANY
        if (case.unit or len(targets) > _FEW) and self._joint_by_joint.suffices(known):
            plans.append(self._joint_by_joint.plan(targets, known))
        if targets and not (plans and (many or case.unit)):
            # Nearly every section needs the reactions, so a long search starts with them.
            reactions = [each for each in self.network.unknowns if each.external and many]
            plans.append(self._with_sections.plan([*reactions, *targets], known))
        return min(plans, key=effort, default=[])

    def _free_body(self, w: Writer, case: Case, body: FreeBody) -> None:
        """The heading; at the first visit the words and the diagram. A unit case has its own sketch."""
        w.show(*case.opening)
        w.heading(wording.heading(self.network, body))
        if (case.unit and body.kind != "section") or not w.once((case, body)):
            return
        wording.introduce(w, self.geometry, case, body)
        w.show(
            *(action.size for action in case.loads if action.role == "resultant" and body.holds(action.part))
        )
        self._diagrams += 1
        if self._diagrams <= _MOST_DIAGRAMS:
            w.figure(lambda: [diagram(w, self.equations, case, body)])

    def _equation(self, case: Case, balance: Balance) -> ExplainedSum:
        outside: dict[bool, list[Action]] = {True: [], False: []}
        for unknown, end in balance.body.exposed:
            if unknown in balance.row and case.values.get(unknown) != ZERO:
                size = case.values.get(unknown) or case.symbol(unknown)
                outside[unknown.external].append(exposed(self.geometry, unknown, end, size))
        loads = [action for action in case.loads if balance.body.holds(action.part)]
        return self.equations.write(balance, [*outside[True], *loads, *outside[False]])

    def _solve_stage(self, case: Case, stage: Stage) -> None:
        earlier = case.found(unknown for balance in stage.balances for unknown in balance.row)
        solve_for(case, [self._linear(case, each, earlier) for each in stage.balances], stage.unknowns)

    def _linear(self, case: Case, balance: Balance, earlier: list[Sym]) -> LinearEquation:
        """Equal lengths are solved from under one name, so that they cancel."""
        equation = self._equation(case, balance)

        def lead_in(w: Writer) -> None:
            self._free_body(w, case, balance.body)
            _explain(w, equation)

        terms = gathered(equation.terms)
        values = tuple(self.geometry.with_equal_lengths(term.value) for term in terms)
        passage = self.step.passage(lead_in, earlier)
        return LinearEquation(equation.label, total(terms), lead_in=passage, terms=values)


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
