"""The course of a reliability step: choose the method, define β and p_f, and design if that is asked."""

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Num, call, rel
from mathsolve.reliability.checks import check_exact
from mathsolve.reliability.design.closed_form import design_by_moments
from mathsolve.reliability.normal import SMALLEST_PROBABILITY
from mathsolve.reliability.question import MEANINGS, LastCorrelations, Question, read_question
from mathsolve.reliability.second_moment import SecondMoments, exact_case, first_order
from mathsolve.reliability.writing.densities import moment_densities


def analyse(step: Step) -> None:
    """Derive the step. The methods that need NumPy are imported late, so that an exact case is quick."""
    question = read_question(step)
    if question.correlations:
        from mathsolve.reliability.model import check_correlations

        step.shared(LastCorrelations)[:] = question.correlations
        check_correlations(question)
        step.at_end(lambda _: check_correlations(question))  # Later steps may fix a parameter.
    moments = first_order(question) if question.method == "fosm" else exact_case(question)
    _offer_moments(step, moments)
    if moments:
        _by_moments(question, moments)
    else:
        from mathsolve.reliability.numerical import by_numbers

        by_numbers(question)
    if step.wants("p_f"):
        step.at_end(lambda w: _note_underflow(w, question))


def _offer_moments(step: Step, moments: SecondMoments | None) -> None:
    if moments and moments.kind != "lognormal":
        step.offer("mu_margin", moments.mean)
        step.offer("sigma_margin", moments.deviation)
        return
    for name in ("mu_margin", "sigma_margin"):
        step.withhold(
            name,
            f"{step.labelled(name)} is defined only in the exact normal case and by the method fosm",
            "Use method: fosm, or name the margin with let and put that name in find.",
        )


def _by_moments(question: Question, moments: SecondMoments) -> None:
    step, beta, p_f = question.step, question.beta, question.p_f
    if not step.scope.free(moments.variance) and step.scope.value(moments.variance) <= 0:
        if moments.kind == "fosm":
            raise step.field.error(
                "the margin does not vary to first order at the means, so fosm gives it no deviation",
                "Use method: form or sampling.",
            )
        raise step.field.error(
            "the random variables cancel, so the margin has no deviation", "Check the margin and its values."
        )
    heading = "Probability of failure" if step.wants("p_f") else "Reliability index"

    def draw(w: Writer) -> None:
        w.heading("" if w.was_ever_shown(beta) else heading)
        w.figure(lambda: moment_densities(w, moments.sides, moments.kind))

    if question.goal:
        design_by_moments(question, moments)
    elif question.is_wanted and moments.sides:
        step.when_known(draw, moments.deviation, moments.mean)
    telling = Telling(heading, timing="known", means=MEANINGS["beta"])
    step.add(beta, moments.mean / moments.deviation, telling)
    step.add(p_f, call("Phi", -beta), Telling(timing="known", means=MEANINGS["p_f"]))
    step.offer("beta", beta)
    step.offer("p_f", p_f)
    if moments.kind != "fosm":
        step.at_end(lambda _: check_exact(question, moments))
    elif question.is_wanted and not question.goal:
        from mathsolve.reliability.writing.cross_check import cross_check_fosm

        step.when_known(lambda w: cross_check_fosm(w, question), p_f, shows=False)


def _note_underflow(w: Writer, question: Question) -> None:
    if w.known(question.p_f) and w.scope.value(question.p_f) < SMALLEST_PROBABILITY:
        bound = rel(question.p_f, "<", Num(SMALLEST_PROBABILITY))
        question.step.warn(
            prose("The probability is too small to compute: {}. Quote {} instead.", bound, question.beta)
        )
