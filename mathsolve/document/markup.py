"""An author's Markdown as a tree. Its HTML is only text, and what could fetch or run code is refused."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from mathsolve.document.tex_reader import read_tex
from mathsolve.errors import InputError, Position

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode


class Element(NamedTuple):
    """A block or a span.

    Blocks: paragraph, quote, bullets, numbers (`text` is the first), item, listing, table, row, cell.
    Spans: text, field (a `{{name}}`), maths, display, code, emphasis, strong, link (to `text`), break.
    """

    kind: str
    text: str = ""
    parts: tuple["Element", ...] = ()


FIELD = re.compile(r"\{\{\s*([^\s{}\\]+)\s*\}\}")

# As in pandoc, maths has no space inside its dollars and no digit after them, so `$5 or $6` is text.
_SPECIAL = re.compile(
    r"(?P<kept>(?<!`)(?P<ticks>`+)[^`].*?(?P=ticks)|\\[\\$`])"
    r"|\$\$(?P<display>(?:[^$\\]|\\.)+)\$\$"
    r"|\$(?P<maths>(?![\s$])(?:[^$\\\n]|\\.|\n(?!\s*\n))+(?<!\s))\$(?!\d)"
    r"|\$[ ](?P<padded>(?![\d\s])(?:[^$\\\n]|\\.)+?)[ ]\$(?!\d)"
    r"|\\\((?P<round>(?:[^\\]|\\[^()])+)\\\)"
    r"|\\\[(?P<square>\s(?:[^\\]|\\[^\[\]])+)\\\]"
    r"|\{\{\s*(?P<field>[^\s{}\\]+)\s*\}\}",
    re.S,
)
_ANY_VALUE = r"{\\cdots}"
_KINDS = {"padded": "maths", "round": "maths", "square": "display"}
_HELD = re.compile("\ue000(\\d+)\ue001")
_MARKED_UP = re.compile(r"[*_`\[<&\\|]|  \n|^(?:[ \t>#=~+-]|\d+[.)])", re.M)
# Chinese and Japanese have no spaces, so the end of a line of the file is none either.
_WRAPPED_IDEOGRAPHS = re.compile("(?<=[\u3001-\u9fff\uff01-\uff9f])\n(?=[\u3001-\u9fff\uff01-\uff9f])")
_CONTAINERS = {
    "paragraph": "paragraph",
    "blockquote": "quote",
    "bullet_list": "bullets",
    "list_item": "item",
    "table": "table",
    "tr": "row",
    "th": "cell",
    "td": "cell",
    "em": "emphasis",
    "strong": "strong",
    "hardbreak": "break",
}


@lru_cache(maxsize=2048)
def read_markdown(source: str) -> tuple[Element, ...]:
    """The blocks of a text. An error's position has no file, and counts lines from 0."""
    held: list[Element] = []
    source = re.sub("[\ue000\ue001]", "\ufffd", source)

    def hold(match: re.Match[str]) -> str:
        name = match.lastgroup or "kept"
        if name == "kept":
            return match[0]
        if name != "field":
            try:
                read_tex(FIELD.sub(_ANY_VALUE, match[name]))
            except InputError as error:
                line = source.count("\n", 0, match.start())
                raise InputError(error.cause, Position("", line), error.remedy) from None
        held.append(Element(_KINDS.get(name, name), match[name]))
        return f"\ue000{len(held) - 1}\ue001"

    text = _WRAPPED_IDEOGRAPHS.sub("", _SPECIAL.sub(hold, source).strip("\n"))
    if not _MARKED_UP.search(text):
        # Most text is plain, and importing the Markdown parser would slow every start.
        paragraphs = (" ".join(each.split("\n")).strip() for each in re.split(r"\n\s*\n", text))
        return tuple(Element("paragraph", "", tuple(_spans(each, held))) for each in paragraphs if each)

    from markdown_it.tree import SyntaxTreeNode

    return _children(SyntaxTreeNode(_parser().parse(text)), held)


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # Refused below, with the cause.
    return parser


def _spans(text: str, held: list[Element]) -> Iterator[Element]:
    for index, piece in enumerate(_HELD.split(text)):
        if index % 2 and int(piece) < len(held):
            yield held[int(piece)]
        elif piece:
            yield Element("text", piece)


def _children(node: "SyntaxTreeNode", held: list[Element]) -> tuple[Element, ...]:
    return tuple(element for child in node.children for element in _elements(child, held))


def _elements(node: "SyntaxTreeNode", held: list[Element]) -> Iterator[Element]:
    parts = _children(node, held)
    match node.type:
        case "text":
            yield from _spans(node.content, held)
        case "softbreak":
            yield Element("text", " ")
        case "code_inline" | "fence":
            verbatim = "".join(span.text for span in _spans(node.content, held)).rstrip("\n")
            yield Element("listing" if node.type == "fence" else "code", verbatim)
        case "heading":
            yield Element("paragraph", "", (Element("strong", "", parts),))
        case "ordered_list":
            yield Element("numbers", str(node.attrs.get("start", 1)), parts)
        case "link":
            address = str(node.attrs["href"])
            if not re.match(r"(?i)https?://|mailto:", address):
                remedy = "A link starts with https://, http:// or mailto:. For plain brackets, write \\[."
                raise InputError(f"the link to {address!r} is not allowed", None, remedy)
            yield Element("link", address, parts)
        case "image":
            remedy = "Put the file beside the problem and name it with figure:."
            raise InputError("an image is not allowed in text", None, remedy)
        case kind if kind in _CONTAINERS:
            yield Element(_CONTAINERS[kind], "", parts)
        case _:
            yield from parts
