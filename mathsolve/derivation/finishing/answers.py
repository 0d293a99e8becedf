"""The answers: their values, and the comparison with published ones."""

from dataclasses import replace

from mathsolve.derivation.running.targets import Target, yes_or_no
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import split
from mathsolve.document.prose import Markdown, Prose
from mathsolve.document.solution import Answer, Published
from mathsolve.errors import InputError, Position
from mathsolve.maths.algebra import is_choice, tidy
from mathsolve.maths.conditions import conditions, options
from mathsolve.maths.expr import Expr, Num, Rel, Root, Sym, call, cases, eq, rel, size
from mathsolve.maths.notation import Row, Text
from mathsolve.maths.numerals import last_place, rounded
from mathsolve.maths.plain import plain
from mathsolve.maths.units import describe, magnitude

_AGREEMENT = 0.005
_MOST_CASES = 8
_LONGEST_CONDITION = 32


def answer(w: Writer, target: Target) -> Answer:
    find, symbol, scope = target.find, target.symbol, w.scope
    ask: Prose = (Markdown(find.ask),) if find.ask else ()
    if find.is_verdict:
        word = yes_or_no(bool(scope.value(symbol)))
        return Answer(find.name, symbol, None, None, "", word, Text(word), None, ask)
    reported = target.moments[0] if target.moments else symbol
    numeric = find.unit is not None and not scope.open(reported)
    formula = _formula(w, reported)
    value: float | None = None
    if numeric:
        assert find.unit is not None
        value = float(scope.value(reported) / find.unit.scale) + 0.0  # Never -0.0.
        result: Expr = rounded(scope.value(reported), find.unit, w.display.digits)
    elif formula is not None and not scope.open(reported):
        result = tidy(formula)
    else:
        result = _by_cases(w, reported) if scope.open(reported) else w.number(reported)
    shown: Expr = rel(reported, w.bounds.get(symbol, "="), result)
    text = plain(result)
    if target.moments:
        deviation = w.number(target.moments[1], find.unit)
        shown = Row((shown, eq(target.moments[1], deviation)), ",")
        text = f"mean {text}, standard deviation {plain(deviation)}"
    published = compared(w, reported, find.published, find.where) if find.published else None
    return Answer(
        find.name,
        symbol,
        value,
        find.unit,
        find.unit_text,
        text,
        split(w.printed(shown))[0],
        formula,
        ask,
        published,
    )


def _formula(w: Writer, symbol: Sym) -> Expr | None:
    scope = w.scope
    numerical = scope.numerical.intersection(scope.below(symbol))
    # The root of an equation in pure numbers, such as tan u = u, is a constant of a symbolic answer.
    constants = scope.free(symbol) and all(scope.found_from.get(each) == set() for each in numerical)
    if numerical and not constants:
        return None
    formula = scope.expand(symbol, at_means=True)
    return None if any(isinstance(node, Root) for node in formula.walk()) else formula


def _by_cases(w: Writer, symbol: Sym) -> Expr:
    """A formula in the open symbols; or one for each way that its open comparisons may fall."""
    scope = w.scope
    found = _cases(w, symbol, [])
    if len(found) == 1:
        return found[0][0]
    if len(found) > _MOST_CASES:
        return scope.written(symbol) or symbol
    return cases(*((value, tests[0] if len(tests) == 1 else call("and", *tests)) for value, tests in found))


def _cases(w: Writer, expr: Expr, tests: list[Expr]) -> list[tuple[Expr, list[Expr]]]:
    scope = w.scope
    holders = [(None, expr), *((name, scope.formula(name)) for name in scope.below(expr) if scope.open(name))]
    for name, formula in holders:
        formula = scope.resolved(formula, at_means=True) if formula else None
        choice = next((node for node in formula.walk() if is_choice(node)), None) if formula else None
        if choice is not None and formula is not None and name is not None:
            found: list[tuple[Expr, list[Expr]]] = []
            for index, each in enumerate(options(choice)):
                with scope.supposing({name: formula.subs({choice: each})}):
                    found += (
                        _cases(w, expr, [*tests, *conditions(choice, index)])
                        if len(found) <= _MOST_CASES
                        else []
                    )
            return found
    return [(w.number(expr), [_in_givens(w, test) for test in tests])]


def _in_givens(w: Writer, test: Expr) -> Expr:
    """A comparison with its named results written out, if it stays short, so that the answer stands alone."""
    if not isinstance(test, Rel):
        return test
    written = test.map(lambda side: w.number(side) if w.scope.open(side) else side)
    return written if size(written) <= _LONGEST_CONDITION else test


def compared(w: Writer, symbol: Sym, printed: Num, where: Position) -> Published:
    """A published value agrees within 0.5 % or one in its last digit, whichever is wider."""
    if not printed.unit and (asked := w.declared_units.get(symbol)):
        printed = replace(printed, unit=asked)
    if printed.unit.dim != symbol.dim:
        raise InputError(
            f"{symbol.name} is {describe(symbol.dim)}, "
            f"but the published {plain(printed)} is {describe(printed.unit.dim)}",
            where,
            "Give the published value the unit that it should have had.",
        )
    if w.scope.free(symbol):
        raise InputError(
            f"{symbol.name} has no number to compare with the published one", where, "Leave out published."
        )
    ours = w.scope.value(symbol)
    slack = max(_AGREEMENT * magnitude(ours), last_place(printed) * printed.unit.scale * (1 + 1e-9))
    ratio = float(printed.si / ours) if ours else None
    return Published(
        symbol,
        printed,
        rounded(ours, printed.unit, w.display.digits),
        magnitude(printed.si - ours) <= slack,
        ratio,
        where,
    )
