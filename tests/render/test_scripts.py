"""Scripts that have no spaces, or run from right to left. The places of the words are read with poppler."""

import os
import re
import shutil
import subprocess

import pytest

from mathsolve.document.blocks import Paragraph
from mathsolve.document.markup import read_markdown
from mathsolve.document.prose import Markdown
from mathsolve.render.engines.tex import run_tex
from mathsolve.render.formats import Options
from mathsolve.render.output import render
from tests.release_1.observed import FILES
from tests.render import samples
from tests.support import require_tool

LEFT_MARGIN, RIGHT_MARGIN = 20 / 25.4 * 72, (210 - 20) / 25.4 * 72
UNSPACED = {
    "zh": "求细长压杆的临界载荷，两端铰支。" * 8,
    "ja": "両端ピン支持の柱の座屈荷重を求めよ。" * 8,
    "ko": "양단이 핀으로 지지된 기둥의 좌굴하중을 구하여라. " * 6,
    "th": "จงหาแรงวิกฤตของเสาที่มีปลายเป็นหมุด" * 8,
}
# Read from the right, the values come in the order 11, 22, 33.
ARABIC = "عمود طوله $11$ وعرضه 22 من ASTM steel وحمله **قدره $33$** فقط."
HEBREW = "עמוד שאורכו $11$ ורוחבו 22 עשוי ASTM steel ועומסו **הוא $33$** בלבד."


@pytest.fixture(params=["builtin", "latex"])
def options(request):
    if request.param == "latex":
        require_tool("xelatex")
    return Options(request.param)


def require_fonts(*languages):
    for language in languages:
        if not subprocess.run([require_tool("fc-list"), f":lang={language}"], capture_output=True).stdout:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"no font for {language} is installed")


def stating(*paragraphs):
    return samples.solution(statement=[Paragraph((Markdown(each),)) for each in paragraphs])


def words(solution, options):
    """Each word with its left and right edge."""
    rendered = render(solution, "pdf", options)
    assert not rendered.warnings
    boxes = samples.pdf_text(rendered.data, "-bbox")
    found = re.findall(r'xMin="(\S+)" yMin="\S+" xMax="(\S+)" yMax="\S+">([^<]*)', boxes)
    return [(word, float(left), float(right)) for left, right, word in found]


def test_lines_break_within_the_margins(options):
    require_fonts("zh-cn", "ja", "ko", "th")
    found = words(stating(*UNSPACED.values()), options)
    # A full stop may hang in the margin.
    assert max(right for _, _, right in found) < RIGHT_MARGIN + 8
    text = "".join(word for word, _, _ in found)
    assert (text.count("临"), text.count("座"), text.count("좌"), text.count("ฤ")) == (8, 8, 6, 8)


@pytest.mark.parametrize("sentence", [ARABIC, HEBREW], ids=["Arabic", "Hebrew"])
def test_values_keep_their_places_from_right_to_left(options, sentence):
    require_fonts("ar", "he")
    found = words(stating(sentence), options)
    first, second, standard, steel, third = (
        next(left for word, left, _ in found if wanted in word)
        for wanted in ("11", "22", "ASTM", "steel", "33")
    )
    assert first > second > steel > standard > third > LEFT_MARGIN + 100


def test_a_phrase_from_the_right_within_english(options):
    require_fonts("he")
    found = words(stating("Before אורך $11$ רוחב $22$ בלבד after، ١٢ too."), options)
    places = [
        next(left for word, left, _ in found if each in word) for each in ("Before", "22", "11", "after")
    ]
    assert places == sorted(places)


def test_a_web_page_marks_the_direction():
    assert '<div dir="rtl"><p>' in render(stating(ARABIC), "html").data.decode()


def test_the_end_of_a_line_of_the_file_is_no_space_in_chinese():
    assert read_markdown("两端\n铰支 and\nso")[0].parts[0].text == "两端铰支 and so"


@pytest.mark.parametrize("text", [UNSPACED["zh"], UNSPACED["th"], ARABIC], ids=["zh", "th", "ar"])
def test_a_tex_file_asks_for_xelatex(text):
    (warning,) = render(stating(text), "tex").warnings
    assert "xelatex" in warning and "lualatex" not in warning


def test_the_other_programs_still_compile_it_and_lualatex_is_warned_of(monkeypatch):
    solution = stating(HEBREW, "(אורך) [רוחב]")
    assert "U+05E2" in samples.pdf_text(
        run_tex(require_tool("pdflatex"), render(solution, "tex").data, {})[0]
    )
    lualatex = require_tool("lualatex")
    monkeypatch.setattr(shutil, "which", {"lualatex": lualatex}.get)
    assert "Install xelatex" in " ".join(render(solution, "pdf", Options("latex")).warnings)


def test_a_preamble_that_cannot_set_them_is_warned_of():
    require_tool("xelatex")
    require_fonts("zh-cn", "ar")
    warnings = render(stating(UNSPACED["zh"], ARABIC), "pdf", Options("latex", FILES / "templates")).warnings
    assert "your tex/preamble.tex.j2" in warnings[0] and re.search(
        r"runs \d+ mm into the margin", warnings[1]
    )
