"""The formulas that give each family's own parameters from its mean and standard deviation."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, prose
from mathsolve.maths.expr import PI, Expr, Sym, call, decimal, eq, sqrt
from mathsolve.maths.notation import Apply, Subscript

X, MU, SIGMA = Sym("X"), Sym("mu_X"), Sym("sigma_X")
DELTA, MEDIAN, ZETA = Sym("delta_X"), Sym("m_X"), Sym("zeta_X")
LOCATION, SCALE, SHAPE = Sym("a_X"), Sym("s_X"), Sym("k_X")


def gamma_quantile(shape: Expr, probability: Expr) -> Expr:
    return Apply((Subscript((Sym("Q"), shape)), probability))


def _gamma(argument: Expr) -> Expr:
    return Apply((Sym("Gamma"), argument))


_LOG_X, _Q, _K = call("log", X), Sym("Q_k"), Sym("k")
_LAWS: dict[str, tuple[Prose, *tuple[Expr, ...]]] = {
    "lognormal": (
        prose(
            "A lognormal {} has the median {}, and {} is normal with the deviation {}:",
            X,
            MEDIAN,
            _LOG_X,
            ZETA,
        ),
        eq(DELTA, SIGMA / MU),
        eq(MEDIAN, MU / sqrt(1 + DELTA**2)),
        eq(ZETA, sqrt(call("log", 1 + DELTA**2))),
    ),
    "gumbel": (
        prose("A Gumbel {} has the scale {} and the location {}:", X, SCALE, LOCATION),
        eq(SCALE, sqrt(6) * SIGMA / PI),
        eq(LOCATION, MU - decimal("0.5772") * SCALE),
    ),
    "weibull": (
        prose("The shape {} and the scale {} of a Weibull {} follow from", SHAPE, SCALE, X),
        eq(_gamma(1 + 2 / SHAPE) / _gamma(1 + 1 / SHAPE) ** 2, 1 + (SIGMA / MU) ** 2),
        eq(SCALE, MU / _gamma(1 + 1 / SHAPE)),
    ),
    "gamma": (
        prose(
            "With {} the inverse distribution function for the shape {} and the scale 1, a gamma {} has",
            _Q,
            _K,
            X,
        ),
        eq(SHAPE, (MU / SIGMA) ** 2),
        eq(SCALE, SIGMA**2 / MU),
    ),
}


def write_family(w: Writer, family: str, *more: Expr) -> None:
    """Print a family's formulas, if it has any, once in a solution. `more` ends their display."""
    if family in _LAWS and w.once(("family", family, more)):
        words, *laws = _LAWS[family]
        w.say("{}", words)
        w.equation(*map(general_law, (*laws, *more)))
