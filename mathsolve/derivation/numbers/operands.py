"""Known values as printed: the unit and the figures of each, alone or inside a formula."""

from dataclasses import replace

from mathsolve.derivation.known.rates import Rates
from mathsolve.derivation.numbers.display import Display
from mathsolve.derivation.scope import Scope
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.exact.order import COEFFICIENT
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
    Sym,
    is_condition,
    rebuilt,
    symbols_of,
)
from mathsolve.maths.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from mathsolve.maths.numerals import exact, is_raw, quantity, rounded
from mathsolve.maths.turns import RATE, cycles_in, radians_in
from mathsolve.maths.units import DEGREE, LINE_LOAD, NO_UNIT, PURE, RADIAN, Unit, UnitSystem, unit

_HERTZ, _SECOND = unit("Hz"), unit("s")


class Operands:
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
        if self.is_angle(expr):
            return DEGREE
        system = self._counting(self.display.default, expr)
        return self.display.natural(dim_of(expr), self.scope.samples.value(expr), system)

    def _counting(self, system: UnitSystem, expr: Expr) -> UnitSystem:
        """The system with Hz or rad/s for its rate, if the expression counts turns or radians."""
        count = Rates(self.scope, self.units).of(expr) if dim_of(expr) == RATE else None
        return replace(system, rate="Hz" if count.cycles else "rad/s") if count else system

    def is_angle(self, expr: Expr) -> bool:
        """Whether an expression is best worked in degrees."""
        match expr:
            case Num(unit=own):
                return own == DEGREE
            case Sym(dim=dim) if not dim:
                if expr in self.units:
                    return self.units[expr] == DEGREE
                formula = self.scope.formula(expr)
                return formula is not None and self.is_angle(formula)
            case Call(args, "abs" | "min" | "max") | Add(args) | Neg(args):
                return any(map(self.is_angle, args))
            case Call(_, name):
                return name in INVERSE_TRIGONOMETRIC
            case Mul(args) | Div(args) if PI not in expr.walk():
                named = [arg for arg in args if arg.symbols or self.is_angle(arg)]
                scaled = len(named) == 1 and (isinstance(expr, Mul) or named[0] == args[0])
                return scaled and self.is_angle(named[0])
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
        if typed is None and (isinstance(operand, Num) or _is_coefficient(operand)):
            return exact(self.scope.value(operand), unit, digits, digits)
        if typed is None:
            return rounded(self.scope.value(operand), unit, digits)
        if unit == typed.unit and (typed.text or not typed.typed):
            return replace(typed, typed="") if typed.typed else typed
        return exact(typed.si, unit, digits)

    def operands(self, expr: Expr) -> list[Expr]:
        """The known names and the quantities in an expression."""
        known: list[Expr] = [symbol for symbol in expr.symbols if not self.scope.open(symbol)]
        return known + [node for node in expr.walk() if isinstance(node, Num) and node.unit]

    def system(self, *exprs: Expr, open_too: bool = False) -> UnitSystem:
        """The units in which these expressions are worked.

        With `open_too`, they suit the open symbols' too.
        """
        operands = (each for expr in exprs for each in self.operands(expr))
        units = (self.unit_of(each) for each in operands if not (isinstance(each, Num) and is_raw(each)))
        declared = [
            self.units[each]
            for each in symbols_of(exprs)
            if open_too and each.dim.force and each in self.units
        ]
        single = len(exprs) == 1 and isinstance(exprs[0], Mul | Div | Add | Neg)
        system = self.display.line_system([*units, *declared], dim_of(exprs[0]) if single else PURE)
        return self._counting(system, exprs[0]) if len(exprs) == 1 and not is_condition(exprs[0]) else system

    def numbers(
        self, expr: Expr, system: UnitSystem, extra_digits: int = 0, converted: dict[Sym, Num] | None = None
    ) -> Expr:
        """`expr` with each known name and quantity as a rounded number in the units of `system`.

        The names that it shows in another unit than their own are added to `converted`.
        """

        def visit(node: Expr, degrees: bool) -> Expr:
            if isinstance(node, Call) and node.name in TRIGONOMETRIC:
                return node.map(lambda arg: visit(arg, self.is_angle(arg)))
            if isinstance(node, Num) and not node.unit and not is_raw(node):
                return node
            if not isinstance(node, Num | Sym) or self.scope.open(node):
                return node.map(lambda child: visit(child, degrees and not isinstance(node, Pow)))
            own, typed = self.unit_of(node), self.typed(node)
            shown = self.number(node, _worked_in(own, system, degrees), extra_digits)
            if (
                converted is not None
                and isinstance(node, Sym)
                and (shown.unit != own or (typed and typed.typed))
            ):
                converted[node] = shown
            return shown

        return visit(expr, self.is_angle(expr))

    def tidied(self, expr: Expr) -> Expr:
        """An expression with the numbers that it holds rounded, in units that fit together."""
        if nameless := list(filter(_is_coefficient, expr.symbols)):
            expr = rebuilt(expr, {each: quantity(self.scope.value(each), each.dim) for each in nameless})
        numbers = [node for node in expr.walk() if isinstance(node, Num)]
        raw = list(filter(is_raw, numbers))
        if not raw:
            return expr
        system = self.display.line_system(each.unit for each in numbers if each not in raw)
        arithmetic = any(isinstance(node, Mul | Div | Add) for node in expr.walk())
        alone = not arithmetic and len({each.unit.dim for each in raw}) == 1
        return expr.subs(
            {each: self.number(each, None if alone else system.unit_of(each.unit.dim)) for each in raw}
        )


def _is_coefficient(expr: Expr) -> bool:
    return isinstance(expr, Sym) and expr.name.startswith(COEFFICIENT)


def _worked_in(own: Unit, system: UnitSystem, degrees: bool) -> Unit:
    if not own.dim:
        return (
            DEGREE
            if own == DEGREE and degrees
            else RADIAN
            if own in (DEGREE, RADIAN) or radians_in(own)
            else NO_UNIT
        )
    if radians_in(own):
        coherent = RADIAN ** radians_in(own) * _SECOND**own.dim.time
    else:
        coherent = _HERTZ if own.dim == RATE and cycles_in(own) else replace(system, rate="").unit_of(own.dim)
    return own if own.scale == coherent.scale and own.dim != LINE_LOAD else coherent
