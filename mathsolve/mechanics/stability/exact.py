"""The exact algebra of one system: to SymPy and back, simplifying, and telling what is zero."""

import random
from collections.abc import Iterable, Sequence
from fractions import Fraction

import sympy
from sympy.simplify.fu import TR2i

from mathsolve.maths.bridge import Algebraic, Bridge
from mathsolve.maths.evaluate import Lookup, evaluate
from mathsolve.maths.exact.matrices import solved_for_leading
from mathsolve.maths.exact.order import COEFFICIENT
from mathsolve.maths.expr import PI, Add, Expr, Neg, Num, Sym, add, lift, neg, rebuilt
from mathsolve.maths.independence import dependent_columns
from mathsolve.maths.numerals import exact, quantity
from mathsolve.maths.units import DEGREE, FORCE, LENGTH, Dim, Number, magnitude

Vector = tuple[Algebraic, Algebraic]

_METRE, _NEWTON = Sym("#m", LENGTH, True), Sym("#N", FORCE, True)
_NOISE = 1e-10


def cross(a: Vector, b: Vector) -> Algebraic:
    return a[0] * b[1] - a[1] * b[0]


def dot(a: Vector, b: Vector) -> Algebraic:
    return a[0] * b[0] + a[1] * b[1]


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1]


def signed_sum(expr: Expr) -> Expr:
    """A sum of negative terms with its sign in front, and anything else as it is."""
    if isinstance(expr, Add) and all(isinstance(term, Neg) for term in expr.args):
        return neg(add(*map(neg, expr.args)))
    return expr


def _in_degrees(angle: Fraction) -> Num:
    """With its digits if they end. It is never rounded, since it enters the result."""
    spelt = exact(angle * DEGREE.scale, DEGREE, longest=12)
    return Num(angle, DEGREE) if spelt.rounded else spelt


