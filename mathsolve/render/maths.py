"""The one maths printer. It prints a tree in the order that it has, and decides only brackets and spacing."""

import re
from enum import Enum, IntEnum
from functools import lru_cache
from typing import NamedTuple

from mathsolve.document.tex_tree import afresh, grid_tex, joined, words_tex
from mathsolve.maths import notation
from mathsolve.maths.expr import Add, Call, Cases, Div, Expr, Mul, Neg, Num, Pi, Pow, Rel, Root, Sym, mul
from mathsolve.maths.units import DEGREE, TEMPERATURE
from mathsolve.render.quantities import number_tex, script, unit_tex
from mathsolve.render.symbols import is_word, name_tex, own_tex


class _Place(Enum):
    """Where an expression stands, which decides whether its fractions are stacked."""

    DISPLAY = 0
    FRACTION = 1
    LINE = 2
    EXPONENT = 3

    __hash__ = object.__hash__


class _Level(IntEnum):
    """How tightly printed maths holds together."""

    RELATION = 0
    SUM = 1
    SLASH = 2
    QUANTITY = 3
    PRODUCT = 4
    FUNCTION = 5  # With no brackets round its argument, like sin x.
    STACKED = 6
    POWER = 7
    ATOM = 8


class _Printed(NamedTuple):
    tex: str
    level: _Level = _Level.ATOM


_RELATIONS = {
    "=": "=",
    "!=": "\\ne",
    "<": "<",
    "<=": "\\le",
    ">": ">",
    ">=": "\\ge",
    "~": "\\approx",
    "∼": "\\sim",
}
_MARKS = {
    "ccw": "{+}{\\circlearrowleft}",
    "cw": "{+}{\\circlearrowright}",
    "right": "\\overset{+}{\\rightarrow}",
    "left": "\\overset{+}{\\leftarrow}",
    "up": "{+}{\\uparrow}",
    "down": "{+}{\\downarrow}",
    "dots": "\\cdots",
    "nearly zero": "{\\approx}\\,0",
    "infinity": "\\infty",
    "implies": "\\Rightarrow",
}
_POINTERS = {
    "←": "{\\leftarrow}",
    "→": "{\\rightarrow}",
    "↑": "{\\uparrow}",
    "↓": "{\\downarrow}",
    "↺": "{\\circlearrowleft}",
    "↻": "{\\circlearrowright}",
}
_TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh")
_OPERATORS = {
    **{name: f"\\{name}" for name in _TRIGONOMETRIC},
    **{f"a{name}": f"\\{name}^{{-1}}" for name in _TRIGONOMETRIC},
    "log": "\\ln",
}
_FUNCTIONS = {
    "Phi_inv": "\\Phi^{-1}",
    "min": "\\min",
    "max": "\\max",
    "exp": "\\exp",
    "atan2": "\\mathrm{atan2}",
}
_STARTS_WITH_OPERATOR = re.compile(rf"\\(?:{'|'.join(_TRIGONOMETRIC)}|ln|exp|min|max)(?![a-z])")
_TALL = re.compile(r"\\(?:d?frac|sum|int|begin)")
_ANGLES = ("\\langle ", "\\rangle")
_LONGEST_SLASHED = 70


def latex(expr: Expr, inline: bool = False) -> str:
    """LaTeX for a display, or with `inline` for a line of text, where fractions are written with slashes."""
    return _print(expr, _Place.LINE if inline else _Place.DISPLAY).tex


