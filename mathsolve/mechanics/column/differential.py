"""The effective length factor of a column, derived from EI v'''' + P v'' = 0 and its end conditions."""

import math
from dataclasses import dataclass
from fractions import Fraction

import sympy

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import anywhere
from mathsolve.document.prose import listed
from mathsolve.maths.algebra import tidy
from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.evaluate import as_function, no_symbols
from mathsolve.maths.exact.matrices import determinant_of
from mathsolve.maths.expr import PI, ZERO, Expr, Num, Rel, Sym, add, call, eq, lift
from mathsolve.maths.identities import reduced
from mathsolve.maths.notation import Apply, Derivative, Matrix
from mathsolve.maths.roots import all_roots
from mathsolve.maths.timelimit import remembered
from mathsolve.maths.units import LENGTH, NO_UNIT
from mathsolve.mechanics.column.figures import axis_caption, column_sketch

_k, _L, _x = Sym("k", LENGTH**-1, True), Sym("L", LENGTH, True), Sym("x", LENGTH)
_v, _u = Sym("v"), Sym("kL", positive=True)
_CONSTANTS = tuple(Sym(f"C_{number}") for number in (1, 2, 3, 4))

# What vanishes at each kind of end, and for each of those the derivatives of v that it is a sum of.
_ZERO_AT = {
    "pinned": ("deflection", "bending moment"),
    "fixed": ("deflection", "slope"),
    "free": ("bending moment", "sideways force"),
    "guided": ("slope", "sideways force"),
}
_ORDERS = {"deflection": (0,), "slope": (1,), "bending moment": (2,), "sideways force": (3, 1)}


@dataclass(frozen=True)
class _DeterminantFactor:
    """One way for the determinant to vanish: an equation in kL, and its least positive root."""

    equation: Rel
    root: Expr
    value: float


@dataclass(frozen=True)
class _Eigenproblem:
    """`conditions` pairs each end condition with the sum that it sets to zero. `eliminated` are the constants
    that follow from the others, and `matrix` holds the coefficients of those that are `left`."""

    shape: Expr
    conditions: tuple[tuple[Expr, Expr], ...]
    eliminated: tuple[Rel, ...]
    left: tuple[Sym, ...]
    matrix: tuple[tuple[Expr, ...], ...]
    determinants: tuple[Expr, ...]
    factors: tuple[_DeterminantFactor, ...]
    by_energy: float


def derived_factor(step: Step, ends: tuple[str, str], E: Expr, I: Expr, length: Expr, plane: str = "") -> Sym:
    """Define K for a column with these (base, top) ends, with the working that derives it."""
    buckling = _eigenproblem(ends)
    least = buckling.factors[0]
    step.check(
        f"the buckled shape of a {'-'.join(ends)} column gives the same load by the energy method",
        math.isclose(buckling.by_energy, least.value, rel_tol=1e-6),
    )
    taken = step.names.reserved

    def letter(*names: str) -> Sym:
        return Sym(next((name for name in names if name not in taken), f"{names[0]}'"))

    k, P = letter("k", "mu", "kappa"), letter("P", "P_cr")
    letters = {
        _k: k,
        _L: length,
        _u: k * length,
        _v: letter("v", "w"),
        _x: letter("z", "s") if plane else letter("x", "z"),
    }
    meanings = _meanings(buckling, letters, E * I, P)

    def write(w: Writer) -> None:
        with w.letters(meanings):
            _write(ends, buckling, letters, E * I, P, plane, w)

    working = step.passage(write, (E, I, length))
    name = f"K_{plane}" if plane else "K"
    factor = PI / least.root if isinstance(least.root, Num) else tidy(PI / least.root)

    def conclude(w: Writer) -> None:
        w.show(working)
        with w.letters(meanings):
            state_factor(w)

    def state_factor(w: Writer) -> None:
        w.say(
            "So {}, which is Euler's load for the effective length {}, with",
            eq(P, k**2 * E * I),
            eq(K * length, PI / k),
        )
        links = w.chain(PI / least.root) if isinstance(least.root, Num) else [PI / least.root, factor]
        w.equation(eq(K, PI / (k * length), *dict.fromkeys(map(w.printed, links))))

    K = step.local(name, factor, Telling(shown_by=step.passage(conclude)), positive=True)
    return K


# The algebra, once for each pair of ends


