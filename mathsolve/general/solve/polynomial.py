"""Equations that clear to a polynomial: linear, quadratic, or else solved by factoring or by trials."""

import math
from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import by_count, prose
from mathsolve.general.solve.isolate import isolated
from mathsolve.general.solve.numerical import by_trials
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.general.solve.writing import in_numbers, lead_in, say_rejections, write_quadratic, write_roots
from mathsolve.maths.algebra import coefficients, factored, polynomial, tidy
from mathsolve.maths.exact.roots import quadratic_root
from mathsolve.maths.expr import ZERO, Div, Expr, Mul, Neg, Pow, Rel, eq, is_zero, power, size, sqrt
from mathsolve.maths.functions import MathsError
from mathsolve.maths.polynomials import real_roots
from mathsolve.maths.units import magnitude

_SHORT = 45
_NAMES = {3: "a cubic", 4: "a quartic"}


def as_polynomial(search: RootSearch, equation: Rel, original: Rel) -> Approach | None:
    terms = _terms(search, equation.residual)
    if terms is None:
        return None
    x = search.x
    lowest = next((k for k, term in enumerate(terms) if not is_zero(term)), 0)
    zero = [search.screen(ZERO, original)] if lowest and not x.positive else []
    terms = terms[lowest:]
    stride = math.gcd(*(k for k, term in enumerate(terms) if not is_zero(term)))
    if not stride:
        return Approach(zero, lambda w, lead, _: write_roots(w, search, lead, zero))
    reduced = terms[::stride]
    if len(reduced) == 2:
        rest = _linear(search, reduced, stride, original)
    elif len(reduced) == 3:
        rest = _quadratic(search, reduced, stride, original)
    elif size(polynomial(terms, x)) > _SHORT and not any(map(search.scope.open, terms)):
        return None
    else:
        rest = _factored(search, polynomial(terms, x), original) or _higher(search, terms, original)

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        lead_in(w, lead)
        if zero:
            w.say("One root is {}; dividing by {} gives the others.", eq(x, ZERO), power(x, lowest))
            say_rejections(w, zero)
        elif lowest:
            w.say("Since {} cannot be zero, divide by {}.", x, power(x, lowest))
        rest.tell(w, search, Telling(), chosen)

    return Approach([*zero, *rest.roots], write, search.constants(equation))


def _terms(search: RootSearch, residual: Expr) -> list[Expr] | None:
    """The coefficients from the constant up, the last of them positive, and 0 for any whose value is 0."""
    found = coefficients(residual, search.x, clear=True)
    if found is None:
        return None
    terms = [ZERO if search.step.is_zero(term, proved=True) else term for term in found]
    while len(terms) > 1 and is_zero(terms[-1]):
        terms.pop()
    try:
        flip = search.step.sample(terms[-1]) < 0
    except MathsError:
        flip = False
    return [tidy(-term) for term in terms] if flip else terms


def _powers(search: RootSearch, value: Expr, stride: int, original: Rel) -> list[FoundRoot]:
    """The roots of x^stride = value."""
    found = isolated(eq(power(search.x, stride), value), search.x)
    assert found is not None
    return [search.screen(root, original) for root in found.roots]


def _linear(search: RootSearch, terms: Sequence[Expr], stride: int, original: Rel) -> Approach:
    constant, slope = terms
    collected = eq(slope * power(search.x, stride), tidy(-constant))
    roots = _powers(search, tidy(collected.args[1] / slope), stride, original)

    def write(w: Writer, _: Telling, chosen: FoundRoot) -> None:
        if collected.args[0] == search.x or collected == original:
            write_roots(w, search, Telling(), roots)
        else:
            w.say("Collecting the terms in {},", search.x)
            write_roots(w, search, Telling(law=(collected,)), roots)

    return Approach(roots, write)