@lru_cache(maxsize=1 << 14)
def _print(expr: Expr, place: _Place) -> _Printed:
    match expr:
        case Num():
            tex = number_tex(expr)
            simple = re.fullmatch(r"[\d.\\,]+", tex.replace("{,}", "."))
            return _Printed(tex, _Level.SUM if tex[0] == "-" else _Level.ATOM if simple else _Level.QUANTITY)
        case Sym():
            return _symbol(expr)
        case Mul():
            return _product(expr, place)
        case Div((top, bottom)):
            return _fraction(top, bottom, place)
        case Pow((base, exponent)):
            return _power(base, exponent, place)
        case Add(terms):
            return _sum(terms, place)
        case Neg((operand,)):
            return _Printed("-" + _held(operand, place, _Level.SLASH), _Level.SUM)
        case Rel():
            return _chain(expr, place)
        case Pi():
            return _Printed("\\pi")
        case Call():
            return _call(expr, place)
        case Cases():
            return _cases(expr, place)
        case notation.Noted((inner,)):
            return _print(inner, place)
        case Root((equation, variable, *_)):
            tex = f"{_print(variable, place).tex}\\text{{ such that }}{_print(equation, place).tex}"
            return _Printed(tex, _Level.RELATION)
    return _notation(expr, place)


def _bracketed(tex: str, pair: str | tuple[str, str] = "") -> str:
    """In round brackets, or in square ones around round ones, as tall as they need to be."""
    pair = pair or ("[]" if "(" in tex and "[" not in tex else "()")
    return f"\\left{pair[0]}{tex}\\right{pair[1]}" if _TALL.search(tex) else pair[0] + tex + pair[1]


def _held(expr: Expr, place: _Place, least: _Level) -> str:
    tex, level = _print(expr, place)
    return tex if level >= least else _bracketed(tex)


def _symbol(symbol: Sym) -> _Printed:
    if not symbol.tex:
        is_change = symbol.dim == TEMPERATURE
        tex = name_tex(re.sub(r"^Delta_(?=[Tt](_|\d|$))", "Delta", symbol.name) if is_change else symbol.name)
        return _Printed(tex, _Level.POWER if re.match(r"[A-Za-z]{2}|.*'$", tex) else _Level.ATOM)
    tex = own_tex(symbol.tex)
    outside = re.sub(r"\{[^{}]*\}|\([^()]*\)", "", tex)
    for level, pattern in (
        (_Level.SUM, r"[-+=<>]"),
        (_Level.SLASH, "/"),
        (_Level.POWER, r"[\^']|frac|^\w\w"),
    ):
        if re.search(pattern, outside.replace("_", " ")):
            return _Printed(tex, level)
    return _Printed(tex)


def _chain(chain: Rel, place: _Place) -> _Printed:
    signs = ["", *[f" {_RELATIONS[op]} " for op in chain.ops]]
    links = [sign + _held(side, place, _Level.SUM) for sign, side in zip(signs, chain.args, strict=True)]
    return _Printed("".join(links), _Level.RELATION)


def _sum(terms: tuple[Expr, ...], place: _Place) -> _Printed:
    tex = _held(terms[0], place, _Level.SUM)
    for term in terms[1:]:
        if isinstance(term, Neg):
            tex += " - " + _held(term.args[0], place, _Level.SLASH)
        else:
            added = _held(term, place, _Level.SUM)
            tex += " + " + (_bracketed(added) if added.startswith(("-", "\\pm")) else added)
    return _Printed(tex, _Level.SUM)


def _is_numeral(expr: Expr) -> bool:
    """Whether it is a number or a power of one."""
    return isinstance(expr.args[0] if isinstance(expr, Pow) else expr, Num)


def _is_whole(expr: Expr) -> bool:
    return isinstance(expr, Num) and not expr.unit and (expr.text or str(expr.value)).isdigit()


def _factors(product: Mul) -> list[Expr]:
    """With inner products opened, unless that would bury a coefficient, as in K(2L)."""
    factors: list[Expr] = []
    for factor in product.args:
        opened = isinstance(factor, Mul) and not (factors and _is_whole(factor.args[0]))
        factors.extend(_factors(factor) if opened and isinstance(factor, Mul) else (factor,))
    return factors