class Exact:
    """A literal such as 3 m is a rational times a symbol for its SI unit, so that literals combine.

    Names take unrelated values, which tell an identity from an accident. `divisors` collects
    what the algebra has taken to be other than zero. With `in_decimals`, fractions are printed as decimals.
    """

    def __init__(self, seed: int = 0) -> None:
        self._bridge = Bridge()
        self._metre, self._newton = self._bridge.to(_METRE), self._bridge.to(_NEWTON)
        self._values: dict[Algebraic, Algebraic] = {self._metre: sympy.S.One, self._newton: sympy.S.One}
        self._angles: list[Fraction] = []
        self._simple: dict[Algebraic, Algebraic] = {}
        self._lumps = 0
        self._seed = seed
        self.in_decimals = False
        self.divisors: list[Algebraic] = []

    def to(self, expr: Expr) -> Algebraic:
        literals = (node for node in expr.walk() if isinstance(node, Num) and node.unit)
        e = self._bridge.to(expr.subs({each: self._literal(each) for each in literals}))
        if e.has(sympy.sin, sympy.cos, sympy.tan):
            e = sympy.expand_trig(e.replace(sympy.tan, lambda x: sympy.sin(x) / sympy.cos(x)))
        return e

    def _literal(self, number: Num) -> Expr:
        if number.unit == DEGREE:
            return self._angle(Fraction(number.value))
        dim, si = number.unit.dim, number.si
        if dim.time or dim.temperature:
            return number
        size = lift(Fraction(f"{si:.15g}") if isinstance(si, float) else si)
        return size * _METRE ** Fraction(dim.length) * _NEWTON ** Fraction(dim.force)

    def _angle(self, degrees: Fraction) -> Expr:
        """In terms of one acute angle, the same for all that differ from it by right angles."""
        if degrees % 30 == 0 or degrees % 45 == 0:
            return degrees / 180 * PI
        turns, rest = divmod(degrees, 90)
        if rest not in self._angles and 90 - rest in self._angles:
            return Fraction(turns + 1, 2) * PI - _in_degrees(90 - rest)
        self._angles.append(rest)
        return Fraction(turns, 2) * PI + _in_degrees(rest)

    def has_units(self, e: Algebraic) -> bool:
        return bool(e.has(self._metre, self._newton))

    def is_constant(self, e: Algebraic) -> bool:
        """Whether it is a pure number, such as cos 25°."""
        return not any(self._bridge.atoms[each].symbols for each in e.free_symbols)

    def back(self, e: Algebraic) -> Expr:
        """As a textbook writes it."""
        e = sympy.sympify(e, strict=True)
        if e.has(sympy.sin) and e.has(sympy.cos):
            e = min(e, TR2i(e), key=sympy.count_ops)
        shown = self._with_numbers(e) if self.in_decimals or self.has_units(e) else self._bridge.back(e)
        return signed_sum(shown)

    def signed(self, e: Algebraic) -> Expr:
        """Like `back`, but what is negative where the names are unrelated is written as minus something."""
        return neg(self.back(-e)) if self.number(e).real < 0 else self.back(e)

    def _with_numbers(self, e: Algebraic) -> Expr:
        numbers: dict[Expr, Expr] = {}
        top, bottom = _fraction(e)
        scale = self.literal_part(bottom.as_ordered_terms()[0]) if bottom.is_Add else bottom
        common, rest = _multiplied_out(top / scale), sympy.S.One
        if common.is_Add:
            outside, inside = sympy.factor_terms(common).as_independent(sympy.Add, as_Add=False)
            plain = inside.is_Add and all(abs(term.as_coeff_Mul()[0]) in (1, 2, 3) for term in inside.args)
            if plain and not self.has_units(inside):
                common, rest = outside, inside
        folded = self._folded(common, numbers) * rest / self._folded(bottom / scale, numbers)
        return rebuilt(self._bridge.back(folded), numbers)

    def literal_part(self, term: Algebraic) -> Algebraic:
        return self._split(term)[0]

    def _split(self, term: Algebraic) -> tuple[Algebraic, Algebraic]:
        """A product as its part without names, and the rest."""
        names = {s for s in term.free_symbols - {self._metre, self._newton} if not self.is_constant(s)}
        factors = sympy.Mul.make_args(term)
        named = [each for each in factors if each.free_symbols & names]
        return sympy.Mul(*(each for each in factors if each not in named)), sympy.Mul(*named)

    def _folded(self, e: Algebraic, numbers: dict[Expr, Expr]) -> Algebraic:
        """A sum with the literals of like terms gathered into one quantity each, which `numbers` holds."""
        groups: dict[Algebraic, list[Algebraic]] = {}
        for term in sympy.Add.make_args(_multiplied_out(e)):
            constant, rest = self._split(term)
            groups.setdefault(rest, []).append(constant)
        total = sympy.S.Zero
        for rest, constants in groups.items():
            inner = rest.replace(lambda n: n.is_Add and self.has_units(n), lambda n: self._folded(n, numbers))
            total += self._lump(sympy.Add(*constants), numbers) * inner
        return total

    def _lump(self, constant: Algebraic, numbers: dict[Expr, Expr]) -> Algebraic:
        """A symbol for one quantity. One that is per length is written as a division."""
        if constant.is_Integer or (
            constant.is_Rational and constant.q in (3, 6, 7, 9) and abs(constant.p) < 10
        ):
            return constant
        term = sympy.Add.make_args(constant)[0]
        powers = term.as_powers_dict()
        force, length = (Fraction(str(powers[each])) for each in (self._newton, self._metre))
        size = sympy.S(constant.xreplace({self._metre: 1, self._newton: 1}))
        value: Number = Fraction(str(size)) if size.is_Rational else self.number(constant).real
        power = -1 if length < 0 and not force else 1
        self._lumps += 1
        symbol = Sym(f"{COEFFICIENT}{self._lumps}", (FORCE**force * LENGTH**length) ** power, True)
        numbers[symbol] = quantity(magnitude(value) ** power, symbol.dim)
        return self._bridge.to(symbol) ** power * (1 if value > 0 else -1)

    def symbol(self, name: str, dim: Dim, value: float | None = None) -> Algebraic:
        """A new unknown, which takes `value` wherever a number is wanted."""
        made = self._bridge.to(Sym(name, dim))
        if value is not None:
            self._values[made] = sympy.Float(value)
        return made

    def number(self, e: Algebraic) -> complex:
        """The value where the names are unrelated. It is complex if that lies outside a formula's domain."""
        e = sympy.sympify(e, strict=True)
        for symbol in e.free_symbols - self._values.keys():
            self._values[symbol] = sympy.Float(
                float(evaluate(self._bridge.atoms[symbol], unrelated(self._seed)))
            )
        return complex(e.xreplace(self._values))

    def simple(self, e: Algebraic) -> Algebraic:
        """Factored, with sin² + cos² taken as 1, and exactly 0 if it vanishes."""
        if e not in self._simple:
            self._simple[e] = self._simplified(e) if e.has(sympy.Add) else e
        return self._simple[e]

    def _simplified(self, e: Algebraic) -> Algebraic:
        top, bottom = _fraction(e)
        if top.is_Add and top.atoms(sympy.Function, sympy.Pow) - _whole_powers(top):
            terms = [self.number(term) for term in top.args]
            if abs(sum(terms)) <= _NOISE * max(map(abs, terms)):
                return sympy.S.Zero
        top, bottom = _pythagorean(top), _pythagorean(bottom)
        if self.in_decimals and not bottom.is_Add:
            return sympy.expand_mul(top / bottom)  # Sums of decimals are printed term by term.
        e = top / bottom
        return sympy.factor(e) if e.has(sympy.Add) else e

    def solved(self, rows: Sequence[Sequence[Algebraic]]) -> list[list[Algebraic]]:
        """For rows [A | B] with A square, A⁻¹B."""
        solution, divisor = solved_for_leading([[self.simple(sympy.S(each)) for each in row] for row in rows])
        self.divisors.append(self.simple(divisor))
        return [[self.simple(each) for each in row] for row in solution]

    def null_space(self, matrix: Iterable[Sequence[Algebraic]], count: int) -> list[list[Algebraic]]:
        """One vector for each column that depends on those before it, in which that column is 1.

        The numbers tell which do, since the algebra alone does not know that sin² + cos² is 1.
        """
        rows = [[self.simple(sympy.S(each)) for each in row] for row in matrix]
        rows.sort(key=lambda row: sum(map(sympy.count_ops, row)))
        numbers = [[self.number(each) for each in row] for row in rows]
        sizes = [max((abs(row[k]) for row in numbers), default=0) or 1 for k in range(count)]
        numbers = [[each / size for each, size in zip(row, sizes, strict=True)] for row in numbers]
        free = list(dependent_columns(numbers, count))
        bound = [k for k in range(count) if k not in free]
        spare = dependent_columns([[row[k] for row in numbers] for k in bound], len(rows))
        kept = [[*(row[k] for k in (*bound, *free)), 0] for i, row in enumerate(rows) if i not in spare]
        solved = dict(zip(bound, self.solved(kept), strict=True)) if bound else {}
        return [
            [-solved[k][j] if k in solved else sympy.S(int(k == column)) for k in range(count)]
            for j, column in enumerate(free)
        ]

    def collected(self, e: Algebraic, variables: Sequence[Algebraic]) -> Algebraic:
        """An expression of the first degree in each variable, with every coefficient simplified."""
        if not variables:
            return self.simple(e)
        first, *others = variables
        if not e.has(first):
            return self.collected(e, others)
        slope = self.collected(e.diff(first), others)
        return self.collected(e.xreplace({first: sympy.S.Zero}), others) + slope * first


