"""Gathering the known parts of an expression into coefficients, as in (1.432 m⁻²) EI."""

import sympy

from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import COEFFICIENT
from mathsolve.maths.expr import Expr, Sym, is_plainly_positive
from mathsolve.maths.timelimit import remembered


@remembered
def separated(expr: Expr, unknown: frozenset[Sym]) -> tuple[Expr, tuple[tuple[Sym, Expr], ...]]:
    """With its known parts gathered into coefficients, as in (1.432 m⁻²) EI, and the formula of each."""
    bridge = Bridge()
    e = bridge.to(expr)
    variables = [symbol for symbol, atom in bridge.atoms.items() if unknown.intersection(atom.symbols)]
    lumps: dict[Sym, Expr] = {}

    def lump(constant: Algebraic) -> Algebraic:
        if not constant.free_symbols and not _is_unwieldy(constant):
            return constant
        if not constant.is_Add and constant.could_extract_minus_sign():
            return -lump(-constant)
        formula = bridge.back(constant)
        symbol = Sym(f"{COEFFICIENT}c{len(lumps)}", dim_of(formula), is_plainly_positive(formula))
        lumps[symbol] = formula
        return bridge.to(symbol)

    def term_of(constant: Algebraic, rest: Algebraic) -> Algebraic:
        return lump(constant) * sympy.Mul(*map(gather, sympy.Mul.make_args(rest)))

    def gather(node: Algebraic) -> Algebraic:
        if not node.has(*variables):
            return lump(node)
        if node.is_Mul:
            constant, rest = node.as_independent(*variables, as_Add=False)
            if not (rest.is_Add and constant.free_symbols):
                return term_of(constant, rest)
        elif not node.is_Add:
            return node.func(*map(gather, node.args)) if node.args else node
        groups: dict[Algebraic, Algebraic] = {}
        for term in _distributed(node, variables):
            constant, rest = term.as_independent(*variables, as_Add=False)
            groups[rest] = groups.get(rest, 0) + constant
        return sympy.Add(*(term_of(constant, rest) for rest, constant in groups.items()))

    template = bridge.back(gather(e))
    return template, tuple(lumps.items())


def _is_unwieldy(number: Algebraic) -> bool:
    """Whether a number has a sum under a root, and so says more as a decimal."""
    return any(each.base.has(sympy.Add) and not each.exp.is_Integer for each in number.atoms(sympy.Pow))


def _distributed(e: Algebraic, variables: list[Algebraic]) -> list[Algebraic]:
    """The terms of a sum, with constant factors multiplied into the brackets that they stand before."""
    if e.is_Add:
        return [part for term in e.args for part in _distributed(term, variables)]
    constant, rest = e.as_independent(*variables, as_Add=False)
    return [constant * part for part in _distributed(rest, variables)] if rest.is_Add else [e]
