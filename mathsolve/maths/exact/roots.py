"""The roots of polynomials as formulas. Coefficients run from the constant up.

For their roots as numbers, see `maths.polynomials`.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from mathsolve.maths.exact.rational import coefficients, simplest
from mathsolve.maths.expr import PI, Expr, Neg, Sym, add, call, is_zero, sqrt, unsigned


def quadratic_root(terms: Sequence[Expr], sign: int, shorten: Callable[[Expr], Expr] | None = None) -> Expr:
    """(-b ± √(b² - 4ac))/(2a), with `shorten` applied to what stands under the root."""
    c, b, a = terms
    discriminant = unsigned(b) ** 2 - 4 * a * c
    return (-b + sign * sqrt(shorten(discriminant) if shorten else discriminant)) / (2 * a)


def cubic_roots(terms: Sequence[Expr], named: Callable[[str, Expr], Expr]) -> tuple[Expr, ...]:
    """Viète's three real roots of x³ + ax² + bx + c, in rising order. `named` names a radius and an angle."""
    c, b, a = terms
    r = named("r", sqrt(unsigned(a) ** 2 - 3 * b))
    cube = -(unsigned(a) ** 3) if isinstance(a, Neg) else a**3
    angle = named("phi", call("acos", (9 * a * b - 2 * cube - 27 * c) / (2 * r**3)))
    return tuple((-a + 2 * r * call("cos", (angle + turns * PI) / 3)) / 3 for turns in (2, 4, 0))


def radicals(terms: Sequence[Expr], x: Sym) -> Iterator[Expr]:
    """The simplified roots, real or not, of a line, a quadratic or a symmetric quartic."""
    degree = len(terms) - 1
    if degree not in (1, 2, 4):
        return
    centre = simplest(-terms[-2] / (degree * terms[-1]))
    if degree == 1:
        yield centre
        return
    shifted = add(terms[0], *(each * (x + centre) ** k for k, each in enumerate(terms) if k))
    about = coefficients(shifted / terms[-1], x)
    if degree == 2 or is_zero(about[1]):
        for square, sign in product(radicals(about[::2], x), (1, -1)):
            yield centre + sign * sqrt(square)