def _product(product: Mul, place: _Place) -> _Printed:
    factors = _factors(product)
    pieces: list[str] = []
    for index, factor in enumerate(factors):
        tex = _factor(factor, factors[index + 1 :], pieces[-1] if pieces else "", place)
        if pieces and _needs_space(factors[index - 1], pieces[-1], tex):
            pieces.append("\\,")
        pieces.append(tex)
    tex = joined(pieces)
    return _Printed(tex, _Level.SUM if tex[0] == "-" else _Level.PRODUCT)


def _factor(factor: Expr, later: list[Expr], before: str, place: _Place) -> str:
    if isinstance(factor, Num):
        tex = number_tex(factor)
        beside_number = bool(later) and _is_numeral(later[0]) and not _is_whole(factor)
        return _bracketed(tex) if before or factor.unit or beside_number or tex in ("0", "1", "-1") else tex
    if isinstance(factor, Div) and place is not _Place.EXPONENT:
        top, bottom = factor.args
        small = _is_whole(top) and _is_whole(bottom) and not before
        if small and (place is not _Place.DISPLAY or not any(_TALL.search(latex(each)) for each in later)):
            return f"\\tfrac{{{latex(top)}}}{{{latex(bottom)}}}"
    tex, level = _print(factor, place)
    if before and isinstance(factor, Pow) and _is_numeral(factor) and tex[0].isdigit():
        return _print(Pow((notation.Brackets(factor.args[:1]), factor.args[1])), place).tex
    # Neither 2 and 1/3 nor sin x and y may run together.
    runs_back = before and (tex[0].isdigit() or re.match(r"\d\\.?frac\{[\d(]", before[-1] + tex))
    runs_on = (
        level is _Level.FUNCTION and later and not _STARTS_WITH_OPERATOR.match(_print(later[0], place).tex)
    )
    return _bracketed(tex) if level < _Level.PRODUCT or runs_back or runs_on else tex


def _needs_space(previous: Expr, before: str, tex: str) -> bool:
    if tex.startswith(("(", "[", "\\left")) or _STARTS_WITH_OPERATOR.match(tex):
        return False
    if isinstance(previous, Num):
        return not _is_whole(previous) or is_word(tex)
    stacked = before.startswith(("\\frac", "\\dfrac")) and not tex.startswith("\\sqrt")
    increment = any(each.startswith("\\Delta") for each in (before, tex))
    return stacked or increment or is_word(tex) or is_word(before) or before.startswith("\\sqrt")


def _fraction(top: Expr, bottom: Expr, place: _Place) -> _Printed:
    if place is not _Place.DISPLAY:
        line = _Place.LINE if place is _Place.FRACTION else place
        over, under = _held(top, line, _Level.PRODUCT), _held(bottom, line, _Level.FUNCTION)
        last = _factors(top)[-1] if isinstance(top, Mul) else top
        if _print(last, line).level is _Level.FUNCTION and over.endswith(_print(last, line).tex):
            over = _bracketed(over)
        simple = not any(isinstance(node, Div | Add) for side in (top, bottom) for node in side.walk())
        if place is not _Place.FRACTION or (simple and len(over + under) <= _LONGEST_SLASHED):
            return _Printed(f"{over}/{under}", _Level.SLASH)
    over, under = _print(top, _Place.FRACTION).tex, _print(bottom, _Place.FRACTION).tex
    if place is _Place.DISPLAY and "\\dfrac" in over and (beside := _coefficient_first(top, bottom)):
        return _print(beside, place)
    return _Printed(
        f"\\{'frac' if place is _Place.DISPLAY else 'dfrac'}{{{over}}}{{{under}}}", _Level.STACKED
    )


def _coefficient_first(top: Expr, bottom: Expr) -> Expr | None:
    """(π/4)[…]² for π[…]²/4, so that a tall bracket or function does not stand over a small number."""
    *leading, last = _factors(top) if isinstance(top, Mul) else (top,)
    short = all(isinstance(each, Sym | Pi) or _is_whole(each) for each in leading)
    if not (short and _is_whole(bottom) and isinstance(last, Call | Pow)):
        return None
    return Mul((Div((mul(*leading), bottom)), last))


