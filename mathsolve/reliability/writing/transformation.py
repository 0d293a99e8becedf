"""How each variable is written in terms of a standard normal one."""

import numpy as np

from mathsolve.derivation.definition import RandomVariable
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law, stands_for
from mathsolve.document.prose import listed, prose
from mathsolve.maths.expr import Expr, Num, Sym, call, eq, lift
from mathsolve.maths.notation import Apply, Matrix
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import NO_UNIT, Unit
from mathsolve.reliability.numerics import marginals
from mathsolve.reliability.numerics.marginals import Array, Marginal
from mathsolve.reliability.numerics.state import LimitState
from mathsolve.reliability.writing import families
from mathsolve.reliability.writing.common import decimals, sub

_LARGEST_MATRIX = 6
_TRIED_AT = 1.3
_PURE_PARAMETERS = ("zeta", "shape")
_LETTERS: dict[str, Expr] = {
    "median": families.MEDIAN,
    "zeta": families.ZETA,
    "location": families.LOCATION,
    "scale": families.SCALE,
    "shape": families.SHAPE,
}


def coordinate(letter: str, index: int) -> Expr:
    return sub(letter, lift(index + 1))


def write_transformation(w: Writer, state: LimitState) -> None:
    letter = "z" if state.correlation else "u"
    z = sub(letter, Sym("i"))
    if state.is_standard:
        w.say("Each is standard normal already, so it serves as the coordinate {}.", z)
    else:
        cdf = general_law(eq(Apply((Sym("F_X"), families.X)), call("Phi", z)))
        w.say("Write each variable {} in terms of a standard normal {}, by setting {}.", families.X, z, cdf)
        _write_formulas(w, state, letter)
    if state.correlation:
        _write_nataf(w, state)


def _write_formulas(w: Writer, state: LimitState, letter: str) -> None:
    """Each family in letters, then each variable in numbers."""
    rows = []
    for index, (x, marginal) in enumerate(zip(state.variables, state.marginals, strict=True)):
        variable, unit = w.scope.random(x), w.lines.unit_of(x)
        assert variable is not None
        z = coordinate(letter, index)
        law: Expr = families.X
        if _needs_formulas(variable):
            families.write_family(w, variable.distribution)
            law = general_law(eq(families.X, _from_normal(marginal, z, _LETTERS)))
        formula = prose("{} = {}", law, _transformation(w, marginal, z, unit))
        rows.append((w.column(x, unit), variable.distribution.capitalize(), formula))
    w.table(["Variable", "Distribution", "Transformation"], rows)


def _transformation(w: Writer, marginal: Marginal, z: Expr, unit: Unit) -> Expr:
    """A variable in terms of z, in numbers. It is proofread at one z against what the method uses."""
    formula = _from_normal(marginal, z, _parameters(w, marginal, unit))
    value = float(marginal.from_normal(np.array([_TRIED_AT]))[0])
    quantiles = {node: Num(value / vars(marginal)["scale"]) for node in formula.nodes(Apply)}
    return explained(stands_for(formula, Num(value), unit), {z: Num(_TRIED_AT), **quantiles})


def _needs_formulas(variable: RandomVariable) -> bool:
    return variable.distribution != "normal" and not variable.parameters.keys().isdisjoint(("sd", "cov"))


def _parameters(w: Writer, marginal: Marginal, unit: Unit) -> dict[str, Expr]:
    """The parameters of a distribution, as bare numbers of `unit`."""

    def number(name: str, value: float) -> Expr:
        shown = w.bare(exact(abs(value), NO_UNIT if name in _PURE_PARAMETERS else unit, w.display.digits))
        return -shown if value < 0 else shown

    values = {"width": marginal.high - marginal.low} if isinstance(marginal, marginals.Uniform) else {}
    return {name: number(name, value) for name, value in (vars(marginal) | values).items()}


def _from_normal(marginal: Marginal, z: Expr, p: dict[str, Expr]) -> Expr:
    """x = F⁻¹(Φ(z)) as a formula. `p` holds what is printed for each parameter."""
    match marginal:
        case marginals.Normal():
            return p["mean"] + p["sd"] * z
        case marginals.Lognormal():
            return p["median"] * call("exp", p["zeta"] * z)
        case marginals.Uniform():
            return p["low"] + p["width"] * call("Phi", z)
        case marginals.Gumbel():
            return p["location"] - p["scale"] * call("log", -call("log", call("Phi", z)))
        case marginals.Weibull(shape):
            exponential = -call("log", call("Phi", -z))
            return p["scale"] * (exponential if shape == 1 else exponential ** (1 / p["shape"]))
    return p["scale"] * families.gamma_quantile(p["shape"], call("Phi", z))


def _matrix(name: Sym, values: Array) -> Expr:
    shown = tuple(lift(1) if abs(v - 1) < 1e-9 else decimals(v, 4) for v in values.ravel())
    exact_values = tuple(
        Num(float(v)) if cell != decimals(0) else cell for v, cell in zip(values.ravel(), shown, strict=True)
    )
    return stands_for(eq(name, Matrix(shown, len(values))), Matrix(exact_values, len(values)))


def _write_nataf(w: Writer, state: LimitState) -> None:
    z_i, u_i, R, L = Sym("z_i"), Sym("u_i"), Sym("R_z"), Sym("L_z")
    matrix = np.array(state.correlation)
    if all(isinstance(each, marginals.Normal) for each in state.marginals):
        sentence = "The {} have the same correlation matrix {} as the variables."
    else:
        sentence = (
            "In the Nataf model the {} take the correlation matrix {} that reproduces the given values."
        )
    w.say(sentence, z_i, R)
    law = general_law(eq(Sym("z"), L * Sym("u")))
    w.say("Its Cholesky factor {} gives them as {}, where the {} are independent.", L, law, u_i)
    if state.size <= _LARGEST_MATRIX:
        w.equation(_matrix(R, matrix), _matrix(L, state.cholesky))
    else:
        pairs = np.argwhere(np.triu(matrix, 1)).tolist()
        words = (
            prose("{} for {} and {}", decimals(matrix[i, j], 4), coordinate("z", i), coordinate("z", j))
            for i, j in pairs
        )
        w.say("The correlations are {}.", listed(words))
