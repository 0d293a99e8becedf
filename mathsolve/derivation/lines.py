"""One line of working: the formula, the formula with numbers and units, and the result."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction

from mathsolve.derivation.decide import is_condition
from mathsolve.derivation.display import Display
from mathsolve.derivation.scope import Scope
from mathsolve.maths.algebra import is_choice, separated, tidy
from mathsolve.maths.arrange import COEFFICIENT
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import evaluate
from mathsolve.maths.expr import (
    PI,
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Root,
    Sym,
    lift,
    neg,
    rebuilt,
    size,
)
from mathsolve.maths.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, MathsError
from mathsolve.maths.numerals import exact, is_raw, quantity, rounded
from mathsolve.maths.units import (
    DEGREE,
    NO_UNIT,
    PERCENT,
    PURE,
    RADIAN,
    Dim,
    Number,
    Unit,
    UnitSystem,
    magnitude,
    unit,
)

_MOST_EXTRA_DIGITS = 6
_SHORT_FORMULA = 25
_RPM, _RADIANS_PER_SECOND = unit("rpm"), unit("rad/s")


@dataclass
class Line:
    """`links` are equal to one another. `converted` are the operands that it shows in another unit."""

    links: list[Expr]
    unit: Unit = NO_UNIT
    converted: dict[Sym, Num] = field(default_factory=dict)


def is_decimal_shift(one: Unit, other: Unit) -> bool:
    """Whether converting between two units only moves the decimal point."""
    power = math.log10(one.scale / other.scale)
    return magnitude(power - round(power)) < 1e-9


class Lines:
    """`units` holds the unit in which each name was given or last reported."""

    def __init__(self, scope: Scope, display: Display) -> None:
        self.scope = scope
        self.display = display
        self.units: dict[Sym, Unit] = {}

    def unit_of(self, expr: Expr) -> Unit:
        """The unit in which a known value is printed when it stands alone."""
        if isinstance(expr, Sym) and expr in self.units:
            return self.units[expr]
        if isinstance(expr, Num) and not is_raw(expr):
            return expr.unit
        if _is_coefficient(expr):
            return self.display.default.unit_of(dim_of(expr))
        if isinstance(expr, Neg):
            return self.unit_of(expr.args[0])
        formula = self.scope.formula(expr) if isinstance(expr, Sym) else None
        if isinstance(formula, Num | Sym):
            return self.unit_of(formula)
        return (
            DEGREE
            if self.is_angle(expr)
            else self.display.natural(dim_of(expr), self.scope.samples.value(expr))
        )

    def is_angle(self, expr: Expr) -> bool:
        match expr:
            case Num(unit=unit):
                return unit == DEGREE
            case Sym(dim=dim) if not dim:
                formula = self.scope.formula(expr)
                return (
                    self.units[expr] == DEGREE
                    if expr in self.units
                    else bool(formula and self.is_angle(formula))
                )
            case Call(args, name):
                return name in INVERSE_TRIGONOMETRIC or (
                    name in ("abs", "min", "max") and self.is_angle(args[0])
                )
            case Add(args) | Neg(args):
                return any(map(self.is_angle, args))
            case Mul(args) | Div(args):
                named = [arg for arg in args if arg.symbols or self.is_angle(arg)]
                plain = not any(node == PI for node in expr.walk())
                return (
                    plain
                    and len(named) == 1
                    and self.is_angle(named[0])
                    and (isinstance(expr, Mul) or named[0] is args[0])
                )
        return False

    def typed(self, operand: Expr) -> Num | None:
        """The number that a name or a literal stands for, if it is exact as the author or a table gave it."""
        while isinstance(operand, Sym) and (formula := self.scope.formula(operand)):
            operand = formula
        return operand if isinstance(operand, Num) and not is_raw(operand) and not operand.rounded else None

    def number(self, operand: Expr, unit: Unit | None = None, extra_digits: int = 0) -> Num:
        """A known value as printed, in `unit` or its own."""
        unit = self.unit_of(operand) if unit is None else unit
        digits = self.display.digits + extra_digits
        typed = self.typed(operand)
        if typed is None:
            value = self.scope.value(operand)
            return (
                exact(value, unit, digits, digits)
                if isinstance(operand, Num) or _is_coefficient(operand)
                else rounded(value, unit, digits)
            )
        if unit == typed.unit and typed.text:
            return replace(typed, typed="") if typed.typed else typed
        return typed if unit == typed.unit and not typed.typed else exact(typed.si, unit, digits)

    def operands(self, expr: Expr) -> list[Expr]:
        """The known names and the quantities in an expression."""
        known: list[Expr] = [symbol for symbol in expr.symbols if not self.scope.open(symbol)]
        return known + [node for node in expr.walk() if isinstance(node, Num) and node.unit]

    def system(self, *exprs: Expr) -> UnitSystem:
        """The units in which these expressions are worked."""
        operands = [
            each
            for expr in exprs
            for each in self.operands(expr)
            if not (isinstance(each, Num) and is_raw(each))
        ]
        single = len(exprs) == 1 and isinstance(exprs[0], Mul | Div | Add | Neg)
        return self.display.line_system(map(self.unit_of, operands), dim_of(exprs[0]) if single else PURE)

    def numbers(
        self, expr: Expr, system: UnitSystem, extra_digits: int = 0, line: Line | None = None
    ) -> Expr:
        """`expr` with each known name and quantity as a rounded number in the units of `system`."""

        def visit(node: Expr, degrees: bool) -> Expr:
            if isinstance(node, Call) and node.name in TRIGONOMETRIC:
                return node.map(lambda arg: visit(arg, self.is_angle(arg)))
            if isinstance(node, Num) and not node.unit and not is_raw(node):
                return node
            if isinstance(node, Num) or (isinstance(node, Sym) and not self.scope.open(node)):
                own = self.unit_of(node)
                unit = self._worked_in(own, dim_of(node), system, degrees)
                shown = self.number(node, unit, extra_digits)
                typed = self.typed(node)
                if line and isinstance(node, Sym) and (unit != own or (typed and typed.typed)):
                    line.converted[node] = shown
                return shown
            return node.map(lambda child: visit(child, degrees and not isinstance(node, Pow)))

        return visit(expr, self.is_angle(expr))

    @staticmethod
    def _worked_in(own: Unit, dim: Dim, system: UnitSystem, degrees: bool) -> Unit:
        if not dim:
            return NO_UNIT if own == PERCENT else RADIAN if own == DEGREE and not degrees else own
        coherent = system.unit_of(dim) if own != _RPM else _RADIANS_PER_SECOND
        return own if own.dim == dim and own.scale == coherent.scale else coherent

    def in_open_symbols(self, expr: Expr) -> Expr:
        """An expression in its open symbols and in known names, simplified if that makes it shorter."""
        scope = self.scope
        unknown = scope.open(expr)
        if isinstance(expr, Sym) and (formula := scope.formula(expr)) and unknown:
            return self.in_open_symbols(formula)
        full = scope.expand_in(expr, unknown, at_means=True)
        simple = {
            symbol: lift(typed.value)
            for symbol in full.symbols
            if symbol not in unknown and (typed := self.typed(symbol)) and not typed.unit
            if isinstance(typed.value, Fraction) and typed.value.denominator <= 2 and abs(typed.value) < 100
            if scope.definitions[symbol].step or not self.operands_with_units(full)
        }  # fmt: skip
        tidied = tidy(full.subs(simple))
        gain = 0.75 if any(isinstance(node, Add) for node in tidied.walk()) else 0.99
        return expr if full == expr and not simple and size(tidied) > gain * size(expr) else tidied

    def operands_with_units(self, expr: Expr) -> bool:
        return any(map(dim_of, self.operands(expr)))

    def reduced(self, expr: Expr) -> Expr:
        """An expression in its open symbols, with its known parts as numbers yet to be rounded."""
        return self.gathered(self.in_open_symbols(expr))

    def gathered(self, expr: Expr) -> Expr:
        """An expression in open symbols and known names, with the known parts worked out."""
        if not self.operands(expr) and not any(map(_wants_decimals, expr.walk())):
            return expr
        if is_choice(expr) or is_condition(expr):
            return expr.map(self.gathered)
        unknown = frozenset(symbol for symbol in expr.symbols if self.scope.open(symbol))
        template, lumps = separated(expr, unknown)
        values: dict[Expr, Expr] = {node: self.gathered(node) for node in template.walk() if is_choice(node)}
        for symbol, formula in lumps:
            value = self.scope.value(formula)
            angle = self.is_angle(formula)
            number = (
                exact(magnitude(value), DEGREE, self.display.digits)
                if angle
                else quantity(magnitude(value), symbol.dim)
            )
            values[symbol] = neg(number) if value < 0 else number
        return rebuilt(template, values)

    def line(
        self, formula: Expr, unit: Unit | None = None, in_full: bool = False, in_names: bool = False
    ) -> Line:
        """The working of a formula.

        If it is symbolic, `in_full` writes out named results however long, and `in_names` puts in no numbers.
        """
        if self.scope.open(formula):
            return self._symbolic(formula, in_full, in_names and not self.scope.randoms(formula))
        value, dim = self.scope.value(formula), dim_of(formula)
        system = self.system(formula)
        if unit is None:
            own = (isinstance(formula, Sym | Num | Neg) and len(list(formula.walk())) <= 2) or self.is_angle(
                formula
            )
            unit = self.unit_of(formula) if own else self.display.natural(dim, value, system)
        if isinstance(formula, Sym | Num):
            return self._restated(formula, unit)
        worked = system.unit_of(dim) if dim or unit == PERCENT else unit
        if unit == DEGREE and not self.is_angle(formula):
            worked = RADIAN
        line = Line([self.tidied(formula)], unit)
        line.links.append(self._precise_enough(formula, system, value, line))
        if worked.scale != unit.scale and value:
            line.links.append(rounded(value, worked, self.display.digits))
        line.links.append(rounded(value, unit, self.display.digits))
        return line

    def _restated(self, formula: Sym | Num, unit: Unit) -> Line:
        if isinstance(formula, Num) and not formula.value:
            return Line([formula], unit)
        own = self.number(formula)
        shown = own if unit == own.unit else self.number(formula, unit)
        if isinstance(formula, Num) and is_raw(formula):
            return Line([rounded(formula.si, unit, self.display.digits)], unit)
        return Line([formula, shown] if isinstance(formula, Num) else [formula, own, shown], unit)

    def _precise_enough(self, formula: Expr, system: UnitSystem, value: Number, line: Line) -> Expr:
        """The substitution, with more figures where a difference of near values would spoil the result."""
        for extra in range(_MOST_EXTRA_DIGITS + 1):
            substituted = self.numbers(formula, system, extra, line)
            try:
                if not value or magnitude(evaluate(substituted) / value - 1) <= 1.5 * 10 ** (
                    1 - self.display.digits
                ):
                    break
            except MathsError:
                continue
        return substituted

    def _symbolic(self, formula: Expr, in_full: bool, in_names: bool) -> Line:
        scope = self.scope
        line = Line([self.tidied(formula)])
        full = scope.expand_in(formula, scope.open(formula), at_means=True)
        if any(map(is_choice, full.walk())) or any(isinstance(node, Root) for node in full.walk()):
            return line
        in_names = in_names and self.operands_with_units(full)
        reduce = self.in_open_symbols if in_names else self.reduced
        named = [symbol for symbol in formula.symbols if scope.open(symbol) and scope.formula(symbol)]
        result = reduce(formula)
        if named and not in_full and size(result) > max(_SHORT_FORMULA, 2 * size(formula)):
            return line
        filled = formula.subs({symbol: reduce(symbol) for symbol in named})
        if in_names:
            substituted, final = self.tidied(filled), self.tidied(result)
        else:
            system = self.system(full)
            substituted, final = self.numbers(filled, system, line=line), self.numbers(result, system)
        evident = (
            len(named) == 1
            and not any(isinstance(node, Add) for node in filled.walk())
            and substituted == filled
        )
        if not (isinstance(formula, Sym) or evident) and not any(
            _same_factors(substituted, each) for each in (final, formula)
        ):
            line.links.append(substituted)
        if not _same_factors(final, line.links[-1]):
            line.links.append(final)
        return line

    def tidied(self, expr: Expr) -> Expr:
        """An expression with the numbers that it holds rounded, in units that fit together."""
        if nameless := [symbol for symbol in expr.symbols if _is_coefficient(symbol)]:
            expr = rebuilt(
                expr, {symbol: quantity(self.scope.value(symbol), symbol.dim) for symbol in nameless}
            )
        raw = [node for node in expr.walk() if isinstance(node, Num) and is_raw(node)]
        if not raw:
            return expr
        system = self.display.line_system(n.unit for n in expr.walk() if isinstance(n, Num) and not is_raw(n))
        alone = len({node.unit.dim for node in raw}) == 1 and not any(
            isinstance(n, Mul | Div | Add) for n in expr.walk()
        )
        digits = self.display.digits
        return expr.subs(
            {
                node: exact(
                    node.si, self.unit_of(node) if alone else system.unit_of(node.unit.dim), digits, digits
                )
                for node in raw
            }
        )


def _wants_decimals(node: Expr) -> bool:
    """An inexact number, or the root of a sum of numbers."""
    if isinstance(node, Num):
        return node.rounded or is_raw(node)
    is_root = isinstance(node, Call) and node.name == "sqrt"
    return is_root and not node.symbols and any(isinstance(each, Add) for each in node.walk())


def _is_coefficient(expr: Expr) -> bool:
    return isinstance(expr, Sym) and expr.name.startswith(COEFFICIENT)


def _same_factors(one: Expr, other: Expr) -> bool:
    """Whether two expressions differ only in the order of their terms and factors."""
    return _shape(one) == _shape(other)


def _shape(expr: Expr) -> object:
    if isinstance(expr, Num):
        return expr.value, expr.unit
    parts = [_shape(arg) for arg in getattr(expr, "args", ())]
    if isinstance(expr, Add | Mul):
        return type(expr), frozenset(parts), len(parts)
    return (type(expr), getattr(expr, "name", ""), *parts) if parts else expr
