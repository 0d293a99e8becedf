import json
import pickle
import re
from dataclasses import replace

import pytest

from mathsolve.document.blocks import Figure, Image
from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.errors import InputError
from mathsolve.render.formats import FORMATS, Options
from mathsolve.render.output import fragment, render, save
from mathsolve.render.pictures import Picture, converted
from mathsolve.render.pieces import html_piece, html_solution
from tests.render import samples
from tests.support import require_tool

SQUARE = b'<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="9" height="9"/></svg>'


def illustrated():
    return samples.solution(Figure((samples.scene(),)), statement=[Figure((samples.scene(),))])


def test_json_is_that_of_the_contract():
    data = json.loads(render(samples.column(), "json").data)
    assert data == {
        "format": 1,
        "title": "Longest braced column",
        "given": {"P": {"value": 3.8, "unit": "kN"}},
        "answers": {
            "L": {
                "value": 657.3582,
                "unit": "mm",
                "text": "657.4 mm",
                "expression": "pi*sqrt(E*I_x/P_cr)",
                "agrees": None,
            }
        },
        "checks": [{"what": "dimensions agree", "passed": True}],
        "warnings": [],
    }
    assert json.loads(render(samples.handouts("a", "b"), "json").data) == [data, data]


@pytest.mark.parametrize("format", FORMATS)
def test_a_book_of_pickled_fragments_is_the_same_book(format):
    def book(solution):
        return Book((Chapter((Entry(solution, "1"),), "Columns"),), "Manual", manual=True)

    part = pickle.loads(pickle.dumps(fragment(illustrated(), format)))
    assert render(book(part), format) == render(book(illustrated()), format)


@pytest.mark.parametrize("format", ["md", "tex", "html"])
@pytest.mark.parametrize(
    ("edition", "shown"),
    [
        ("problems", {"pinned"}),
        ("answers", {"657.4", "756.4"}),
        ("solutions", {"pinned", "Buckling", "657.4", "756.4"}),
    ],
)
def test_editions(format, edition, shown):
    text = render(samples.manual(edition), format).data.decode()
    assert {word for word in ("pinned", "Buckling", "657.4", "756.4") if word in text} == shown


def test_markdown_figures_are_embedded_or_written_once_beside_it(tmp_path):
    assert b"](data:image/svg+xml;base64," in render(illustrated(), "md").data
    save(illustrated(), tmp_path / "my (first) column.md")
    links = re.findall(r"!\[A bar\]\((.+)\)", (tmp_path / "my (first) column.md").read_text())
    assert len(links) == 2
    assert {tmp_path / link for link in links} == set(tmp_path.glob("*/*.svg"))


@pytest.mark.parametrize("kind", ["svg", "png", "pdf"])
@pytest.mark.parametrize("format", ["md", "tex", "pdf", "html", "docx"])
def test_an_authors_image_reaches_every_format(tmp_path, kind, format):
    path = tmp_path / "a b%.image"
    path.write_bytes(converted(Picture(SQUARE, "svg", 60, 30), kind).data)
    rendered = render(samples.solution(statement=[Image(path, "A square")]), format)
    if format == "tex":
        ((name, _),) = rendered.files
        assert f"{{{name}}}".encode() in rendered.data
    else:
        assert len(rendered.data) > len(render(samples.solution(), format).data)


def test_tex_finds_the_authors_image(tmp_path):
    require_tool("pdflatex")
    (tmp_path / "a.svg").write_bytes(SQUARE)
    solution = samples.solution(statement=[Image(tmp_path / "a.svg", "A square"), Figure((samples.scene(),))])
    assert "657.4" in samples.pdf_text(render(solution, "pdf", Options("latex")).data)


def test_an_authors_svg_loses_its_script(tmp_path):
    (tmp_path / "a.svg").write_bytes(SQUARE.replace(b"<rect", b"<script>document.title = 1</script><rect"))
    ((_, data),) = html_piece([Image(tmp_path / "a.svg", "")], address=str).files
    assert b"<svg" in data
    assert b"script" not in data


@pytest.mark.parametrize("content", [b"plain words", b"\x89PNG but no more", None])
def test_a_figure_that_is_no_image_is_refused(tmp_path, content):
    if content:
        (tmp_path / "a.png").write_bytes(content)
    with pytest.raises(InputError, match=r"a\.png: .*figure"):
        render(samples.solution(statement=[Image(tmp_path / "a.png", "")]), "html")


def test_pieces_for_an_lms():
    solution = replace(illustrated(), working=samples.column().working + illustrated().working)
    piece = html_piece(solution.working, maths="tex", figures="png", address="files/{}".format)
    ((name, data),) = piece.files
    assert data.startswith(b"\x89PNG")
    assert f'src="files/{name}"' in piece.html
    assert "\\(K = 1\\)" in piece.html
    assert "\\[L = 657.4" in piece.html
    assert html_piece(("a < b",)).html == "a &lt; b"


def test_a_solution_for_a_notebook_needs_no_script():
    html = html_solution(illustrated())
    assert "<math" in html
    assert "data:image/svg+xml" in html
    assert not re.search("<script|<details|<html", html)


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="Did you mean docx"):
        render(samples.column(), "doc")
    with pytest.raises(InputError, match="cannot be told"):
        save(samples.column(), tmp_path / "a.txt")
