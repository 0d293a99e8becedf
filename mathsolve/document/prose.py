"""Running text: plain words, inline maths and an author's Markdown, never markup of an output format."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import Formatter

from mathsolve.maths.expr import Expr
from mathsolve.maths.plain import plain


@dataclass(frozen=True)
class Markdown:
    """An author's Markdown with `$math$`. Each `{{name}}` in it is a key of `values`."""

    source: str
    values: tuple[tuple[str, "Prose"], ...] = ()


ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")

Inline = str | Expr | Markdown
Prose = tuple[Inline, ...]
Words = Inline | Prose


def as_prose(words: Words) -> Prose:
    return words if isinstance(words, tuple) else (words,) if words != "" else ()


def prose(template: str, *values: Words) -> Prose:
    """Fill each `{}` or `{0}` of a template, as in `prose("Since {}, it buckles.", rel(P, ">", P_cr))`.

    A user's text goes in `values`, never in the template.
    """
    parts: list[Inline] = []
    unnumbered = iter(values)
    for literal, field, _, _ in Formatter().parse(template):
        parts.extend(as_prose(literal))
        if field is not None:
            parts.extend(as_prose(values[int(field)] if field else next(unnumbered)))
    return tuple(parts)


def listed(items: Iterable[Words], last: str = "and") -> Prose:
    """`a`, `a and b`, or `a, b and c`."""
    parts = [as_prose(item) for item in items]
    result: Prose = ()
    for index, part in enumerate(parts):
        result += (() if index == 0 else (f" {last} ",) if index == len(parts) - 1 else (", ",)) + part
    return result


def by_count(count: int, singular: str, plural: str) -> str:
    """The whole form of words that suits a count: `by_count(n, "The root is {}.", "The roots are {}.")`."""
    return singular if count == 1 else plural


def plain_text(words: Words) -> str:
    """For messages, alternative text and JSON."""

    def spell(part: Inline) -> str:
        if not isinstance(part, Markdown):
            return part if isinstance(part, str) else plain(part)
        text = part.source
        for name, value in part.values:
            text = text.replace("{{" + name + "}}", plain_text(value))
        return text

    return "".join(map(spell, as_prose(words)))
