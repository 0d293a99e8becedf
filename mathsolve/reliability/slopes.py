"""Partial derivatives of a margin, also through the roots of equations that it holds."""

from functools import lru_cache

from mathsolve.maths.algebra import derivative
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import COEFFICIENT
from mathsolve.maths.expr import ZERO, Expr, Num, Pow, Rel, Root, Sym


@lru_cache(maxsize=1024)
def partial(expr: Expr, x: Sym) -> Expr:
    """∂expr/∂x. For a root r of f(r, x) = 0 inside it, ∂r/∂x = −(∂f/∂x)/(∂f/∂r)."""
    if x not in expr.symbols:
        return ZERO
    roots = [root for root in expr.nodes(Root) if x in root.symbols]
    stand_ins = {root: Sym(f"root#{index}", dim_of(root)) for index, root in enumerate(roots)}
    explicit = expr.subs(stand_ins)
    total = _as_typed(explicit, x)
    for root, name in stand_ins.items():
        equation, unknown = root.args[:2]
        assert isinstance(equation, Rel) and isinstance(unknown, Sym)
        if name in explicit.symbols:
            rate = -partial(equation.residual, x) / partial(equation.residual, unknown)
            total += _as_typed(explicit, name) * rate.subs({unknown: root})
    return total.subs({name: root for root, name in stand_ins.items()})


def _as_typed(expr: Expr, x: Sym) -> Expr:
    """The derivative with the author's decimals left whole, so that 0.190 does not turn into 19/100."""
    exponents = {part for node in expr.walk() if isinstance(node, Pow) for part in node.args[1].walk()}
    numbers = (node for node in expr.nodes(Num) if node not in exponents)
    typed = dict.fromkeys(each for each in numbers if not each.unit and each.value > 0 and each.value % 1)
    names = {each: Sym(f"{COEFFICIENT}n{index}", positive=True) for index, each in enumerate(typed)}
    return derivative(expr.subs(names), x).subs({name: number for number, name in names.items()})
