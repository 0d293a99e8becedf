"""Reading the givens: quantities, expressions, symbols, random variables and keywords."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate

from mathsolve.errors import InputError, suggestion
from mathsolve.maths.expr import Call, Expr, Op, Rel, Sym
from mathsolve.maths.units import NO_UNIT, UNITS
from mathsolve.misspelling import meant
from mathsolve.problem.calls import BUILT_IN
from mathsolve.problem.distributions import DISTRIBUTIONS, read_random
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Given, OpenSymbol, Random, Word
from mathsolve.problem.names import named_entries, normal_name
from mathsolve.problem.parser import parse_expression
from mathsolve.problem.quantities import Warn, located, parse_unit
from mathsolve.problem.tokens import Token, spelt, tokenize
from mathsolve.problem.unit_names import unknown_unit

_UNKNOWNS = ("symbol", "signed")
_QUANTITY = re.compile(r"[-+]?[0-9][0-9.,e+-]*(\s+[^xX×\s]|$)|\w+\s*\(")


@dataclass(frozen=True)
class GivenContext:
    """A given with the names before and after it. `words` gives the names that steps may use as keywords."""

    name: str
    earlier: Sequence[str]
    later: Sequence[str]
    words: Callable[[], set[str]]

    def __contains__(self, word: object) -> bool:
        """A later given counts as a name, to be refused as such, unless it spells a unit."""
        return word in self.earlier or (word not in UNITS and (word == self.name or word in self.later))


def whole_values(steps: tuple[Field, ...]) -> Callable[[], set[str]]:
    """The names that are the whole value of a key in some step, gathered when first asked for."""
    return cache(lambda: {normal_name(each.scalar or "") for step in steps for each in step.scalars()})


def read_givens(field: Field, steps: tuple[Field, ...], warn: Warn) -> tuple[Given, ...]:
    entries = named_entries(field)
    names, words = list(entries), whole_values(steps)
    givens = []
    for index, (name, (key, entry)) in enumerate(entries.items()):
        parts = entry.record(["value", "tex", "means"], ["value"]) if entry.entries else {"value": entry}
        place = GivenContext(name, names[:index], names[index + 1 :], words)
        tex, means = (parts[each].text() if each in parts else "" for each in ("tex", "means"))
        value = read_value(replace(parts["value"], key=name), place, warn)
        givens.append(Given(name, value, key.where, tex.strip("$"), means))
    return tuple(givens)


def read_value(field: Field, place: GivenContext, warn: Warn) -> Expr | OpenSymbol | Random | Word:
    if field.scalar == "":
        raise field.error(f"{place.name} has no value", "Give it one, or write symbol for an unknown.")
    if field.elements is not None:
        raise field.error(
            f"{place.name} should be one value, but it is a list", "List other values under vary."
        )
    text = field.text()
    try:
        return _value(field, place, warn)
    except InputError as error:
        if _QUANTITY.match(text) or place.name not in place.words():
            raise
        return Word(text, error.cause, error.remedy)


def _value(field: Field, place: GivenContext, warn: Warn) -> Expr | OpenSymbol | Random:
    with located(field):
        tokens = tokenize(field.text())
    keyword = tokens[0].text.lower()
    if keyword in _UNKNOWNS and len(tokens) == 2 and tokens[0].text not in place.earlier:
        return OpenSymbol(NO_UNIT, keyword == "signed")
    inside = _inside_call(tokens)
    if keyword in _UNKNOWNS and inside is not None:
        return OpenSymbol(parse_unit(replace(field, scalar=spelt(inside) or "1")), keyword == "signed")
    if keyword in _UNKNOWNS and tokens[0].text not in place.earlier:
        raise field.error(
            f"'{field.text()}' is not a way to declare a symbol",
            f"Write {keyword}(unit), as in {keyword}(kN).",
        )
    if keyword in DISTRIBUTIONS and inside is not None:
        random = read_random(keyword, inside, field, place, warn)
        for _, parameter in random.parameters:
            _check(parameter, field, place)
        return random
    if keyword in DISTRIBUTIONS and tokens[1].text == "(" and tokens[0].text not in place.earlier:
        raise field.error(
            f"{keyword}(...) must be the whole value, with its brackets closed",
            f"Put the unit on each parameter, as in {keyword}(7 kN, 0.5 kN).",
        )
    expr = parse_expression(field, place, warn)
    _check(expr, field, place)
    return expr


def _inside_call(tokens: tuple[Token, ...]) -> tuple[Token, ...] | None:
    """The tokens between the brackets, if the whole text is `name(...)`."""
    depths = list(accumulate((token.text == "(") - (token.text == ")") for token in tokens[1:-1]))
    whole = len(depths) > 1 and depths[-1] == 0 and min(depths[:-1]) > 0
    return tokens[2:-2] if whole else None


def _check(expr: Expr, field: Field, place: GivenContext) -> None:
    """Refuse a given that is not a value made of earlier givens and built-in functions."""
    for node in expr.walk():
        if isinstance(node, Rel):
            remedy = "A given is a value alone. Comparisons go under assume, and equations in a solve step."
            raise field.error(f"{place.name} is given as an equation or a comparison", remedy)
        if isinstance(node, Call) and node.name not in (*BUILT_IN, "and", "or", *place.earlier):
            if node.name.lower() in DISTRIBUTIONS:
                remedy = "Give the random variable a name of its own, and use that name here."
                raise field.error(f"{node.name}(...) cannot be part of a longer expression", remedy)
            kinds = (
                f"The distributions are {', '.join(DISTRIBUTIONS)}. "
                f"The functions are {', '.join(sorted(BUILT_IN))}."
            )
            remedy = suggestion(node.name, [*DISTRIBUTIONS, *_UNKNOWNS, *sorted(BUILT_IN)], kinds)
            raise field.error(f"unknown function or distribution '{node.name}'", remedy)
    for name in _free_names(expr):
        if name not in place.earlier:
            raise _unknown(name, field, place)


def _free_names(expr: Expr) -> Iterator[str]:
    if isinstance(expr, Sym):
        yield expr.name
    elif isinstance(expr, Call) and expr.name == "integrate" and len(expr.args) == 4:
        integrand, variable, *ends = expr.args
        yield from (name for name in _free_names(integrand) if Sym(name) != variable)
        yield from (name for end in ends for name in _free_names(end))
    elif isinstance(expr, Op):
        yield from (name for arg in expr.args for name in _free_names(arg))


def _unknown(name: str, field: Field, place: GivenContext) -> InputError:
    known = [*place.earlier, *(_UNKNOWNS if normal_name(field.text()) == name else ())]
    cause = f"unknown name '{name}'"
    if name == place.name:
        cause = f"{name} is given in terms of itself"
        remedy = "Give it a value, or write symbol for an unknown."
    elif name in place.later:
        cause, remedy = (
            f"{place.name} uses {name}, which is a later given",
            f"Move {name} above {place.name}.",
        )
    elif found := meant(name, known):
        remedy = f"Did you mean {found}?"
    elif name in UNITS:
        remedy = f"A unit follows a number, as in 2 {name}. For an unknown write symbol({name})."
    elif re.match(r"[-+]?[0-9.]", field.text()):
        cause, remedy = f"unknown unit or name '{name}'", unknown_unit(name).remedy
    else:
        advice = "A given can use only earlier givens. Define other values in a let step."
        remedy = suggestion(name, place.earlier, advice)
    return field.error(cause, remedy)
