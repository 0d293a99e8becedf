import math
import tracemalloc

import numpy as np
import pytest
from scipy import integrate, special, stats

from mathsolve.reliability.numerics.monte_carlo import monte_carlo
from mathsolve.reliability.numerics.rare_events import sampled
from tests.reliability.support import STANDARD, limit_state, standard

tail = stats.norm.sf


def test_a_seed_gives_one_result_on_any_number_of_threads():
    state = limit_state("R: weibull(10, 1); S: gumbel(6, 1)", "R - S")
    results = {monte_carlo(state, 200_001, 7, threads) for threads in (1, 2, 5)}
    assert len(results) == 1
    assert monte_carlo(state, 200_001, 8) not in results


def test_memory_does_not_grow_with_the_samples():
    state = limit_state(STANDARD, "3 - x*y")
    tracemalloc.start()
    monte_carlo(state, 4_000_000, 0, 2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8e6


def test_the_interval_of_a_count_is_wilsons():
    found = monte_carlo(limit_state(STANDARD, "3 - x"), 10_000, 0)
    wilson = stats.binomtest(found.hits, 10_000).proportion_ci(method="wilson")
    assert found.interval == pytest.approx((wilson.low, wilson.high))


def product_tail(level):
    return integrate.quad(lambda z: special.k0(z) / np.pi, level, np.inf, epsabs=0)[0]


@pytest.mark.parametrize(
    ("given", "margin", "expected"),
    [
        (STANDARD, "1 - x", tail(1)),
        (STANDARD, "12.5 - abs(x*y)", 2 * product_tail(12.5)),
        (STANDARD, "16 - x^2 - y^2", math.exp(-8)),
        (STANDARD, "abs(x) - 0.001 + 0*y", 1 - 2 * tail(0.001)),
        (STANDARD, "abs(x - 3) - 0.01 + 0*y", tail(2.99) - tail(3.01)),
        (STANDARD, "max(3 - x, 4 - y)", tail(3) * tail(4)),
        (STANDARD, "min(4 - x, 4100 + 1000*x + 0*y)", tail(4) + tail(4.1)),
        (STANDARD, "50 - x - y", tail(50 / math.sqrt(2))),
        (standard(5), "35 - " + " - ".join(f"x{k}^2" for k in range(5)), stats.chi2.sf(35, 5)),
        (standard(60), " + ".join(f"x{k}^2" for k in range(60)) + " - 28", stats.chi2.cdf(28, 60)),
        (standard(25), "25 - " + " - ".join(f"x{k}" for k in range(25)), tail(5)),
    ],
)
def test_any_failure_domain_is_sampled_to_one_percent(given, margin, expected):
    found = sampled(limit_state(given, margin), 0.01, 0)
    assert found.cov <= 0.01
    assert found.p_f == pytest.approx(expected, rel=0.035, abs=0)


def test_rare_survival_keeps_its_accuracy():
    assert sampled(limit_state(STANDARD, "x + y - 14"), 0.01, 0).beta == pytest.approx(
        -14 / 2**0.5, abs=0.005
    )


def test_intervals_cover_the_truth_about_as_often_as_they_claim():
    state, truth = limit_state(STANDARD, "9 - x*y"), product_tail(9)
    intervals = [sampled(state, 0.04, seed).interval for seed in range(60)]
    assert sum(low <= truth <= high for low, high in intervals) >= 52


@pytest.mark.parametrize(("margin", "expected"), [("3 - sqrt(X)", tail(2.5)), ("sqrt(X) - 1", tail(1.5))])
def test_a_sample_outside_the_domain_takes_the_sign_at_its_edge(margin, expected):
    found = sampled(limit_state("X: normal(4, 2)", margin), 0.01, 0)
    assert found.p_f == pytest.approx(expected, rel=0.035)
    assert found.undefined == pytest.approx(tail(2), rel=0.3)
