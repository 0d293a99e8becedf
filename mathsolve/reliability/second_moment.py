"""The methods in which β is a mean over a standard deviation: the two exact cases, and FOSM."""

from collections.abc import Callable
from dataclasses import dataclass

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, stands_for, supposed
from mathsolve.document.prose import by_count
from mathsolve.maths.collecting import Exponents, linear_terms, power_terms, product
from mathsolve.maths.expr import Expr, Num, Pow, Sym, add, call, eq, is_zero, rebuilt, rel, sqrt, unsigned
from mathsolve.maths.notation import Derivative
from mathsolve.reliability.question import Question, no_random_variable, topic
from mathsolve.reliability.slopes import partial
from mathsolve.reliability.statistics import Statistics, indexed, root_of_sum
from mathsolve.reliability.writing.common import variables_named, write_briefly, write_limit_state
from mathsolve.reliability.writing.densities import Side
from mathsolve.reliability.writing.families import DELTA, MEDIAN, ZETA, X, write_family
from mathsolve.reliability.writing.moments import write_moments, write_statistics


@dataclass(frozen=True)
class SecondMoments:
    """A margin's mean and deviation. `kind` is normal, lognormal or fosm; `sides` are resistance and load."""

    kind: str
    mean: Sym
    deviation: Sym
    variance: Expr
    sides: tuple[Side, ...] = ()


def exact_case(question: Question) -> SecondMoments | None:
    if question.method != "auto" or question.system:
        return None
    scope = question.step.scope
    margin = question.written_out(question.margins[0])
    named = (node for node in margin.nodes(Pow) if node.args[1].symbols)
    known = (node for node in named if not scope.open(node.args[1]))
    margin = margin.subs({node: node.args[0] ** Num(scope.value(node.args[1])) for node in known})
    kinds = {variable.distribution for variable in map(scope.random, question.variables) if variable}
    if kinds == {"normal"}:
        return _linear_normal(question, margin)
    return _lognormal_ratio(question, margin) if kinds == {"lognormal"} else None


def _define(
    question: Question, letter: Sym, mean: Expr, terms: list[Expr], introduce: Callable[[Writer], None]
) -> tuple[Sym, Sym]:
    """Define the mean and the deviation of `letter`. `introduce` writes the reasoning that leads to them."""
    step = question.step

    def write(w: Writer) -> None:
        write_limit_state(w, question)
        introduce(w)
        write_moments(w, mu, sigma, terms, named)

    named = Statistics(step).of(question.variables)
    passage: Passage = step.passage(write, question.subjects)
    centre, spread = (Telling(shown_by=passage, means=each) for each in ("mean", "standard deviation"))
    mu = indexed(step, "mu", letter, mean, centre, positive=False, dim=letter.dim)
    sigma = indexed(step, "sigma", letter, root_of_sum(terms), spread, positive=True)
    return mu, sigma


def _require_scatter(question: Question, slopes: dict[Sym, Expr]) -> None:
    if not slopes:
        raise no_random_variable(question.step.field, question.margins[0])


def _linear_normal(question: Question, margin: Expr) -> SecondMoments | None:
    linear = linear_terms(margin, question.variables)
    if linear is None:
        return None
    statistics, letter = Statistics(question.step), question.letters[0]
    slopes = {x: slope for x, slope in linear.items() if x}
    _require_scatter(question, slopes)

    mean = statistics.linear_mean

    def terms(part: dict[Sym | None, Expr]) -> list[Expr]:
        own = {x: slope for x, slope in part.items() if x}
        return statistics.variance_terms(own, question.correlations)

    def introduce(w: Writer) -> None:
        write_statistics(w, statistics, slopes)
        named = variables_named(list(slopes), question.correlations, "normal")
        w.say("The margin is linear in {}, so it is normal, with", named)

    mu, sigma = _define(question, letter, mean(linear), terms(linear), introduce)
    resisting = {x: c for x, c in linear.items() if question.step.sample(mean({x: c})) > 0}
    loading = {x: -c for x, c in linear.items() if x not in resisting}
    sides = [
        Side(add(*(c * (x or 1) for x, c in part.items())), mean(part), sqrt(add(*terms(part))))
        for part in (resisting, loading)
    ]
    variance = add(*terms(linear))
    return SecondMoments("normal", mu, sigma, variance, tuple(sides) if resisting and loading else ())


