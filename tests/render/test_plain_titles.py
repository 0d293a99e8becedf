"""Maths in a title, where only text can stand."""

import io
import zipfile

import pytest
from pypdf import PdfReader

from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.document.tex_symbols import GLYPHS
from mathsolve.render.elements import plain_title
from mathsolve.render.formats import Options
from mathsolve.render.output import render
from tests.render import samples
from tests.support import require_tool

TITLE, PLAIN = r"Find $\sigma_1$ at $\frac{L}{2}$", "Find σ₁ at L/2"


@pytest.mark.parametrize(
    ("tex", "text"),
    [
        (r"P_{\mathrm{cr}} = \frac{\pi^2 EI}{(KL)^2}", "P_cr = π²EI/(KL)²"),
        (r"\frac{a + b}{2c}", "(a + b)/(2c)"),
        (r"\frac{1}{2} w L^2", "(1/2)wL²"),
        (r"\frac{a}{\frac{b}{c}}", "a/(b/c)"),
        (r"\sqrt{EI} x - \sqrt[3]{2}", "√(EI) x − ³√2"),
        (r"-30^\circ", "−30°"),
        (r"e^{-kx} \le 10^{-3}", "e^(−kx) ≤ 10⁻³"),
        (r"I_x y", "I_x y"),
        (r"2\sin\theta", "2 sin θ"),
        (r"\bar{x}'\ \text{in mm}", "x̄′ in mm"),
        (r"\left(\frac{L}{r}\right)^2", "(L/r)²"),
        (r"\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}", "[1 2; 3 4]"),
    ],
)
def test_maths_keeps_its_meaning(tex, text):
    assert plain_title(f"${tex}$") == text


def test_every_sign_has_a_character():
    assert all(glyph.char in plain_title(f"$a {name} b$") for name, glyph in GLYPHS.items() if name != "\\$")


def test_dollars_that_are_no_maths_stay():
    assert plain_title("From $5 to $6") == "From $5 to $6"


def test_the_title_of_a_web_page_and_of_a_word_file():
    solution = samples.solution(title=TITLE)
    assert f"<title>{PLAIN}</title>" in render(solution, "html").data.decode()
    with zipfile.ZipFile(io.BytesIO(render(solution, "docx").data)) as archive:
        assert f"<dc:title>{PLAIN}</dc:title>" in archive.read("docProps/core.xml").decode()


@pytest.mark.parametrize("engine", ["builtin", "latex"])
def test_bookmarks_and_metadata(engine):
    if engine == "latex":
        require_tool("pdflatex")
    chapter = Chapter((Entry(samples.solution(title=TITLE), "1.1"),), r"The angle $\theta$", "1")
    rendered = render(Book((chapter,), r"On $\tau^2$", manual=True), "pdf", Options(engine))
    pdf = PdfReader(io.BytesIO(rendered.data))
    first, (problem,), *_ = pdf.outline
    titles = [" ".join(title.split()) for title in (pdf.metadata.title, first.title, problem.title)]
    assert titles == ["On τ²", "1 The angle θ", f"Problem 1.1 {PLAIN}"]
    assert not rendered.warnings and pdf.pages[1].extract_text().count("Find") == 1
