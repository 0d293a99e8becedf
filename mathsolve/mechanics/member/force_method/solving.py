"""Solving for the redundants, and deciding which gaps close."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Literal, NamedTuple

from mathsolve.derivation.definition import Branch, Passage, Remark, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.errors import InputError
from mathsolve.linear.equations import LinearEquation, Row, changed
from mathsolve.linear.solver import LinearSolver
from mathsolve.maths.conditions import opposite
from mathsolve.maths.expr import ZERO, Expr, Sym, call, cases, eq, rel
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.member.force_method.equations import HEADING, ForceMethod, Redundant

_MOST_GAPS = 4
Closed = tuple[Redundant, ...]


class GapTrial(NamedTuple):
    """The redundants with some gaps `closed`, and the conditions under which just those are."""

    closed: Closed
    forces: dict[Redundant, Expr]
    conditions: list[Expr]
    shown: tuple[Passage, ...]


class RedundantSolver:
    def __init__(self, equations: ForceMethod) -> None:
        self._equations, self._work = equations, equations.work
        self._gaps = [each for each in self._equations.redundants if each.gap]

    def solve(self) -> tuple[Passage, ...]:
        """Gives the passages that confirm the state of the gaps."""
        step, gaps = self._work.step, self._gaps
        if len(gaps) > _MOST_GAPS:
            raise step.field.error(f"a {self._work.noun} has at most {_MOST_GAPS} gaps", "Use fewer.")
        states = [each for count in range(len(gaps) + 1) for each in combinations(gaps, count)]
        closed = self._certain_state(states) if gaps else ()
        if closed is None:
            self._by_cases([trial for each in states if (trial := self._attempt(each, "supposed"))])
            return ()
        first = self._attempt((), "supposed") if closed else None
        trial = self._attempt(closed, "final", *([self._verdict(first, closed)] if first else []))
        assert trial
        if gaps:
            step.report("gap", "closed" if closed else "open")
        confirmed = (self._verdict(trial, closed),) if gaps[1:] or (gaps and not closed) else ()
        for each in (each for each in gaps if each not in closed):
            self._work.define(each.symbol, ZERO, Telling(after=confirmed))
        return confirmed

    def _certain_state(self, states: Sequence[Closed]) -> Closed | None:
        """The gaps that close, unless that depends on a symbol or a random variable."""
        for closed in states:
            if trial := self._attempt(closed, "unseen"):
                verdicts = list(map(self._work.scope.verdict, trial.conditions))
                is_sure = all(each.option is not None and each.basis != "means" for each in verdicts)
                if is_sure and all(each.truth for each in verdicts):
                    return closed
                if len(states) == 2:
                    return states[1] if is_sure else None
        return None

    def _attempt(
        self, closed: Closed, mode: Literal["unseen", "supposed", "final"], *before: Passage
    ) -> GapTrial | None:
        """Solve with these gaps closed. None if rigid parts rule that out. Supposed forces are primed."""
        work, step, equations = self._work, self._work.step, self._equations
        prefix, final = "unseen " if mode == "unseen" else "", mode == "final"
        acting = {one: one.symbol for one in equations.redundants if not one.gap or one in closed}
        if not final:
            acting = {one: step.symbol(prefix + symbol.name, symbol.dim) for one, symbol in acting.items()}
        forces: dict[Redundant, Expr] = {one: acting.get(one, ZERO) for one in equations.redundants}
        opening = step.passage(partial(self._suppose, closed, is_known=bool(before)))
        shown = (*equations.before, *before, opening, *([equations.tell(forces, final)] if acting else []))
        sides = [(equations.left_side(one, forces), one.gap or ZERO) for one in acting]
        remarks: dict[Sym, Remark] = {
            symbol: one.telling.remark if final else "" for one, symbol in acting.items()
        }
        try:
            solver = LinearSolver(step, as_written=True, define=partial(self._define, final))
            if len(acting) > 2 and work.open(*(left for left, _ in sides)):
                solver = replace(solver, as_written=False, written_out=self._in_inputs)
            solver.solve([LinearEquation(None, *each, HEADING, shown) for each in sides], remarks)
            list(map(step.sample, remarks))
        except (MathsError, InputError) as error:
            if closed and not final:
                return None
            remedy = "Let a segment between the supports deform, and give any symbols their values."
            raise step.field.error(f"the redundant forces cannot be found: {error}", remedy) from None
        conditions: list[Expr] = [rel(acting[each], ">=" if each.push > 0 else "<=", 0) for each in closed]
        for one in (each for each in self._gaps if each not in closed):
            closure = equations.left_side(one, forces)
            if acting:
                name = f"{prefix}c_{one.subscript}"
                telling = Telling(HEADING, prose("The gap {} narrows by", one.where), after=shown)
                closure = work.result(name, equations.movement.dim, closure, telling)
            conditions.append(rel(closure, "<=", one.gap or ZERO))
        return GapTrial(closed, forces, conditions, shown)

    def _in_inputs(self, rows: list[Row]) -> list[Row]:
        """Determinants in many flexibilities are far longer than the solution in the inputs."""
        return [changed(row, self._work.forms.closed) for row in rows]

    def _define(self, final: bool, symbol: Sym, formula: Expr, telling: Telling) -> None:
        """One that a later step solves with is derived first, and not in the midst of that step."""
        self._work.define(symbol, formula, telling, always=final and bool(self._work.scope.pending(formula)))

    def _by_cases(self, trials: Sequence[GapTrial]) -> None:
        tests = [
            call("and", *each.conditions) if each.conditions[1:] else each.conditions[0] for each in trials
        ]
        branches = tuple(Branch("closed" if t.closed else "open", self._outcome(t.closed)) for t in trials)

        def write(w: Writer) -> None:
            for trial in trials:
                w.show(*trial.shown)
                w.show(*trial.forces.values(), *trial.conditions)

        working = self._work.step.passage(write, always=any(map(self._work.scope.pending, tests)))
        for one in self._equations.redundants:
            formula = cases(*zip((each.forces[one] for each in trials), [*tests[:-1], None], strict=True))
            telling = replace(one.telling, heading=HEADING, branches=branches, after=(working,))
            self._work.define(one.symbol, formula, telling)

    # Writing

    def _outcome(self, closed: Collection[Redundant]) -> Prose:
        sentences = {True: "the gap {} closes", False: "the gap {} stays open"}
        return listed(prose(sentences[each in closed], each.where) for each in self._gaps)

    def _suppose(self, closed: Closed, w: Writer, is_known: bool) -> None:
        w.heading(HEADING)
        if self._gaps and not closed:
            singular = "First suppose that the gap stays open, so that {}."
            plural = "First suppose that the gaps stay open, so that {}."
            zeros = listed(supposed(eq(each.symbol, 0)) for each in self._gaps)
            w.say(by_count(len(self._gaps), singular, plural), zeros)
            for one in self._gaps if len(self._gaps) == len(self._equations.redundants) else ():
                w.say("The gap {} would then narrow by", one.where)
                w.show(self._equations.mismatch[one])
        elif self._gaps[1:] or (self._gaps and not is_known):
            w.say("Suppose that {}.", self._outcome(closed))

    def _verdict(self, trial: GapTrial, closed: Closed) -> Passage:
        """That a trial holds, or else why it fails."""
        broken = [opposite(each) for each in trial.conditions if not self._work.scope.verdict(each).truth]

        def write(w: Writer) -> None:
            w.show(*trial.shown)
            w.show(*trial.conditions)
            if broken and self._gaps[1:]:
                w.say("Since {}, the gaps cannot all stay open.", w.grounds(broken))
            else:
                w.say("Since {}, {}.", w.grounds(broken or trial.conditions), self._outcome(closed))

        return self._work.step.passage(write)
