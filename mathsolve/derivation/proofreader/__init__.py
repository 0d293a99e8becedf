"""The proofreader: it evaluates every piece of maths in the finished document against the solution.

`claims` lists what the document states, `points` picks values for the symbols, `calculator` works the maths
out as printed, and `relations` compares the sides. None of it uses the algebra that wrote the page.
"""

from collections.abc import Iterable, Iterator
from enum import Enum

from mathsolve.derivation.derivation import Derivation
from mathsolve.derivation.proofreader.calculator import Calculator, Unreadable
from mathsolve.derivation.proofreader.claims import Claim
from mathsolve.derivation.proofreader.points import Points, has_cases
from mathsolve.derivation.proofreader.relations import alternatives, comparable, has_one_dimension, is_true
from mathsolve.document.notes import Meanings, Solutions
from mathsolve.maths.expr import Expr, Rel, Sym, eq, rel
from mathsolve.maths.plain import plain

CHECK = "each printed equation, table and figure, worked from its rounded numbers, agrees with the solution"


class Finding(Enum):
    TRUE = "true"
    FALSE = "false"
    EXEMPT = "exempt"
    NO_ROOT = "an equation that the page goes on to show has no root"
    UNREADABLE = "unreadable"


class Proofreader:
    """`aliases` maps what is printed in place of a name, such as M(B), back to that name."""

    def __init__(self, derivation: Derivation, aliases: Meanings) -> None:
        self._derivation, self.scope, self._aliases = derivation, derivation.scope, aliases
        self._final = dict(self.scope.solutions)
        self._points: dict[frozenset[tuple[Sym, Expr]], Points] = {}

    def read(self, claims: Iterable[Claim]) -> None:
        """Stop the output at the first false claim. One that cannot be evaluated gets a warning."""
        derivation, complete = self._derivation, True
        for claim in claims:
            finding = self.finding(claim)
            if finding is Finding.FALSE:
                what = f"the {claim.place} {plain(claim.shown)} gives its result"
                derivation.check(what, False, claim.moment.where)
            elif finding is Finding.UNREADABLE:
                complete = False
                self.report_unreadable(claim)
        derivation.check(CHECK if complete else f"but for those in the warnings, {CHECK}", True)

    def report_unreadable(self, claim: Claim) -> None:
        where = claim.moment.where or self._derivation.problem.where
        self._derivation.warn_at_source(
            f"{where}: the proofreader could not evaluate {plain(claim.shown)}. Check it by hand."
        )

    def finding(self, claim: Claim) -> Finding:
        if claim.note.exempt:
            return Finding.EXEMPT
        relations = self.relations(claim)
        try:
            truth = self._truth(claim, relations) if relations else None
        except Unreadable:
            return Finding.UNREADABLE
        if truth:
            return Finding.TRUE if self._is_consistent(claim, relations) else Finding.FALSE
        if claim.moment.roots is not None and not claim.moment.roots:
            return Finding.NO_ROOT
        return Finding.UNREADABLE if truth is None else Finding.FALSE

    def relations(self, claim: Claim) -> list[Expr]:
        return claim.relations(self._meanings(claim))

    def _meanings(self, claim: Claim) -> Meanings:
        return {**self._aliases, **dict(claim.note.meanings)} if claim.note.meanings else self._aliases

    def _is_consistent(self, claim: Claim, relations: list[Expr]) -> bool:
        """Whether its dimensions agree. Bare numbers have none to compare."""
        bare = claim.note.units or claim.note.value is not None
        return bool(bare) or all(has_one_dimension(each, self._meanings(claim)) for each in relations)

    def _truth(self, claim: Claim, relations: list[Expr]) -> bool | None:
        """None if no point was found at which it can be tried."""
        refuted = untried = False
        for calculators in self.trials(claim, relations):
            found = {is_true(each, at, claim.note.slack) for at in calculators for each in relations}
            # A side that has no value where another has one is false, unless the point is merely extreme.
            sides = [side for each in relations if isinstance(each, Rel) for side in comparable(each.args)]
            doubtful = None in found and (True not in found or has_cases(claim.shown))
            if doubtful and any(_lacks_a_side(at, sides) for at in calculators):
                found.add(False)
            if True in found and False not in found:
                return True
            if any(at.has_values(self.scope.solutions) for at in calculators):
                refuted |= False in found
            else:
                untried = True  # This root is real at none of the points.
        return False if refuted and not untried else None

    def trials(self, claim: Claim, relations: list[Expr]) -> Iterator[list[Calculator]]:
        """Groups of calculators. A claim must hold on all of any one group, while that group is current."""
        compares = (node for each in relations for node in each.walk() if isinstance(node, Rel))
        at_means = claim.note.at_means or any(set(each.ops) - {"=", "~"} for each in compares)
        for solutions in self._states(claim):
            with self.scope.as_if(solutions):
                key = frozenset(solutions.items())
                if key not in self._points:
                    self._points[key] = Points(self.scope, self._conditions(), self._aliases)
                yield self._points[key].for_maths(relations, dict(claim.note.meanings), at_means)

    def _states(self, claim: Claim) -> list[Solutions]:
        """An identity holds when it is written. An equation that is being solved holds at a root."""
        if claim.place == "answer":
            return [self._final]
        now = claim.moment.solutions
        later = [{**now, **root} for root in claim.moment.roots or ()]
        return [now, *later, *([] if now == self._final else [self._final])]

    def _conditions(self) -> list[Expr]:
        """Where the problem is posed and has a solution. Elsewhere a formula for a root may mean nothing."""
        scope, derivation = self.scope, self._derivation
        return [
            *scope.assumptions,
            *scope.samples.conditions,
            *derivation.conditions.suppositions,
            *(rel(each, ">", 0) if each.positive else eq(each, each) for each in scope.solutions),
            *(each for each in derivation.conditions.equations if not scope.pending(each)),
        ]


def _lacks_a_side(calculator: Calculator, sides: list[Expr]) -> bool:
    return len({calculator.has_values(alternatives(side)) for side in sides}) > 1