def _lognormal_ratio(question: Question, margin: Expr) -> SecondMoments | None:
    step, variables = question.step, question.variables
    found = power_terms(margin, variables) or {}
    signs = {step.scope.verdict(rel(c, ">", 0)).truth: exponents for exponents, c in found.items()}
    if len(found) != 2 or set(signs) != {True, False}:
        return None
    statistics = Statistics(step)
    above, below = signs[True], signs[False]
    exponents = tuple(a - b for a, b in zip(above, below, strict=True))
    quotient = found[above] / -found[below]
    remaining = [x for x, n in zip(variables, exponents, strict=True) if n]
    medians = [statistics.median(x) for x in variables]

    def terms(exponents: Exponents) -> list[Expr]:
        powers = {x: n for x, n in zip(variables, exponents, strict=True) if n}
        return statistics.log_variance_terms(powers, question.correlations)

    sides = tuple(
        Side(product(c, variables, each), product(c, medians, each), sqrt(add(*terms(each))))
        for c, each in ((found[above], above), (-found[below], below))
    )
    letter = step.symbol(f"Z_{topic(step)}".rstrip("_"))

    def introduce(w: Writer) -> None:
        named = variables_named(remaining, question.correlations, "lognormal")
        logarithm = eq(letter, call("log", product(quotient, variables, exponents)))
        meaning = explained(logarithm, {letter: call("log", sides[0].formula / sides[1].formula)})
        w.say(
            "Taking logarithms of {}, failure means {}, where {}.",
            named,
            supposed(rel(letter, "<", 0)),
            meaning,
        )
        _write_logarithms(w, statistics, remaining)
        w.say("{} is linear in the logarithms, so it is normal, with", letter)

    mean = call("log", product(quotient, medians, exponents))
    mu, sigma = _define(question, letter, mean, terms(exponents), introduce)
    return SecondMoments("lognormal", mu, sigma, add(*terms(exponents)), sides)


def _write_logarithms(w: Writer, statistics: Statistics, variables: list[Sym]) -> None:
    write_family(w, "lognormal")
    rows = [(statistics.cov(x), statistics.median(x), statistics.log_deviation(x)) for x in variables]
    cells = [cell for row in rows for cell in row]
    if not all(map(w.known, cells)):
        for cell in cells:
            w.show(cell)
        return
    w.mark_shown(*(cell for cell in cells if isinstance(cell, Sym)))
    numbers = [[stands_for(w.number(each), each) for each in row] for row in rows]
    w.table([X, DELTA, MEDIAN, ZETA], ([x, *row] for x, row in zip(variables, numbers, strict=True)))


def first_order(question: Question) -> SecondMoments:
    """The margin linearised at the means."""
    step, letter, statistics = question.step, question.letters[0], Statistics(question.step)
    margin = question.written_out(question.margins[0], at_means=True)
    formulas = {x: slope for x in question.variables if not is_zero(slope := partial(margin, x))}
    constants = {x: slope for x, slope in formulas.items() if isinstance(unsigned(slope), Num)}

    def named_slope(x: Sym) -> Sym:
        telling = Telling(timing="demand", shown_as=Derivative((letter, x), partial=True))
        formula = statistics.at_means(formulas[x], question.variables)
        return step.local(f"d{letter.name}_d{x.name}", formula, telling)

    slopes = {x: constants.get(x) or named_slope(x) for x in formulas}
    _require_scatter(question, slopes)
    terms = statistics.variance_terms(slopes, question.correlations)

    def introduce(w: Writer) -> None:
        w.heading("Mean-value first-order method (FOSM)")
        if margin != question.written_out(question.margins[0]):
            w.say("Near the means the margin is")
            w.equation(eq(letter, rebuilt(margin, {})))
        named = variables_named(list(slopes), question.correlations)
        one, several = "Linearise {} about the mean of {}.", "Linearise {} about the means of {}."
        w.say(by_count(len(slopes), one, several), letter, named)
        write_statistics(w, statistics, slopes)
        w.say("At the means,")
        for slope in slopes.values():
            if isinstance(slope, Sym):
                write_briefly(w, slope)
        if constants:
            w.equation(*(eq(Derivative((letter, x), partial=True), slope) for x, slope in constants.items()))
        w.say("To first order, the mean and the standard deviation of {} are", letter)

    mu, sigma = _define(question, letter, statistics.at_means(margin, question.variables), terms, introduce)
    return SecondMoments("fosm", mu, sigma, add(*terms))
