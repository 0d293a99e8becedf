"""The zeros of a polynomial in a segment: their formulas, and the proof that their number cannot change."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import comb

from mathsolve.maths.algebra import polynomial
from mathsolve.maths.expr import Expr, Sym, add, is_zero, sqrt
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.beam.forms import Undecided
from mathsolve.mechanics.beam.model import Segment
from mathsolve.mechanics.beam.ratios import coefficients, factors, gap, simplest
from mathsolve.mechanics.beam.work import Work

SHARE = Sym("xi")
_MOST_HALVINGS = 2


def closed_root(work: Work, terms: Sequence[Expr], near: float) -> Expr | None:
    """The formula of the root at a value, for a linear, quadratic or biquadratic polynomial."""

    def miss(root: Expr) -> float:
        try:
            return abs(work.step.sample(root) - near)
        except MathsError:
            return float("inf")

    return min(_radicals(terms, work.x), key=miss, default=None)


def _radicals(terms: Sequence[Expr], x: Sym) -> Iterator[Expr]:
    degree = len(terms) - 1
    if degree not in (1, 2, 4):
        return
    centre = simplest(-terms[-2] / (degree * terms[-1]))
    if degree == 1:
        yield centre
        return
    about = coefficients(polynomial(terms, x + centre) / terms[-1], x)
    if degree == 2:
        squares: list[Expr] = [simplest(-about[0])]
    elif is_zero(about[1]):
        squares = list(_radicals(about[::2], x))
    else:
        return
    for square, sign in product(squares, (1, -1)):
        yield centre + sign * sqrt(square)


def vanishing_factor(work: Work, rate: Expr, near: float) -> Expr:
    """The irreducible factor of a polynomial that has the root at a value."""

    def residual(factor: Expr) -> float:
        terms = [work.step.sample(each) * near**k for k, each in enumerate(coefficients(factor, work.x))]
        return abs(sum(terms)) / (sum(map(abs, terms)) or 1)

    return min((each for each, _ in factors(rate)[1] if work.x in each.symbols), key=residual)


def in_shares(work: Work, factor: Expr, segment: Segment) -> tuple[Expr, ...]:
    """The coefficients of a polynomial in the share of the segment that lies to the left of x."""
    left, length = map(work.forms.closed, (segment.left.at, gap(segment.left.at, segment.right.at)))
    return coefficients(work.forms.for_trial(factor.subs({work.x: left + SHARE * length})), SHARE)


def in_proportion(terms: Sequence[Expr]) -> tuple[Expr, ...]:
    return tuple(simplest(each / terms[-1]) for each in terms)


def certify(work: Work, rate: Expr, segment: Segment) -> bool:
    """Make sure that `rate` has as many zeros in the segment as at the representative values.

    Gives whether its sign between them is certain too. Raises Undecided.
    """
    forms, certain = work.forms, True
    for factor, _ in factors(forms.for_trial(forms.at_means(forms.closed(rate))))[1]:
        if work.x not in factor.symbols:
            certain &= forms.proved_sign(factor) is not None
            continue
        terms = in_shares(work, factor, segment)
        if work.open(*in_proportion(terms)):
            _certify_count(work, _bernstein(terms), _MOST_HALVINGS)
    return certain


def _bernstein(terms: Sequence[Expr]) -> list[Expr]:
    """The polynomial has at most as many zeros between 0 and 1 as these numbers have changes of sign."""
    degree = len(terms) - 1
    return [
        simplest(add(*(Fraction(comb(j, k), comb(degree, k)) * terms[k] for k in range(j + 1))))
        for j in range(degree + 1)
    ]


def _certify_count(work: Work, controls: Sequence[Expr], halvings: int) -> None:
    forms = work.forms
    first, last = forms.sign(controls[0]), forms.sign(controls[-1])
    proved = [forms.proved_sign(each) for each in controls[1:-1]]
    ways = product(*((-1, 1) if sign is None else (sign,) for sign in proved))
    if all(_changes([first, *way, last]) <= 1 for way in ways):
        return
    steps = {forms.proved_sign(b - a) for a, b in pairwise(controls)} - {0}
    if steps in ({1}, {-1}) or _changes([forms.sign(each) for each in controls]) <= 1:
        return
    if not halvings:
        raise Undecided
    rows = [list(controls)]
    while len(rows[-1]) > 1:
        rows.append([simplest((a + b) / 2) for a, b in pairwise(rows[-1])])
    for half in ([row[0] for row in rows], [row[-1] for row in reversed(rows)]):
        _certify_count(work, half, halvings - 1)


def _changes(signs: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(sign for sign in signs if sign))
