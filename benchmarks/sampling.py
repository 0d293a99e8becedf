"""Crude Monte Carlo beside OpenTURNS and a bare NumPy loop, and the memory of a long run.

The limit states are RP14 and the axially stressed beam of the otbenchmark collection.
"""

import math
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.timing import MATHSOLVE, Row, best_of, run
from mathsolve.problem.reader import read_problem
from mathsolve.solver import solve

SAMPLES = 10_000_000
THEIR_SAMPLES = 1_000_000
THEIR_BLOCKS = (1_000, 10_000, 100_000)
BARE_BLOCK = 50_000
GUMBEL_SCALE = 350 * math.sqrt(6) / math.pi
ZETA = math.sqrt(math.log(1.01))


def bare_rp14(rng: np.random.Generator) -> Any:
    x1 = 70 + 10 * rng.random(BARE_BLOCK)
    x2 = 39 + 0.1 * rng.standard_normal(BARE_BLOCK)
    x3 = 1500 - GUMBEL_SCALE * (np.euler_gamma + np.log(rng.standard_exponential(BARE_BLOCK)))
    x4 = 400 + 0.1 * rng.standard_normal(BARE_BLOCK)
    x5 = 250_000 + 35_000 * rng.standard_normal(BARE_BLOCK)
    return x1 - 32 / (math.pi * x2 * x2 * x2) * np.sqrt((x3 * x4) ** 2 / 16 + x5 * x5)


def bare_beam(rng: np.random.Generator) -> Any:
    strength = 300 / math.sqrt(1.01) * np.exp(ZETA * rng.standard_normal(BARE_BLOCK))
    return strength - (75_000 + 5000 * rng.standard_normal(BARE_BLOCK)) / (100 * math.pi)


@dataclass(frozen=True)
class Case:
    name: str
    given: dict[str, tuple[str, float, float]]
    margin: str
    bare: Callable[[np.random.Generator], Any]

    def problem(self, samples: int, seed: int = 0) -> str:
        lines = [f"  {name}: {kind}({a}, {b})" for name, (kind, a, b) in self.given.items()]
        step = f"  - reliability: {{margin: '{self.margin}', samples: {samples}, seed: {seed}}}"
        return "\n".join([f"title: {self.name}", "given:", *lines, "steps:", step, "find: {p_f: 1}"])


CASES = (
    Case(
        "rp14",
        {
            "x1": ("uniform", 70, 80),
            "x2": ("normal", 39, 0.1),
            "x3": ("gumbel", 1500, 350),
            "x4": ("normal", 400, 0.1),
            "x5": ("normal", 250_000, 35_000),
        },
        "x1 - 32/(pi*x2^3)*sqrt(x3^2*x4^2/16 + x5^2)",
        bare_rp14,
    ),
    Case(
        "axial-stressed-beam",
        {"R": ("lognormal", 300, 30), "F": ("normal", 75_000, 5000)},
        "R - F/(100*pi)",
        bare_beam,
    ),
)


def ours(case: Case) -> float:
    """A whole solve, with a new seed each time so that nothing is remembered."""
    seeds = iter(range(100))
    return best_of(lambda: solve(read_problem(case.problem(SAMPLES, next(seeds)), case.name), figures=False))


def openturns(case: Case, block: int) -> float:
    import openturns as ot

    families = {
        "uniform": ot.Uniform,
        "normal": ot.Normal,
        "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
        "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
    }
    joint = ot.JointDistribution([families[kind](a, b) for kind, a, b in case.given.values()])
    margin = ot.SymbolicFunction(list(case.given), [case.margin.replace("pi", "pi_")])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(joint)), ot.Less(), 0)
    simulation = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    simulation.setBlockSize(block)
    simulation.setMaximumOuterSampling(THEIR_SAMPLES // block)
    simulation.setMaximumCoefficientOfVariation(-1)
    return best_of(simulation.run, 3) * SAMPLES / THEIR_SAMPLES


def bare(case: Case) -> float:
    def half(seed: int) -> int:
        rng = np.random.Generator(np.random.SFC64(seed))
        return sum(int(np.count_nonzero(case.bare(rng) < 0)) for _ in range(SAMPLES // BARE_BLOCK // 2))

    with ThreadPoolExecutor(2) as pool:
        return best_of(lambda: sum(pool.map(half, (0, 1))))


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.yaml")
        path.write_text(CASES[0].problem(10**8))
        peak = run([MATHSOLVE, "solve", path, "--format", "json"], repeats=1).megabytes
    yield Row("Monte Carlo, rp14, 1e8 samples", "400 MB", peak, 400, 1, "MB")
    for case in CASES:
        work, seconds = f"Monte Carlo, {case.name}, 1e7 samples", ours(case)
        theirs = min(openturns(case, block) for block in THEIR_BLOCKS)
        yield Row(work, "OpenTURNS at its best block size", seconds, theirs, 1 / 3)
        yield Row(work, "a bare NumPy loop on two threads", seconds, bare(case))
