"""The formulas that give each family's own parameters from its mean and standard deviation."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.maths.expr import PI, Expr, Sym, call, decimal, eq, sqrt
from mathsolve.maths.notation import Apply, Subscript

X, MU, SIGMA = Sym("X"), Sym("mu_X"), Sym("sigma_X")
DELTA, MEDIAN, ZETA = Sym("delta_X"), Sym("m_X"), Sym("zeta_X")
LOCATION, SCALE, SHAPE = Sym("a_X"), Sym("s_X"), Sym("k_X")


def gamma_quantile(shape: Expr, probability: Expr) -> Expr:
    return Apply((Subscript((Sym("Q"), shape)), probability))


def _gamma(argument: Expr) -> Expr:
    return Apply((Sym("Gamma"), argument))


_LAWS: dict[str, tuple[str, *tuple[Expr, ...]]] = {
    "lognormal": (
        "A lognormal variable with {} has the median {}, and its logarithm the deviation {}.",
        eq(DELTA, SIGMA / MU),
        eq(MEDIAN, MU / sqrt(1 + DELTA**2)),
        eq(ZETA, sqrt(call("log", 1 + DELTA**2))),
    ),
    "gumbel": (
        "A Gumbel variable has the scale {} and the location {}.",
        eq(SCALE, sqrt(6) * SIGMA / PI),
        eq(LOCATION, MU - decimal("0.5772") * SCALE),
    ),
    "weibull": (
        "The shape of a Weibull variable follows from {}, and its scale is {}.",
        eq(_gamma(1 + 2 / SHAPE) / _gamma(1 + 1 / SHAPE) ** 2, 1 + (SIGMA / MU) ** 2),
        eq(SCALE, MU / _gamma(1 + 1 / SHAPE)),
    ),
    "gamma": (
        "A gamma variable has the shape {} and the scale {}, "
        "and {} is its inverse distribution function at the scale 1.",
        eq(SHAPE, (MU / SIGMA) ** 2),
        eq(SCALE, SIGMA**2 / MU),
        Sym("Q_k"),
    ),
}


def write_family(w: Writer, family: str) -> None:
    """Say a family's formulas, if it has any, once in a solution."""
    if family in _LAWS and w.once(("family", family)):
        words, *laws = _LAWS[family]
        w.say(words, *map(general_law, laws))
