"""A product as a list of its factors, each with its power."""

from fractions import Fraction

from mathsolve.maths.expr import Div, Expr, Mul, Neg, Num, Pow

Factors = list[tuple[Expr, int]]


def factors(expr: Expr, power: int = 1) -> Factors:
    """`-P/(2*f^2)` is P, 2 and f to the powers 1, -1 and -2. Signs are dropped, and a root stays whole."""
    match expr:
        case Mul(args) | Neg(args):
            return [each for arg in args for each in factors(arg, power)]
        case Div((top, bottom)):
            return factors(top, power) + factors(bottom, -power)
        case Pow((base, Num(Fraction(denominator=1) as whole))):
            return factors(base, power * int(whole))
        case Pow((base, Neg((Num(Fraction(denominator=1) as whole),)))):
            return factors(base, -power * int(whole))
    return [(expr, power)]


def products(expr: Expr) -> list[Expr]:
    """The whole products in an expression, wherever they stand. `a*b` within `a*b/c` is not one."""
    found: dict[Expr, None] = {}
    seen, stack = {expr}, [expr]
    while stack:
        node = stack.pop()
        parts = [each for each, _ in factors(node)]
        if parts != [node]:
            found[node] = None
        else:
            parts = list(getattr(node, "args", ()))
        stack += [each for each in dict.fromkeys(parts) if each not in seen]
        seen.update(parts)
    return list(found)


def bare_numbers(parts: Factors) -> list[tuple[float, int]]:
    """The factors that are numbers without a unit."""
    return [
        (abs(float(each.value)), power) for each, power in parts if isinstance(each, Num) and not each.unit
    ]
