"""Reading a direction as an exact unit vector, written as a teacher would: cos 60°, 3/5."""

from fractions import Fraction

from mathsolve.derivation.step import Step
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import Call, Expr, Neg, Num, call, is_zero, lift, sqrt
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import DEGREE, PURE
from mathsolve.mechanics.plane.model import DOWN, LEFT, RIGHT, UP, Direction
from mathsolve.problem.fields import Field, match_word

WORDS = {"down": DOWN, "up": UP, "left": LEFT, "right": RIGHT}
_REMEDY = "Write down, up, left, right, an angle from +x such as 30 deg, or [dx, dy]."


def read_direction(step: Step, field: Field, words: dict[str, Direction] = WORDS) -> Direction:
    """One of `words`, an angle from +x, or [dx, dy]."""
    if field.elements is not None:
        return _along(step, field)
    text = step.word(field).text()
    if word := match_word(text, words):
        return words[word]
    if match_word(text, ("cw", "ccw")):
        raise field.error(f"only a couple can have the direction {text}", _REMEDY)
    angle = step.expr(field, PURE)
    sign, size = split_sign(angle)
    if isinstance(size, Num) and not size.unit and size.value > 7:
        raise field.error(f"the angle {text} has no unit, so it would be in radians", f"Write {text} deg.")
    if isinstance(size, Num) and (size.unit == DEGREE or is_zero(size)):
        return _in_degrees(sign * Fraction(size.value), angle)
    return Direction(call("cos", size), sign * call("sin", size), angle)


def split_sign(expr: Expr) -> tuple[int, Expr]:
    """The sign that an expression is written with, and the rest of it."""
    if isinstance(expr, Neg):
        sign, rest = split_sign(expr.args[0])
        return -sign, rest
    if isinstance(expr, Num) and expr.value < 0:
        return -1, Num(-expr.value, expr.unit, expr.text.lstrip("-"), expr.rounded, expr.typed.lstrip("-"))
    return 1, expr


def angle_of(direction: Direction) -> tuple[Expr, complex] | None:
    """The angle that a direction is written in, and the axis, 1 or 1j, that it is measured from."""
    match split_sign(direction.x)[1]:
        case Call((angle,), "cos" | "sin" as name):
            return angle, 1 + 0j if name == "cos" else 1j
    return None


def _in_degrees(degrees: Fraction, angle: Expr) -> Direction:
    """Components by the acute angle with the horizontal."""
    quadrant, rest = divmod(degrees % 360, 90)
    if rest == 0:
        return (RIGHT, UP, LEFT, DOWN)[quadrant]
    acute = 90 - rest if quadrant % 2 else rest
    shown = _spelt(acute)
    x, y = ((1, 1), (-1, 1), (-1, -1), (1, -1))[quadrant]
    return Direction(x * call("cos", shown), y * call("sin", shown), angle)


def _spelt(degrees: Fraction) -> Num:
    """An angle in full: as a decimal if that ends, or else in minutes and seconds, or else as a fraction."""
    if not (decimal := exact(degrees, longest=15)).rounded:
        return Num(degrees, DEGREE, decimal.text)
    whole, rest = divmod(degrees * 3600, 3600)
    minutes, seconds = divmod(rest, 60)
    if seconds.denominator > 1:
        return Num(degrees, DEGREE, typed=f"{degrees} deg")
    return Num(degrees, DEGREE, typed=f"{whole}°{minutes}'{seconds}\"" if seconds else f"{whole}°{minutes}'")


def _along(step: Step, field: Field) -> Direction:
    dx, dy = (step.expr(part) for part in field.pair())
    (sign_x, run), (sign_y, rise) = split_sign(dx), split_sign(dy)
    if not is_zero(dx) and not is_zero(dy):
        step.expect(dy, dim_of(dx), field)
    length: Expr = sqrt(run**2 + rise**2)
    if step.sample(length) == 0:
        raise field.error("the direction [0, 0] points nowhere", _REMEDY)
    if not length.symbols:
        if is_zero(dx) or is_zero(dy):
            value_x, value_y = evaluate(dx), evaluate(dy)
            return RIGHT if value_x > 0 else LEFT if value_x < 0 else UP if value_y > 0 else DOWN
        square = evaluate(run**2 + rise**2)
        if not dim_of(dx) and isinstance(square, Fraction) and square.denominator == 1:
            root = evaluate(length)
            length = lift(root) if isinstance(root, Fraction) else sqrt(square)
    return Direction(sign_x * (run / length), sign_y * (rise / length), slope=(dx, dy))