def _power(base: Expr, exponent: Expr, place: _Place) -> _Printed:
    raised = _print(exponent, _Place.EXPONENT).tex
    if root := re.fullmatch(r"1/(\d)|\\tfrac\{1\}\{(\d)\}", raised):
        return _root(base, root[1] or root[2], place)
    if isinstance(base, Call) and base.name in _TRIGONOMETRIC and _is_whole(exponent):
        return _operator(f"\\{base.name}^{script(raised)}", base.args[0], place)
    return _Printed(f"{_held(base, place, _Level.ATOM)}^{script(raised)}", _Level.POWER)


def _root(radicand: Expr, index: str, place: _Place) -> _Printed:
    return _Printed(
        f"\\sqrt{'' if index == '2' else f'[{index}]'}{{{_print(radicand, place).tex}}}", _Level.POWER
    )


def _call(call: Call, place: _Place) -> _Printed:
    name, args = call.name, call.args
    match name, args:
        case "sqrt", (operand,):
            return _root(operand, "2", place)
        case "abs", (operand,):
            return _Printed(f"\\left|{_print(operand, place).tex}\\right|")
        case "exp", (operand,) if len(raised := _print(operand, _Place.EXPONENT).tex) <= 24:
            return _Printed(f"\\mathrm{{e}}^{script(raised)}", _Level.POWER)
        case "diff", (_, _):
            return _print(notation.Derivative(args), place)
        case "integrate", (_, _) | (_, _, _, _):
            return _print(notation.Integral(args), place)
        case "and" | "or", _:
            parts = (_print(arg, place).tex for arg in args)
            held = (
                _bracketed(part) if re.search(r"\\text\{ (and|or) ", part) else afresh(part) for part in parts
            )
            return _Printed(f"\\text{{ {name} }}".join(held), _Level.RELATION)
        case _, (operand,) if name in _OPERATORS:
            return _operator(_OPERATORS[name], operand, place)
    return _applied(_FUNCTIONS.get(name) or name_tex(name), args, place)


def _operator(operator: str, operand: Expr, place: _Place) -> _Printed:
    """sin x, sin 2x, sin kL and sin 30°, but sin(a + b)."""
    factors = operand.args if isinstance(operand, Mul) else (operand,)
    tex, level = _print(operand, place)
    letters = all(isinstance(each, Sym | Pi) or (_is_whole(each) and each is factors[0]) for each in factors)
    number = isinstance(operand, Num) and (
        level is _Level.ATOM or (operand.unit == DEGREE and tex[0].isdigit())
    )
    if number or (letters and len(factors) <= 3 and level >= _Level.PRODUCT and "(" not in tex):
        return _Printed(operator + (tex if tex[0] == "\\" else f" {tex}"), _Level.FUNCTION)
    return _applied(operator, (operand,), place)


def _comma(args: tuple[Expr, ...]) -> str:
    """What parts the items of a list: a semicolon where they hold decimal commas."""
    return ";" if any(isinstance(n, Num) and "," in n.text for arg in args for n in arg.walk()) else ","


def _applied(function: str, args: tuple[Expr, ...], place: _Place) -> _Printed:
    inside = f"{_comma(args)}\\ ".join(_print(arg, place).tex for arg in args)
    tex = _bracketed(inside, "" if _STARTS_WITH_OPERATOR.match(function) else "()")
    return _Printed(function + ("\\!" if tex.startswith("\\left") else "") + tex, _Level.POWER)


def _cases(choice: Cases, place: _Place) -> _Printed:
    flat = place in (_Place.LINE, _Place.EXPONENT)
    rows = [
        (
            _print(value, place).tex if flat else latex(value).replace("\\frac", "\\dfrac"),
            f"\\text{{if }}{afresh(latex(when, inline=True))}" if when else "\\text{otherwise}",
        )
        for value, when in choice.cases
    ]
    if flat:
        return _Printed(";\\ ".join(f"{value}\\ {when}" for value, when in rows), _Level.SUM)
    return _Printed(grid_tex("cases", (f"{value} & {when}" for value, when in rows)), _Level.SUM)


