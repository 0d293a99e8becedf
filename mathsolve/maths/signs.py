"""Proving the sign of an expression from the signs of its symbols and from assumed inequalities."""

import math
import random
from itertools import combinations

import sympy

from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.evaluate import compare, evaluate
from mathsolve.maths.expr import Expr, size, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.timelimit import remembered

Signs = frozenset[int]
Fact = tuple[Expr, bool]
"""An expression that is positive, or with False only not negative."""

ANY: Signs = frozenset({-1, 0, 1})
_LARGEST = 600
_PROBES = 24


@remembered
def possible_signs(expr: Expr, facts: tuple[Fact, ...] = ()) -> tuple[Signs, tuple[int, ...]]:
    """The signs that `expr` may have, and the indices of the facts that rule out the others."""
    if size(expr) > _LARGEST or _takes_both_signs(expr, facts):
        return ANY, ()
    bridge = Bridge(numbers=True)
    e = bridge.to(expr)
    known = [(bridge.to(fact), strict) for fact, strict in facts]
    best: tuple[Signs, tuple[int, ...]] = _signs(e), ()
    indices = range(len(known))
    sizes = (1, 2, len(known)) if len(known) > 2 else (1, 2)
    for used in (subset for count in sizes for subset in combinations(indices, count)):
        if len(best[0]) == 1:
            break
        signs = _signs_given(e, [known[index] for index in used])
        if len(signs) < len(best[0]):
            best = signs, used
    return best


def _takes_both_signs(expr: Expr, facts: tuple[Fact, ...]) -> bool:
    """A quick look at scattered points, which spares most hopeless proofs."""
    symbols = symbols_of([expr, *(fact for fact, _ in facts)])
    draw, seen = random.Random(1), set()
    for probe in range(_PROBES):
        sizes = (math.exp(draw.gauss(0, 1 + probe)) for _ in symbols)
        pairs = zip(symbols, sizes, strict=True)
        point = {s: x if s.positive else x * draw.choice((-1, 1)) for s, x in pairs}
        try:
            if all(evaluate(fact, point.__getitem__) > 0 for fact, _ in facts):
                seen.add(compare(evaluate(expr, point.__getitem__), 0))
        except MathsError:
            continue
        if {-1, 1} <= seen:
            return True
    return False


def _signs(e: Algebraic) -> Signs:
    found = _evident(e)
    if len(found) > 1 and e.has(sympy.Add):
        top, bottom = sympy.fraction(sympy.together(e))
        found &= _product(_of_sum(top), _of_sum(bottom) - {0})
    if len(found) > 1 and (angles := e.atoms(sympy.asin, sympy.acos, sympy.atan)):
        at_ends = {0} if e.has(sympy.asin, sympy.acos) else set()
        found &= _signs(e.xreplace({angle: _any_angle_like(angle) for angle in angles})) | at_ends
    if len(found) > 1 and (roots := list(filter(_is_doubtful_root, e.atoms(sympy.Pow)))):
        found &= _signs(e.xreplace({root: sympy.Dummy(nonnegative=True) for root in roots}))
    return found


def _is_doubtful_root(power: Algebraic) -> bool:
    """SymPy allows that √(a − b) is imaginary. Wherever it has a value for us, it is not negative."""
    return bool(power.exp.is_Rational and power.exp.q % 2 == 0 and not power.is_nonnegative)


def _any_angle_like(angle: Algebraic) -> Algebraic:
    """An angle that runs over the inside of the range of an inverse sine, cosine or tangent."""
    signs = _signs(angle.args[0])
    low = 0 if signs == {1} else -sympy.pi / 2
    high = 0 if signs == {-1} else sympy.pi / 2
    share = 1 / (1 + sympy.Dummy(positive=True))
    inside = low + (high - low) * share
    return sympy.pi / 2 - inside if isinstance(angle, sympy.acos) else inside


def _evident(e: Algebraic) -> Signs:
    ruled_out = {-1: e.is_nonnegative, 0: e.is_nonzero, 1: e.is_nonpositive}
    return frozenset(sign for sign, excluded in ruled_out.items() if not excluded)


def _product(first: Signs, second: Signs) -> Signs:
    return frozenset(a * b for a in first for b in second)


def _of_sum(e: Algebraic) -> Signs:
    e = sympy.expand(e)
    gathered = sympy.collect(e, sorted(e.free_symbols, key=str)) if e.free_symbols else e
    found = _evident(e) & _evident(gathered)
    if len(found) > 1:
        found &= _evident(sympy.factor(e))
    if len(found) > 1 and e.is_Add and any(not p.exp.is_Integer for p in e.atoms(sympy.Pow)):
        plus = sympy.Add(*(term for term in e.args if term.is_nonnegative))
        if (plus - e).is_nonnegative:
            squares = sympy.expand(plus**2 - (plus - e) ** 2)
            found &= _evident(squares) & _evident(sympy.factor(squares))
    return found & _of_surd(e) if len(found) > 1 else found


def _of_surd(e: Algebraic) -> Signs:
    """a + b√D has the sign of whichever of its two terms has the greater square."""
    roots = [each for each in e.atoms(sympy.Pow) if not each.exp.is_Integer and each.base.is_Add]
    if len(roots) != 1 or roots[0].exp != sympy.S.Half:
        return ANY
    b = e.coeff(roots[0])
    a = sympy.expand(e - b * roots[0])
    if a.has(roots[0]):
        return ANY
    excess = _evident(sympy.factor(sympy.expand(b**2 * roots[0].base - a**2)))
    return _evident(b) if excess == {1} else _evident(a) if excess == {-1} else ANY


def _signs_given(e: Algebraic, facts: list[tuple[Algebraic, bool]]) -> Signs:
    """Build each fact into the symbols, as L = a + s for a < L, in every way that it allows."""
    if not facts:
        return _signs(e)
    (fact, strict), others = facts[0], facts[1:]
    slack = sympy.Dummy(positive=True) if strict else sympy.Dummy(nonnegative=True)
    ratio = _evident(sympy.factor(sympy.cancel(e / fact))) if fact != 0 else ANY
    found = _product(ratio, frozenset({1} if strict else {0, 1}))
    for change in _substitutions(fact, slack):
        if len(found) == 1:
            break
        found &= _signs_given(e.subs(*change), [(other.subs(*change), each) for other, each in others])
    return found if len(found) == 1 else found & _signs_given(e, others)


def _substitutions(fact: Algebraic, slack: Algebraic) -> list[tuple[Algebraic, Algebraic]]:
    top, bottom = sympy.fraction(sympy.together(fact))
    if not bottom.is_positive:
        return []
    changes = []
    for symbol in sorted(top.free_symbols, key=str):
        slope = sympy.diff(top, symbol)
        if slope.has(symbol):
            continue
        bound = -top.subs(symbol, 0) / slope
        if slope.is_positive:
            changes.append((symbol, bound + slack))
        elif slope.is_negative:
            changes.append((symbol, bound / (1 + slack) if symbol.is_positive else bound - slack))
    return changes
