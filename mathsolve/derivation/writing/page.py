"""The blocks of the working as they are written, with headings and sentences gathered into paragraphs."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from mathsolve.document.blocks import Block, Equation, Paragraph, Table
from mathsolve.document.notes import Note, map_maths, split, without_notes
from mathsolve.document.prose import Markdown, Prose, Words, as_prose
from mathsolve.document.sentences import in_order
from mathsolve.maths.expr import Add, Expr, Neg, Op, Rel, eq, is_zero
from mathsolve.maths.notation import Noted
from mathsolve.maths.plain import plain
from mathsolve.maths.repeats import without_repeats

_TITLE = re.compile(r"\*\*([^*\n]+?)(?:[.:]\*\*|\*\*[.:])(?:\s+|$)")


def split_title(words: Prose) -> tuple[Prose, Prose]:
    """The `**Heading.**` that opens an author's prose, if any, and the rest."""
    first = words[0] if words else None
    if not isinstance(first, Markdown) or not (title := _TITLE.match(first.source)):
        return (), words
    rest = first.source[title.end() :]
    return (replace(first, source=title[1]),), (*([replace(first, source=rest)] if rest else ()), *words[1:])


def is_complete(sentence: Prose) -> bool:
    return bool(sentence) and isinstance(sentence[-1], str) and sentence[-1].endswith(".")


def _unsigned_zeros(expr: Expr) -> Expr:
    """With 0 for −0, which comes of putting a value into −a. A difference such as 5 − 0 stays."""
    if not any(isinstance(node, Neg) and is_zero(node.args[0]) for node in expr.walk()):
        return expr
    if isinstance(expr, Add):
        first, *others = expr.args
        rest = (
            each.map(_unsigned_zeros) if isinstance(each, Neg) else _unsigned_zeros(each) for each in others
        )
        return Add((_unsigned_zeros(first), *rest))
    expr = expr.map(_unsigned_zeros)
    if isinstance(expr, Rel) and set(expr.ops) == {"="} and len(links := without_repeats(expr.args)) > 1:
        return eq(*links)
    return expr.args[0] if isinstance(expr, Neg) and is_zero(expr.args[0]) else expr


def _unsigned_words(words: Prose) -> Prose:
    return tuple(_unsigned_zeros(part) if isinstance(part, Expr) else part for part in words)


