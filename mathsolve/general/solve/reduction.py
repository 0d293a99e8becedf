"""Working an equation down to its unknown: back through named results, and through each case of a choice."""

import math
from dataclasses import replace
from functools import cache

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words, as_prose, prose
from mathsolve.document.sentences import joined
from mathsolve.errors import InputError
from mathsolve.general.solve.branches import Option, branched
from mathsolve.general.solve.direct import solve_directly
from mathsolve.general.solve.isolate import isolated
from mathsolve.general.solve.numerical import by_trials
from mathsolve.general.solve.residual import satisfied
from mathsolve.general.solve.working import Approach, FoundRoot, RootSearch
from mathsolve.general.solve.writing import NO_ROOTS, lead_in, write_result
from mathsolve.maths.algebra import coefficients, tidy
from mathsolve.maths.conditions import conditions, is_decision, options
from mathsolve.maths.expr import (
    ZERO,
    Computed,
    Expr,
    Neg,
    Num,
    Op,
    Rel,
    Root,
    Sym,
    eq,
    is_zero,
    occurrences,
    rel,
    size,
    unsigned,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.plain import plain

_MOST_BRANCHES = 32
_WORTH_PRINTING = 60
_HOPELESS = 400
_SHORT = 7


def reduce(search: RootSearch, equation: Rel) -> Approach:
    """Solve for the unknown. With too many branches to tell one by one, find the root by trials."""
    scope = search.scope
    names = [name for name in scope.below(equation) if search.x in scope.open(name)]
    valid = tuple(guard.condition for name in names for guard in scope.definitions[name].valid)
    search = replace(search, valid=valid, original=equation)
    if _count_branches(search, equation) > _MOST_BRANCHES:
        return _written_out(search, equation, numerically=True)
    return _reduce(search, equation)


def _count_branches(search: RootSearch, equation: Rel) -> int:
    @cache
    def count(expr: Expr) -> int:
        if search.x not in search.scope.open(expr):
            return 1
        if isinstance(expr, Sym):
            formula = search.scope.formula(expr)
            return count(formula) if formula else 1
        if is_decision(expr):
            return sum(map(count, options(expr)))
        return math.prod(map(count, set(expr.args))) if isinstance(expr, Op) else 1

    return count(equation)


def _choice_in(search: RootSearch, expr: Expr | None) -> Expr | None:
    inside = () if expr is None or isinstance(expr, Root) else expr.walk()
    return next((node for node in inside if is_decision(node) and search.dependents(node)), None)


def _reduce(search: RootSearch, equation: Rel, owner: Sym | None = None) -> Approach:
    """`owner` is the name whose definition is the equation's right side."""
    scope = search.scope
    if choice := _choice_in(search, equation):
        told = owner is not None and choice in equation.args
        return _split(search, choice, owner if told else None, equation, None)
    dependents = search.dependents(equation)
    if dependents == [search.x]:
        return solve_directly(search, equation)
    if len(dependents) == 1 and (found := _through_result(search, equation, dependents[0])):
        return found
    for name in scope.below(equation):
        if choice := _choice_in(search, scope.formula(name)):
            return _split(search, choice, name if choice == scope.formula(name) else None, equation, name)
    return _written_out(search, equation)


def _split(
    search: RootSearch, choice: Expr, owner: Sym | None, equation: Rel, holder: Sym | None
) -> Approach:
    """Try each option of a choice, which stands in the equation itself or in the formula of `holder`."""
    scope = search.scope
    words = scope.definitions[owner].telling.branches if owner else ()
    tried = []
    for index, value in enumerate(options(choice)):
        formula = scope.formula(holder) if holder else None
        supposed = {holder: formula.subs({choice: value})} if holder and formula else {}
        taken = equation if holder else equation.subs({choice: value})
        assert isinstance(taken, Rel)
        with scope.supposing(supposed):
            within = replace(search, targets={**search.targets, **supposed})
            working = _reduce(within, taken) if search.dependents(taken) else NO_ROOTS
            flat = not search.dependents(taken) and scope.verdict(taken).truth
        if flat:
            stretch = " and ".join(map(plain, conditions(choice, index)))
            cause = f"{plain(equation)} has endless roots: it holds for every {search.x.name} with {stretch}"
            raise InputError(cause, search.step.where, "Solve the equation that marks the end of that range.")
        branch = words[index] if words else Branch()
        tried.append(Option(value, branch, conditions(choice, index), supposed, taken, working))
    return branched(search, choice, owner, tried)


def _required(search: RootSearch, equation: Rel, name: Sym) -> Expr | None:
    """The one value that the equation demands of a name, if it is real and of the right sign."""
    scope = search.scope
    found = isolated(equation, name)
    terms = None if found else coefficients(equation.residual, name, clear=True)
    target = tidy(-terms[0] / terms[1]) if terms and len(terms) == 2 else None
    target = found.roots[0] if found and len(found.roots) == 1 else target
    target = target and scope.apart_from(target, name)
    if isinstance(target, Neg) and isinstance(negated := target.args[0], Sym):
        target = ZERO if not scope.open(negated) and scope.value(negated) == 0 else target
    try:
        if target is None or (name.positive and scope.verdict(rel(target, ">", ZERO)).truth is False):
            return None
        if not scope.free(target):
            with scope.supposing({name: target}):
                return target if satisfied(scope, equation) else None
    except (MathsError, InputError):
        return None
    return target


def _through_result(search: RootSearch, equation: Rel, name: Sym) -> Approach | None:
    """Find the value that one named result must have, and go on with its definition."""
    scope = search.scope
    formula, target = scope.formula(name), _required(search, equation, name)
    if isinstance(formula, Computed | None) or target is None or scope.definitions[name].telling.shown_as:
        return None
    # A given or a value already required can stand for the name. Another result would read as redefined.
    alias = is_zero(target) or (
        isinstance(target, Sym) and (target in search.targets or scope.definitions[target].step == 0)
    )
    known = target if alias else name
    supposed = {} if alias else {name: target}
    law = eq(formula, ZERO) if is_zero(known) else eq(known, formula)
    if isinstance(formula, Root):
        defining, variable, low, high = formula.args
        implicit = defining.subs({variable: known})
        assert isinstance(implicit, Rel)
        inside = Rel((low, search.final(target), high), ("<", "<"))
        law, search = implicit, replace(search, valid=(*search.valid, inside))
    decided = scope.written(name) != formula
    with scope.supposing(supposed):
        rest = _reduce(replace(search, targets={**search.targets, **supposed}), law, name)
    telling = scope.definitions[name].telling

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        if decided:
            w.show(name)
        step = scope.definitions[name].step
        opening, told = lead.law == (search.original,), w.was_ever_shown(name)
        if isinstance(target, Sym | Num):
            setting = prose("Set {}.", eq(name, target)) if opening else lead.say
            w.enter(step)
            own = _onward(w, name, law, told)
            title = own.heading if opening and own.heading else lead.heading
            onward = _joined(replace(lead, heading=title, say=setting), own)
        else:
            heading = _demand(telling.means) if telling.means and opening else lead.heading
            write_result(w, name, target, replace(lead, heading=heading, say="" if opening else lead.say))
            w.enter(step)
            onward = _onward(w, name, law, told)
        with w.scope.supposing(supposed):
            w.mark_shown(name)
            rest.write(w, onward, chosen)

    uses = [*search.constants(equation), *rest.uses]
    return replace(rest, write=write, uses=uses, required=[name, *rest.required])


def _demand(means: str) -> str:
    """The heading over the value that a result must have: a capacity is required, and an effect limited."""
    is_effect = means.startswith(("largest", "stress", "deflection"))
    return f"Limit on the {means}" if is_effect else f"Required {means}"


def _onward(w: Writer, name: Sym, law: Rel, told: bool) -> Telling:
    """The lead-in to a name's law: the words of its definition, unless they have been `told` already."""
    definition = w.scope.definitions[name]
    if told:
        return Telling(law=(law,))
    own = definition.telling
    return Telling(own.heading, lambda w: w.unsaid(definition.step, own.say), law=(law,), after=own.after)


def _joined(first: Telling, second: Telling) -> Telling:
    """The words of two lead-ins with the law of the second."""

    def say(w: Writer) -> Words:
        return joined(as_prose(w.late(each.say)) for each in (first, second))

    heading = first.heading or second.heading
    return replace(second, heading=heading, say=say, after=(*first.after, *second.after))


def _written_out(search: RootSearch, equation: Rel, numerically: bool = False) -> Approach:
    """Put every name that depends on the unknown in terms of it."""
    scope = search.scope
    full = scope.expand_in(equation, [search.x])
    implicit = numerically or full.nodes(Root)
    numeric = scope.open(equation) == {search.x}
    tidied = equation if implicit or (numeric and size(full) > _HOPELESS) else tidy(full)
    assert isinstance(tidied, Rel)
    long = numeric and size(tidied) > _WORTH_PRINTING and occurrences(tidied, search.x) > 1
    rest = None if tidied is equation or long else solve_directly(search, tidied)
    if rest is None or any(root.numerical for root in rest.roots):
        tidied, rest = equation, by_trials(search, equation)
    full = tidied
    dependents = [name for name in search.dependents(equation) if name != search.x]

    def write(w: Writer, lead: Telling, chosen: FoundRoot) -> None:
        opening = lead.law == (search.original,)
        if not lead.heading and not (lead.say and not opening):
            w.show(*dependents)
        elif not all(map(w.is_shown, dependents)) or lead.heading:
            lead_in(w, replace(lead, say="", law=()) if opening else lead)
            lead = replace(lead, say="", law=lead.law if opening else ())
            with w.page.under_one_heading():
                w.show(*dependents)
        short = full == equation or size(full) > 2 * _WORTH_PRINTING
        if opening and size(equation) <= _SHORT:
            words, law = ("Set {}.", ()) if short else ("Setting {} gives", (full,))
            rest.write(w, Telling(say=prose(words, equation), law=law), chosen)
            return
        if not (opening or short or lead.say) and isinstance(unsigned(equation.args[1]), Sym):
            rest.write(w, Telling(law=(full,)), chosen)  # The name between has been worked out already.
            return
        laws = _chained((*lead.law, *([] if short else [full])))
        onward = Telling(say="" if short else prose("In terms of {},", search.x), law=laws)
        rest.write(w, _joined(Telling(say="" if opening else lead.say), onward), chosen)

    return replace(rest, write=write, uses=search.constants(scope.expand_in(equation, [search.x])))


def _chained(laws: tuple[Expr, ...]) -> tuple[Expr, ...]:
    """`a = b` and `a = c` as the one chain `a = b = c`."""
    if len(laws) == 2 and isinstance(laws[0], Rel) and isinstance(laws[1], Rel) and laws[0] != laws[1]:
        (a, b), (c, d) = laws[0].args, laws[1].args
        if a == c or b == d:
            return (eq(a, b, d),) if a == c else (eq(a, c, d),)
    return laws
