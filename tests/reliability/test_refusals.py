import pytest

from tests.reliability.support import problem
from tests.support import refusal

GIVEN = "R: normal(40, 4); P: normal(10, 2); Q: lognormal(1, 2); W: lognormal(1, 2); c: 3; A: symbol"


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("method: form", "either margin or margins"),
        ("margin: c - 1", "no random variable"),
        ("margin: c + P - P", "no random variable"),
        ("margin: R > P", "comparison"),
        ("margin: R - P; system: series", "takes margins"),
        ("margins: [R - P, R - Q]", "needs the key 'system'"),
        ("margins: [R - P, R - Q]; system: series; method: fosm", "not a system"),
        ("margin: R - P; method: forms", "Did you mean form"),
        ("margin: R - P; method: form; samples: 10", "no meaning"),
        ("margin: R - P; method: monte-carlo; samples: 1e12", "whole number from 1 to"),
        ("margin: R - P; method: sampling; seed: 1.5", "whole number"),
        ("margin: R - P; correlation: [[R, P]]", "two variables and their coefficient"),
        ("margin: R - P; correlation: [[R, c, 0.1]]", "not a random given"),
        ("margin: R - P; correlation: [[R, R, 0.1]]", "with itself"),
        ("margin: R - P; correlation: [[R, P, 0.1], [P, R, 0.2]]", "twice"),
        ("margin: R - P; correlation: [[R, P, 1.2]]", "between -1 and 1"),
        ("margin: R - P; correlation: [[R, P, 0.9], [R, Q, 0.5], [P, Q, -0.5]]", "not positive definite"),
        ("margin: Q - W; correlation: [[Q, W, -0.5]]", "allow only -0.2000 to 1.0000"),
        ("margin: R - 2*P; correlation: [[R, P, 1]]", "no deviation"),
        ("margin: 1 + P^2", "no design point"),
        ("margin: 1 - (P - 10)^2; method: fosm", "does not vary to first order"),
        ("margin: max(R - 30, 15 - P); method: sorm", "has a corner"),
        ("margin: log(P - 20)", "not defined"),
        ("margin: A*R - Q", "A has no value"),
        ("margin: R - P; target: 0.1", "target needs design"),
        ("margin: A*R - P; design: A", "either target or target_beta"),
        ("margin: R - P; design: A; target: 0.1", "does not depend on A"),
        ("margin: c*R - P; design: c; target: 0.1", "already has a value"),
        ("margin: A*R - P; design: A; target: 3", "not a probability"),
        ("margin: A*R - P; design: A; target: Q", "cannot be random"),
        ("margin: A*R - P; design: A; target: 1e-6; method: monte-carlo", "cannot resolve"),
    ],
)
def test_bad_input_is_refused_with_its_cause(keys, cause):
    assert cause in refusal(problem(GIVEN, keys))


@pytest.mark.parametrize(
    ("variable", "cause"),
    [("normal(1, -1)", "standard deviation"), ("lognormal(-1, 1)", "mean of the lognormal")],
)
def test_an_impossible_distribution_is_refused(variable, cause):
    assert cause in refusal(problem(f"X: {variable}", "margin: 3 - X"))


def test_an_impossible_matrix_is_refused_in_a_symbolic_problem_too():
    given = "m: symbol; a: normal(m, 1); b: normal(1, 1); c: normal(1, 1)"
    keys = "margin: a - b; correlation: [[a, b, 0.9], [a, c, 0.9], [b, c, -0.9]]"
    assert "not positive definite" in refusal(problem(given, keys, "beta: symbolic"))


def test_the_moments_of_the_margin_are_explained_where_there_are_none():
    assert "exact normal case" in refusal(problem(GIVEN, "margin: R - Q", "mu_margin: 1"))
