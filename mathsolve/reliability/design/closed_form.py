"""Design where β is a formula: in closed form if it clears to a line or a quadratic, else by trials."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import supposed
from mathsolve.document.prose import prose
from mathsolve.general.solve.residual import satisfied
from mathsolve.general.solve.working import FoundRoot
from mathsolve.general.solve.writing import say_rejections, write_quadratic, write_result
from mathsolve.maths.algebra import factored, is_choice, polynomial, tidy
from mathsolve.maths.collecting import power_terms
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.exact.roots import quadratic_root
from mathsolve.maths.expr import ZERO, Call, Expr, Rel, call, eq, power, rel, size, sqrt
from mathsolve.maths.functions import MathsError
from mathsolve.maths.roots import all_roots
from mathsolve.reliability.design.requirement import Design, design_curve, design_of, is_rising
from mathsolve.reliability.design.search import Index, explore
from mathsolve.reliability.question import Question
from mathsolve.reliability.second_moment import SecondMoments
from mathsolve.reliability.writing.common import SHORT
from mathsolve.reliability.writing.densities import moment_densities


@dataclass(frozen=True)
class Polynomial:
    """`equation`, as a polynomial in the symbol to the power `stride`. `terms` run from the constant up."""

    equation: Rel
    squared: bool
    terms: Sequence[Expr]
    stride: Fraction

    @property
    def roots(self) -> list[Expr]:
        if len(self.terms) == 2:
            return [tidy(-self.terms[0] / self.terms[1])]
        return [quadratic_root(self.terms, sign) for sign in (-1, 1)]


def design_by_moments(question: Question, moments: SecondMoments) -> None:
    design, step = design_of(question), question.step
    scope, x = step.scope, design.x
    ratio, law = moments.mean / moments.deviation, eq(moments.mean, design.required * moments.deviation)
    if x not in scope.open(ratio):
        raise step.keys["design"].error(f"beta does not depend on {x.name}", "Check margin and design.")
    closed = _polynomial(design, moments, law)
    index = None if design.others else _index(design, ratio)
    if closed and not index:
        rising = _rises_with_small_scatter(design, moments)
        roots = [_symbolic_root(design, closed, rising)]
        chosen = roots[0]
    else:
        design.require_numbers()
        assert index is not None
        roots = _screened(design, moments, closed, law) if closed else _by_trials(design, index)
        if all(root.rejection for root in roots):
            raise design.unreachable(_best(design, index))
        chosen = design.choose(roots)
        rising = is_rising(index, float(scope.value(chosen.value)), design.span.scale)
    design.settle(chosen, rising)
    step.conditions.solved([law])
    if (passed := satisfied(scope, law)) is not None and not design.others:
        step.check(f"{x.name} gives the required reliability index", passed)

    def write(w: Writer) -> None:
        design.write_requirement(w, ratio)
        if closed:
            with w.solving([{x: root.value} for root in roots if root.real]):
                _write_closed(w, design, closed, roots)
        else:
            w.say("This cannot be rearranged for {}, so find the limit by trial.", x)
            design.write_trials(w, ratio, chosen)
        choices = [node for node in scope.expand_in(ratio, [x]).walk() if is_choice(node)]
        design.adopt(w, roots, chosen)
        if index:
            w.figure(lambda: [design_curve(w, design, index, 14)])
        else:
            w.figure(lambda: moment_densities(w, moments.sides, moments.kind))
        design.write_bound(w)
        if choices:
            w.say("With {},", eq(x, w.number(x)))
            w.show(*question.margins)
        if moments.kind == "fosm":
            from mathsolve.reliability.writing.cross_check import cross_check_fosm

            cross_check_fosm(w, question)

    step.passage(write, [moments.mean, moments.deviation], always=True)


def _index(design: Design, ratio: Expr) -> Index:
    """β as a function of the symbol. Where the margin is undefined, the design counts as failing."""
    scope = design.question.step.scope
    function = as_function(scope.expand_in(ratio, [design.x]), design.x, scope.lookup)
    return lambda x: -math.inf if math.isnan(beta := function(x)) else beta


def _polynomial(design: Design, moments: SecondMoments, law: Rel) -> Polynomial | None:
    scope, x, required = design.question.step.scope, design.x, design.required
    mean = scope.expand_in(moments.mean, [x])
    squared = x in scope.open(moments.deviation) and (bool(scope.open(required)) or design.target != 0)
    if squared:
        equation = eq(moments.mean**2, required**2 * moments.deviation**2)
        residual = mean**2 - required**2 * scope.expand_in(moments.variance, [x])
    elif moments.kind == "lognormal" and isinstance(mean, Call):
        equation = eq(mean.args[0], call("exp", required * moments.deviation))
        residual = equation.residual
    else:
        equation = law
        residual = mean if x in scope.open(moments.deviation) else mean - required * moments.deviation
    found = power_terms(residual, (x,)) or {}
    terms = {n: c for (n,), c in found.items() if not design.question.step.is_zero(c, proved=True)}
    if len(terms) < 2:
        return None
    lowest, highest = min(terms), max(terms)
    stride = (highest - lowest) / (len(terms) - 1)
    degrees = [lowest + k * stride for k in range(len(terms))]
    if len(terms) > 3 or set(degrees) != set(terms) or not (x.positive or stride == 1):
        return None
    flip = not scope.open(terms[highest]) and scope.value(terms[highest]) < 0
    return Polynomial(equation, squared, [tidy(-terms[n]) if flip else terms[n] for n in degrees], stride)


def _root_of_power(root: Expr, stride: Fraction) -> Expr:
    return sqrt(root) if stride == 2 else power(root, 1 / stride)


def _screened(design: Design, moments: SecondMoments, closed: Polynomial, law: Rel) -> list[FoundRoot]:
    """The roots, each accepted or rejected. Squaring brings in one at which β has the opposite sign."""
    scope, roots = design.question.step.scope, []
    for each in closed.roots:
        root = design.search.screen(_root_of_power(each, closed.stride), law)
        if root.rejection == "does not satisfy the original equation":
            reason = "makes {} negative" if design.target > 0 else "makes {} positive"
            root = replace(root, rejection=prose(reason, moments.mean))
        elif not root.real and _has_value(design, each) and scope.value(each) < 0:
            root = replace(root, rejection="is negative")
        roots.append(root)
    return roots


def _has_value(design: Design, expr: Expr) -> bool:
    try:
        design.question.step.scope.value(expr)
    except MathsError:
        return False
    return True


def _rises_with_small_scatter(design: Design, moments: SecondMoments) -> bool:
    """Whether β grows with the symbol, judged by the mean if that depends on it and else by the deviation."""
    scope, x = design.question.step.scope, design.x
    measure = moments.mean if x in scope.open(moments.mean) else -moments.deviation
    here = scope.samples.point()
    return scope.samples.at(measure, {**here, x: here[x] * 1.01}) > scope.samples.at(measure, here)


def _symbolic_root(design: Design, closed: Polynomial, rising: bool) -> FoundRoot:
    """The true root lies beyond the zero of the mean, on the side where the mean has the sign of β."""
    root = closed.roots[0]
    if len(closed.terms) == 3:
        positive = design.question.step.scope.verdict(rel(design.required, "<", ZERO)).truth is not True
        root = tidy(quadratic_root(closed.terms, 1 if rising == positive else -1, factored))
    formula = _root_of_power(root, closed.stride)
    return FoundRoot(formula, formula)


def _by_trials(design: Design, index: Index) -> list[FoundRoot]:
    span, target = design.span, design.target

    def excess(x: float) -> float:
        return beta - target if math.isfinite(beta := index(x)) else math.nan

    return design.found(all_roots(excess, span.low, span.high, span.scale))


def _best(design: Design, index: Index) -> dict[float, float]:
    span = design.span
    seeds = (span.value(s / 2) for s in range(-40, 41))
    return explore(index, design.target, span, [max(seeds, key=index)])


def _write_closed(w: Writer, design: Design, closed: Polynomial, roots: list[FoundRoot]) -> None:
    x, stride = design.x, closed.stride
    unknown = power(x, stride)
    if len(closed.terms) == 2:
        w.say("At the limit," if not closed.squared else "Squaring both sides at the limit,")
        write_result(w, x, roots[0].formula, Telling(law=(closed.equation,)))
        return
    if closed.squared:
        w.say("Squaring at the limit gives {}, a quadratic in {}.", closed.equation, unknown)
    else:
        w.say("At the limit {}, a quadratic in {}.", closed.equation, unknown)
    if not all(map(w.known, closed.terms)):
        standard = eq(polynomial(closed.terms, unknown), ZERO)
        w.equation(standard if size(standard) <= 3 * SHORT else closed.equation)
        w.say(
            "One root gives the index the wrong sign and is rejected. Provided that {}, the other is",
            supposed(rel(closed.terms[2], ">", ZERO)),
        )
        write_result(w, x, roots[0].formula, Telling())
        return
    write_quadratic(w, closed.terms, x, stride, closed.roots, briefly=True)
    say_rejections(w, roots)
    if stride != 1:
        w.say("Hence")
        for root, value in zip(roots, closed.roots, strict=True):
            if not root.rejection:
                base = w.number(value, w.unit_for(x, root.value) ** stride)
                w.equation(
                    eq(x, _root_of_power(base, stride), w.number(root.value, w.unit_for(x, root.value)))
                )
