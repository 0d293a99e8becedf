"""The mean and the standard deviation by which a random result is reported."""

from contextlib import suppress
from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, prose
from mathsolve.errors import InputError
from mathsolve.maths.collecting import linear_terms, power_terms, product
from mathsolve.maths.conditions import is_decision
from mathsolve.maths.expr import Expr, Sym, call, eq, mul, sqrt, unsigned
from mathsolve.maths.numerals import quantity
from mathsolve.maths.units import magnitude
from mathsolve.reliability.question import Correlation, LastCorrelations, among
from mathsolve.reliability.slopes import partial
from mathsolve.reliability.statistics import Statistics, indexed, root_of_sum
from mathsolve.reliability.writing.common import count, percentage, variables_named
from mathsolve.reliability.writing.moments import write_moments

_SAME = 0.005
"""Moments that differ by less than this share of the deviation count as the same."""
_NOISE = 1e-12


@dataclass(frozen=True)
class _Result:
    """A random result, with its `formula` in the basic variables."""

    step: Step
    symbol: Sym
    formula: Expr
    variables: tuple[Sym, ...]
    correlations: tuple[Correlation, ...]

    @property
    def named(self) -> Prose:
        return variables_named(self.variables, self.correlations)


@dataclass(frozen=True)
class _Moments:
    """The moments, and `why` they are so. `terms` add up to the variance; a numerical method has none."""

    why: Prose
    mean: Expr
    terms: list[Expr]
    deviation: Expr | None = None


def define_moments(step: Step, symbol: Sym) -> tuple[Sym, Sym]:
    """Define the mean and the deviation of a result, with the correlations last given to a step.

    Choices are taken at the means, as in the working, unless that changes the moments.
    """
    scope = step.scope
    if scope.random(symbol):
        return _of_variable(step, symbol)
    formula = scope.expand_in(symbol, scope.randoms(symbol), at_means=True)
    variables = tuple(scope.randoms(formula))
    declared = tuple(step.shared(LastCorrelations))
    correlations = among(declared, variables)
    result = _Result(step, symbol, formula, variables, correlations)
    way = _linear(result) or _product(result) or (_first_order if scope.free(symbol) else _numerical)(result)
    way = _with_choices(result, declared, way)

    def write(w: Writer) -> None:
        w.heading(prose("Mean and standard deviation of {}", symbol))
        w.say("{}", way.why)
        if way.terms:
            write_moments(w, mean, deviation, way.terms)
        else:
            w.mark_shown(mean, deviation)
            w.equation(*(eq(each, w.number(each)) for each in (mean, deviation)))

    telling = Telling(shown_by=step.passage(write, [symbol, formula]))
    mean = indexed(step, "mu", symbol, way.mean, telling, False, symbol.dim)
    spread = way.deviation or root_of_sum(way.terms)
    deviation = indexed(step, "sigma", symbol, spread, telling, True, symbol.dim)
    scope.numerical.update(() if way.terms else (mean, deviation))
    return mean, deviation


def _with_choices(result: _Result, declared: tuple[Correlation, ...], way: _Moments) -> _Moments:
    """The true moments of a result such as |P|, if the choice falls the other way often enough to matter."""
    scope = result.step.scope
    formula = scope.expand_in(result.symbol, scope.randoms(result.symbol))
    if formula == result.formula:
        return way
    variables, true = tuple(scope.randoms(formula)), None
    if not scope.free(formula):
        with suppress(InputError):  # Too few samples fall the other way for their moments to settle.
            correlations = among(declared, variables)
            true = _numerical(_Result(result.step, result.symbol, formula, variables, correlations))
    if true is None:
        words = "The mean and the standard deviation of {} take each of its choices as it falls at the means."
        result.step.warn(prose(words, result.symbol))
        return way
    (mean, deviation), (true_mean, true_deviation) = (
        (scope.value(each.mean), scope.value(each.deviation or root_of_sum(each.terms)))
        for each in (way, true)
    )
    gap = magnitude(mean - true_mean) + magnitude(deviation - true_deviation)
    return way if gap <= _SAME * true_deviation + _NOISE * magnitude(mean) else true