def _notation(expr: Expr, place: _Place) -> _Printed:
    match expr:
        case notation.Text(words):
            return _Printed(words_tex(words) or "{}")
        case notation.Mark(kind):
            return _Printed(_MARKS[kind])
        case notation.Pointer(way):
            return _Printed(_POINTERS[way])
        case notation.UnitName(unit):
            return _Printed(unit_tex(unit), _Level.QUANTITY)
        case notation.Row(args, separator):
            first, *others = (_print(arg, place).tex for arg in args)
            mark = separator and _comma(args)
            gap = f"{mark}\\quad " if mark and place is _Place.DISPLAY else f"{mark}\\ "
            return _Printed(gap.join([first, *map(afresh, others)]), _Level.SUM)
        case notation.Labelled((label, equation)):
            return _Printed(f"{latex(label)}{{:}}\\quad {afresh(latex(equation))}", _Level.SUM)
        case notation.Brackets((inner,)):
            return _Printed(_bracketed(_print(inner, place).tex))
        case notation.Singularity((inner,), exponent):
            return _Printed(f"{_bracketed(_print(inner, place).tex, _ANGLES)}^{exponent}", _Level.POWER)
        case notation.Apply((function, *args)):
            return _applied(_print(function, place).tex, tuple(args), place)
        case notation.Subscript((letter, index)):
            return _Printed(f"{latex(letter)}_{{{_print(index, _Place.EXPONENT).tex}}}")
        case notation.Starred((symbol,)):
            return _Printed(f"{_held(symbol, place, _Level.ATOM)}^{{*}}", _Level.POWER)
        case notation.Sum((term,)):
            return _Printed(f"\\sum {_held(term, place, _Level.SLASH)}", _Level.FUNCTION)
        case notation.Derivative():
            return _derivative(expr, place)
        case notation.Integral((integrand, variable, *ends)):
            body = _held(integrand, place, _Level.PRODUCT)
            return _Printed(f"\\int{_limits(ends)} {body}\\,d{latex(variable)}", _Level.FUNCTION)
        case notation.Between((inner, *ends)):
            return _Printed(f"\\left[{_print(inner, place).tex}\\right]{_limits(ends)}", _Level.POWER)
        case notation.PlusMinus((*before, last)):
            lead = "".join(_held(term, place, _Level.SUM) + " " for term in before)
            return _Printed(f"{lead}\\pm {_held(last, place, _Level.SLASH)}", _Level.SUM)
        case notation.Matrix(args, columns, determinant):
            cells = [latex(arg, inline=True) for arg in args]
            rows = (" & ".join(cells[start : start + columns]) for start in range(0, len(cells), columns))
            return _Printed("\\det" * determinant + grid_tex("bmatrix", rows), _Level.POWER)
    raise TypeError(f"{type(expr).__name__} cannot be printed")


def _limits(ends: list[Expr]) -> str:
    pairs = zip("_^", ends, strict=False)
    return "".join(mark + script(_print(end, _Place.EXPONENT).tex) for mark, end in pairs)


def _derivative(derivative: notation.Derivative, place: _Place) -> _Printed:
    function, variable = derivative.args
    d = "\\partial" if derivative.partial else "d"
    order = "" if derivative.order == 1 else f"^{script(str(derivative.order))}"
    named = isinstance(function, Sym)
    over = joined((d + order, latex(function) if named else ""))
    under = joined((d, _held(variable, place, _Level.ATOM) if order else latex(variable), order))
    if named and place is not _Place.DISPLAY:
        return _Printed(f"{over}/{under}", _Level.SLASH)
    tex = f"\\frac{{{over}}}{{{under}}}"
    if named:
        return _Printed(tex, _Level.STACKED)
    return _Printed(tex + _bracketed(_print(function, place).tex), _Level.FUNCTION)
