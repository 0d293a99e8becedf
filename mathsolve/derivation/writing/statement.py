"""The author's prose with its givens filled in, and the list of givens that introduces their symbols."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from string import ascii_lowercase

from mathsolve.derivation.derivation import Derivation
from mathsolve.document.prose import Markdown, Prose, Words, listed, prose
from mathsolve.document.safe_tex import check_markdown
from mathsolve.errors import InputError, suggestion
from mathsolve.maths.expr import Expr, Num, Pow, Sym, eq, lift, rel
from mathsolve.maths.notation import Apply, Row, Text, UnitName
from mathsolve.maths.numerals import exact
from mathsolve.maths.units import NO_UNIT
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Find, Given, Problem, Random
from mathsolve.problem.names import normal_name

_PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d][^{}\s]*)\s*\}\}")
_SPELT = re.compile(r"(?:=|\\sim)[\s$]*" + _PLACEHOLDER.pattern)
_PART = re.compile(r"(?<![\w$\\])\(([a-z])\)")
_MATHS = re.compile(r"\$[^$]*\$")
_BY = re.compile(r"(?<=\d) ?[xX] ?(?=\d)")
_EPONYMS = {"gumbel": "Gumbel", "weibull": "Weibull"}
_IN_WORDS = {"sd": "s.d.", "cov": "c.o.v."}
_IN_DATA = {"mean": "mu", "sd": "sigma", "cov": "c.o.v."}


def authored(derivation: Derivation, field: Field) -> Prose:
    """Markdown in which each `{{name}}` is tied to that given's value."""
    source = field.text()
    givens = [given.name for given in derivation.problem.givens]
    formulas = [match.span() for match in _MATHS.finditer(source)]
    values: dict[str, Prose] = {}

    def tie(match: re.Match[str]) -> str:
        name = normal_name(match[1])
        if name in givens:
            values[name] = tuple(
                keyword(part) if isinstance(part, str) else part for part in given_value(derivation, name)
            )
            return "{{" + name + "}}"
        if any(start < match.start() < end for start, end in formulas):
            return match[0]
        where = replace(field.where, line=field.where.line + source.count("\n", 0, match.start()))
        raise InputError(
            f"{match[0]} does not name a given",
            where,
            suggestion(name, givens, "Only a given's name can stand between {{ and }}."),
        )

    text = _PLACEHOLDER.sub(tie, source).strip()
    check_markdown(source, field.where)
    return (Markdown(text, tuple(values.items())),)


def letters(problem: Problem) -> list[str]:
    """That of each answer: its `part`, or else the statement's (a), (b), ... if there is one for each."""
    parts = [find.part for find in problem.find]
    stated = list(dict.fromkeys(_PART.findall(problem.statement.text()))) if problem.statement else []
    one_each = len(stated) == len(parts) > 1 and ascii_lowercase.startswith("".join(stated))
    return stated if one_each and not any(parts) else parts


def keyword(text: str) -> str:
    """As it is printed: W10×22 for W10x22."""
    return _BY.sub("×", text)


def given_value(derivation: Derivation, name: str, as_data: bool = False) -> Prose:
    """A given as typed; a symbol as itself; a random variable by its distribution.

    `as_data` is for JSON and keys, which name each parameter.
    """
    if name in derivation.names.words:
        return (derivation.names.words[name][0].text,)
    symbol, scope = derivation.names.authors[name], derivation.scope
    definition = scope.definitions[symbol]
    if isinstance(definition.formula, Num):
        return (definition.formula,)
    lines = derivation.lines()

    def shown(expr: Expr) -> Expr:
        if any(scope.definitions[each].formula is None for each in scope.below(expr)):
            return expr
        return lines.typed(expr) or exact(scope.value(expr), lines.line(expr).unit, derivation.problem.digits)

    if definition.random is None:
        return (shown(definition.formula or symbol),)
    family = definition.random.distribution
    parameters = {key: shown(value) for key, value in definition.random.parameters.items()}
    if family == "normal" and "sd" in parameters and not as_data:
        return (_normal(parameters["mean"], parameters["sd"]),)
    named = (
        eq(Text(_IN_DATA.get(key, key)), value) if as_data else Row((Text(_IN_WORDS.get(key, key)), value))
        for key, value in parameters.items()
    )
    return (Apply((Text(_EPONYMS.get(family, family)), *named)),)