def _quadratic(search: RootSearch, terms: Sequence[Expr], stride: int, original: Rel) -> Approach:
    x, u = search.x, power(search.x, stride)
    values = [_without_cancellation(search, terms, sign) or _tidy_root(terms, sign) for sign in (-1, 1)]
    groups = [_powers(search, value, stride, original) for value in values]
    roots = [root for group in groups for root in group]
    real = search.distinct([root for root in roots if root.real])

    def write(w: Writer, _: Telling, chosen: FoundRoot) -> None:
        standard = eq(polynomial(terms, u), ZERO)
        numeric = all(map(w.known, terms))
        in_names = not numeric or (size(standard) <= _SHORT and len(standard.symbols) > 1)
        if not in_names or standard == original:
            w.say("This is a quadratic in {}.", u)
        elif size(standard) <= _SHORT:
            w.say("This is a quadratic in {}, with the standard form {}.", u, standard)
        else:
            w.say("This is a quadratic in {}. In standard form,", u)
            w.equation(standard)
        if not numeric:
            write_roots(w, search, Telling(say="Its roots are"), real)
        elif write_quadratic(w, terms, x, stride, values) and stride > 1:
            with_roots = [eq(x, w.number(root.formula, w.unit_for(x, root.formula))) for root in real]
            if with_roots:
                one, several = "The only real root for {} follows:", "The real roots for {} follow:"
                w.say(by_count(len(real), one, several), x)
                w.equation(*with_roots)
            else:
                w.say("Neither gives a real {}.", x)
        if numeric:
            say_rejections(w, real)
            good = [root for root in real if not root.rejection]
            if len(good) == 1 and len(real) > 1:
                w.equation(eq(x, w.number(good[0].formula, w.unit_for(x, good[0].formula))))

    return Approach(roots, write)


def _without_cancellation(search: RootSearch, terms: Sequence[Expr], sign: int) -> Expr | None:
    """A root that the usual formula would find as the difference of two nearly equal numbers."""
    if any(map(search.scope.open, terms)):
        return None
    c, b, a = terms
    lead, product = search.scope.value(b), search.scope.value(a * c)
    if sign * lead <= 0 or magnitude(product) > 1e-6 * lead**2:
        return None
    return 2 * c / (-b - sign * sqrt(b**2 - 4 * a * c))


def _tidy_root(terms: Sequence[Expr], sign: int) -> Expr:
    """A root of a quadratic, simplified unless it is not real."""
    try:
        return tidy(quadratic_root(terms, sign, lambda each: min(factored(each), each, key=size)))
    except MathsError:
        return quadratic_root(terms, sign)


def _factors(product: Expr) -> list[Expr]:
    if isinstance(product, Neg | Div | Pow):
        return _factors(product.args[0])
    if isinstance(product, Mul):
        return [each for factor in product.args for each in _factors(factor)]
    return [product]


def _factored(search: RootSearch, total: Expr, original: Rel) -> Approach | None:
    product = factored(total)
    factors = [factor for factor in _factors(product) if search.x in factor.symbols]
    degrees = [len(coefficients(factor, search.x) or ()) for factor in factors]
    if max(degrees) == len(coefficients(total, search.x) or ()):
        return None
    parts = [(factor, as_polynomial(search, eq(factor, ZERO), original)) for factor in factors]

    def write(w: Writer, _: Telling, chosen: FoundRoot) -> None:
        w.say("This factors as")
        w.equation(eq(product, ZERO))
        for factor, part in parts:
            if part:
                part.tell(w, search, Telling(say=prose("Set the factor {} to zero.", factor)), chosen)

    return Approach([root for _, part in parts if part for root in part.roots], write)


def _higher(search: RootSearch, terms: Sequence[Expr], original: Rel) -> Approach:
    scope, standard = search.scope, eq(polynomial(terms, search.x), ZERO)
    if any(map(scope.open, terms)):
        return by_trials(search, standard)
    values = tuple(dict.fromkeys(real_roots([float(scope.value(term)) for term in terms])))
    rest = by_trials(search, standard, values, original)

    def write(w: Writer, _: Telling, chosen: FoundRoot) -> None:
        degree = len(terms) - 1
        w.say("This is {} in {}.", _NAMES.get(degree, f"a polynomial of degree {degree}"), search.x)
        in_numbers(w, terms, search.x)
        rest.write(w, Telling(), chosen)

    return replace(rest, write=write)
