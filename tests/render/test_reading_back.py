"""Random trees are printed, and read back to the value that they were built with."""

import math
import random
import re

import pytest

from mathsolve.maths.expr import PI, Add, Call, Div, Mul, Neg, Pow, Sym, decimal, lift
from mathsolve.maths.units import unit
from mathsolve.render.lines import lay_out
from mathsolve.render.maths import latex
from tests.render.reading import value_of

SYMBOLS = {"a": 1.3, "L": 0.7, "\\theta": 2.1, "\\sigma": -0.4}
UNITS = {"": 1, "mm": 1e-3, "kN/m": 1e3, "in": 0.0254, "in^4": 0.0254**4, "kN*m": 1e3, "m^-2": 1, "%": 0.01}
UNITS |= {"deg": math.pi / 180, "N/m/mm": 1e3}
NUMERALS = ("1", "2", "12", "3.8", "-4", "-0.7720", "10.65e3", "1e-6", "-2.5e-3", "123456")
FUNCTIONS = {"sin": math.sin, "cos": math.cos, "atan": math.atan, "log": math.log, "exp": math.exp}
FUNCTIONS |= {"sqrt": math.sqrt, "abs": abs}


def leaf(draw):
    kind = draw.random()
    if kind < 0.35:
        name = draw.choice(list(SYMBOLS))
        return Sym(name.strip("\\")), SYMBOLS[name]
    if kind < 0.4:
        return PI, math.pi
    if kind < 0.6:
        whole = draw.randint(1, 12)
        return lift(whole), whole
    text, spelling = draw.choice(NUMERALS), draw.choice([*UNITS, "", "", "", ""])
    return decimal(text, unit(spelling)), float(text) * UNITS[spelling]


def tree(draw, depth):
    """An expression and its value."""
    if depth == 0 or draw.random() < 0.15:
        return leaf(draw)
    parts, values = zip(*(tree(draw, depth - 1) for _ in range(draw.randint(2, 3))), strict=True)
    match draw.choice("++***//-^^ffm"):
        case "+":
            return Add(parts), sum(values)
        case "*":
            return Mul(parts), math.prod(values)
        case "/":
            return Div(parts[:2]), values[0] / values[1]
        case "-":
            return Neg(parts[:1]), -values[0]
        case "m":
            return Call(parts, "min"), min(values)
        case "f":
            name = draw.choice(list(FUNCTIONS))
            return Call(parts[:1], name), FUNCTIONS[name](values[0])
    exponents = [
        (lift(2), 2),
        (lift(-1), -1),
        (lift(1) / 3, 1 / 3),
        (lift(3) / 2, 1.5),
        (parts[1], values[1]),
    ]
    exponent, size = draw.choice(exponents)
    return Pow((parts[0], exponent)), math.pow(values[0], size)


def trees(seed, count, depth):
    draw = random.Random(seed)
    while count:
        try:
            expr, value = tree(draw, depth)
        except (ValueError, ArithmeticError):
            continue
        # The sine of a huge number depends on the order of the arithmetic.
        if not re.search(r"sin|cos", repr(expr)) or not re.search(
            r"123456|10\.65|kN|'mm'|e-6|'in'", repr(expr)
        ):
            count -= 1
            yield expr, value


@pytest.mark.parametrize("inline", [False, True])
@pytest.mark.parametrize("depth", [1, 2, 3])
def test_print_reads_back_to_the_same_value(depth, inline):
    for expr, value in trees(depth, 800, depth):
        tex = latex(expr, inline)
        assert value_of(tex, SYMBOLS) == pytest.approx(value, rel=1e-6), tex
        assert not re.search(r"[+-]\s*-|\\cdot[^}]", tex), tex


def test_breaking_lines_keeps_the_value():
    broken = 0
    for expr, value in trees(7, 300, 4):
        (tex,) = lay_out([latex(expr)], 16)
        broken += "aligned" in tex
        assert value_of(tex, SYMBOLS) == pytest.approx(value, rel=1e-6), tex
    assert broken > 50
