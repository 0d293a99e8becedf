"""Both PDF engines, read back with poppler."""

import io
import os
import re
import sys
from dataclasses import replace

import pytest
from pypdf import PdfReader

from mathsolve.document.blocks import Equation
from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.errors import ToolError
from mathsolve.maths.expr import Sym
from mathsolve.render.engines.tex import run_tex
from mathsolve.render.formats import Options
from mathsolve.render.output import render
from tests.render import samples
from tests.render.samples import pdf_text
from tests.support import require_tool

RIGHT_MARGIN = (210 - 20) / 25.4 * 72


@pytest.fixture(params=["builtin", "latex"])
def options(request):
    if request.param == "latex":
        require_tool("pdflatex")
    return Options(request.param)


def pages(document, options):
    return [
        " ".join(page.split())
        for page in pdf_text(render(document, "pdf", options).data, "-layout").split("\f")[:-1]
    ]


def test_a_manual_has_its_parts_in_order(options):
    title, contents, first, *_, answers, errata = found = pages(samples.manual(), options)
    assert "Stability of Structures" in title
    assert "A. Author" in title
    listed = int(re.search(r"Another column\D+(\d+)", contents)[1])
    assert "Problem 2.1 Another column" in found[listed + 1]
    assert first.startswith("Stability of Structures Euler columns")
    assert re.search(r"2\.1 . = 657\.4 mm", answers)
    assert re.search(r"A misprinted column . 756\.4 mm 657\.4 mm", errata)


class Shelf(dict):
    def put(self, name, value, sources):
        self[name] = value


def long_manual(last_title="The end"):
    columns = [Entry(samples.column(), f"{n}") for n in range(1, 37)]
    last = Entry(samples.solution(title=last_title), "37")
    groups = (columns[:12], columns[12:24], [*columns[24:], last])
    chapters = tuple(Chapter(tuple(group), f'Part "{n}"', str(n)) for n, group in enumerate(groups, 1))
    return replace(samples.manual(), chapters=chapters)


def navigation(pdf):
    """The bookmarks and the links of the contents, each with its page, and the pages' labels."""
    reader = PdfReader(io.BytesIO(pdf))

    def marks(items):
        return [
            marks(each) if isinstance(each, list) else (each.title, reader.get_destination_page_number(each))
            for each in items
        ]

    links = [
        reader.get_page_number(link.get_object()["/Dest"][0].get_object())
        for link in reader.pages[1]["/Annots"]
    ]
    return marks(reader.outline), links, reader.page_labels[1:], reader.metadata.title


def test_a_book_typeset_in_parts_is_the_book_typeset_whole():
    shelf = Shelf()
    whole, bound = render(long_manual(), "pdf").data, render(long_manual(), "pdf", store=shelf).data
    assert len(shelf) > 3
    assert pdf_text(bound, "-layout") == pdf_text(whole, "-layout")
    assert navigation(bound) == navigation(whole)


def test_a_rebuild_typesets_only_the_changed_chapter_and_the_contents():
    shelf = Shelf()
    render(long_manual(), "pdf", store=shelf)
    before = len(shelf)
    assert pdf_text(render(long_manual("Renamed"), "pdf", store=shelf).data).count("Renamed") == 2
    assert len(shelf) == before + 2


def test_each_handout_has_its_own_page_head_and_numbers(options):
    first, second = pages(samples.handouts("Zoë Müller", "Łukasz Ångström"), options)
    assert first.startswith("Homework 3 Zo")
    assert "Variant 2" in second
    assert second.count("Homework 3") == 2
    assert second.endswith(" 1")
    assert "657.4" not in first + second


def test_nothing_runs_into_the_margin(options):
    boxes = pdf_text(render(samples.crowded(), "pdf", options).data, "-bbox")
    assert RIGHT_MARGIN - 1 < max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) < RIGHT_MARGIN + 3


def test_markup_characters_stay_text(options):
    text = "".join("".join(pages(samples.awkward(), options)).split())
    assert text.count("".join(samples.AWKWARD.replace("'", "’").split())) >= 5


def test_every_allowed_command_is_printed_by_the_built_in_engine():
    rendered = render(samples.every_command(), "pdf")
    assert not rendered.warnings
    assert "erf" in pdf_text(rendered.data)


@pytest.mark.parametrize("program", ["pdflatex", "xelatex", "lualatex"])
def test_latex_compiles_with_no_overfull_box(program):
    hard = (samples.crowded(), samples.every_command(), samples.solution(title="σ ≤ 5 µm ± 2°, x² — “Zoë”"))
    book = samples.manual()
    chapters = (*book.chapters, Chapter(tuple(map(Entry, hard)), "Hard"), *samples.awkward().chapters)
    rendered = render(replace(book, chapters=chapters), "tex")
    _, log = run_tex(require_tool(program), rendered.data, {})
    assert not re.findall(r"Overfull.*|Missing character.*", log)
    assert not rendered.warnings


def test_other_scripts_are_printed_or_reported(options):
    names = ("Иван", "Γιώργος", "李小龙", "Nguyễn", "\U00013000")
    rendered = render(samples.handouts(*names), "pdf", options)
    text, warnings = "".join(pdf_text(rendered.data).split()), " ".join(rendered.warnings)
    for name in names:
        assert name in text or any(char in warnings for char in name), name


def test_a_tex_file_says_that_pdflatex_cannot_print_a_script():
    rendered = render(samples.handouts("李"), "tex")
    assert "U+674E" in rendered.warnings[0]
    assert "U+674E" in pdf_text(run_tex(require_tool("pdflatex"), rendered.data, {})[0])


def test_missing_tex_is_reported_and_the_built_in_engine_needs_none(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert render(samples.column(), "pdf").data.startswith(b"%PDF")
    with pytest.raises(ToolError, match=r"(?s)no TeX.*--engine builtin"):
        render(samples.column(), "pdf", Options("latex"))


def test_a_failing_tex_shows_the_lines_that_matter():
    source = b"\\documentclass{article}\n\\begin{document}\nx \\nosuchcommand\n\\end{document}"
    with pytest.raises(ToolError) as caught:
        run_tex(require_tool("pdflatex"), source, {})
    assert caught.value.cause.splitlines()[1:3] == [
        "  ! Undefined control sequence.",
        "  l.3 x \\nosuchcommand",
    ]


@pytest.mark.skipif(os.name == "nt", reason="the stand-in is a script")
def test_a_tex_that_dies_without_a_log_is_quoted(monkeypatch, tmp_path):
    program = tmp_path / "pdflatex"
    program.write_text(f"#!{sys.executable}\nimport sys\nsys.exit('no format file')\n")
    program.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ToolError, match="no format file"):
        render(samples.column(), "pdf", Options("latex"))


def test_the_last_answer_does_not_start_a_page(options):
    line, before = (Equation((each,), note=("note",)) for each in (Sym("w"), samples.q("777")))
    entries = (Entry(samples.solution(*[line] * count, before)) for count in range(26, 46))
    found = pages(Book(tuple(Chapter((each,), handout=True) for each in entries)), options)
    assert 20 < len(found) < 40
    assert all("777" in page for page in found if "657.4" in page)