def _normal(mean: Expr, deviation: Expr) -> Expr:
    """N(7, 0.5²) kN: the mean and the variance, with their unit after them if they share one."""
    unit = NO_UNIT
    if isinstance(mean, Num) and isinstance(deviation, Num) and mean.unit == deviation.unit:
        unit, mean, deviation = (
            mean.unit,
            *(replace(each, unit=NO_UNIT, typed="") for each in (mean, deviation)),
        )
    law = Apply((Sym("N"), mean, Pow((deviation, lift(2)))))
    return Row((law, UnitName(unit))) if unit else law


def list_of_givens(derivation: Derivation, used: set[Sym], in_figure: Collection[Expr] = ()) -> Prose:
    """`b = 12 mm, d = 22 mm and e = L/1000 (initial bow)`: all of the givens, or none.

    It is none if the statement and its figure tie each one that is `used` to its value.
    """
    statement, authors = derivation.problem.statement, derivation.names.authors
    spelt = _spelt_out(derivation, statement.text() if statement else "")
    items: dict[Sym, Words] = {}
    told = set(in_figure)
    randoms = [each.name for each in derivation.problem.givens if isinstance(each.value, Random)]
    parameters = _with_parameters(derivation, randoms).difference(randoms)
    for given in derivation.problem.givens:
        if given.name in parameters:
            continue
        if (symbol := authors.get(given.name)) and (item := described(derivation, given, symbol)):
            items[symbol] = item
            told = told - {symbol} if given.means else told | {symbol} if given.name in spelt else told
    for symbol in derivation.literals:
        if symbol in used or not statement:
            items[symbol] = eq(symbol, derivation.scope.written(symbol) or symbol)
    return () if statement and told >= used.intersection(items) else listed(items.values())


def made_up_statement(derivation: Derivation, answers: Sequence[tuple[Find, Sym]]) -> Prose:
    """For a problem that has none: "Given ..., find ...", and then the question of each verdict."""
    parts: dict[str, list[Words]] = {}
    nouns = Counter(derivation.scope.definitions[symbol].telling.means for _, symbol in answers)
    for find, symbol in answers:
        if not find.is_verdict:
            means = derivation.scope.definitions[symbol].telling.means
            means = means if nouns[means] == 1 else ""  # A noun that several share would tell none apart.
            wanted = (
                Markdown(find.ask) if find.ask else prose("the {} {}", means, symbol) if means else symbol
            )
            parts.setdefault(find.part, []).append(wanted)
    asked = listed(
        each
        for part, wanted in parts.items()
        for each in ([prose("({}) {}", part, listed(wanted))] if part else wanted)
    )
    givens = list_of_givens(derivation, set())
    opening = ("Given {0}, find {1}." if asked else "Take {0}.") if givens else "Find {1}." if asked else ""
    sentences = [prose(opening, givens, asked)] if opening else []
    for find in (find for find, _ in answers if find.is_verdict):
        sentences.append(prose("({0}) {1}" if find.part else "{1}", find.part, Markdown(find.ask)))
    return tuple(part for sentence in sentences for part in (" ", *sentence))[1:]


def _spelt_out(derivation: Derivation, statement: str) -> set[str]:
    """The names that a statement gives with their values."""
    return _with_parameters(derivation, map(normal_name, _SPELT.findall(statement)))


def _with_parameters(derivation: Derivation, names: Iterable[str]) -> set[str]:
    """These names, and the `mu_P` and `sigma_P` whose values a random P among them is printed with."""
    spelt = set(names)
    for name in spelt & derivation.names.authors.keys():
        if variable := derivation.scope.random(derivation.names.authors[name]):
            named = (
                each.name
                for each in variable.parameters.values()
                if isinstance(each, Sym) and not derivation.scope.free(each)
            )
            spelt.update({f"mu_{name}", f"sigma_{name}"}.intersection(named))
    return spelt


def described(derivation: Derivation, given: Given, symbol: Sym) -> Prose:
    """`n = 2.5 (factor of safety)`, or nothing for a symbol with neither a value nor a meaning."""
    definition = derivation.scope.definitions[symbol]
    if definition.formula is not None:
        maths: Expr = eq(symbol, definition.formula)
    elif definition.random:
        value = given_value(derivation, given.name)[0]
        assert isinstance(value, Expr)
        maths = rel(symbol, "∼", value)
    else:
        maths = symbol
    if given.means:
        return prose("{} ({})", maths, Markdown(given.means))
    return () if maths is symbol else (maths,)
