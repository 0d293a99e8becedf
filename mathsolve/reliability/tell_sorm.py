"""The working of Breitung's second-order correction."""

from mathsolve.derivation.repeats import without_repeats
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed
from mathsolve.maths.expr import ONE, Expr, Sym, call, eq, mul, sqrt
from mathsolve.maths.notation import Mark
from mathsolve.reliability.normal import Phi
from mathsolve.reliability.numerics.form import DesignPoint, breitung_factor
from mathsolve.reliability.question import Question
from mathsolve.reliability.tell_transformation import coordinate
from mathsolve.reliability.telling import decimals, figure

_MOST_FACTORS = 3


def write_breitung(w: Writer, question: Question, point: DesignPoint) -> None:
    index = Sym("beta_form")
    curvatures = sorted(point.curvatures or (), key=abs, reverse=True)
    names = [coordinate("kappa", k) for k in range(len(curvatures))]
    w.heading("Second-order correction (SORM)")
    w.say("The design point gives {}.", eq(index, figure(w, point.beta)))
    if curvatures:
        w.say(
            "From the second derivatives of the margin there, the surface has the principal {} {}, "
            "positive where it bends into the failure domain. By Breitung's formula,",
            "curvature" if len(names) == 1 else "curvatures",
            listed(eq(name, decimals(each, 5)) for name, each in zip(names, curvatures, strict=True)),
        )
    else:
        w.say("With one variable there is no curvature to correct for, so")
    terms: list[Expr] = [1 + index * name for name in names]
    terms = terms if len(terms) <= _MOST_FACTORS else [terms[0], Mark("dots"), terms[-1]]
    below = (sqrt(mul(*terms)), sqrt(figure(w, (breitung_factor(point) or 1) ** -2))) if terms else (ONE, ONE)
    safe = point.beta >= 0
    tails = call("Phi", -index if safe else index) / below[0], figure(w, Phi(-abs(point.beta))) / below[1]
    law, numbers = (each if safe else 1 - each for each in tails)
    w.check([numbers, w.number(question.p_f)])
    w.equation(eq(question.p_f, *without_repeats([law, numbers, w.number(question.p_f)])))
    if question.step.wants("beta") or question.goal:
        w.equation(eq(question.beta, -call("Phi_inv", question.p_f), w.number(question.beta)))
