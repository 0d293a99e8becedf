"""The zeros of a formula in a segment: their formulas, and the proof that their number cannot change."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from math import comb

from mathsolve.maths.algebra import essential_factor, tidy
from mathsolve.maths.exact.field import leaves
from mathsolve.maths.exact.rational import coefficients, gap, irreducible_factors, simplest
from mathsolve.maths.exact.roots import radicals
from mathsolve.maths.expr import Expr, Sym, add
from mathsolve.maths.functions import MathsError
from mathsolve.maths.signs import possible_signs
from mathsolve.mechanics.member.closed_forms import Undecided
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.work import MemberWork

SHARE = Sym("xi")
_MOST_HALVINGS = 2


def closed_root(work: MemberWork, terms: Sequence[Expr], near: float) -> Expr | None:
    """The formula of the root at a value, for a linear, quadratic or biquadratic polynomial."""

    def miss(root: Expr) -> float:
        try:
            return abs(work.step.sample(root) - near)
        except MathsError:
            return float("inf")

    return min(radicals(terms, work.x), key=miss, default=None)


def factor_with_root(work: MemberWork, rate: Expr, near: float) -> Expr:
    """The irreducible factor of a polynomial that has the root at a value."""

    def residual(factor: Expr) -> float:
        terms = [work.step.sample(each) * near**k for k, each in enumerate(coefficients(factor, work.x))]
        return abs(sum(terms)) / (sum(map(abs, terms)) or 1)

    return min((each for each, _ in irreducible_factors(rate)[1] if work.x in each.symbols), key=residual)


def in_shares(work: MemberWork, factor: Expr, segment: Segment) -> tuple[Expr, ...]:
    """The coefficients of a polynomial in the share of the segment that lies to the left of x."""
    left, length = map(work.forms.closed, (segment.left.at, gap(segment.left.at, segment.right.at)))
    return coefficients(work.forms.for_trial(factor.subs({work.x: left + SHARE * length})), SHARE)


def in_proportion(terms: Sequence[Expr]) -> tuple[Expr, ...]:
    return tuple(simplest(each / terms[-1]) for each in terms)


def certify(work: MemberWork, rate: Expr, segment: Segment) -> bool:
    """Make sure that `rate` has as many zeros in the segment as at the representative values.

    Gives whether its sign between them is certain too. Raises Undecided.
    """
    forms, certain = work.forms, True
    if not is_rational(rate, work.x):
        return _certify_formula(work, rate, segment)
    for factor, _ in irreducible_factors(forms.for_trial(forms.at_means(forms.closed(rate))))[1]:
        if work.x not in factor.symbols:
            certain &= forms.proved_sign(factor) is not None
            continue
        terms = in_shares(work, factor, segment)
        if work.open(*in_proportion(terms)):
            _certify_count(work, _bernstein(terms), _MOST_HALVINGS)
    return certain


def is_rational(formula: Expr, x: Sym) -> bool:
    """Whether it is a polynomial in x, or a ratio of two."""
    return all(leaf == x or x not in leaf.symbols for leaf in leaves(formula))


def shape_in_shares(work: MemberWork, formula: Expr, segment: Segment) -> Expr:
    """The factors of any formula that vary along a segment, in the share of it that lies left of x."""
    at = segment.left.at + SHARE * gap(segment.left.at, segment.right.at)
    return essential_factor(tidy(work.forms.closed(formula.subs({work.x: at}))), SHARE)


def _certify_formula(work: MemberWork, rate: Expr, segment: Segment) -> bool:
    """Its zeros are fixed shares of the segment, or it provably has none."""
    shape, ratio = shape_in_shares(work, rate, segment), Sym("ratio", positive=True)
    inside = ratio / (1 + ratio)
    if work.open(shape) - set(work.scope.randoms(shape)):
        signs, _ = possible_signs(shape.subs({SHARE: inside}))
        if {-1, 1} <= signs:
            raise Undecided
    at = segment.left.at + inside * gap(segment.left.at, segment.right.at)
    return len(possible_signs(work.forms.closed(rate.subs({work.x: at})))[0]) == 1


def _bernstein(terms: Sequence[Expr]) -> list[Expr]:
    """The polynomial has at most as many zeros between 0 and 1 as these numbers have changes of sign."""
    degree = len(terms) - 1
    return [
        simplest(add(*(Fraction(comb(j, k), comb(degree, k)) * terms[k] for k in range(j + 1))))
        for j in range(degree + 1)
    ]


def _certify_count(work: MemberWork, controls: Sequence[Expr], halvings: int) -> None:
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
