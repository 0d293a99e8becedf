"""The entries of `find`: each is tied to a name, and its unit is checked."""

import re
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.doubts.reading import ReadingStep
from mathsolve.derivation.page import split_title
from mathsolve.derivation.step import Step
from mathsolve.document.safe_tex import check_markdown
from mathsolve.errors import InputError, Position
from mathsolve.maths.dimension import dimension
from mathsolve.maths.expr import Cases, Expr, Sym
from mathsolve.maths.turns import counted_like, cycles_in
from mathsolve.maths.units import describe
from mathsolve.problem.model import Find


@dataclass(frozen=True)
class Target:
    """`moments` are the mean and the standard deviation that stand for a random result."""

    find: Find
    symbol: Sym
    moments: tuple[Sym, Sym] | None = None


def asked_heading(step: Step, name: str) -> str:
    """`Allowable load` for a name that is asked for as `the allowable load`.

    Empty if that is long, or if the author has given the step a heading.
    """
    if split_title(step.derivation.prefaces.get(step.number, ()))[0]:
        return ""
    ask = next((find.ask for find in step.derivation.problem.find if find.name == name), "")
    short = re.fullmatch(r"(?:[Tt]he |[Ii]ts |[Aa]n? )?([^\W\d_][\w' -]{2,40}?)\.?", ask.strip())
    return short[1][0].upper() + short[1][1:] if short else ""


def define_own(step: Step, name: str, formula: Expr, where: Position, telling: Telling | None = None) -> Sym:
    """Define one of the author's names, and work it out now so that a failure is reported at its line.

    A formula that is one nameless result, such as a derivative, lends the name its working.
    """
    scope, telling = step.scope, telling or Telling()
    telling = replace(telling, heading=telling.heading or asked_heading(step, name))
    if isinstance(step, ReadingStep):
        formula = step.reading.read(formula, where) if isinstance(formula, Cases) else formula
        formula = formula if step.unit is None else step.reading.asked(formula, step.unit, where)
    inner = scope.definitions.get(formula) if isinstance(formula, Sym) else None
    symbol = step.new_symbol(name, formula)
    if (
        inner
        and inner.formula
        and inner.telling.shown_as
        and not inner.telling.shown_by
        and inner.symbol not in scope.numerical
    ):
        own = inner.telling
        lead = (inner.telling.shown_as, *own.lead)
        telling = replace(
            own, heading=telling.heading or own.heading, lead=lead, shown_as=None, timing="place"
        )
        formula = inner.formula
    step.where = where
    step.derivation.names.claim(name, symbol, where)
    step.add(symbol, formula, telling, always=True)
    step.results.append(symbol)
    with scope.located(symbol):
        if not scope.free(symbol):
            scope.lookup(symbol)
    return symbol


def _asked_for(step: ReadingStep, find: Find) -> Sym:
    """The name that answers an entry. One in Hz that is asked for in rpm gets a second name: n = 2πf."""
    names = step.derivation.names
    value = step.expr(find.value) if find.value else names.symbol(find.name, find.where)
    where = find.value.where if find.value else find.where
    counted = value if find.unit is None else step.reading.asked(value, find.unit, where)
    if find.value:
        return define_own(step, find.name, counted, find.where)
    if counted is value or (
        isinstance(value, Sym) and not step.scope.written(value) and not step.scope.random(value)
    ):
        return names.symbol(find.name, find.where)
    assert find.unit is not None
    letter = "f" if cycles_in(find.unit) else "omega" if find.unit.dim else "theta"
    _, joint, subscript = find.name.partition("_")
    step.where = find.where
    return step.local(letter + joint + subscript, counted)


def define_target(step: ReadingStep, find: Find) -> Target:
    derivation, scope = step.derivation, step.scope
    if find.ask:
        check_markdown(find.ask, find.where)
    symbol = _asked_for(step, find)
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
    moments = (
        derivation.toolbox.moments(step, symbol) if scope.randoms(symbol) and find.unit is not None else None
    )
    if moments and find.unit is not None:
        derivation.units.update(dict.fromkeys(moments, find.unit))
    return Target(find, symbol, moments)
