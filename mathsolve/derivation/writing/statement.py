"""The author's prose with its givens filled in, and the list of givens that introduces their symbols."""

import re
from dataclasses import replace

from mathsolve.derivation.derivation import Derivation
from mathsolve.document.prose import Markdown, Prose, listed, prose
from mathsolve.document.safe_tex import check_markdown
from mathsolve.errors import InputError, suggestion
from mathsolve.maths.expr import Expr, Num, Sym, eq, rel
from mathsolve.maths.notation import Apply, Text
from mathsolve.maths.numerals import exact
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Given
from mathsolve.problem.names import normal_name

_PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d][^{}\s]*)\s*\}\}")
_SPELT = re.compile(r"(?:=|\\sim)[\s$]*" + _PLACEHOLDER.pattern)
_MATHS = re.compile(r"\$[^$]*\$")
_BY = re.compile(r"(?<=\d) ?[xX] ?(?=\d)")
_EPONYMS = {"gumbel": "Gumbel", "weibull": "Weibull"}
_PARAMETERS = {"mean": Sym("mu"), "sd": Sym("sigma"), "cov": Text("c.o.v.")}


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


def keyword(text: str) -> str:
    """As it is printed: W10×22 for W10x22."""
    return _BY.sub("×", text)


def given_value(derivation: Derivation, name: str) -> Prose:
    """A given as typed; a symbol as itself; a random variable by its distribution."""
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
    parameters = [
        eq(_PARAMETERS.get(key, Text(key)), shown(value))
        for key, value in definition.random.parameters.items()
    ]
    return (Apply((Text(_EPONYMS.get(family, family)), *parameters)),)


def list_of_givens(derivation: Derivation, used: set[Sym]) -> Prose:
    """`b = 12 mm, d = 22 mm and the initial bow e = L/1000`, less what the statement spells out itself."""
    statement = derivation.problem.statement
    spelt = _spelt_out(derivation, statement.text() if statement else "")
    items = []
    for given in derivation.problem.givens:
        symbol = derivation.names.authors.get(given.name)
        if symbol is None or (statement and symbol not in used):
            continue
        if item := () if given.name in spelt and not given.means else described(derivation, given, symbol):
            items.append(item)
    named = (symbol for symbol in derivation.literals if symbol in used or not statement)
    return listed([*items, *(eq(symbol, derivation.scope.written(symbol) or symbol) for symbol in named)])


def _spelt_out(derivation: Derivation, statement: str) -> set[str]:
    """The names that a statement gives with their values. A random P brings its `mu_P` and `sigma_P`."""
    spelt = {normal_name(name) for name in _SPELT.findall(statement)}
    for name in spelt & derivation.names.authors.keys():
        if variable := derivation.scope.random(derivation.names.authors[name]):
            named = (each.name for each in variable.parameters.values() if isinstance(each, Sym))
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
