"""Which candidate governs: by its number, by a proof for all values, or once a symbol is solved for."""

from dataclasses import dataclass

from mathsolve.maths.expr import Expr, rel
from mathsolve.mechanics.member.closed_forms import Undecided
from mathsolve.mechanics.member.extremes.candidates import Candidate, Survey
from mathsolve.mechanics.member.work import MemberWork

_TIE = 1e-9


@dataclass(frozen=True)
class Contender:
    """A candidate as a maximum, if `sense` is 1, or as a minimum."""

    candidate: Candidate
    sense: int

    @property
    def merit(self) -> Expr:
        return self.sense * self.candidate.formula


@dataclass(frozen=True)
class Governing:
    """`best` governs at the representative values. `rivals` may, once a later step has solved for a symbol.

    With `either_sign`, the place of a peak is certain but its sign is not.
    """

    best: Contender
    rivals: tuple[Contender, ...] = ()
    either_sign: bool = False


def governing(work: MemberWork, found: Survey, kind: str) -> Governing:
    """Raises Undecided."""
    best = _leader(found, kind)
    if not work.is_free:
        return Governing(best)
    try:
        return Governing(best, _rivals(work, found, best, kind))
    except Undecided:
        squares = (best.merit**2 - other.formula**2 for other in found.candidates)
        if kind == "peak" and all(work.forms.proved_sign(each) in (0, 1) for each in squares):
            return Governing(best, either_sign=True)
        raise


def _leader(found: Survey, kind: str) -> Contender:
    """Of equal candidates, the first that is listed."""

    def merit(each: Candidate) -> float:
        return {"max": each.value, "min": -each.value, "peak": abs(each.value)}[kind]

    top, slack = max(map(merit, found.candidates)), _TIE * max(abs(each.value) for each in found.candidates)
    best = max(found.candidates, key=lambda each: (merit(each) >= top - slack, each.listed))
    return Contender(best, -1 if kind == "min" or (kind == "peak" and best.value < 0) else 1)


def _rivals(work: MemberWork, found: Survey, best: Contender, kind: str) -> tuple[Contender, ...]:
    forms = work.forms
    others = [Contender(each, best.sense) for each in found.summits(best.sense)]
    if kind == "peak":
        opposite = (Contender(each, -best.sense) for each in found.summits(-best.sense))
        others += [each for each in opposite if forms.proved_sign(each.merit) not in (0, -1)]
    rivals: list[Contender] = []
    for other in others:
        if any(forms.proved_sign(each.merit - other.merit) in (0, 1) for each in (best, *rivals)):
            continue
        if not work.scope.pending(best.merit - other.merit):
            forms.sign(best.merit - other.merit)
        elif work.scope.randoms(work.joined_inputs):
            # The working is at the means. Other values are the business of `sampling`.
            ahead = rel(best.sense * best.candidate.symbol, ">=", other.sense * other.candidate.symbol)
            if work.step.decide(ahead).truth is None:
                forms.sign(best.merit - other.merit)
        else:
            rivals.append(other)
    return tuple(rivals)
