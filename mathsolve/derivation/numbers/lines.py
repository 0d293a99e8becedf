"""One line of working: the formula, the formula with numbers and units, and the result."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from mathsolve.derivation.numbers.operands import Operands
from mathsolve.maths.algebra import is_choice, tidy
from mathsolve.maths.dimension import dim_of, dimension
from mathsolve.maths.evaluate import comes_close
from mathsolve.maths.expr import (
    Add,
    Call,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Op,
    Pow,
    Root,
    Sym,
    is_condition,
    lift,
    neg,
    rebuilt,
    size,
    terms_of,
)
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.gathering import separated
from mathsolve.maths.notation import Text
from mathsolve.maths.numerals import exact, is_raw, quantity, rounded
from mathsolve.maths.repeats import reads_alike
from mathsolve.maths.units import DEGREE, LENGTH, NO_UNIT, RADIAN, Unit, UnitSystem, magnitude

_MOST_EXTRA_DIGITS = 6
_SHORT_FORMULA = 25


@dataclass
class Line:
    """`links` are equal to one another. `converted` are the operands that it shows in another unit."""

    links: list[Expr]
    unit: Unit = NO_UNIT
    converted: dict[Sym, Num] = field(default_factory=dict)


class Lines(Operands):
    def line(
        self, formula: Expr, unit: Unit | None = None, in_full: bool = False, in_names: bool = False
    ) -> Line:
        """The working of a formula.

        If it is symbolic, `in_full` writes out named results however long, and `in_names` puts in no numbers.
        """
        if self.scope.open(formula):
            return self._symbolic(formula, in_full, in_names and not self.scope.randoms(formula))
        value, dim = self.scope.value(formula), dim_of(formula)
        system, angle = self.system(formula), self.is_angle(formula)
        if unit is None:
            unsigned = formula.args[0] if isinstance(formula, Neg) else formula
            own = angle or isinstance(unsigned, Sym | Num)
            unit = self.unit_of(formula) if own else self.display.natural(dim, value, system)
        if isinstance(formula, Sym | Num):
            return self._restated(formula, unit)
        worked = (DEGREE if angle else RADIAN) if unit in (DEGREE, RADIAN) else system.unit_of(dim)
        line = Line([self.tidied(formula)], unit)
        line.links.append(self.numbers(formula, system, self._extra_digits(formula, system), line.converted))
        if worked.scale != unit.scale and value and not _differ_by_a_prefix(worked, unit):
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

    def solved_directly(self, law: Expr, unknown: Sym, formula: Expr, unit: Unit | None) -> Line:
        """Two links: an equation with numbers for all but its unknown, and the unknown's value."""
        value, system = self.scope.value(formula), self.system(law.subs({unknown: Text(unknown.name)}))
        line = Line([], self.display.natural(unknown.dim, value, system) if unit is None else unit)
        numbers = self.with_numbers(law, [unknown], self._extra_digits(formula, system), line)
        line.links = [numbers, rounded(value, line.unit, self.display.digits)]
        return line

    def with_numbers(
        self, law: Expr, unknowns: Iterable[Sym], extra_digits: int = 0, line: Line | None = None
    ) -> Expr:
        """An equation with numbers for all but its unknowns. An arm is worked out, unless it sums several."""
        blanks = {each: Text(each.name) for each in unknowns}
        law = law.subs(blanks)
        arms = {
            arm: quantity(self.scope.value(arm), LENGTH)
            for product in law.nodes(Mul)
            for arm in product.args
            if isinstance(arm, Op)
            and len(terms_of(arm)) < 3
            and set(blanks.values()).isdisjoint(arm.walk())
            and dimension(arm) == LENGTH
        }
        numbers = self.numbers(
            law.subs(arms), self.system(law), extra_digits, line.converted if line else None
        )
        return numbers.subs({blank: each for each, blank in blanks.items()})

    def _extra_digits(self, formula: Expr, system: UnitSystem) -> int:
        """The further figures that operands need where a difference of near values would spoil the result."""
        value, digits = self.scope.value(formula), self.display.digits
        enough = (
            extra
            for extra in range(_MOST_EXTRA_DIGITS)
            if not value or comes_close(self.numbers(formula, system, extra), value, digits)
        )
        return next(enough, _MOST_EXTRA_DIGITS)

    def _symbolic(self, formula: Expr, in_full: bool, in_names: bool) -> Line:
        scope = self.scope
        line = Line([self.tidied(formula)])
        full = scope.expand_in(formula, scope.open(formula), at_means=True)
        if any(is_choice(node) or isinstance(node, Root) for node in full.walk()):
            return line
        in_names = in_names and self._has_quantities(full) and not scope.mixes_lengths(full)
        reduce = self.in_open_symbols if in_names else self.reduced
        named = [symbol for symbol in formula.symbols if scope.open(symbol) and scope.formula(symbol)]
        result = reduce(formula)
        tangled = scope.randoms(formula) and scope.free(formula) and _has_trigonometry(formula)
        if named and not in_full and (tangled or size(result) > max(_SHORT_FORMULA, 2 * size(formula))):
            return line
        filled = formula.subs({symbol: reduce(symbol) for symbol in named})
        if in_names:
            substituted, final = self.tidied(filled), self.tidied(result)
        else:
            system = self.system(full, open_too=True)
            substituted, final = self.numbers(filled, system, 0, line.converted), self.numbers(result, system)
        evident = isinstance(formula.args[0] if isinstance(formula, Neg) else formula, Sym) or (
            len(named) == 1 and substituted == filled and not _has_sum(filled)
        )
        evident = evident or any(map(_repeats_a_name, substituted.walk()))
        if not evident and not any(reads_alike(substituted, each, True) for each in (final, formula)):
            line.links.append(substituted)
        if not reads_alike(final, line.links[-1], True):
            line.links.append(final)
        return line

    def _has_quantities(self, expr: Expr) -> bool:
        return any(map(dim_of, self.operands(expr)))

    def in_open_symbols(self, expr: Expr) -> Expr:
        """An expression in its open symbols and in known names, simplified if that makes it shorter."""
        scope = self.scope
        unknown = scope.open(expr)
        if isinstance(expr, Sym) and (formula := scope.formula(expr)) and unknown:
            return self.in_open_symbols(formula)
        full = scope.expand_in(expr, unknown, at_means=True)
        simple = self._simple_factors(full)
        tidied = tidy(full.subs(simple))
        worth_it = size(tidied) < (0.75 if _has_sum(tidied) else 1) * size(expr)
        worth_it = worth_it or (size(tidied) < size(expr) and any(map(_is_powered_fraction, expr.walk())))
        return tidied if worth_it or simple or full != expr else expr

    def _simple_factors(self, expr: Expr) -> dict[Sym, Expr]:
        """Values such as K = 2 or 0.5, which a formula keeps as exact fractions."""
        givens_too = not self._has_quantities(expr)
        found = {}
        for symbol in expr.symbols:
            typed = None if self.scope.open(symbol) else self.typed(symbol)
            value = typed.value if typed and not typed.unit else None
            plain = isinstance(value, Fraction) and value.denominator <= 2 and abs(value) < 100
            if plain and isinstance(value, Fraction) and (givens_too or self.scope.definitions[symbol].step):
                found[symbol] = lift(value)
        return found

    def reduced(self, expr: Expr) -> Expr:
        """An expression in its open symbols, with its known parts as numbers yet to be rounded."""
        return self.gathered(self.in_open_symbols(expr))

    def gathered(self, expr: Expr, kept: frozenset[Sym] = frozenset()) -> Expr:
        """An expression in open symbols and known names, with the known parts but `kept` worked out."""
        if not self.operands(expr) and not any(map(_wants_decimals, expr.walk())):
            return expr
        if is_choice(expr) or is_condition(expr):
            return expr.map(self.gathered)
        unknown = kept.union(symbol for symbol in expr.symbols if self.scope.open(symbol))
        template, lumps = separated(expr, unknown)
        values: dict[Expr, Expr] = {node: self.gathered(node) for node in template.walk() if is_choice(node)}
        for symbol, formula in lumps:
            value = self.scope.value(formula)
            number = quantity(magnitude(value), symbol.dim)
            if self.is_angle(formula):
                number = exact(number.value, DEGREE, self.display.digits)
            values[symbol] = neg(number) if value < 0 else number
        return rebuilt(template, values)


