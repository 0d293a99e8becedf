"""Collecting an expression in some of its names, with its coefficients left as they were written."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache

from mathsolve.maths.algebra import tidy
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import ONE, ZERO, Add, Call, Div, Expr, Mul, Neg, Pow, Sym, add, is_zero, lift, mul
from mathsolve.maths.notation import Brackets

Exponents = tuple[Fraction, ...]
Terms = dict[Exponents, Expr]

_MOST_TERMS = 200
_HIGHEST_POWER = 8


class _NoSuchSum(Exception):
    pass


def linear_form(expr: Expr, unknowns: Sequence[Sym]) -> list[Expr] | None:
    """The coefficient of each unknown and then the constant, unsimplified.

    None if it is not plainly linear.
    """

    def holds_unknown(part: Expr) -> bool:
        return any(symbol in unknowns for symbol in part.symbols)

    if not holds_unknown(expr):
        return [*(ZERO for _ in unknowns), expr]
    match expr:
        case Sym():
            return [*(ONE if each == expr else ZERO for each in unknowns), ZERO]
        case Add(terms):
            forms = [form for term in terms if (form := linear_form(term, unknowns))]
            return [add(*column) for column in zip(*forms, strict=True)] if len(forms) == len(terms) else None
        case Neg((inner,)):
            form = linear_form(inner, unknowns)
            return form and [-each for each in form]
        case Brackets((inner,)):
            return linear_form(inner, unknowns)
        case Div((top, bottom)) if not holds_unknown(bottom):
            form = linear_form(top, unknowns)
            return form and [each / bottom for each in form]
        case Mul(factors) if sum(map(holds_unknown, factors)) == 1:
            form = linear_form(next(filter(holds_unknown, factors)), unknowns)
            constants = [factor for factor in factors if not holds_unknown(factor)]
            return form and [mul(*constants, each) for each in form]
    return None


@lru_cache(maxsize=1024)
def power_terms(
    expr: Expr, variables: tuple[Sym, ...], shorten: Callable[[Expr], Expr] = tidy
) -> Terms | None:
    """The coefficient of each product of powers, in order of appearance. None if it is no such sum."""
    try:
        terms = _terms(expr, variables)
    except _NoSuchSum:
        return None
    tidied = {exponents: shorten(coefficient) for exponents, coefficient in terms.items()}
    return {exponents: coefficient for exponents, coefficient in tidied.items() if not is_zero(coefficient)}


def linear_terms(expr: Expr, variables: tuple[Sym, ...]) -> dict[Sym | None, Expr] | None:
    """The coefficient of each variable, and under None the constant."""
    terms = power_terms(expr, variables)
    if terms is None or any(sum(each) > 1 or not set(each) <= {0, 1} for each in terms):
        return None
    return {variables[each.index(Fraction(1))] if any(each) else None: c for each, c in terms.items()}


def product(coefficient: Expr, bases: Sequence[Expr], exponents: Exponents) -> Expr:
    for base, exponent in zip(bases, exponents, strict=True):
        coefficient = coefficient * base**exponent if exponent else coefficient
    return tidy(coefficient)


def _terms(expr: Expr, variables: tuple[Sym, ...]) -> Terms:
    def of(part: Expr) -> Terms:
        return _terms(part, variables)

    if isinstance(expr, Sym) or not any(symbol in variables for symbol in expr.symbols):
        return {tuple(Fraction(each == expr) for each in variables): ONE if expr in variables else expr}
    match expr:
        case Add(parts):
            return _collected([term for part in parts for term in of(part).items()])
        case Neg((operand,)):
            return {exponents: -coefficient for exponents, coefficient in of(operand).items()}
        case Brackets((operand,)):
            return of(operand)
        case Mul((first, *others)):
            terms = of(first)
            for other in others:
                terms = _times(terms, of(other))
            return terms
        case Div((top, bottom)):
            return _times(of(top), _raised(of(bottom), Fraction(-1), variables))
        case Pow((base, exponent)) if not exponent.symbols and isinstance(n := evaluate(exponent), Fraction):
            return _raised(of(base), n, variables)
        case Call((operand,), "sqrt"):
            return _raised(of(operand), Fraction(1, 2), variables)
    raise _NoSuchSum


def _collected(terms: list[tuple[Exponents, Expr]]) -> Terms:
    total: Terms = {}
    for exponents, coefficient in terms:
        total[exponents] = total.get(exponents, ZERO) + coefficient
    if len(total) > _MOST_TERMS:
        raise _NoSuchSum
    return total


def _times(one: Terms, other: Terms) -> Terms:
    return _collected(
        [
            (tuple(m + n for m, n in zip(left, right, strict=True)), a * b)
            for left, a in one.items()
            for right, b in other.items()
        ]
    )


def _raised(terms: Terms, n: Fraction, variables: tuple[Sym, ...]) -> Terms:
    if len(terms) == 1:
        ((exponents, coefficient),) = terms.items()
        if n.denominator == 1 or all(
            each.positive for each, k in zip(variables, exponents, strict=True) if k
        ):
            return {tuple(n * each for each in exponents): coefficient ** lift(n)}
    elif n.denominator == 1 and 1 <= n <= _HIGHEST_POWER:
        return terms if n == 1 else _times(terms, _raised(terms, n - 1, variables))
    raise _NoSuchSum
