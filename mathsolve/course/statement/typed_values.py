"""Finding a value that is typed into an author's prose although the variants or a book change it."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from math import isclose

from mathsolve.derivation.derivation import Derivation
from mathsolve.document.markup import FIELD
from mathsolve.errors import InputError
from mathsolve.maths.expr import Num, Sym
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Problem, Word
from mathsolve.problem.quantities import parse_quantity

_NUMBER = re.compile(r"(?<![\w.,^/])(?<![_^]\{)\d+(?:,\d{3})*(?:\.\d+)?(?:[eE]-?\d+)?")
_POWER_OF_TEN = re.compile(r"\s*(?:\\times|\\cdot)\s*10\^")
_TYPESETTING = re.compile(r"\\(?:text|mathrm|rm)\b|\\[,;!: ]|[${}~]|\*\*|^-(?=[^\W\d])")
_SPELT = {r"\^ *\\circ": " deg", r"\\cdot *": "*", r"\\%": "%", r"\^ +": "^", r"(?<=[a-z]) +(?=[*^/])": ""}
_MOST_WORDS = 5

_Found = tuple[int, str, list[str]]
"""Where a value starts in a text, how it is typed, and the givens that it may stand for."""


def typed_values(derivation: Derivation, varied: Collection[str]) -> Iterator[str]:
    """A warning at each place where the text would contradict a variant."""
    values = dict(_varying_values(derivation, varied))
    words = {name: word.text for name, (word, _) in derivation.names.words.items() if name in varied}
    cause = "varies, so it would be wrong in other variants"
    return _warnings(derivation.problem, values, words, cause)


def stale_values(before: Problem, after: Problem) -> Iterator[str]:
    """A warning at each place where the text still types a given's value from before it was set anew."""
    values, words = {}, {}
    for old, new in zip(before.givens, after.givens, strict=True):
        match old.value, new.value:
            case Num() as was, Num() as now if isclose(was.si, now.si):
                pass
            case Num() as was, _:
                values[Sym(old.name, was.unit.dim)] = abs(float(was.si))
            case Word(word), _ if old != new:
                words[old.name] = word
    return _warnings(after, values, words, "is set to another value", by_name=False)


def _warnings(
    problem: Problem, values: dict[Sym, float], words: dict[str, str], cause: str, by_name: bool = True
) -> Iterator[str]:
    """With `by_name`, any value that is typed after a given's name counts, and not only that in `values`."""
    texts = [problem.statement, problem.notes]
    texts += [each for step in problem.steps for each in step.scalars() if each.key in ("say", "text")]
    # A title and an ask cannot hold a given between braces.
    fixed = [Field(problem.where, "title", problem.title)]
    fixed += [Field(each.where, "ask", each.ask) for each in problem.find]
    for field in filter(None, [*texts, *fixed] if values or words else []):
        text = FIELD.sub(lambda match: re.sub(".", "#", match[0]), field.scalar or "")
        for start, typed, names in sorted([*_numbers(field, text, values, by_name), *_keywords(text, words)]):
            if field.key == "title" and _NUMBER.fullmatch(typed):
                continue  # As in "Homework 2".
            where = replace(field.where, line=field.where.line + text.count("\n", 0, start))
            what = field.key if field.key in ("statement", "title") else "text"
            placeholders = " or ".join("{{" + name + "}}" for name in names)
            remedy = "Leave the value out." if field in fixed else f"Write {placeholders} in its place."
            yield f"{where}: the {what} types {typed}, but {' or '.join(names)} {cause}. {remedy}"


def _varying_values(derivation: Derivation, varied: Collection[str]) -> Iterator[tuple[Sym, float]]:
    """Each given that varies or follows from one that does, with its size as written. A mean counts too."""
    scope, authors = derivation.scope, derivation.names.authors
    for symbol in filter(None, (authors.get(given.name) for given in derivation.problem.givens)):
        if not scope.free(symbol) and any(each.name in varied for each in scope.below(symbol)):
            yield symbol, abs(float(scope.value(symbol)))


def _numbers(field: Field, text: str, values: dict[Sym, float], by_name: bool) -> Iterator[_Found]:
    end = 0
    for match in _NUMBER.finditer(text):
        if match.start() < end or not (read := _quantity(field, match[0], text[match.end() :][:60])):
            continue
        typed, number = read
        end = match.start() + len(typed)
        name = re.search(r"(\w+)[\s$}]*=[\s$-]*$", text[: match.start()][-40:])
        alike = [each for each in values if each.dim == number.unit.dim]
        names = [each.name for each in alike if by_name and name and each.name == name[1]]
        names = names or [
            each.name for each in alike if number.value and isclose(values[each], number.si, rel_tol=1e-4)
        ]
        if names:
            yield match.start(), typed, names


def _quantity(field: Field, digits: str, after: str) -> tuple[str, Num] | None:
    """The longest quantity that starts with these digits, such as `6 m` in `6 m long`."""
    after = _TYPESETTING.sub(" ", _POWER_OF_TEN.sub("×10^", after))
    for pattern, plain in _SPELT.items():
        after = re.sub(pattern, plain, after)
    words = re.findall(r"\s*\S+", after)[:_MOST_WORDS]
    for count in reversed(range(len(words) + 1)):
        typed = " ".join((digits + "".join(words[:count])).split()).rstrip(".,;:?!)")
        try:
            return typed, parse_quantity(replace(field, scalar=typed), lambda _: None)
        except InputError:
            continue
    return None


def _keywords(text: str, words: dict[str, str]) -> Iterator[_Found]:
    for name, word in words.items():
        pattern = re.sub(r"(?<=\d)[xX](?=\d)", lambda _: r"\s*[x×]\s*", re.escape(word))
        pattern = pattern.replace(r"\-", "[-– ]")
        for match in re.finditer(rf"(?<!\w){pattern}(?!\w)", text, re.IGNORECASE):
            yield match.start(), match[0], [name]
