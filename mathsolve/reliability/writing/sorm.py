"""The working of Breitung's second-order correction."""

from collections.abc import Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained
from mathsolve.document.prose import by_count, listed, prose
from mathsolve.maths.expr import Add, Expr, Mul, Num, Sym, call, eq, lift, mul, sqrt
from mathsolve.maths.notation import Mark
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import DesignPoint, breitung_factor
from mathsolve.reliability.question import Question
from mathsolve.reliability.writing.common import bare_number, stated
from mathsolve.reliability.writing.transformation import coordinate

_MOST_FACTORS = 3
_INDEX = Sym("beta_FORM")


def write_breitung(w: Writer, question: Question, point: DesignPoint) -> None:
    curvatures = sorted(filter(None, point.curvatures or ()), key=abs, reverse=True)
    w.heading("Second-order correction (SORM)")
    w.say("The design point gives {}.", stated(_INDEX, point.beta, bare_number(w, point.beta)))
    if curvatures:
        links = _corrected(w, point, curvatures)
    else:
        w.say("The limit state is flat there, so there is nothing to correct.")
        links = [call("Phi", -_INDEX)]
    kappas = {coordinate("kappa", k): Num(each) for k, each in enumerate(curvatures)}
    unwritten = mul(*(1 + _INDEX * each for each in list(kappas)[1:-1]))
    meanings = {_INDEX: Num(point.beta), Mark("dots"): unwritten, **kappas}
    w.equation(explained(eq(question.p_f, *links, w.number(question.p_f)), meanings))
    if question.step.wants("beta") or question.goal:
        w.equation(eq(question.beta, -call("Phi_inv", question.p_f), w.number(question.beta)))


def _corrected(w: Writer, point: DesignPoint, curvatures: Sequence[float]) -> list[Expr]:
    """Names the curvatures that are not zero, and returns Breitung's formula in letters and in numbers."""
    names = [coordinate("kappa", k) for k in range(len(curvatures))]
    values = [bare_number(w, each) for each in curvatures]
    principal = by_count(len(names), "the principal curvature {}", "the principal curvatures {}")
    found = prose(principal, listed(map(stated, names, curvatures, values)))
    if len(curvatures) < len(point.curvatures or ()):
        w.say("The second derivatives of the margin there give {}; the rest are zero.", found)
    else:
        w.say("The second derivatives of the margin there give {}.", found)
    w.say("A positive curvature makes the failure domain smaller. By Breitung's formula,")
    terms: list[Expr] = [1 + _INDEX * name for name in names]
    if len(terms) <= _MOST_FACTORS:
        product = mul(*(Add((lift(1), Mul((bare_number(w, point.beta), value)))) for value in values))
    else:
        terms, product = (
            [terms[0], Mark("dots"), terms[-1]],
            bare_number(w, (breitung_factor(point) or 1) ** -2),
        )
    safe = point.beta >= 0
    law = call("Phi", -_INDEX if safe else _INDEX) / sqrt(mul(*terms))
    numbers = bare_number(w, Phi(-abs(point.beta))) / sqrt(product)
    return [each if safe else 1 - each for each in (law, numbers)]
