"""The reliability chapter, against calculations in plain Python and SciPy."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from mathsolve.problem.reader import load_problem
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve
from tests.support import assert_answers

CHAPTER = "08-reliability"
tail, index = stats.norm.sf, stats.norm.isf


def lognormal(mean, cov):
    return stats.lognorm(math.sqrt(math.log(1 + cov**2)), scale=mean / math.hypot(1, cov))


def gumbel(mean, cov):
    scale = mean * cov * math.sqrt(6) / math.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def weibull(mean, cov):
    shape = optimize.brentq(lambda k: math.gamma(1 + 2 / k) / math.gamma(1 + 1 / k) ** 2 - 1 - cov**2, 1, 99)
    return stats.weibull_min(shape, scale=mean / math.gamma(1 + 1 / shape))


def nearest(last, others, limit):
    """The least distance to the surface on which the variable `last` equals `limit` of the others."""

    def point(u):
        x = limit(*(each.ppf(tail(-v)) for each, v in zip(others, u, strict=True)))
        return [*u, index(last.sf(x)) if x > last.median() else -index(last.cdf(x))]

    found = optimize.minimize(lambda u: np.linalg.norm(point(u)), np.zeros(len(others)))
    return found.fun, np.array(point(found.x))


def strut():
    length = math.hypot(1.7, 2)
    stiffness, share = math.pi**2 / length**2, length / (1.7 * 2)

    def beta(I):
        return (stiffness * 200 * I - share * 7e3) / math.hypot(stiffness * 20 * I, share * 500)

    return {"I_x": 1e-9 * optimize.brentq(lambda I: beta(I) - index(1e-6), 1, 1000)}


def in_shear(A):
    return (20 - 400 / A) / math.hypot(4, 50 / A)


def in_bending(A):
    S = A**1.5 / 6
    return (1900 - (400 * 120 - 20) / S) / math.hypot(200, 50 * 120 / S, 4 / S)


def cantilever():
    A = optimize.brentq(lambda A: in_shear(A) - index(1e-4), 20, 500)
    return {"A": A, "beta_M": in_bending(A), "p_f_M": tail(in_bending(A))}


def hanger():
    pull, strength = lognormal(20e3, 0.25), lognormal(300, 0.08)
    area = pull.median() / strength.median() * math.exp(3.8 * math.hypot(pull.args[0], strength.args[0]))
    return {"d": math.sqrt(4 * area / math.pi)}


def correlated():
    spread, point = 1.5 * 20**2 / 8, 14 * 20 / 4
    variance = (0.12 * spread) ** 2 + (0.2 * point) ** 2 + 2 * 0.6 * 0.12 * spread * 0.2 * point
    beta = (40 - 12 * (spread + point) / 64.7) / math.sqrt(3.5**2 + variance * (12 / 64.7) ** 2)
    return {"M_C": spread + point, "p_f": tail(beta)}


def plastic():
    form, _ = nearest(gumbel(1200, 0.2), [lognormal(50, 0.1), stats.norm(54, 2.7)], lambda F, Z: F * Z)
    return {"beta_fosm": 1500 / math.hypot(270, 135, 240), "beta_form": form}


def post():
    variables = gumbel(60e3, 0.2), [lognormal(200e3, 0.05), lognormal(280, 0.08)]

    def yield_load(d, E, S):
        critical = math.pi**3 * E * d**4 / 64 / 2000**2

        def stress(P):
            return 4 * P / (math.pi * d**2) * (1 + 80 / d / math.cos(math.pi / 2 * math.sqrt(P / critical)))

        return optimize.brentq(lambda P: stress(P) - S, 1, critical * (1 - 1e-12))

    def beta(d):
        return nearest(*variables, lambda E, S: yield_load(d, E, S))[0]

    return {"d": optimize.brentq(lambda d: beta(d) - index(1e-4), 52, 60, xtol=1e-6)}


def bracket():
    load, tie, strut = gumbel(30, 0.15), lognormal(100, 0.12), weibull(90, 0.1)
    P = np.linspace(10, 150, 2001)
    p_f = integrate.simpson(load.pdf(P) * (1 - tie.sf(P * 1.5 / 0.9) * strut.sf(P * 1.2 / 0.9)), x=P)
    return {"p_f": pytest.approx(p_f, rel=0.035)}


def shaft():
    """Simulation against quadrature, and Breitung's formula with the Hessian written out."""
    strength, modulus = lognormal(300, 0.08), math.pi * 40**3 / 32e3
    nodes, weights = np.polynomial.hermite_e.hermegauss(60)
    stresses = np.hypot(700 + 180 * nodes[:, None], 900 + 200 * nodes) / modulus
    exact = weights @ strength.cdf(stresses) @ weights / (2 * math.pi)
    moments = [stats.norm(700, 180), stats.norm(900, 200)]
    beta, u = nearest(strength, moments, lambda M, T: math.hypot(M, T) / modulus)
    M, T, zeta = 700 + 180 * u[0], 900 + 200 * u[1], strength.args[0]
    total, across = math.hypot(M, T), np.array([180 * T, -200 * M, 0])
    gradient = np.array([-180 * M / total, -200 * T / total, zeta * total])
    hessian = np.diag([0, 0, zeta**2 * total]) - np.outer(across, across) / total**3
    plane = np.eye(3) - np.outer(gradient, gradient) / (gradient @ gradient)
    bending = np.linalg.det(np.eye(3) + beta * plane @ hessian @ plane / np.linalg.norm(gradient))
    return {
        "p_f_sorm": pytest.approx(tail(beta) / math.sqrt(bending), rel=1e-4),
        "p_f_mc": pytest.approx(exact, rel=0.15),
    }


EXPECTED = {
    "strut-risk": strut(),
    "cantilever-risk": cantilever(),
    "cantilever-risk-33": {"p_f_V": tail(in_shear(33)), "p_f_M": tail(in_bending(33))},
    "central-safety-factor": {
        "beta": "(n - 1)/sqrt((n*V_R)**2 + V_S**2)",
        "p_f": "erfc((n - 1)/sqrt(2*(n*V_R)**2 + 2*V_S**2))/2",
    },
    "lognormal-hanger": hanger(),
    "correlated-beam-loads": correlated(),
    "plastic-moment-fosm-and-form": plastic(),
    "eccentric-post-risk": post(),
    "bracket-series-system": bracket(),
    "shaft-second-order": shaft(),
}


@pytest.mark.parametrize("stem", EXPECTED)
def test_answers(stem):
    assert_answers(CHAPTER, stem, EXPECTED[stem])


@pytest.mark.parametrize(
    ("stem", "agrees"), [("strut-risk", False), ("cantilever-risk", False), ("cantilever-risk-33", True)]
)
def test_published_answers_are_judged(stem, agrees):
    (published,) = solve(load_problem(PROBLEMS / CHAPTER / f"{stem}.yaml"), figures=False).published
    assert published.agrees is agrees
