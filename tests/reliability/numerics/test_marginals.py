import math

import numpy as np
import pytest
from scipy import stats

from mathsolve.reliability.numerics.marginals import Lognormal, Normal, Uniform, marginal
from mathsolve.reliability.numerics.nataf import gauss_hermite, normal_correlation
from mathsolve.reliability.numerics.state import generator

BY_MOMENTS = ["normal", "lognormal", "gumbel", "weibull", "gamma"]


@pytest.mark.parametrize("kind", BY_MOMENTS)
@pytest.mark.parametrize("spread", [{"sd": 3.0}, {"cov": 0.15}])
def test_a_distribution_has_the_moments_it_was_given(kind, spread):
    nodes, weights = gauss_hermite(60)
    x = marginal(kind, {"mean": 20.0, **spread}).from_normal(nodes)
    assert weights @ x == pytest.approx(20)
    assert math.sqrt(weights @ (x - 20) ** 2) == pytest.approx(3)


@pytest.mark.parametrize(
    ("kind", "parameters", "reference"),
    [
        ("uniform", {"low": 0.0, "high": 5.0}, stats.uniform(0, 5)),
        ("exponential", {"mean": 2.0}, stats.expon(scale=2)),
        ("gumbel", {"location": 3.0, "scale": 2.0}, stats.gumbel_r(3, 2)),
        ("weibull", {"shape": 2.5, "scale": 4.0}, stats.weibull_min(2.5, scale=4)),
        ("gamma", {"mean": 6.0, "sd": 3.0}, stats.gamma(4, scale=1.5)),
    ],
)
def test_tails_and_samples_agree_with_scipy(kind, parameters, reference):
    variable, z = marginal(kind, parameters), np.array([0.5, 8.0, 30.0])
    assert variable.from_normal(z) == pytest.approx(reference.isf(stats.norm.sf(z)), rel=1e-9, abs=0)
    assert variable.from_normal(-z) == pytest.approx(reference.ppf(stats.norm.sf(z)), rel=1e-9, abs=0)
    assert stats.kstest(variable.draw(generator(1), 20_000), reference.cdf).pvalue > 1e-3


def test_nataf_correlations_match_their_closed_forms():
    one, other = Lognormal(1, math.sqrt(math.log(1.25))), Lognormal(5, math.sqrt(math.log(1.04)))
    assert normal_correlation(one, other, 0.6) == pytest.approx(math.log(1.06) / one.zeta / other.zeta)
    assert normal_correlation(Normal(0, 1), one, -0.4) == pytest.approx(-0.4 * 0.5 / one.zeta)
    assert normal_correlation(Uniform(0, 1), Uniform(2, 9), 0.5) == pytest.approx(2 * math.sin(math.pi / 12))
    assert normal_correlation(one, one, 1.0) == 1
    assert normal_correlation(one, one, -0.9) is None
