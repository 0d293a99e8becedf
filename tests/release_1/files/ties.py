"""A kind of step that uses every member which docs/adding-a-step.md called public."""

from fractions import Fraction

from mathsolve.extend import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    PI,
    PURE,
    SECOND_MOMENT,
    STRESS,
    Expr,
    Key,
    Step,
    StepKind,
    Telling,
    call,
    prose,
    rel,
    sqrt,
)


def derive(step: Step) -> None:
    keys = step.keys
    P: Expr = step.expr(keys["load"], MOMENT / LENGTH)
    A = step.input(keys["area"], "A_g", SECOND_MOMENT / AREA)
    limit = step.input(keys["limit"], "sigma_allow", FORCE * LENGTH**-2)
    step.expr(keys["limit"], STRESS * PURE)
    label = keys["label"].text()
    if label == "none":
        raise keys["label"].error("a tie needs a label", "Name it after its ends.")
    if keys["threaded"].flag():
        A = step.local("A_n", Fraction(3, 4) * A, Telling(say="The thread takes a quarter."), positive=True)
        step.warn("The root of the thread governs.")
    telling = Telling(heading=f"Tie {label}", say=prose("The load is {}.", P), remark="tension")
    sigma = step.define("sigma", call("abs", P) / A, telling, positive=True)
    step.require(rel(sigma, "<=", limit), "the tie is overloaded: {}", "Make it larger.")
    for comparison in (rel(sigma, "<", 2 * limit), rel(limit, ">=", sigma), rel(limit + sigma, ">", sigma)):
        step.require(comparison, "the tie fails: {}", "Make it larger.")
    step.define("reserve", limit - sigma, Telling(heading="Reserve"))
    if keys["shape"].word(("round", "flat")) == "round":
        step.define("d", sqrt(4 * A / PI), Telling(heading="Diameter"))
    else:
        step.withhold("d", "a flat tie has no diameter", "Make it round.")


TIE = StepKind(
    "steel-tie",
    "The stress in a tie.",
    derive,
    (
        Key("load", "The force.", required=True),
        Key("area", "The gross area.", shape="expression", required=True),
        Key("limit", "The allowable stress.", required=True),
        Key("label", "Its name.", shape="text"),
        Key("threaded", "Whether it has a thread.", shape="flag"),
        Key("shape", "Its section.", shape="word", words=("round", "flat")),
    ),
    defines={"sigma": "The stress.", "reserve": "The stress to spare.", "d": "The net diameter."},
    starter="""\
title: Threaded tie
given: {P: 30 kN, A: 400 mm^2, s: 150 MPa}
steps:
  - steel-tie: {load: P, area: A, limit: s, label: AB, threaded: true, shape: round}
find: {sigma: MPa, reserve: MPa, d: mm}
""",
)
