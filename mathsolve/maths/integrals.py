"""Antiderivatives as a textbook writes them."""

from mathsolve.maths import algebra
from mathsolve.maths.conditions import is_decision
from mathsolve.maths.dimension import dim_of, dimension
from mathsolve.maths.expr import Add, Call, Expr, Pow, Sym, call, occurrences, rebuilt
from mathsolve.maths.plain import plain


def primitive_of(integrand: Expr, variable: Sym) -> Expr:
    """An antiderivative. If the variable stands only in one linear bracket, that bracket stays whole."""
    if constants := [node for node in integrand.walk() if is_decision(node) and variable not in node.symbols]:
        letters = {node: Sym(f"({plain(node)})", dim_of(node)) for node in constants}
        return primitive_of(integrand.subs(letters), variable).subs({v: node for node, v in letters.items()})
    inner = (node.args[0] for node in integrand.walk() if isinstance(node, Pow | Call))
    bracket = next((each for each in inner if isinstance(each, Add) and variable in each.symbols), None)
    terms = bracket and occurrences(integrand, variable) == 1 and algebra.coefficients(bracket, variable)
    if not bracket or not terms or len(terms) != 2:
        return algebra.antiderivative(integrand, variable)
    u = Sym(f"x_({plain(bracket)})", dim_of(bracket))
    return algebra.tidy(algebra.antiderivative(integrand.subs({bracket: u}), u) / terms[1]).subs({u: bracket})


def with_pure_logarithms(primitive: Expr, variable: Sym, start: Expr) -> Expr:
    """With ln(r/a) for ln r, which differs by a constant and has a meaning when r has a unit."""

    def pure(node: Expr) -> Expr:
        node = node.map(pure)
        if not (isinstance(node, Call) and node.name == "log" and dimension(inner := node.args[0])):
            return node
        if isinstance(inner, Call) and inner.name == "abs":
            inner = inner.args[0]
        return call("log", algebra.tidy(inner / rebuilt(inner, {variable: start})))

    return pure(primitive)