@remembered
def _eigenproblem(ends: tuple[str, str]) -> _Eigenproblem:
    bridge = Bridge()
    k, L, x, u, *constants = map(bridge.to, (_k, _L, _x, _u, *_CONSTANTS))
    basis = (call("sin", _k * _x), call("cos", _k * _x), _x, lift(1))
    shape = add(*(constant * each for constant, each in zip(_CONSTANTS, basis, strict=True)))
    v = bridge.to(shape)

    def in_order(e: Algebraic) -> Expr:
        pairs = zip(_CONSTANTS, constants, strict=True)
        return add(*(name * bridge.back(sympy.expand(e).coeff(each)) for name, each in pairs))

    stated = [
        _condition(quantity, place)
        for end, place in zip(ends, (ZERO, _L), strict=True)
        for quantity in _ZERO_AT[end]
    ]
    sums = [_primitive(bridge.to(side.subs(_derivatives(v, side, bridge)))) for side in stated]
    solved, remaining = _eliminate(sums, constants)
    left = [each for each in constants if each not in solved]
    matrix = sympy.Matrix([[each.coeff(constant) for constant in left] for each in remaining])
    cells = tuple(tuple(map(bridge.back, row)) for row in matrix.tolist())
    determinant = _primitive(bridge.to(reduced(determinant_of(cells)))).subs(k, u / L)
    parts = _split(determinant, u)
    factors = sorted((_least_root(part, bridge) for part in parts), key=lambda each: each.value)
    null = [1] if len(left) == 1 else [matrix[0, 1], -matrix[0, 0]]
    mode = v.subs(solved).subs(dict(zip(left, null, strict=True))).subs({k: factors[0].value, L: 1})
    return _Eigenproblem(
        shape,
        tuple(zip(stated, map(in_order, sums), strict=True)),
        tuple(eq(bridge.back(name), in_order(value)) for name, value in solved.items()),
        tuple(name for name, each in zip(_CONSTANTS, constants, strict=True) if each in left),
        cells,
        tuple(dict.fromkeys(map(bridge.back, (determinant, sympy.Mul(*parts))))),
        tuple(factors),
        _rayleigh(mode, x),
    )


def _condition(quantity: str, place: Expr) -> Expr:
    """The sum of derivatives of v that vanishes, such as v'''(L) + k² v'(L)."""
    orders = _ORDERS[quantity]
    weights = (_k ** (orders[0] - order) if order < orders[0] else lift(1) for order in orders)
    terms = (Apply((Sym("v" + "'" * order), place)) for order in orders)
    return add(*(weight * term for weight, term in zip(weights, terms, strict=True)))


def _derivatives(v: Algebraic, side: Expr, bridge: Bridge) -> dict[Expr, Expr]:
    x = bridge.to(_x)
    return {
        node: bridge.back(v.diff(x, node.symbols[0].name.count("'")).subs(x, bridge.to(node.args[1])))
        for node in side.walk()
        if isinstance(node, Apply)
    }


def _primitive(e: Algebraic) -> Algebraic:
    """A side of an equation without the factors that cannot vanish."""
    factors = sympy.Mul.make_args(sympy.factor_terms(sympy.expand(e)))
    return sympy.expand(sympy.Mul(*(each for each in factors if not each.is_nonzero)))


def _eliminate(
    sums: list[Algebraic], constants: list[Algebraic]
) -> tuple[dict[Algebraic, Algebraic], list[Algebraic]]:
    """Solve for constants, the shortest equation first, but never by dividing by a sine or a cosine."""
    solved: dict[Algebraic, Algebraic] = {}
    while True:
        plain = [each for each in sums if not each.has(sympy.sin, sympy.cos)]
        if not plain:
            break
        chosen = min(plain, key=sympy.count_ops)
        constant = next(each for each in reversed(constants) if chosen.has(each))
        value = sympy.expand(constant - chosen / chosen.coeff(constant))
        solved = {**{name: each.subs(constant, value) for name, each in solved.items()}, constant: value}
        sums = [_primitive(each.subs(constant, value)) for each in sums if each is not chosen]
        if len(sums) == 2 and not (sums[0] - sums[1]).has(sympy.sin, sympy.cos):
            sums = [_primitive(sums[0] - sums[1]), min(sums, key=sympy.count_ops)]
    return solved, sums


def _split(determinant: Algebraic, u: Algebraic) -> list[Algebraic]:
    """The factors of the determinant. One of three terms or more is tried in the half angle."""
    if len(sympy.Add.make_args(determinant)) < 3:
        return [determinant]
    sin, cos = sympy.sin(u / 2), sympy.cos(u / 2)
    halved = sympy.factor(determinant.subs({sympy.sin(u): 2 * sin * cos, sympy.cos(u): 1 - 2 * sin**2}))
    return [each for each in sympy.Mul.make_args(halved) if each.has(u)]


