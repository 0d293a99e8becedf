"""Reading the coefficients off an expression that is plainly linear, with no algebra."""

from collections.abc import Sequence

from mathsolve.maths.expr import ONE, ZERO, Add, Div, Expr, Mul, Neg, Sym, add, mul


def plain_linear_form(expr: Expr, unknowns: Sequence[Sym]) -> list[Expr] | None:
    """The coefficient of each unknown and then the constant, unsimplified.

    None if it is not plainly linear.
    """

    def holds_unknown(part: Expr) -> bool:
        return any(symbol in unknowns for symbol in part.symbols)

    if not holds_unknown(expr):
        return [*(ZERO for _ in unknowns), expr]
    match expr:
        case Sym():
            return [*(ONE if each == expr else ZERO for each in unknowns), ZERO]
        case Add(terms):
            forms = [form for term in terms if (form := plain_linear_form(term, unknowns))]
            return [add(*column) for column in zip(*forms, strict=True)] if len(forms) == len(terms) else None
        case Neg((inner,)):
            form = plain_linear_form(inner, unknowns)
            return form and [-each for each in form]
        case Div((top, bottom)) if not holds_unknown(bottom):
            form = plain_linear_form(top, unknowns)
            return form and [each / bottom for each in form]
        case Mul(factors) if sum(map(holds_unknown, factors)) == 1:
            form = plain_linear_form(next(filter(holds_unknown, factors)), unknowns)
            constants = [factor for factor in factors if not holds_unknown(factor)]
            return form and [mul(*constants, each) for each in form]
    return None
