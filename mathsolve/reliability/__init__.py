"""The `reliability` step: the probability that a margin is negative, or the design that meets a target."""

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.step import Step
from mathsolve.general.solve.selection import SELECTION_KEYS
from mathsolve.reliability.question import METHODS, SYSTEMS

_KEYS = (
    Key("margin", "Any expression in random variables. Failure is margin < 0."),
    Key("margins", "Several margins, in place of margin. They need system.", "list"),
    Key(
        "system", "A series system fails if any margin does, a parallel one if all do.", "word", words=SYSTEMS
    ),
    Key(
        "method",
        "auto is exact for a margin linear in normals or comparing products of lognormals, "
        "sampling for a system, and else form.",
        "word",
        words=METHODS,
    ),
    Key("samples", "The number of samples of monte-carlo. The default is a million."),
    Key("seed", "A whole number that fixes the random numbers. The default is 0."),
    Key("correlation", "Pearson coefficients of the variables, as [[X, Y, 0.3], ...].", "list"),
    Key("design", "The symbol to solve for. It needs target or target_beta.", "text"),
    Key("target", "The probability of failure that the design may have."),
    Key("target_beta", "The reliability index that the design must reach."),
    *SELECTION_KEYS,
)

_STARTER = """\
title: Tie rod sized for a probability of failure
statement: |
  A tie carries the load $P$ = {{P}} and yields at the stress $S$ = {{S}}.
  Find the least area that keeps the probability of yielding at or below {{p}}.
given:
  P: normal(40 kN, 6 kN)          # mean and standard deviation
  S: normal(250 MPa, cov=0.08)    # also lognormal, gumbel, weibull, gamma, uniform, exponential
  p: 1e-4
  A: symbol(mm^2)
steps:
  - reliability:
      margin: S*A - P   # failure is margin < 0
      design: A         # without design and target, the step finds p_f and beta
      target: p
find:
  A: mm^2
"""


def _derive(step: Step) -> None:
    from mathsolve.reliability.analysis import analyse

    analyse(step)


KIND = StepKind(
    "reliability",
    "Finds the probability that a margin is negative, or solves for a symbol at a target probability.",
    _derive,
    keys=_KEYS,
    defines={
        "p_f": "The probability of failure.",
        "beta": "The signed reliability index, -Phi_inv(p_f).",
        "mu_margin": "The mean of the margin, in the exact normal case and with fosm.",
        "sigma_margin": "The standard deviation of the margin, in the same cases.",
    },
    starter=_STARTER,
    solves=lambda keys: [keys["design"].text()] if "design" in keys else [],
)
