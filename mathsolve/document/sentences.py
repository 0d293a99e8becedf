"""Joining sentences, of which some are unfinished because they lead in to the display that follows."""

import re
from collections.abc import Iterable
from dataclasses import replace

from mathsolve.document.prose import Markdown, Prose, plain_text

_FULL_STOP = re.compile(r"""[.?!。？！؟।][)\]"'”’*_$]*$""")
_LINKING = re.compile(r"(,|=\$?|\b(is|are|be|by|of|to|as|at|for|that|so|gives?|becomes?|hence|then))$", re.I)


def joined(sentences: Iterable[Prose]) -> Prose:
    """One text, in which no lead-in runs into another sentence."""
    text: Prose = ()
    for sentence in in_order(sentences):
        text += ((" ",) if text else ()) + sentence
    return text


def in_order(sentences: Iterable[Prose]) -> list[Prose]:
    """The whole sentences, and last whatever leads in to the display.

    `Solve for a:` before another sentence becomes a sentence itself. `The stress is` waits for its display.
    """
    given = list(filter(None, sentences))
    whole: list[Prose] = []
    lead_in: Prose = ()
    for number, sentence in enumerate(given, 1):
        text = plain_text(sentence).rstrip()
        if _FULL_STOP.search(text) or _ends_with_block(sentence):
            whole.append(sentence)
        elif (number < len(given) or lead_in) and _can_stand_alone(sentence, text):
            whole.append(_closed(sentence))
        elif not lead_in:
            lead_in = sentence
        elif plain_text(lead_in).endswith(",") or _is_authors(lead_in):
            lead_in = (*lead_in, " " if plain_text(lead_in).endswith(",") else ", ", *_continuing(sentence))
        else:
            whole += filter(None, [_finished_part(lead_in)])
            lead_in = sentence
    return [*whole, lead_in] if lead_in else whole


def _is_authors(sentence: Prose) -> bool:
    return isinstance(sentence[-1], Markdown)


def _ends_with_block(sentence: Prose) -> bool:
    """Whether an author's words end with a display or a list of their own."""
    last = sentence[-1]
    line = last.source.rstrip().rpartition("\n")[2] if isinstance(last, Markdown) else ""
    return line.endswith("$$") or bool(re.match(r"\s*([-*|]|\d+\.) ", line))


def _can_stand_alone(sentence: Prose, text: str) -> bool:
    """An author often just leaves out the full stop."""
    stem = text.removesuffix(":")
    return (stem != text or _is_authors(sentence)) and not _LINKING.search(stem)


def _closed(sentence: Prose) -> Prose:
    *rest, last = sentence
    if isinstance(last, Markdown):
        return (*rest, replace(last, source=last.source.rstrip().removesuffix(":") + "."))
    assert isinstance(last, str)
    return (*rest, last.rstrip().removesuffix(":") + ".")


def _continuing(sentence: Prose) -> Prose:
    first, *rest = sentence
    return (first[:1].lower() + first[1:], *rest) if isinstance(first, str) else sentence


def _finished_part(lead_in: Prose) -> Prose:
    """Any whole sentences before the unfinished one, which a later lead-in has made needless."""
    for index, part in reversed(list(enumerate(lead_in))):
        if isinstance(part, str) and ". " in part:
            return (*lead_in[:index], part[: part.rindex(". ") + 1])
    return ()
