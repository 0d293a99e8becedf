"""Seeded random limit states, each solved by mathsolve and by OpenTURNS."""

import random

import numpy as np
import openturns as ot
import pytest
from scipy import optimize, stats

from tests.reliability.support import problem
from tests.support import values

FORMS = [
    "{k}*a*b - c - d",
    "{k}*a - sqrt(b^2 + c^2)*d/1.2",
    "{k} - b*c^2/a - d/2",
    "{k}*sqrt(a) - exp(b/2) - c*d/3",
]
FAMILIES = {
    "normal": ot.Normal,
    "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
    "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
    "weibull": lambda mean, sd: ot.WeibullMinMuSigma(mean, sd).getDistribution(),
    "gamma": lambda mean, sd: ot.GammaMuSigma(mean, sd).getDistribution(),
}


def nataf(one, other, pearson):
    """The copula's parameter, by a sum over a grid of OpenTURNS's own quantiles."""
    z = np.linspace(-7, 7, 141)
    a, b = (
        (np.ravel(each.computeQuantile(stats.norm.cdf(z))) - 1) / each.getStandardDeviation()[0]
        for each in (one, other)
    )

    def excess(rho):
        density = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).pdf(np.dstack(np.meshgrid(z, z)))
        return a @ density @ b / density.sum() - pearson

    return optimize.brentq(excess, -0.9, 0.9)


@pytest.mark.parametrize("seed", range(10))
def test_form_sorm_and_sampling_agree(seed):
    draw = random.Random(seed)
    variables = {name: (draw.choice(list(FAMILIES)), round(draw.uniform(0.08, 0.16), 3)) for name in "abcd"}
    margin = FORMS[seed % len(FORMS)].format(k=round(draw.uniform(2.6, 3.4), 2))
    pearson = round(draw.uniform(-0.5, 0.5), 2) if seed % 3 == 0 else 0

    marginals = [FAMILIES[kind](1, sd) for kind, sd in variables.values()]
    matrix = ot.CorrelationMatrix(4)
    matrix[1, 2] = nataf(marginals[1], marginals[2], pearson) if pearson else 0
    joint = ot.JointDistribution(marginals, ot.NormalCopula(matrix))
    output = ot.CompositeRandomVector(ot.SymbolicFunction(list("abcd"), [margin]), ot.RandomVector(joint))
    event = ot.ThresholdEvent(output, ot.Less(), 0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    solver.setMaximumIterationNumber(1000)
    sorm = ot.SORM(solver, event)
    sorm.run()
    theirs = sorm.getResult()
    ot.RandomGenerator.SetSeed(seed)
    sampler = ot.PostAnalyticalImportanceSampling(theirs)
    sampler.setBlockSize(10_000)
    sampler.setMaximumOuterSampling(30)
    sampler.setMaximumCoefficientOfVariation(0.01)
    sampler.run()

    given = ";".join(f"{name}: {kind}(1, {sd})" for name, (kind, sd) in variables.items())
    keys = f"margin: {margin}; correlation: [[b, c, {pearson}]]"
    ours = {
        method: values(problem(given, f"{keys}; method: {method}")) for method in ("form", "sorm", "sampling")
    }
    assert ours["form"]["beta"] == pytest.approx(theirs.getHasoferReliabilityIndex(), rel=2e-4)
    assert ours["sorm"]["p_f"] == pytest.approx(theirs.getEventProbabilityBreitung(), rel=5e-3, abs=0)
    assert ours["sampling"]["p_f"] == pytest.approx(
        sampler.getResult().getProbabilityEstimate(), rel=0.05, abs=0
    )
