"""Expressions as one line of plain text, for messages and for the JSON `expression`."""

from fractions import Fraction

from mathsolve.maths.expr import Add, Call, Cases, Div, Expr, Mul, Neg, Num, Op, Pi, Pow, Rel, Sym, unsigned
from mathsolve.maths.notation import Apply, Brackets, Noted, Pointer, Row, Starred, Subscript, Text, UnitName

_CHOICE, _RELATION, _SUM, _PRODUCT, _POWER, _ATOM = range(6)


def plain(expr: Expr, python: bool = False) -> str:
    """In the problem file's syntax, or with `python` in Python's, with every number in SI units."""
    return _spell(expr, python)[0]


def _spell(expr: Expr, python: bool) -> tuple[str, int]:
    def part(child: Expr, least: int = _CHOICE) -> str:
        text, level = _spell(child, python)
        return text if level >= least else f"({text})"

    match expr:
        case Num():
            return _number(expr, python)
        case Sym(name) | Text(name) | Pointer(name):
            return name, _ATOM
        case Pi():
            return "pi", _ATOM
        case UnitName(unit):
            return str(unit), _PRODUCT
        case Add((first, *others)):
            signs = (" - " if isinstance(term, Neg) else " + " for term in others)
            rest = (sign + part(unsigned(term), _PRODUCT) for sign, term in zip(signs, others, strict=True))
            return part(first, _SUM) + "".join(rest), _SUM
        case Neg((operand,)):
            return f"-{part(operand, _PRODUCT)}", _SUM
        case Mul(factors):
            return "*".join(part(factor, _PRODUCT) for factor in factors), _PRODUCT
        case Div((top, bottom)):
            return f"{part(top, _PRODUCT)}/{part(bottom, _POWER)}", _PRODUCT
        case Pow((base, exponent)):
            return f"{part(base, _ATOM)}{'**' if python else '^'}{part(exponent, _ATOM)}", _POWER
        case Call(args, "and" | "or" as word):
            return f" {word} ".join(part(arg, _RELATION) for arg in args), _CHOICE
        case Call(args, name) | Apply((Sym(name) | Text(name), *args)):
            return f"{name}({', '.join(map(part, args))})", _ATOM
        case Rel((first, *others), ops):
            links = (f" {op} {part(side, _SUM)}" for op, side in zip(ops, others, strict=True))
            return part(first, _SUM) + "".join(links), _RELATION
        case Cases() if python:
            chain = (part(v, _SUM) + (f" if {part(when)} else " if when else "") for v, when in expr.cases)
            return "".join(chain) + ("" if len(expr.args) % 2 else "None"), _CHOICE
        case Cases():
            options = (
                part(v, _SUM) + (f" if {part(when)}" if when else " otherwise") for v, when in expr.cases
            )
            return "; ".join(options), _CHOICE
        case Brackets((inner,)):
            return f"({part(inner)})", _ATOM
        case Noted((inner,)):
            return _spell(inner, python)
        case Subscript((letter, index)):
            return f"{part(letter)}_{part(index)}", _ATOM
        case Starred((symbol,)):
            return f"{part(symbol)}*", _POWER
        case Row(args, separator):
            return f"{separator} ".join(map(part, args)), _CHOICE
        case Op(args):
            return f"{type(expr).__name__.lower()}({', '.join(map(part, args))})", _ATOM
    return "...", _ATOM


def _number(number: Num, python: bool) -> tuple[str, int]:
    value = number.si if python else number.value
    if number.text and not (python and number.unit):
        text = number.text
    elif isinstance(value, Fraction) and value.denominator == 1:
        text = str(value)
    else:
        text = repr(float(value)) if python else f"{float(value):.4g}"
    if number.unit and not python:
        return number.typed or f"{text} {number.unit}", _SUM
    return text, _SUM if value < 0 else _ATOM
