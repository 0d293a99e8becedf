"""What the exact field does not know of its variables: that sin² + cos² is 1, and that (√x)² is x."""

from fractions import Fraction

import sympy

from mathsolve.maths.algebra import tidy
from mathsolve.maths.bridge import Bridge
from mathsolve.maths.exact.field import Element, ExactField, leaves
from mathsolve.maths.expr import PI, Call, Expr, Num, Sym, call, lift, rebuilt, sqrt
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.timelimit import remembered
from mathsolve.maths.units import DEGREE


@remembered
def reduced(expr: Expr) -> Expr:
    """The simplest form, with no square of a root, and sin² + cos² taken as 1 wherever that is shorter."""
    if isinstance(expr, Num | Sym):
        return expr
    squares = {each: square for each in leaves(expr) if (square := _square(each)) is not None}
    field = ExactField([expr, *squares.values()])

    def lowered(polynomial: Element) -> Element:
        value = field.domain.new(polynomial)
        for atom, square in squares.items():
            if len(terms := field.in_powers(value, atom)) > 2:
                base, by = field.to(atom), field.to(square)
                lower: Element = sum(each * base ** (k % 2) * by ** (k // 2) for k, each in enumerate(terms))
                is_root = isinstance(atom, Call) and atom.name == "sqrt"
                value = lower if is_root or len(lower.numer) < len(value.numer) else value
        return value

    value = field.to(expr)
    return field.back(lowered(value.numer) / lowered(value.denom) if squares else value)


def _square(atom: Expr) -> Expr | None:
    match atom:
        case Call((radicand,), "sqrt"):
            return radicand
        case Call((angle,), "sin" | "cos" as name):
            return 1 - call("cos" if name == "sin" else "sin", angle) ** 2
    return None


def in_standard_form(expr: Expr, angles: list[Fraction]) -> Expr:
    """In the fewest sines, cosines and roots: sin(α + 90°) is cos α, and √((3 m)² + (4 m)²) is 5 m.

    `angles` collects the acute angles that are met, in degrees, so that sin 65° after cos 25° is cos 25°.
    """
    expr = expr.map(lambda part: in_standard_form(part, angles))
    match expr:
        case Call((angle,), "sin" | "cos" | "tan" as name):
            degrees = (each for each in angle.walk() if isinstance(each, Num) and each.unit == DEGREE)
            angle = rebuilt(angle, {each: _by_acute_angle(Fraction(each.value), angles) for each in degrees})
            bridge = Bridge()
            sin, cos = (sympy.expand_trig(each(bridge.to(angle))) for each in (sympy.sin, sympy.cos))
            return bridge.back({"sin": sin, "cos": cos, "tan": sin / cos}[name])
        case Call((radicand,), "sqrt"):
            square = reduced(radicand)
            if isinstance(square, Num) and square.unit and isinstance(square.si, Fraction):
                return tidy(sqrt(lift(square.si))) * quantity(Fraction(1), square.unit.dim ** Fraction(1, 2))
            return tidy(sqrt(square))
    return expr


def _by_acute_angle(degrees: Fraction, angles: list[Fraction]) -> Expr:
    turns, rest = divmod(degrees, 90)
    if rest and rest not in angles and 90 - rest not in angles:
        angles.append(rest)
    if rest in (0, 30, 45, 60):
        return degrees / 180 * PI
    if rest in angles:
        return Fraction(turns, 2) * PI + _in_degrees(rest)
    return Fraction(turns + 1, 2) * PI - _in_degrees(90 - rest)


def _in_degrees(angle: Fraction) -> Num:
    """With its digits if they end. It is never rounded, since it enters the result."""
    spelt = exact(angle * DEGREE.scale, DEGREE, longest=12)
    return Num(angle, DEGREE) if spelt.rounded else spelt