def _fraction(e: Algebraic) -> tuple[Algebraic, Algebraic]:
    """The numerator and the denominator, multiplied out."""
    top, bottom = map(_multiplied_out, e.as_numer_denom())
    return top, bottom


def _multiplied_out(e: Algebraic) -> Algebraic:
    return e.expand(power_base=False, power_exp=False, log=False, basic=False) if e.has(sympy.Add) else e


def _whole_powers(e: Algebraic) -> set[Algebraic]:
    return {each for each in e.atoms(sympy.Pow) if each.exp.is_Integer}


def unrelated(seed: int) -> Lookup:
    """Values for names that satisfy no equation."""
    return lambda name: random.Random(f"{name.name}{seed}").uniform(*((0.5, 4) if name.dim else (0.1, 0.9)))


def _pythagorean(e: Algebraic) -> Algebraic:
    for angle in sorted({each.args[0] for each in e.atoms(sympy.sin, sympy.cos)}, key=str):
        sin, cos = sympy.sin(angle), sympy.cos(angle)
        e = sympy.expand(e)
        forms = [e, _lowered(e, sin, cos), _lowered(e, cos, sin)]
        e = min(forms, key=lambda form: len(sympy.Add.make_args(form)))
    return e


def _lowered(e: Algebraic, one: Algebraic, other: Algebraic) -> Algebraic:
    """With every square of the sine or cosine `one` written as 1 − other²."""
    powers = (each for each in _whole_powers(e) if each.base == one and each.exp > 1)
    return sympy.expand(e.xreplace({p: (1 - other**2) ** (p.exp // 2) * one ** (p.exp % 2) for p in powers}))