class Page:
    """A heading is printed when something follows it, and only if it differs from the one in force.

    The author's own heading takes its place, unless it names something, as `Free body AB` does.
    """

    def __init__(self, stamp: Callable[[Note], Note] = lambda note: note) -> None:
        """`stamp` adds the state of the working to a note. `notes` go with `blocks`."""
        self._stamp = stamp
        self.blocks: list[Block] = []
        self.notes: list[tuple[Note, ...]] = []
        self._heading: Prose = ()
        self._heading_in_force: Prose = ()
        self._sentences: list[Prose] = []
        self._preface: Prose = ()
        self._held = 0

    @contextmanager
    def under_one_heading(self) -> Iterator[None]:
        """Let no other heading interrupt what is written meanwhile."""
        self._held += 1
        try:
            yield
        finally:
            self._held -= 1

    def heading(self, words: Words) -> None:
        heading = as_prose(words)
        if heading and heading != self._heading_in_force and not self._held:
            names_something = any(isinstance(part, Expr) for part in heading)
            if self._sentences or (names_something and split_title(self._preface)[0]):
                self.end_paragraph()
            self._heading = self._heading_in_force = heading

    def preface(self, words: Words) -> None:
        """The author's `say`: it opens the next paragraph, after that paragraph's heading."""
        if self._preface or self._sentences:
            self.end_paragraph()
        self._preface = as_prose(words)

    @contextmanager
    def before_preface(self) -> Iterator[None]:
        """Let what is written meanwhile go before a preface that nothing has followed yet."""
        waiting: Prose = ()
        if not (self._heading or self._sentences):
            waiting, self._preface = self._preface, ()
        yield
        if waiting:
            self.preface(waiting)

    def say(self, words: Words) -> None:
        if sentence := as_prose(words):
            self._sentences.append(self._stamped(_unsigned_words(sentence)))

    def say_aside(self, words: Words) -> None:
        """A whole sentence, which must not come between a lead-in and its display."""
        leads_in = bool(self._sentences) and not is_complete(self._sentences[-1])
        self._sentences.insert(len(self._sentences) - leads_in, self._stamped(as_prose(words)))

    def end_paragraph(self) -> None:
        text: Prose = ()
        title, preface = split_title(self._preface)
        if title:
            self._heading_in_force, self._heading = self._heading, title
        for sentence in in_order([preface, *self._sentences]):
            if text and any(isinstance(part, Markdown) and "\n\n" in part.source.strip() for part in text):
                self._append(Paragraph(text, self._heading))
                text = self._heading = ()
            text += ((" ",) if text else ()) + sentence
        if text or self._heading:
            self._append(Paragraph(text, self._heading))
        self._heading, self._preface, self._sentences = (), (), []

    def add(self, block: Block) -> None:
        self.end_paragraph()
        if isinstance(block, Equation):
            block = replace(block, items=tuple(map(_unsigned_zeros, block.items)))
        elif isinstance(block, Table):
            block = replace(block, rows=tuple(tuple(map(_unsigned_words, row)) for row in block.rows))
        self._append(block)

    def _stamped(self, sentence: Prose) -> Prose:
        """A paragraph is finished later, by when the working may have moved on."""

        def stamped(maths: Expr) -> Expr:
            shown, note = split(maths)
            return Noted((shown,), self._stamp(note))

        return tuple(stamped(part) if isinstance(part, Op) else part for part in sentence)

    def finished(self, block: Block) -> tuple[Block, tuple[Note, ...]]:
        """A block that stands outside the working, as it is printed and with its notes."""
        return without_notes(block, self._stamp)

    def _append(self, block: Block) -> None:
        finished, notes = self.finished(block)
        self.blocks.append(finished)
        self.notes.append(notes)

    def reopened(self, index: int) -> Block:
        """A block with its notes attached again, to be changed and then handed to `rewrite`."""
        notes = iter(self.notes[index])
        return map_maths(self.blocks[index], lambda maths, _: Noted((maths,), next(notes)))

    def rewrite(self, index: int, *blocks: Block) -> None:
        """Put any number of blocks in the place of one."""
        finished = list(map(self.finished, blocks))
        self.blocks[index : index + 1] = [block for block, _ in finished]
        self.notes[index : index + 1] = [notes for _, notes in finished]

    @property
    def last_equation(self) -> Equation | None:
        """The equation that ends the page so far, if nothing has been written since."""
        last = self.blocks[-1] if self.blocks else None
        return (
            last
            if isinstance(last, Equation) and not (self._sentences or self._heading or self._preface)
            else None
        )

    def has_stated(self, equation: Expr) -> bool:
        """Whether the last display was this one."""
        last = self.blocks[-1] if self.blocks else None
        chains = last.items if isinstance(last, Equation) else ()
        ends = (
            eq(each.args[0], each.args[-1]) if isinstance(each, Rel) and set(each.ops) == {"="} else each
            for each in chains
        )
        return plain(equation) in map(plain, ends)

    def extend(self, name: Expr, link: Expr) -> bool:
        """Continue the latest chain that starts with `name`. False if there is none."""
        for index in reversed(range(len(self.blocks))):
            block = self.blocks[index]
            if (
                isinstance(block, Equation)
                and isinstance(chain := block.items[-1], Rel)
                and chain.args[0] == name
            ):
                if set(chain.ops) != {"="} or chain.args[-1].symbols:
                    return False
                if link not in chain.args:
                    self.blocks[index] = replace(block, items=(*block.items[:-1], eq(*chain.args, link)))
                return True
        return False
