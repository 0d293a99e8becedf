"""How each variable is written in terms of a standard normal one."""

from collections.abc import Callable

import numpy as np

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, listed, prose
from mathsolve.maths.expr import PI, Expr, Sym, call, decimal, eq, lift, sqrt
from mathsolve.maths.notation import Apply, Matrix, Subscript
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import NO_UNIT, Unit
from mathsolve.reliability.numerics.marginals import (
    Gamma,
    Gumbel,
    Lognormal,
    Marginal,
    Normal,
    Uniform,
    Weibull,
)
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.telling import decimals, sub

_LARGEST_MATRIX = 6
_MU, _SIGMA, _DELTA, _K, _S = map(Sym, ("mu", "sigma", "delta", "k", "s"))


def _gamma(argument: Expr) -> Expr:
    return Apply((Sym("Gamma"), argument))


_PARAMETERS: dict[str, Prose] = {
    "lognormal": prose(
        "A lognormal variable has the median {}, and its logarithm the deviation {}, where {}.",
        _MU / sqrt(1 + _DELTA**2),
        sqrt(call("log", 1 + _DELTA**2)),
        eq(_DELTA, _SIGMA / _MU),
    ),
    "gumbel": prose(
        "A Gumbel variable has the scale {} and the location {}.",
        eq(_S, sqrt(6) * _SIGMA / PI),
        _MU - decimal("0.5772") * _S,
    ),
    "weibull": prose(
        "A Weibull variable has the shape {} for which {}, and the scale {}.",
        _K,
        eq(_gamma(1 + 2 / _K) / _gamma(1 + 1 / _K) ** 2, 1 + (_SIGMA / _MU) ** 2),
        _MU / _gamma(1 + 1 / _K),
    ),
    "gamma": prose(
        "A gamma variable has the shape {} and the scale {}, and {} inverts its distribution at unit scale.",
        eq(_K, (_MU / _SIGMA) ** 2),
        _SIGMA**2 / _MU,
        sub("Q", _K),
    ),
}


def coordinate(letter: str, index: int) -> Expr:
    return sub(letter, lift(index + 1))


def write_transformation(w: Writer, state: LimitState) -> None:
    letter = "z" if state.correlation else "u"
    w.say(
        "Write each variable in terms of a standard normal {}, so that {}.",
        sub(letter, Sym("i")),
        eq(Apply((Sym("F_i"), Sym("X_i"))), call("Phi", sub(letter, Sym("i")))),
    )
    variables = [(x, variable) for x in state.variables if (variable := w.scope.random(x))]
    for kind in dict.fromkeys(v.distribution for _, v in variables if "mean" in v.parameters):
        w.say("{}", _PARAMETERS.get(kind, ()))
    rows = []
    for index, ((x, variable), marginal) in enumerate(zip(variables, state.marginals, strict=True)):
        unit = w.lines.unit_of(x)
        formula = _from_normal(marginal, coordinate(letter, index), _numbers(w, unit), _numbers(w, NO_UNIT))
        rows.append((w.column(x, unit), variable.distribution.capitalize(), formula))
    w.table(["Variable", "Distribution", "Transformation"], rows)
    if state.correlation:
        _write_nataf(w, state)


def _numbers(w: Writer, unit: Unit) -> Callable[[float], Expr]:
    def number(value: float) -> Expr:
        shown = w.bare(exact(abs(value), unit, w.display.digits))
        return -shown if value < 0 else shown

    return number


def _from_normal(
    marginal: Marginal, z: Expr, sized: Callable[[float], Expr], pure: Callable[[float], Expr]
) -> Expr:
    match marginal:
        case Normal(mean, sd):
            return sized(mean) + sized(sd) * z
        case Lognormal(median, zeta):
            return sized(median) * call("exp", pure(zeta) * z)
        case Uniform(low, high):
            return sized(low) + sized(high - low) * call("Phi", z)
        case Gumbel(location, scale):
            return sized(location) - sized(scale) * call("log", -call("log", call("Phi", z)))
        case Weibull(shape, scale):
            return sized(scale) * (-call("log", call("Phi", -z))) ** (1 / pure(shape))
    assert isinstance(marginal, Gamma)
    return sized(marginal.scale) * Apply((Subscript((Sym("Q"), pure(marginal.shape))), call("Phi", z)))


def _write_nataf(w: Writer, state: LimitState) -> None:
    z, u, R, L = Sym("z"), Sym("u"), Sym("R_z"), Sym("L_z")
    matrix = np.array(state.correlation)
    if all(isinstance(each, Normal) for each in state.marginals):
        w.say("The {} have the same correlations {} as the variables.", Sym("z_i"), R)
    else:
        w.say(
            "By the Nataf model the {} take the correlations {} that give the variables theirs.",
            Sym("z_i"),
            R,
        )
    w.say(
        "With the Cholesky factor {} of {}, {} in independent standard normals {}.",
        L,
        R,
        eq(z, L * u),
        Sym("u_i"),
    )
    if state.size <= _LARGEST_MATRIX:
        cells = (
            tuple(lift(1) if abs(v - 1) < 1e-9 else decimals(v, 4) for v in each.ravel())
            for each in (matrix, state.cholesky)
        )
        w.equation(*(eq(name, Matrix(each, state.size)) for name, each in zip((R, L), cells, strict=True)))
    else:
        pairs = np.argwhere(np.triu(matrix, 1)).tolist()
        words = (
            prose("{} for {} and {}", decimals(matrix[i, j], 4), coordinate("z", i), coordinate("z", j))
            for i, j in pairs
        )
        w.say("The correlations are {}.", listed(words))
