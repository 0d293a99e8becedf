"""The parts of the working that the ways of solving share: lead-ins, roots and polynomials in numbers."""

from collections.abc import Sequence
from dataclasses import replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import in_bare_numbers, stands_for
from mathsolve.document.prose import ORDINALS, listed
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.maths.algebra import polynomial
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.evaluate import comes_close
from mathsolve.maths.expr import ZERO, Add, Div, Expr, Mul, Num, Pow, Sym, eq, is_zero, lift, sqrt, symbols_of
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import PlusMinus, Row, Text, UnitName
from mathsolve.maths.numerals import exact, rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.repeats import without_repeats
from mathsolve.maths.units import NO_UNIT, RADIAN, Exponent, Number, Unit, UnitSystem, magnitude, unit

_MOST_EXTRA_DIGITS = 8


def lead_in(w: Writer, lead: Telling) -> None:
    """Print the words and the laws that lead to a step, on their own."""
    w.show(*lead.after)
    w.heading(lead.heading)
    w.show(*filter(w.known, symbols_of(lead.law)))
    w.say("{}", w.late(lead.say))
    if laws := _not_just_stated(w, lead.law):
        w.equation(*laws)


NO_ROOTS = Approach([], lambda w, lead, _: lead_in(w, lead))


def _not_just_stated(w: Writer, laws: Sequence[Expr]) -> tuple[Expr, ...]:
    """The laws, less any that the line before has just stated."""
    last = w.page.last_equation
    said = last.items[-1] if last else None
    return tuple(dict.fromkeys(law for law in laws if said is None or plain(w.printed(law)) != plain(said)))


def write_result(w: Writer, symbol: Sym, formula: Expr, lead: Telling) -> None:
    """`law    symbol = formula = numbers = result`, without a law that says the same as the formula."""
    sides = ((symbol, formula), (formula, symbol), (-symbol, -formula), (-formula, -symbol))
    laws = [law for law in lead.law if law not in [eq(*each) for each in sides]]
    w.show(*(each for each in symbols_of(laws) if each not in formula.symbols and w.known(each)))
    w.show(*lead.after)  # Before the symbol has its value, which that working must not yet use.
    with w.scope.supposing({symbol: w.scope.apart_from(formula, symbol)}):
        law = tuple(laws) if lead.heading or lead.say else _not_just_stated(w, laws)
        w.result(symbol, formula, replace(lead, law=law))


def write_roots(w: Writer, search: RootSearch, lead: Telling, roots: Sequence[FoundRoot]) -> None:
    """Each real root in closed form, and why any is rejected."""
    real = [root for root in roots if root.real]
    if not real:
        lead_in(w, lead)
        w.say("This has no real root.")
    for root in real:
        write_result(w, search.x, root.formula, lead)
        lead = Telling(say="or")
    say_rejections(w, real)


def say_rejections(w: Writer, roots: Sequence[FoundRoot]) -> None:
    for index, root in enumerate(roots):
        if root.rejection and len(roots) == 1:
            w.say("This root {} and is rejected.", root.rejection)
        elif root.rejection:
            ordinal = ORDINALS[index] if index < len(ORDINALS) else "next"
            w.say("The {} root {} and is rejected.", ordinal, root.rejection)


def _signed(value: Number, digits: int) -> Expr:
    number = exact(magnitude(value), NO_UNIT, digits, digits)
    return -number if value < 0 else number


def _system(w: Writer, terms: Sequence[Expr], x: Sym) -> UnitSystem:
    declared = w.declared_units.get(x)
    operands = [w.lines.unit_of(each) for term in terms for each in w.lines.operands(term)]
    return w.display.line_system([*operands, *([declared] if declared else [])])


def _bare(w: Writer, terms: Sequence[Expr], system: UnitSystem, digits: int) -> list[Expr]:
    values = (w.scope.value(term) / system.unit_of(dim_of(term)).scale for term in terms)
    return [_signed(value, digits) for value in values]


def in_numbers(w: Writer, terms: Sequence[Expr], x: Sym, stride: Exponent = 1, digits: int = 0) -> None:
    """Print the polynomial in `x` to the power `stride`, whose coefficients are all known."""
    system = _system(w, terms, x)
    dims = [x.dim, *(dim_of(term) for term in terms if not is_zero(term))]
    names = [system.force] if any(dim.force for dim in dims) else []
    names += [system.length] if any(dim.length for dim in dims) else []
    standard = eq(polynomial(_bare(w, terms, system, digits or w.display.digits), x**stride), ZERO)
    if names:
        w.say("In {},", listed(UnitName(unit(name)) for name in names))
    if w.once(("standard form", standard)) and not w.page.has_stated(standard):
        w.equation(in_bare_numbers(standard, system))


def write_quadratic(
    w: Writer, terms: Sequence[Expr], x: Sym, stride: Exponent, roots: Sequence[Expr], briefly: bool = False
) -> bool:
    """Print the quadratic in numbers and its two roots, lower first. False if they are not real.

    `briefly` leaves out the formula, for a problem in which the quadratic is a small step.
    """
    system, digits = _system(w, terms, x), w.display.digits
    worked: Unit = system.unit_of(x.dim**stride) or (RADIAN if w.lines.is_angle(x) else NO_UNIT)
    try:
        values = [w.scope.value(root) / worked.scale for root in roots]
    except MathsError:
        in_numbers(w, terms, x, stride)
        w.say("Its discriminant is negative, so it has no real root.")
        return False
    for extra in range(_MOST_EXTRA_DIGITS + 1):
        c, b, a = _bare(w, terms, system, digits + extra)
        radical = sqrt(Add((Pow((b, lift(2))), -Mul((lift(4), a, c)))))
        below = Mul((lift(2), a))
        worked_out = [(-b + sign * radical) / below for sign in (-1, 1)]
        if all(comes_close(each, value, digits) for each, value in zip(worked_out, values, strict=True)):
            break
    results = [rounded(value * worked.scale, worked, digits) for value in values]
    small, large = sorted(map(magnitude, values))
    if small < large / 10 ** (digits + 3):
        return _write_far_apart(w, terms, x, stride, results)
    in_numbers(w, terms, x, stride, digits + extra)
    either = results[0] if results[0] == results[1] else Row((results[0], Text("or"), results[1]))
    formula, unknown = Div((PlusMinus((-b, radical)), below)), x**stride
    chain = stands_for(eq(unknown, either), formula) if briefly else eq(unknown, formula, either)
    w.equation(in_bare_numbers(chain, system))
    return True


def _write_far_apart(w: Writer, terms: Sequence[Expr], x: Sym, stride: Exponent, roots: list[Num]) -> bool:
    """Roots of which the usual formula would lose the smaller in a difference of near numbers."""
    in_numbers(w, terms, x, stride)
    system = _system(w, terms, x)
    c, b, a = _bare(w, terms, system, w.display.digits)
    w.say("One root is so much larger than the other that each follows from two of the terms:")
    for root in roots:
        large = root == max(roots, key=lambda each: magnitude(each.value))
        formula = -b / a if large else -c / b
        w.equation(in_bare_numbers(eq(*without_repeats([x**stride, formula, root])), system))
    return True
