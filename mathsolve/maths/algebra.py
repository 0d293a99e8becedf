"""Algebra on our trees, done by SymPy's specific tools and remembered by expression.

A derivation calls these with names, not numbers, so every variant of a problem finds its answer here.
Each raises MathsError where there is no result.
"""

import math
from collections.abc import Sequence

import sympy

from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import (
    ZERO,
    Add,
    Call,
    Cases,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Op,
    Pow,
    Root,
    Sym,
    add,
    is_condition,
    size,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain
from mathsolve.maths.timelimit import remembered

_WORTH_FACTORING = 160
_WORTH_TIDYING = 3000
_LONGEST_FORMULA = 20_000
_HIGHEST_DEGREE = 40


def is_choice(expr: Expr) -> bool:
    return isinstance(expr, Cases) or (isinstance(expr, Call) and expr.name in ("min", "max"))


def _expands_modestly(e: Algebraic) -> bool:
    def terms(node: Algebraic) -> float:
        if node.is_Add:
            return float(sum(map(terms, node.args)))
        if node.is_Mul:
            return float(sympy.prod(map(terms, node.args)))
        if node.is_Pow and node.exp.is_Rational:
            return math.pow(min(terms(node.base), 1e6), min(abs(float(node.exp)), 40))
        return max(map(terms, node.args), default=1.0)

    return terms(e) <= 3000


def _clumsiness(expr: Expr) -> int:
    """Length, with a charge for each fraction that stands inside another, and for a² − b² in factors."""
    terms = (term for each in expr.nodes(Div) for part in each.args for term in _terms(part))
    nested = sum(isinstance(term, Div) and bool(term.symbols) for term in terms)
    return size(expr) + 6 * nested + 2 * sum(map(_splits_squares, expr.walk()))


def _splits_squares(expr: Expr) -> bool:
    """Whether it is a product with the factors a + b and a − b."""
    sums = [each for each in expr.args if isinstance(each, Add)] if isinstance(expr, Mul) else []
    return len({frozenset(_terms(each)) for each in sums}) < len(sums)


def _terms(expr: Expr) -> list[Expr]:
    if isinstance(expr, Add | Neg | Mul):
        return [each for arg in expr.args for each in _terms(arg)]
    return [expr]


def shortest(e: Algebraic, bridge: Bridge) -> Expr:
    """The shortest form of a SymPy expression: as it is, over one denominator, factored or expanded."""
    if e.has(sympy.sin) and e.has(sympy.cos):
        from sympy.simplify.fu import TR5, TR2i, TR10i

        in_cosines = sympy.expand(TR5(e)) if _expands_modestly(e) else e
        e = min(e, TR2i(e), TR10i(e), in_cosines, key=sympy.count_ops)
    first = bridge.back(e)
    if not e.has(sympy.Add) or size(first) > _WORTH_TIDYING:
        return first
    forms = [sympy.factor_terms(sympy.together(e))]
    if size(first) <= _WORTH_FACTORING and _expands_modestly(e):
        expanded = sympy.expand(e, power_exp=False, log=False)
        forms += [sympy.factor(e), sympy.factor_terms(sympy.together(expanded)), expanded]
        forms += _rationalised(forms[0])
        forms += [sympy.factor(e, deep=True)] if _has_fraction_under_root(e) else []
    return min([first, *filter(_has_pure_logarithms, map(bridge.back, forms))], key=_clumsiness)


def _has_pure_logarithms(expr: Expr) -> bool:
    """Factoring may split ln(a/L) into ln a − ln L, which have no meaning."""
    return not any(each.name == "log" and dim_of(each.args[0]) for each in expr.nodes(Call))


def _has_fraction_under_root(e: Algebraic) -> bool:
    roots = (each.base for each in e.atoms(sympy.Pow) if not each.exp.is_Integer)
    return any(base.is_Mul and all(part.is_Add for part in sympy.fraction(base)) for base in roots)


def _rationalised(e: Algebraic) -> list[Algebraic]:
    """The form without sums of surds below the line, if it has any: 1/(1 + √2) is √2 − 1."""
    surds = {
        each: sympy.radsimp(each)
        for each in e.atoms(sympy.Pow)
        if each.exp == -1 and each.base.is_Add and each.base.is_number and each.base.is_algebraic
    }
    return [sympy.factor_terms(sympy.expand(e.xreplace(surds)))] if surds else []


@remembered
def tidy(expr: Expr) -> Expr:
    """The expression simplified as a teacher would leave it. Comparisons and choices keep their shape."""
    if not isinstance(expr, Op) or isinstance(expr, Root):
        return expr
    if is_condition(expr) or is_choice(expr):
        return expr.map(tidy)
    bridge = Bridge()
    result = shortest(bridge.to(expr), bridge)
    return result.subs({atom: tidy(atom) for atom in bridge.atoms.values() if is_choice(atom)})


@remembered
def expanded(expr: Expr) -> Expr:
    bridge = Bridge()
    return bridge.back(sympy.expand(bridge.to(expr)))


@remembered
def factored(expr: Expr) -> Expr:
    bridge = Bridge()
    return bridge.back(sympy.factor(bridge.to(expr)))


def _in_the_open(expr: Expr, variable: Sym) -> tuple[Bridge, Algebraic, Algebraic]:
    """A bridge, with the expression and the variable in SymPy. The variable may not be inside a choice."""
    bridge = Bridge()
    e = bridge.to(expr)
    for atom in bridge.atoms.values():
        if atom != variable and variable in atom.symbols:
            raise MathsError(f"{variable.name} stands inside {plain(atom)}, which is not one smooth formula")
    return bridge, e, bridge.to(variable)


@remembered
def derivative(expr: Expr, variable: Sym, order: int = 1) -> Expr:
    bridge, e, x = _in_the_open(expr, variable)
    return shortest(sympy.diff(e, x, order), bridge)


@remembered
def antiderivative(expr: Expr, variable: Sym) -> Expr:
    bridge, e, x = _in_the_open(expr, variable)
    # The general method follows √(R² − x²) beyond R, where it is imaginary. The textbook rules do not.
    rooted = any(p.base.is_Add and p.base.has(x) and not p.exp.is_Integer for p in e.atoms(sympy.Pow))
    result = sympy.integrate(e, x, manual=True) if rooted else None
    if result is None or result.has(sympy.Integral, sympy.Piecewise):
        result = sympy.integrate(e, x, conds="none")
    if result.has(sympy.Integral):
        raise MathsError(f"{plain(expr)} has no antiderivative in closed form")
    return shortest(result.replace(sympy.log, lambda inner: sympy.log(abs(inner))), bridge)


@remembered
def series(expr: Expr, variable: Sym, order: int) -> Expr:
    """The powers below `order` of the expansion about 0, in ascending order."""
    bridge, e, x = _in_the_open(expr, variable)
    if not variable.positive and any(each.has(x) for each in e.atoms(sympy.Abs)):
        raise MathsError(f"{plain(expr)} may have a corner at {variable.name} = 0, and then no power series")
    try:
        total = sympy.expand(sympy.series(e, x, 0, order).removeO())
    except (sympy.PoleError, NotImplementedError, ValueError):
        raise MathsError(f"{plain(expr)} has no power series about {variable.name} = 0") from None
    groups = sympy.collect(total, x, evaluate=False)
    ascending = sorted(groups, key=lambda term: term.as_coeff_exponent(x)[1])
    return add(*(with_coefficient(shortest(groups[term], bridge), bridge.back(term)) for term in ascending))


def with_coefficient(coefficient: Expr, term: Expr) -> Expr:
    """The product, with the sign in front and the term above the line: -3x/2."""
    if isinstance(coefficient, Neg):
        return -with_coefficient(coefficient.args[0], term)
    if isinstance(term, Div):
        return tidy(coefficient * term)
    if isinstance(coefficient, Div):
        return coefficient.args[0] * term / coefficient.args[1]
    return coefficient * term


@remembered
def coefficients(expr: Expr, variable: Sym, clear: bool = False) -> tuple[Expr, ...] | None:
    """The coefficients of a polynomial, from the constant up, or None if it is not one.

    With `clear`, those of the numerator of a rational function, without its common factor.
    """
    try:
        bridge, e, x = _in_the_open(expr, variable)
    except MathsError:
        return None
    degrees = (abs(each.exp) for each in e.atoms(sympy.Pow) if each.base.has(x))
    if not e.is_rational_function(x) or any(degree > _HIGHEST_DEGREE for degree in degrees):
        return None
    if clear and not e.is_polynomial(x):
        e = sympy.fraction(sympy.together(e))[0]
    if not e.is_polynomial(x):
        return None
    if clear and e.has(x) and e.has(sympy.Add):
        e = sympy.factor_terms(e, clear=True).as_independent(x, as_Add=False)[1]
    groups = sympy.collect(sympy.expand(e, deep=True, power_exp=False, log=False), x, evaluate=False)
    by_degree = {int(term.as_coeff_exponent(x)[1]): each for term, each in groups.items()}
    count = max(by_degree, default=0) + 1
    return tuple(shortest(by_degree[k], bridge) if k in by_degree else ZERO for k in range(count))


def polynomial(terms: Sequence[Expr], variable: Expr) -> Expr:
    """The polynomial with these coefficients, given from the constant up."""
    match variable:
        case Pow((base, Num(exponent))) if exponent % 1 == 0:
            stride = int(exponent)
        case _:
            base, stride = variable, 1
    parts = [each * base ** (k * stride) if k else each for k, each in enumerate(terms)]
    return add(*reversed(parts))


def python_formula(formula: Expr | None) -> str | None:
    """An answer's formula, simplified, in Python's syntax and SI units. None if there is none to print."""
    if formula is None or size(formula) > _LONGEST_FORMULA:
        return None
    in_si = formula.subs({n: Num(n.si) for n in formula.nodes(Num) if n.unit.dim})
    try:
        quick = size(in_si) <= _WORTH_FACTORING or not in_si.symbols
        return plain(tidy(in_si) if quick else in_si, python=True)
    except MathsError:
        return plain(formula, python=True)


@remembered
def essential_factor(expr: Expr, variable: Sym) -> Expr:
    """The factors of an expression that hold the variable."""
    bridge = Bridge()
    product = sympy.factor_terms(sympy.together(bridge.to(expr)))
    return bridge.back(product.as_independent(bridge.to(variable), as_Add=False)[1])
