"""The named statistics of random variables, such as μ_P and σ_P. Each is defined once, when first needed."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction

from mathsolve.derivation.definition import RandomVariable, Telling
from mathsolve.derivation.step import Step
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import PI, ZERO, Expr, Neg, Num, Sym, add, call, mul, rel, sqrt, unsigned
from mathsolve.maths.notation import Brackets, Row, Subscript
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Dim
from mathsolve.reliability.question import Correlation, among

_EULER_GAMMA = Num(0.5772156649015329)


def indexed(
    step: Step,
    letter: str,
    index: Expr,
    formula: Expr,
    telling: Telling,
    positive: bool,
    dim: Dim | None = None,
) -> Sym:
    """Define a letter with a symbol for its subscript. It takes a prime if the author has that name."""
    name = f"{letter}_{plain(index).replace(' ', '')}"
    symbol = step.new_symbol(step.names.unused(name), formula, positive, dim)
    shown_as = Subscript((Sym(letter), index)) if symbol.name == name else None
    step.add(symbol, formula, replace(telling, shown_as=shown_as))
    return symbol


class _Defined(dict[tuple[str, Expr, Expr], Expr]):
    """The statistics that have names already, by letter, subscript and formula."""


class Statistics:
    """Gives each statistic its symbol. A parameter that the author has named keeps that name."""

    def __init__(self, step: Step) -> None:
        self._step = step
        self._made = step.shared(_Defined)

    def mean(self, x: Sym) -> Expr:
        parameters = self._variable(x).parameters
        formula = self._variable(x).mean
        if "location" in parameters:
            formula = parameters["location"] + _EULER_GAMMA * parameters["scale"]
        return self._named("mu", x, formula, x.positive)

    def deviation(self, x: Sym) -> Expr:
        parameters = self._variable(x).parameters
        if "sd" in parameters:
            formula = parameters["sd"]
        elif "cov" in parameters:
            positive = self._step.scope.verdict(rel(parameters["mean"], ">", ZERO)).truth
            formula = parameters["cov"] * (self.mean(x) if positive else call("abs", self.mean(x)))
        elif "low" in parameters:
            formula = (parameters["high"] - parameters["low"]) / sqrt(12)
        elif "location" in parameters:
            formula = PI * parameters["scale"] / sqrt(6)
        elif "shape" in parameters:
            k = float(self._step.scope.value(parameters["shape"]))
            formula = Num(math.sqrt(math.gamma(1 + 2 / k) - math.gamma(1 + 1 / k) ** 2)) * parameters["scale"]
        else:
            return self._defined("sigma", x, self.mean(x))
        return self._named("sigma", x, formula)

    def of(self, variables: Collection[Sym]) -> list[Expr]:
        """The means, then the deviations."""
        return [statistic(x) for statistic in (self.mean, self.deviation) for x in variables]

    def cov(self, x: Sym) -> Expr:
        formula = self._variable(x).parameters.get("cov") or self.deviation(x) / self.mean(x)
        return self._named("delta", x, formula, spoken=True)

    def log_deviation(self, x: Sym) -> Expr:
        return self._named("zeta", x, sqrt(call("log", 1 + self.cov(x) ** 2)))

    def median(self, x: Sym) -> Expr:
        """The median of a lognormal variable."""
        return self._named("m", x, self.mean(x) / sqrt(1 + self.cov(x) ** 2))

    def rho(self, pair: Correlation) -> Expr:
        return self._named("rho", Row((pair.one, pair.other), ","), pair.rho, positive=False)

    def linear_mean(self, terms: Mapping[Sym | None, Expr]) -> Expr:
        """Σ aᵢμᵢ, from the coefficient of each variable and, under None, the constant."""
        return add(*(tidy(c * self.mean(x)) if x else c for x, c in terms.items()))

    def variance_terms(self, slopes: Mapping[Sym, Expr], correlations: Iterable[Correlation]) -> list[Expr]:
        """The terms of Σ (aᵢσᵢ)² + Σ 2ρᵢⱼ(aᵢσᵢ)(aⱼσⱼ)."""
        signs, parts = {}, {}
        for x, slope in slopes.items():
            part = slope * self.deviation(x) if isinstance(slope, Sym) else tidy(slope * self.deviation(x))
            signs[x], parts[x] = (-1, part.args[0]) if isinstance(part, Neg) else (1, part)
        held = {x: part if isinstance(part, Sym) else Brackets((part,)) for x, part in parts.items()}
        return [part**2 for part in parts.values()] + [
            mul(2 * signs[pair.one] * signs[pair.other], self.rho(pair), held[pair.one], held[pair.other])
            for pair in among(correlations, slopes)
        ]

    def log_variance_terms(
        self, powers: Mapping[Sym, Fraction], correlations: Iterable[Correlation]
    ) -> list[Expr]:
        """The same for the logarithm of a product of powers of lognormal variables."""
        terms = [(abs(n) * self.log_deviation(x)) ** 2 for x, n in powers.items()]
        for pair in among(correlations, powers):
            covariance = call("log", 1 + self.rho(pair) * self.cov(pair.one) * self.cov(pair.other))
            terms.append(2 * powers[pair.one] * powers[pair.other] * covariance)
        return terms

    def at_means(self, expr: Expr, variables: Iterable[Sym]) -> Expr:
        return expr.subs({x: self.mean(x) for x in variables})

    def _variable(self, x: Sym) -> RandomVariable:
        variable = self._step.scope.random(x)
        assert variable is not None
        return variable

    def _named(
        self, letter: str, index: Expr, formula: Expr, positive: bool = True, spoken: bool = False
    ) -> Expr:
        return (
            formula if isinstance(formula, Sym) else self._defined(letter, index, formula, positive, spoken)
        )

    def _defined(
        self, letter: str, index: Expr, formula: Expr, positive: bool = True, spoken: bool = False
    ) -> Expr:
        """Define a statistic once. A plain number gets no line of its own, unless it is to be `spoken` of."""
        if (letter, index, formula) not in self._made:
            stated = isinstance(unsigned(formula), Num) and not spoken
            own = self._step.printed_numbers().units.get(index) if isinstance(index, Sym) else None
            unit = own if letter in ("mu", "sigma", "m") else None
            telling = Telling(timing="never" if stated else "demand", unit=unit)
            self._made[letter, index, formula] = indexed(
                self._step, letter, index, formula, telling, positive
            )
        return self._made[letter, index, formula]


def root_of_sum(terms: list[Expr]) -> Expr:
    """√(a² + b²), or just a for a single term."""
    return sqrt(add(*terms)) if len(terms) > 1 else tidy(sqrt(terms[0]))
