"""The released library as it is typeset: how many pages, how full, and what a page break parts."""

import io
import re
import subprocess
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader

from mathsolve.course.book_file import load_contents
from mathsolve.document.blocks import Equation, Figure, Paragraph, Table
from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.render.engines.tex import run_tex
from mathsolve.render.formats import Options
from mathsolve.render.output import render
from mathsolve.solver import solve
from tests.render.samples import pdf_text
from tests.support import require_tool

LIBRARY = Path(__file__).parents[1] / "release_1" / "files" / "problems"
MARGIN = 20 / 297

# These put a word that takes no room into each display, and into each figure that a display should follow.
MARKERS = {
    "typst/blocks.typ.j2": """
<% import "builtin/typst/blocks.typ.j2" as plain %>
<% macro tag(word) %>#box(width: 0pt, height: 0pt, text(size: 1pt)[<< word >>])<% endmacro %>
<% macro equation(m, a, b, c, d) %><< plain.equation(m ~ " " ~ tag("QDISPLAY"), a, b, c, d) >><% endmacro %>
<% macro answer(maths, a, b, c) %><< plain.answer(maths ~ " " ~ tag("QDISPLAY"), a, b, c) >><% endmacro %>
<% macro table(t) %><< plain.table(dict(head=[tag("QDISPLAY") ~ t.head[0]] + t.head[1:] | list, rows=t.rows,
  foot=t.foot, long=t.long, scale=t.scale, columns=t.columns)) >><% endmacro %>
<% macro figure(drawings) %>#block(breakable: false, spacing: 0.8em)[
<< "#place[" ~ tag("QFIGURE") ~ "]" if drawings[-1].alt == "read" else "" >><< plain.figure(drawings) >>]
<% endmacro %>
""",
    "tex/blocks.tex.j2": r"""
<% import "builtin/tex/blocks.tex.j2" as plain %>
<% macro tag(word) %>\smash{\rlap{\scalebox{0.1}{<< word >>}}}<% endmacro %>
<% macro equation(maths, a, b, c, d) %><< plain.equation(maths ~ tag("QDISPLAY"), a, b, c, d) >><% endmacro %>
<% macro answer(maths, a, b, c) %><< plain.answer(maths ~ tag("QDISPLAY"), a, b, c) >><% endmacro %>
<% macro table(t) %><< plain.table(dict(head=[tag("QDISPLAY") ~ t.head[0]] + t.head[1:] | list, rows=t.rows,
  foot=t.foot, long=t.long, scale=t.scale, columns=t.columns)) >><% endmacro %>
<% macro figure(drawings) %><< plain.figure(drawings[:-1] | list + [dict(source=drawings[-1].source ~
  (tag("QFIGURE") if drawings[-1].alt == "read" else ""))]) >><% endmacro %>
""",
}


def tagged(working):
    """With `read` as the description of each figure that has a display after it under the same heading."""
    blocks = list(working)
    for index, block in enumerate(working):
        after = (b for b in working[index + 1 :] if not isinstance(b, Paragraph) or b.heading)
        if isinstance(block, Figure) and isinstance(next(after, None), Equation | Table):
            blocks[index] = Figure(tuple(replace(each, alt="read") for each in block.scenes))
    return tuple(blocks)


@cache
def manual():
    def entry(item, number):
        solution = solve(item.load())
        return Entry(replace(solution, working=tagged(solution.working)), number)

    chapters = (
        Chapter(tuple(entry(item, f"{k}.{n}") for n, item in enumerate(part.items, 1)), part.title, str(k))
        for k, part in enumerate(load_contents(LIBRARY).parts, 1)
    )
    return Book(tuple(chapters), "Worked problems", manual=True)


@pytest.fixture(scope="module", params=["builtin", "latex"])
def options(request, tmp_path_factory):
    if request.param == "latex":
        require_tool("pdflatex")
    folder = tmp_path_factory.mktemp("templates")
    for name, text in MARKERS.items():
        (folder / name).parent.mkdir()
        (folder / name).write_text(text)
    return Options(request.param, folder)


@pytest.fixture(scope="module")
def typeset(options):
    return render(manual(), "pdf", options)


def test_the_whole_manual_takes_at_most_85_pages(typeset):
    assert sum(len(chapter.entries) for chapter in manual().chapters) == 71
    assert len(PdfReader(io.BytesIO(typeset.data)).pages) <= 85


def test_no_page_ends_between_a_figure_and_its_first_equation(typeset):
    pages = [re.findall("QFIGURE|QDISPLAY", page) for page in pdf_text(typeset.data, "-raw").split("\f")]
    assert sum(page.count("QFIGURE") for page in pages) > 50
    assert [number for number, page in enumerate(pages, 1) if page[-1:] == ["QFIGURE"]] == []


def test_no_page_inside_a_chapter_is_a_third_empty_or_runs_into_the_margin(typeset, tmp_path):
    reader = PdfReader(io.BytesIO(typeset.data))
    starts = [
        reader.get_destination_page_number(each) for each in reader.outline if not isinstance(each, list)
    ]
    command = [require_tool("pdftoppm"), "-r", "30", "-gray", "-", tmp_path / "page"]
    subprocess.run(command, input=typeset.data, check=True)
    empty, wide = [], []
    for index, path in enumerate(sorted(tmp_path.glob("page*"))):
        with Image.open(path) as page:
            top, bottom = round(MARGIN * page.height), round((1 - MARGIN) * page.height)
            _, _, right, low = (
                page.crop((0, top, page.width, bottom)).point(lambda grey: grey < 235).getbbox()
            )
            inside = starts[0] <= index < starts[-1] and index + 1 not in starts
            empty += [index + 1] if inside and low < 2 / 3 * (bottom - top) else []
            wide += [index + 1] if right > page.width - MARGIN * page.height + 2 else []
    assert (empty, wide, typeset.warnings) == ([], [], ())


def test_most_problems_fit_on_a_page_alone(options):
    entries = [entry for chapter in manual().chapters for entry in chapter.entries]
    book = Book(tuple(Chapter((entry,), handout=True) for entry in entries))
    pages = pdf_text(render(book, "pdf", options).data, "-raw").split("\f")[:-1]
    opens = [bool(re.search(r"^Problem ?\d\.\d", page, re.M)) for page in pages]
    assert sum(opens) == 71
    assert sum(this and following for this, following in zip(opens, [*opens[1:], True], strict=True)) >= 45


def test_latex_reports_no_overfull_box():
    source = render(manual(), "tex", path=Path("manual.tex"))
    _, log = run_tex(require_tool("pdflatex"), source.data, dict(source.files))
    assert not re.findall(r"Overfull.*", log)