def _of_variable(step: Step, x: Sym) -> tuple[Sym, Sym]:
    statistics = Statistics(step)
    mean, deviation = statistics.mean(x), statistics.deviation(x)
    assert isinstance(mean, Sym) and isinstance(deviation, Sym)
    return mean, deviation


def _linear(result: _Result) -> _Moments | None:
    linear = linear_terms(result.formula, result.variables)
    if linear is None:
        return None
    statistics = Statistics(result.step)
    slopes = {x: slope for x, slope in linear.items() if x}
    mean = statistics.linear_mean(linear)
    if not slopes:
        why = prose("At the means {} does not depend on chance.", result.symbol)
        scope = result.step.scope
        mean = scope.expand(mean, at_means=True) if scope.open(mean) and not scope.free(mean) else mean
        return _Moments(why, mean, [], quantity(0.0, result.symbol.dim))
    why = prose("It is linear in {}, so", result.named)
    return _Moments(why, mean, statistics.variance_terms(slopes, result.correlations))


def _product(result: _Result) -> _Moments | None:
    """Independent factors: any variables to the first power, and lognormal ones to any."""
    terms = power_terms(result.formula, result.variables)
    if not terms or len(terms) > 1 or result.correlations:
        return None
    ((exponents, coefficient),) = terms.items()
    scope, statistics = result.step.scope, Statistics(result.step)
    powers = {x: n for x, n in zip(result.variables, exponents, strict=True) if n}
    for x, n in powers.items():
        variable, mean = scope.random(x), statistics.mean(x)
        is_zero = not scope.free(mean) and not scope.value(mean)
        if is_zero or (n != 1 and variable and variable.distribution != "lognormal"):
            return None
    spreads = {x: 1 + statistics.cov(x) ** 2 for x in powers}
    centre = product(coefficient, list(map(statistics.mean, result.variables)), exponents)
    mean = mul(centre, *(spreads[x] ** (n * (n - 1) / 2) for x, n in powers.items() if n != 1))
    scatter = sqrt(mul(*(spreads[x] ** (n * n) for x, n in powers.items())) - 1)
    size = unsigned(mean)
    positive = not scope.free(size) and scope.value(size) > 0
    why = prose(
        "It is a product of powers of {}. With {} for a coefficient of variation,", result.named, Sym("delta")
    )
    deviation = (size if positive else call("abs", size)) * scatter
    return _Moments(why, mean, [deviation**2], deviation)


def _first_order(result: _Result) -> _Moments:
    statistics = Statistics(result.step)
    slopes = {x: statistics.at_means(partial(result.formula, x), result.variables) for x in result.variables}
    result.step.warn(
        prose("The mean and the standard deviation of {} are first-order approximations.", result.symbol)
    )
    return _Moments(
        prose("It is not linear in {}. To first order about the means,", result.named),
        statistics.at_means(result.formula, result.variables),
        statistics.variance_terms(slopes, result.correlations),
    )


def _numerical(result: _Result) -> _Moments:
    from mathsolve.reliability.model import model_of
    from mathsolve.reliability.numerics.quadrature import moments

    smooth = not any(map(is_decision, result.formula.walk()))
    with result.step.scope.located(result.symbol):
        found = moments(model_of(result.step.scope, [result.formula], result.correlations).at({}), smooth)
    if found.order:
        how = prose("Gauss–Hermite quadrature with {} nodes for each variable", count(found.order))
    else:
        samples, error = count(found.points), percentage(found.error)
        how = prose("{} samples, which are good to about {} of the deviation", samples, error)
    why = prose(
        "It is not linear in {}, so its moments are integrated numerically, by {}.", result.named, how
    )
    mean, deviation = (quantity(each, result.symbol.dim) for each in (found.mean, found.deviation))
    return _Moments(why, mean, [], deviation)
