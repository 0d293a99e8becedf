"""Carrying out a plan: a free body, its equations, and a definition for each unknown that they yield."""

from collections.abc import Iterable
from functools import cached_property

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Expr, Sym, eq, is_zero
from mathsolve.mechanics.plane.monomials import Monomial, monomial, quotient
from mathsolve.mechanics.structure import wording
from mathsolve.mechanics.structure.actions import Action, exposed
from mathsolve.mechanics.structure.balances import Balance, balances
from mathsolve.mechanics.structure.case import Case
from mathsolve.mechanics.structure.cramer import Terms, solution, write_solution
from mathsolve.mechanics.structure.diagram import diagram
from mathsolve.mechanics.structure.equations import Equations
from mathsolve.mechanics.structure.free_bodies import FreeBody
from mathsolve.mechanics.structure.geometry import Geometry
from mathsolve.mechanics.structure.network import Unknown
from mathsolve.mechanics.structure.planner import Planner
from mathsolve.mechanics.structure.simultaneous import Stage, effort
from mathsolve.mechanics.structure.terms import Equation

System = tuple[list[list[Terms]], list[Terms]]
"""The coefficients of a stage's unknowns in each equation, and what stands on its other side."""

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
            (self._one if len(stage.balances) == 1 else self._together)(case, stage)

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
        w.show(*(action.size for action in case.loads if action.spread and body.holds(action.part)))
        self._diagrams += 1
        if self._diagrams <= _MOST_DIAGRAMS:
            w.figure(lambda: [diagram(w, self.equations, case, body)])

    def _equation(self, case: Case, balance: Balance) -> Equation:
        outside: list[Action] = []
        for unknown, end in balance.body.exposed:
            if unknown in balance.row and not is_zero(
                size := case.values.get(unknown) or case.symbol(unknown)
            ):
                outside.append(exposed(self.geometry, unknown, end, size))
        loads = [action for action in case.loads if balance.body.holds(action.part)]
        reactions = [action for action in outside if action.unknown and action.unknown.external]
        return self.equations.write(balance, [*reactions, *loads, *outside[len(reactions) :]])

    def _system(self, stage: Stage, equations: list[Equation]) -> System:
        """Equal lengths go under one name, so that they cancel."""
        alike = self.geometry.with_equal_lengths
        matrix = [
            [
                [alike(term.coefficient) for term in each.terms if term.action.unknown is unknown]
                for unknown in stage.unknowns
            ]
            for each in equations
        ]
        rights = [
            [-alike(term.value) for term in each.terms if term.action.unknown not in stage.unknowns]
            for each in equations
        ]
        return matrix, rights

    def _formulas(self, case: Case, stage: Stage, system: System) -> list[Expr]:
        return solution(self.step, [case.symbol(each) for each in stage.unknowns], *system)

    def _one(self, case: Case, stage: Stage) -> None:
        (balance,), (unknown,) = stage.balances, stage.unknowns
        equation, symbol = self._equation(case, balance), case.symbol(unknown)
        (formula,) = self._formulas(case, stage, self._system(stage, [equation]))

        def lead_in(w: Writer) -> None:
            self._free_body(w, case, balance.body)
            _explain(w, equation)

        law = equation.written
        telling = Telling(
            label=equation.label,
            law=() if law in (eq(symbol, 0), eq(-symbol, 0)) else (law,),
            after=(self.step.passage(lead_in, _earlier(case, stage)),),
        )
        case.define(unknown, formula, wording.with_sense(telling, case, unknown))

    def _together(self, case: Case, stage: Stage) -> None:
        equations = [self._equation(case, balance) for balance in stage.balances]
        system = self._system(stage, equations)
        symbols, formulas = (
            [case.symbol(each) for each in stage.unknowns],
            self._formulas(case, stage, system),
        )
        lines = list(zip(stage.balances, equations, strict=True))
        proportion = _proportion(stage, system)
        if proportion:
            lines.insert(0, lines.pop(proportion[0]))
            formulas[1] = (proportion[1] * monomial(symbols[0])).written()

        def write(w: Writer) -> None:
            for index, (balance, equation) in enumerate(lines):
                self._free_body(w, case, balance.body)
                _explain(w, equation)
                beside = [eq(symbols[1], formulas[1])] if proportion and not index else []
                w.equation(equation.written, *beside, label=equation.label)
            if not proportion:
                write_solution(w, symbols, *system)

        passage = self.step.passage(write, _earlier(case, stage))
        tellings = [Telling(shown_by=passage)] * len(symbols)
        if proportion:
            tellings = [
                Telling(say=prose("Substituting for {} gives", symbols[1]), after=(passage,)),
                Telling(),
            ]
        for unknown, formula, telling in zip(stage.unknowns, formulas, tellings, strict=True):
            case.define(unknown, formula, wording.with_sense(telling, case, unknown))


def _earlier(case: Case, stage: Stage) -> list[Sym]:
    return case.found(unknown for balance in stage.balances for unknown in balance.row)


def _proportion(stage: Stage, system: System) -> tuple[int, Monomial] | None:
    """Of two equations, one that makes the second unknown a multiple of the first, and that multiple."""
    for index, (row, right) in enumerate(zip(*system, strict=True)):
        holds_both = all(stage.balances[index].row.get(each) for each in stage.unknowns)
        if len(row) == 2 and holds_both and not right:
            return index, -monomial(quotient(*row))
    return None


def _explain(w: Writer, equation: Equation) -> None:
    for note in equation.notes:
        w.say("{}", note)
    for aside in filter(w.once, equation.asides):
        w.equation(aside)
    w.show(*(term.arm for term in equation.terms))
    w.show(*(term.ratio for term in equation.terms))
    for remark in equation.remarks:
        w.say("{}", remark)
