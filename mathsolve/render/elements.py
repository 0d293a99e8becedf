"""Prose as the elements of `document.markup`, with every placeholder filled and all maths as safe LaTeX."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import groupby

from mathsolve.document.markup import FIELD, Element, read_markdown
from mathsolve.document.prose import Markdown, Prose
from mathsolve.document.tex_plain import plain_maths
from mathsolve.document.tex_tree import words_tex
from mathsolve.errors import InputError
from mathsolve.render.maths import latex
from mathsolve.render.measure import tex_width
from mathsolve.render.symbols import own_tex

_SPACE = Element("text", " ")
# In ems. Wider maths would leave a line of text ragged, or not fit in it at all.
_WIDEST_INLINE = 30
_TITLE_MATHS = re.compile(r"\$(?!\s)([^$]+)(?<!\s)\$(?!\d)")
_FIELD_IN_MATHS = re.compile(rf"(?:(?<=([\w)}}]))|){FIELD.pattern}(?=(\s*\^|\w|\{{\{{)?)")


def prose_blocks(prose: Prose) -> list[Element]:
    """Paragraphs, lists and displays. Words beside an author's paragraph run on with it."""
    blocks: list[Element] = []
    run: list[Element] = []
    for part in prose:
        if not isinstance(part, Markdown):
            run.append(
                Element("text", part) if isinstance(part, str) else Element("maths", latex(part, True))
            )
            continue
        for index, block in enumerate(_filled(read_markdown(part.source), dict(part.values))):
            if index or block.kind != "paragraph":
                blocks += _paragraphs(run)
                run = []
            if block.kind == "paragraph":
                run += _equated(block.parts)
            else:
                blocks.append(block)
    return blocks + _paragraphs(run)


def prose_spans(prose: Prose) -> list[Element]:
    """For a place that holds one line, such as a heading or a cell."""
    spans: list[Element] = []
    for part in prose:
        if isinstance(part, Markdown):
            spans += list(_flattened(tuple(_filled(read_markdown(part.source), dict(part.values)))))[1:]
        else:
            spans.append(
                Element("text", part) if isinstance(part, str) else Element("maths", latex(part, True))
            )
    return spans


def prose_tex(prose: Prose) -> str:
    """For a place inside maths."""
    return _tex(prose_spans(prose))


@lru_cache(maxsize=256)
def title_spans(title: str) -> tuple[Element, ...]:
    """A title is plain text, but for any well-formed `$maths$` in it."""
    try:
        pieces = enumerate(_TITLE_MATHS.split(title))
        return tuple(
            Element("maths", own_tex(each)) if index % 2 else Element("text", each) for index, each in pieces
        )
    except InputError:
        return (Element("text", title),)


def plain_title(title: str) -> str:
    """For a place that cannot show maths, such as a bookmark or the name of a quiz."""
    return "".join(plain_maths(text) if kind == "maths" else text for kind, text, _ in title_spans(title))


def curled(text: str) -> str:
    """With typographic quotation marks."""
    text = re.sub(r"(?:^|(?<=[\s(\[]))(['\"])(?=\S)(?!s\b)", lambda match: "‘“"[match[1] == '"'], text)
    return text.replace('"', "”").replace("'", "’")


def one_full_stop(spans: Sequence[Element]) -> Iterator[Element]:
    """The full stop of `in.` also ends its sentence."""
    stopped = False
    for span in spans:
        yield (
            Element("text", span.text[1:])
            if stopped and span.kind == "text" and span.text[:1] == "."
            else span
        )
        stopped = span.kind == "maths" and span.text.rstrip("}").endswith("in.")


def _tex(spans: Sequence[Element]) -> str:
    return "".join(
        _tex(parts)
        if parts
        else f"{{{text}}}"
        if kind == "maths" and len(spans) > 1
        else text
        if kind == "maths"
        else words_tex(text)
        for kind, text, parts in spans
    )


def _equated(spans: Sequence[Element]) -> list[Element]:
    """`$E$ = {{E}}` as one piece of maths, so that it is spaced and broken like any other equation."""
    joined: list[Element] = []
    for span in spans:
        if (
            span.kind == "maths"
            and joined[1:]
            and joined[-1].text.strip() == "="
            and joined[-2].kind == "maths"
        ):
            joined[-2:] = [Element("maths", f"{joined[-2].text} = {span.text}")]
        else:
            joined.append(span)
    return joined


def _flattened(blocks: Sequence[Element]) -> Iterator[Element]:
    for block in blocks:
        if block.kind in ("paragraph", "cell"):
            yield from (_SPACE, *block.parts)
        elif block.kind in ("display", "listing"):
            yield from (_SPACE, block._replace(kind="maths" if block.kind == "display" else "code"))
        else:
            yield from _flattened(block.parts)


def _stands_alone(span: Element) -> bool:
    long = span.kind == "maths" and len(span.text) > 60 and tex_width(span.text) > _WIDEST_INLINE
    return long or span.kind == "display"


def _paragraphs(spans: Sequence[Element]) -> list[Element]:
    """A run of spans, cut at its displays. Punctuation after a display goes into it."""
    blocks: list[Element] = []
    for alone, members in groupby(spans, _stands_alone):
        run = list(members)
        if alone:
            blocks += [span._replace(kind="display") for span in run]
            continue
        if blocks and run[0].kind == "text" and run[0].text.startswith((".", ",", ";")):
            blocks[-1] = Element("display", blocks[-1].text + run[0].text[0])
            run[0] = Element("text", run[0].text[1:])
        if any(span.kind != "text" or span.text.strip() for span in run):
            blocks.append(Element("paragraph", "", tuple(run)))
    return blocks


def _filled(elements: Sequence[Element], values: Mapping[str, Prose]) -> Iterator[Element]:
    for element in elements:
        kind, text, parts = element
        if kind == "field":
            yield from prose_spans(values.get(text, ("{{" + text + "}}",)))
        elif kind in ("maths", "display"):
            yield Element(kind, own_tex(_FIELD_IN_MATHS.sub(lambda match: _value(match, values), text)))
        elif kind in ("item", "quote"):
            inner = _filled(parts, values)
            cut = (
                each
                for block in inner
                for each in (_paragraphs(block.parts) if block.kind == "paragraph" else (block,))
            )
            yield Element(kind, text, tuple(cut))
        else:
            yield Element(kind, text, tuple(_filled(parts, values))) if parts else element


def _value(match: re.Match[str], values: Mapping[str, Prose]) -> str:
    """A value inside maths, in brackets where it would otherwise be misread: 2(3 m), (3 m)², a − (−3)."""
    before, name, after = match.groups("")
    if name not in values:
        return match[0]
    tex = prose_tex(values[name])
    lead = match.string[: match.start()].rstrip()
    argument = lead.endswith("}") or re.search(r"\\[A-Za-z]+$", lead)
    touches = (before or after.strip("^ ")) and not argument
    signed = tex.startswith("-") and lead.endswith(("+", "-", "\\times", "\\cdot"))
    raised = after.endswith("^") and not re.fullmatch(r"[\d.]+|\\?[A-Za-z]+", tex)
    return f"{{({tex})}}" if touches or signed or raised else f"{{{tex}}}"
