"""Seeded random expressions in three positive symbols."""

from fractions import Fraction

from mathsolve.maths.expr import PI, Add, Div, Mul, Neg, Pow, Sym, call, decimal, lift

SYMBOLS = tuple(Sym(name, positive=True) for name in ("a", "b", "x"))


def random_tree(draw, depth=3):
    if depth == 0 or draw.random() < 0.15:
        return draw.choice([*SYMBOLS, *SYMBOLS, lift(draw.randint(1, 9)), decimal("2.5"), PI])
    one, other = random_tree(draw, depth - 1), random_tree(draw, depth - 1)
    power = lift(draw.choice([2, 3, -1, Fraction(1, 2), Fraction(-1, 2), Fraction(1, 4), Fraction(3, 2)]))
    function = call(draw.choice(["sin", "cos", "sqrt", "abs", "atan"]), one)
    pairs = [kind((one, other)) for kind in (Add, Mul, Mul, Div)]
    return draw.choice([*pairs, Add((one, Neg((other,)))), Neg((one,)), Pow((one, power)), function])


def random_point(draw):
    return {symbol: draw.uniform(0.4, 2.5) for symbol in SYMBOLS}