def _least_root(factor: Algebraic, bridge: Bridge) -> _DeterminantFactor:
    value = all_roots(as_function(bridge.back(factor), _u, no_symbols), 0.1, 4 * math.pi, most=1)[0]
    if not factor.is_Add:
        root = sympy.pi * sympy.Rational(Fraction(value / math.pi).limit_denominator(8))
        assert factor.subs(bridge.to(_u), root) == 0
        return _DeterminantFactor(eq(bridge.back(factor), 0), bridge.back(root), value)
    (sin,), (cos,) = factor.atoms(sympy.sin), factor.atoms(sympy.cos)
    ratio = -factor.coeff(cos) / factor.coeff(sin)
    return _DeterminantFactor(eq(bridge.back(sympy.tan(*sin.args)), bridge.back(ratio)), Num(value), value)


def _rayleigh(mode: Algebraic, x: Algebraic) -> float:
    """kL = sqrt(∫v''² / ∫v'²) for a shape on a column of unit length, by the midpoint rule."""
    bridge = Bridge()
    bridge.to(_x)
    slope, curvature = (as_function(bridge.back(mode.diff(x, order)), _x, no_symbols) for order in (1, 2))
    places = [(index + 0.5) / 400 for index in range(400)]
    return math.sqrt(sum(curvature(each) ** 2 for each in places) / sum(slope(each) ** 2 for each in places))


# The working


def _meanings(buckling: _Eigenproblem, letters: dict[Sym, Expr], EI: Expr, P: Sym) -> dict[Expr, Expr]:
    """The values of the letters in the first mode, for the proofreader."""
    first = buckling.matrix[0]
    sizes = [lift(1)] if len(first) == 1 else [first[1], -first[0]]
    constants = [*zip(buckling.left, sizes, strict=True), *(each.args for each in buckling.eliminated)]
    return {
        **{name: value.subs(letters) for name, value in constants},
        letters[_k]: Num(buckling.factors[0].value) / letters[_L],
        letters[_x]: anywhere(ZERO, letters[_L]),
        letters[_v]: buckling.shape.subs(letters),
        P: letters[_k] ** 2 * EI,
    }


def _write(
    ends: tuple[str, str],
    buckling: _Eigenproblem,
    letters: dict[Sym, Expr],
    EI: Expr,
    P: Sym,
    plane: str,
    w: Writer,
) -> None:
    k, x, v = letters[_k], letters[_x], letters[_v]
    primed = {Sym("v" + "'" * order): Sym(v.symbols[0].name + "'" * order) for order in range(4)}

    def spelt(expr: Expr) -> Expr:
        return expr.subs({**letters, **primed})

    w.heading("Differential equation")
    w.say("Let {} be the deflection at the distance {} from the base. Under the axial load {},", v, x, P)
    w.equation(eq(EI * Derivative((v, x), 4) + P * Derivative((v, x), 2), 0))
    w.say("With {}, the general solution is", eq(k**2, P / EI))
    w.equation(eq(v, spelt(buckling.shape)))
    length, caption = w.printed(letters[_L]), axis_caption(plane)
    w.figure(lambda: [column_sketch(ends, length, P, caption=caption, axes=(x, v))])
    w.heading("Boundary conditions")
    for place, end in zip(("base", "top"), ends, strict=True):
        w.say("At the {} {} the {} and the {} are zero.", end, place, *_ZERO_AT[end])
    for stated, total in buckling.conditions:
        w.equation(eq(spelt(total), 0), label=eq(spelt(stated), 0))
    w.heading("Characteristic equation")
    w.say("These give {}, and leave", listed(map(spelt, buckling.eliminated)))
    for row in buckling.matrix:
        w.equation(eq(spelt(add(*(a * b for a, b in zip(buckling.left, row, strict=True)))), 0))
    if len(buckling.left) == 1:
        w.say("The column would be straight if {} were zero, so", buckling.left[0])
    else:
        w.say("The column would be straight if both constants were zero, so their determinant vanishes:")
        cells = tuple(spelt(cell) for row in buckling.matrix for cell in row)
        w.equation(eq(Matrix(cells, len(buckling.left), determinant=True), 0))
        w.say("Multiplied out, and then factored by the half-angle formulas,")
        w.equation(*(eq(spelt(each), 0) for each in buckling.determinants))
        w.say("One factor vanishes where")
    least, *others = buckling.factors
    w.equation(eq(*map(spelt, least.equation.args)))
    if isinstance(least.root, Num):
        w.say("This is solved by trial, in radians.")
        w.aliases[_u] = letters[_u]
        w.trials(least.equation, _u, least.value, NO_UNIT)
    w.say("The least positive root is {}.", eq(letters[_u], least.root))
    for other in others:
        with w.letters({k: Num(other.value) / letters[_L]}):
            root = eq(letters[_u], other.root)
            w.say(
                "The other factor vanishes where {}, first at {}, which is higher.",
                spelt(other.equation),
                root,
            )