def _differ_by_a_prefix(one: Unit, other: Unit) -> bool:
    """As N and kN do, or psi and ksi, so that a reader needs no line to get from one to the other."""
    single = all([power for _, power in each.factors] == [1] for each in (one, other))
    return single and max(one.scale, other.scale) / min(one.scale, other.scale) in (10**3, 10**6, 10**9)


def _is_powered_fraction(node: Expr) -> bool:
    """Such as (a/2)⁴, which is not left standing in a result."""
    return isinstance(node, Pow) and isinstance(base := node.args[0], Div) and not base.args[1].symbols


def _repeats_a_name(node: Expr) -> bool:
    """Whether it is a product such as 2waa."""
    names = [each for each in node.args if isinstance(each, Sym)] if isinstance(node, Mul) else []
    return len(set(names)) < len(names)


def _has_trigonometry(expr: Expr) -> bool:
    return any(isinstance(node, Call) and node.name in TRIGONOMETRIC for node in expr.walk())


def _has_sum(expr: Expr) -> bool:
    return any(isinstance(node, Add) for node in expr.walk())


def _wants_decimals(node: Expr) -> bool:
    """An inexact number, or the root of a sum of numbers."""
    if isinstance(node, Num):
        return node.rounded or is_raw(node)
    return isinstance(node, Call) and node.name == "sqrt" and not node.symbols and _has_sum(node)
