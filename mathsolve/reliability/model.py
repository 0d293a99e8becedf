"""From a derivation's names to a limit state in numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from mathsolve.derivation.scope import Scope
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Cases, Expr, Num, Sym, call
from mathsolve.maths.functions import MathsError
from mathsolve.reliability.numerics import nataf
from mathsolve.reliability.numerics.marginals import Array, Marginal, Normal, marginal
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.question import Correlation, Question


@dataclass(frozen=True)
class OpenLimitState:
    """A limit state whose numbers are all fixed, but those of the symbols that are solved for later.

    `distributions` holds the margins' variables and then any others that are correlated.
    """

    margins: tuple[Expr, ...]
    variables: tuple[Sym, ...]
    distributions: Mapping[Sym, tuple[str, Mapping[str, Expr]]]
    correlations: Mapping[Correlation, Expr]
    parallel: bool

    def at(self, values: Mapping[Sym, float]) -> LimitState:
        numbers = {symbol: Num(value) for symbol, value in values.items()}

        def value(expr: Expr) -> float:
            return float(evaluate(expr.subs(numbers)))

        marginals = {
            x: marginal(distribution, {key: value(each) for key, each in parameters.items()})
            for x, (distribution, parameters) in self.distributions.items()
        }
        n = len(self.variables)
        matrix = _nataf(marginals, {pair: value(rho) for pair, rho in self.correlations.items()})[:n, :n]
        state = LimitState(
            tuple(margin.subs(numbers) for margin in self.margins),
            self.variables,
            tuple(marginals.values())[:n],
            () if (matrix == np.eye(n)).all() else tuple(map(tuple, matrix.tolist())),
            self.parallel,
        )
        if np.isnan(state.at_origin):
            raise MathsError("the margin is not defined at the medians of its variables")
        return state


def model_of(
    scope: Scope, margins: Sequence[Expr], correlations: Sequence[Correlation], parallel: bool = False
) -> OpenLimitState:
    held = {x for margin in margins for x in scope.open(margin)}
    variables = tuple(x for x in scope.definitions if x in held and scope.random(x))
    everyone = [*variables, *(x for pair in correlations for x in (pair.one, pair.other))]
    distributions = {
        x: (
            variable.distribution,
            {key: in_numbers(scope, each) for key, each in variable.parameters.items()},
        )
        for x in everyone
        if (variable := scope.random(x))
    }
    rhos = {pair: in_numbers(scope, pair.rho) for pair in correlations}
    return OpenLimitState(
        tuple(in_numbers(scope, margin) for margin in margins), variables, distributions, rhos, parallel
    )


def open_state_of(question: Question) -> OpenLimitState:
    return model_of(
        question.step.scope, question.margins, question.correlations, question.system == "parallel"
    )


def state_of(question: Question) -> LimitState:
    """The limit state as things stand, once every symbol in it has its value."""
    return open_state_of(question).at({})


def check_correlations(question: Question) -> None:
    """Refuse impossible correlations. Those of symbolic distributions are checked only against each other."""
    scope, pairs = question.step.scope, question.correlations
    variables = [x for pair in pairs for x in (pair.one, pair.other)]
    if any(scope.free(pair.rho) for pair in pairs):
        return
    if any(map(scope.free, variables)):
        _nataf(dict.fromkeys(variables, Normal(0, 1)), {pair: float(scope.value(pair.rho)) for pair in pairs})
    else:
        model_of(scope, variables[:1], pairs).at({})


def in_numbers(scope: Scope, expr: Expr) -> Expr:
    """`expr` in its open symbols and numbers. A formula has no value where its own conditions fail."""
    done: dict[Sym, Expr] = {}

    def written_out(each: Expr) -> Expr:
        each = scope.resolved(each)
        return each.subs({symbol: name(symbol) for symbol in each.symbols})

    def name(symbol: Sym) -> Expr:
        if symbol not in done:
            formula = scope.formula(symbol)
            if not scope.open(symbol):
                done[symbol] = Num(scope.lookup(symbol))
            elif formula is None:
                done[symbol] = symbol
            else:
                guards = () if symbol in scope.solutions else scope.definitions[symbol].valid
                tests = [written_out(guard.condition) for guard in guards]
                value = written_out(formula)
                done[symbol] = Cases((value, call("and", *tests))) if tests else value
        return done[symbol]

    return written_out(expr)


def _nataf(marginals: Mapping[Sym, Marginal], rhos: Mapping[Correlation, float]) -> Array:
    """The correlation matrix of the standard normals."""
    order = list(marginals)
    given, normal = np.eye(len(order)), np.eye(len(order))
    for pair, rho in rhos.items():
        i, j = order.index(pair.one), order.index(pair.other)
        one, other = marginals[pair.one], marginals[pair.other]
        equivalent = nataf.normal_correlation(one, other, rho)
        if equivalent is None:
            low, high = (nataf.physical_correlation(one, other, end) for end in (-1, 1))
            raise pair.field.error(
                f"a correlation of {rho:g} is impossible for the distributions of {pair.one.name} and "
                f"{pair.other.name}, which allow only {low:.4f} to {high:.4f}",
                "Give a coefficient within that range.",
            )
        given[i, j] = given[j, i] = rho
        normal[i, j] = normal[j, i] = equivalent
    for matrix, which in ((given, "it is"), (normal, "for these distributions its Nataf equivalent is")):
        if rhos and not nataf.is_correlation_matrix(matrix):
            raise next(iter(rhos)).field.error(
                f"the correlation matrix is impossible: {which} not positive definite",
                "Check the coefficients together. A pair that is not listed has the correlation 0.",
            )
    return normal
