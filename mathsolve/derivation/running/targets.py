"""The entries of `find`: each is tied to a name, and its unit is checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.reading.ambiguities.reading import Reading
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.derivation.writing.statement import letters
from mathsolve.document.blocks import Equation
from mathsolve.document.prose import Markdown
from mathsolve.document.safe_tex import check_markdown
from mathsolve.errors import InputError
from mathsolve.maths.conditions import opposite
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym
from mathsolve.maths.turns import counted_like, cycles_in
from mathsolve.maths.units import describe
from mathsolve.problem.model import Find

DefineMoments = Callable[[Step, Sym], tuple[Sym, Sym]]
"""Defines the mean and the standard deviation of a random result."""


@dataclass(frozen=True)
class Target:
    """`moments` are the mean and the standard deviation that stand for a random result."""

    find: Find
    symbol: Sym
    moments: tuple[Sym, Sym] | None = None


def _asked_for(reading: Reading, step: Step, find: Find) -> Sym:
    """The name that answers an entry. One in Hz that is asked for in rpm gets a second name: n = 2πf."""
    names = step.names
    value = step.expr(find.value) if find.value else names.symbol(find.name, find.where)
    where = find.value.where if find.value else find.where
    counted = value if find.unit is None else reading.asked(value, find.unit, where)
    if find.value:
        return step.define_own(find.name, counted, find.where)
    if counted is value or (
        isinstance(value, Sym) and not step.scope.written(value) and not step.scope.random(value)
    ):
        return names.symbol(find.name, find.where)
    assert find.unit is not None
    letter = "f" if cycles_in(find.unit) else "omega" if find.unit.dim else "theta"
    _, joint, subscript = find.name.partition("_")
    step.where = find.where
    return step.local(letter + joint + subscript, counted)


def yes_or_no(truth: bool) -> str:
    return "yes" if truth else "no"


def _verdict(step: Step, find: Find) -> Sym:
    """A name that is 1 if a comparison holds and else 0. Its working is the comparison with its values."""
    assert find.value is not None
    condition, scope, step.where = step.condition(find.value), step.scope, find.where
    if scope.randoms(condition):
        remedy = "Ask for its probability with a reliability step, or compare means."
        raise find.value.error("a comparison of random values has no plain yes or no", remedy)
    truth = step.decide(condition).truth
    if truth is None:
        names = ", ".join(sorted(each.name for each in scope.free(condition)))
        remedy = "Give those symbols values, or settle it with an assume line."
        raise find.value.error(f"the answer to {find.name} depends on {names}", remedy)

    def write(w: Writer) -> None:
        w.heading(Markdown(find.ask))
        grounds = w.grounds([condition if truth else opposite(condition)])
        items = tuple(w.printed(each) for each in grounds if isinstance(each, Expr))
        letter = letters(w.problem)[w.problem.find.index(find)]
        w.page.add(Equation(items, answer=True, letter=letter, result=(yes_or_no(truth),)))

    step.report(find.name, yes_or_no(truth))
    symbol = step.new_symbol(find.name, ONE)
    step.names.claim(find.name, symbol, find.where)
    passage = step.passage(write, [condition])
    step.add(symbol, ONE if truth else ZERO, Telling(shown_by=passage), always=True)
    return symbol


def define_target(reading: Reading, step: Step, find: Find, define_moments: DefineMoments) -> Target:
    derivation, scope = reading.derivation, step.scope
    if find.ask:
        check_markdown(find.ask, find.where)
    if find.is_verdict:
        return Target(find, _verdict(step, find))
    symbol = _asked_for(reading, step, find)
    if find.published and find.unit:
        find = replace(find, published=counted_like(find.published, find.unit))
    if scope.free(symbol):
        scope.asked.add(symbol)
        scope.forget()
    with scope.located(symbol):
        formula, free = scope.written(symbol), scope.free(symbol)
        if formula is None and not scope.random(symbol):
            raise InputError(
                f"{find.name} is a symbol that no step solves for",
                find.where,
                f"Add a step such as 'solve: ... = ...' with 'for: {find.name}'.",
            )
        if not free:
            scope.lookup(symbol)
    if find.unit is not None:
        fits = find.unit.dim == symbol.dim or (
            formula is not None and not symbol.dim and dimension(formula) is None
        )
        if not fits:
            cause = (
                f"{find.name} is {describe(symbol.dim)}, but the unit asked for, {find.unit_text}, "
                f"is for {describe(find.unit.dim)}"
            )
            raise step.lacking_unit(symbol, cause, find.where)
        if free and find.published:
            names = ", ".join(sorted(each.name for each in free))
            raise InputError(
                f"{find.name} has no number to compare with the published one, since it depends on {names}",
                find.where,
                "Give those symbols values, or leave out published.",
            )
        if find.unit.dim == symbol.dim and not scope.is_given_number(symbol):
            derivation.units[symbol] = find.unit
    step.where = find.where
    moments = define_moments(step, symbol) if scope.randoms(symbol) and find.unit is not None else None
    if moments and find.unit is not None:
        derivation.units.update(dict.fromkeys(moments, find.unit))
    return Target(find, symbol, moments)
