"""Putting the fragments of a book into its template, and handing the result to an engine if it needs one."""

import io
import re
from importlib import import_module

from mathsolve.document.book import Book, Edition, Fragment, Paper
from mathsolve.document.solution import Solution
from mathsolve.render import pictures, templating
from mathsolve.render.engines.parts import Store
from mathsolve.render.formats import Options
from mathsolve.render.views import BookView, book_view
from mathsolve.render.writers.base import FormatWriter

Files = dict[str, bytes]

# Each writer's module and class, imported only when it is used.
_WRITERS = {
    "md": ("markdown", "MarkdownWriter"),
    "tex": ("latex", "LatexWriter"),
    "pdf": ("typst", "TypstWriter"),
    "html": ("html", "WebPageWriter"),
    "docx": ("word", "WordWriter"),
}


def write_fragment(
    solution: Solution, format: str, options: Options, paper: Paper, edition: Edition
) -> Fragment:
    with templating.located(options.templates):
        return _writer(format, options, paper).fragment(solution, edition)


def assemble(
    book: Book, format: str, options: Options, folder: str, store: Store | None
) -> tuple[bytes, Files, list[str]]:
    """The document, the files that go in `folder` beside it, and warnings."""
    by_content: Files = {}

    def written(solution: Solution | Fragment) -> Fragment:
        if isinstance(solution, Solution):
            solution = write_fragment(solution, format, options, book.paper, book.edition)
        by_content.update(solution.files)
        return solution

    folder = {"pdf": "figures", "html": "", "docx": "media", "tex": folder or "figures"}.get(format, folder)
    with templating.located(options.templates):
        writer = _writer(format, options, book.paper)
        view = book_view(book, writer.text, writer.bookmark, written)
        source, files = _fill(writer, view, options, by_content, folder)
        if format == "docx":
            from mathsolve.render.engines.word import word_file

            return word_file(source, files, view, options.templates), {}, []
    if format == "pdf":
        return _pdf(source, files, options.engine, store)
    return source, files, _advice_on_tex(source) if format == "tex" else []


def _writer(format: str, options: Options, paper: Paper) -> FormatWriter:
    module, name = _WRITERS["tex" if format == "pdf" and options.engine == "latex" else format]
    kind: type[FormatWriter] = getattr(import_module(f"mathsolve.render.writers.{module}"), name)
    return kind(paper, options.templates)


def _fill(
    writer: FormatWriter, view: BookView, options: Options, by_content: Files, folder: str
) -> tuple[bytes, Files]:
    """With no `folder`, the pictures are embedded. The text is encoded as it comes, to spare memory."""
    paths: dict[str, str] = {}

    def address(match: re.Match[str]) -> str:
        name = match[1]
        if not folder:
            return pictures.data_uri(name, by_content[name])
        numbered = f"figure-{len(paths) + 1}.{name.rpartition('.')[2]}"
        return paths.setdefault(name, f"{folder}/{numbered if writer.numbers_pictures else name}")

    template = templating.template(f"{writer.folder}/document.{writer.suffix}.j2", options.templates)
    out = io.BytesIO()
    for chunk in template.generate(book=view, **writer.variables(view)):
        out.write(pictures.REFERENCE.sub(address, chunk).encode())
    return out.getvalue(), {path: by_content[name] for name, path in paths.items()}


def _pdf(source: bytes, files: Files, engine: str, store: Store | None) -> tuple[bytes, Files, list[str]]:
    warnings: list[str] = []
    if engine == "latex":
        from mathsolve.render.engines.tex import latex_pdf

        pdf, missing, warnings = latex_pdf(source, files)
    else:
        from mathsolve.render.engines.builtin import builtin_pdf

        pdf, missing = builtin_pdf(source, files, store)
    needs = "xelatex and a font" if engine == "latex" else "a font"
    warning = f"the PDF cannot show {_listed(missing)}. Install {needs} for that script, such as one of Noto."
    return pdf, {}, [warning, *warnings] if missing else warnings


def _advice_on_tex(source: bytes) -> list[str]:
    from mathsolve.render.writers.latex import needs_xelatex, other_scripts, preamble_warnings

    foreign = other_scripts(source)
    remedy = (
        "Compile this file with xelatex, which alone breaks and orders the lines of this script."
        if needs_xelatex(foreign)
        else "Compile this file with xelatex or lualatex."
    )
    return (
        [f"pdflatex cannot print {_listed(foreign)}. {remedy}", *preamble_warnings(source)] if foreign else []
    )


def _listed(chars: str) -> str:
    named = ", ".join(f"{char} (U+{ord(char):04X})" for char in chars[:12])
    return named + (f" and {len(chars) - 12} more characters" if len(chars) > 12 else "")
