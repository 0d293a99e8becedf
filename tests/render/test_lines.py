import re

import pytest

from mathsolve.maths.expr import Mul, Sym, eq, sqrt
from mathsolve.render.engines.tex import run_tex
from mathsolve.render.lines import lay_out
from mathsolve.render.maths import latex
from mathsolve.render.measure import tex_width
from mathsolve.render.tables import Cell, fitted, on_decimal_points
from tests.render.samples import long_sum, q
from tests.render.test_reading_back import trees
from tests.support import require_tool

M = Sym("M")


def test_items_stand_side_by_side_until_they_do_not_fit():
    items = ["a + b = c", "d + e = f"]
    assert lay_out(items, 30) == ["a + b = c \\qquad d + e = f"]
    assert lay_out(items, 8) == items


def test_a_minus_that_opens_an_item_is_not_spaced_as_a_subtraction():
    assert lay_out(["a = 0", "-b = c"], 30) == ["a = 0 \\qquad {-}b = c"]


def test_a_chain_breaks_at_its_signs_before_any_sum_does():
    (tex,) = lay_out([latex(eq(M, long_sum(2), long_sum(3), q("1.5", "kN")))], 34)
    rows = tex.splitlines()[1:-1]
    assert rows[0].startswith("M & =")
    assert len(rows) > 1
    assert all(row.startswith("& =") for row in rows[1:])


@pytest.mark.parametrize(
    "side",
    [
        long_sum(),
        long_sum() / q("3", "m"),
        sqrt(long_sum()),
        2 * long_sum() ** 2,
        1 / sqrt(M * long_sum()),
        Mul(tuple(q(f"{n}.125e3", "kN/m") for n in range(1, 9))),
    ],
)
def test_a_twelve_term_sum_fits_wherever_it_stands(side):
    displays = lay_out([latex(eq(M, side))], 38, "\\sum F = 0", "(\\text{tension})")
    assert max(map(tex_width, displays)) <= 38
    assert "aligned" in "".join(displays)


def test_a_sum_longer_than_a_page_can_break_across_pages():
    displays = lay_out([latex(eq(M, long_sum(150)))], 38)
    assert max(display.count("\n") for display in displays) < 15
    assert "".join(displays).count("kN") == 150


def test_a_note_moves_to_a_new_line_with_its_item():
    assert lay_out(["a + b = c", "d + e = f"], 12, note="(\\text{up})") == [
        "a + b = c",
        "d + e = f \\quad (\\text{up})",
    ]


def test_a_note_stays_on_the_last_line():
    (tex,) = lay_out([latex(eq(M, long_sum(), q("1.5", "kN")))], 38, note="(\\text{tension})")
    assert "tension" in tex.splitlines()[-2]


def test_estimates_are_close_to_what_tex_measures():
    formulas = [tex for expr, _ in trees(3, 150, 3) if tex_width(tex := latex(expr)) > 12]
    boxes = "\n".join(f"\\sbox0{{$\\displaystyle {tex}$}}\\typeout{{W=\\the\\wd0}}" for tex in formulas)
    preamble = r"\documentclass[11pt]{article}\usepackage{amsmath,lmodern}"
    source = f"{preamble}\\begin{{document}}{boxes}x\\end{{document}}"
    _, log = run_tex(require_tool("pdflatex"), source.encode(), {})
    measured = [float(points) / 10.95 for points in re.findall(r"W=([\d.]+)pt", log)]
    ratios = [tex_width(tex) / width for tex, width in zip(formulas, measured, strict=True)]
    assert len(ratios) > 20
    assert min(ratios) > 0.92
    assert sum(ratios) / len(ratios) == pytest.approx(1, abs=0.05)


def test_a_wide_table_is_cut_into_parts_that_repeat_its_first_column():
    row = [Cell(str(n), 6, False) for n in range(12)]
    parts = fitted(row, [row], [], 40, 0.85)
    assert [part.head[0] for part in parts] == ["0"] * len(parts)
    assert [text for part in parts for text in part.rows[0][1:]] == [str(n) for n in range(1, 12)]
    assert min(part.scale for part in parts) >= 0.85


def test_numbers_line_up_on_their_decimal_points():
    # 120 is 1.5 em wide with its point at the end, and 1.25 has half an em before its point.
    rows = [[Cell("120", 1.5, False, 1.5)], [Cell("1.25", 1.78, False, 0.5)]]
    (first,), (second,) = on_decimal_points(rows, "{1}|{0}|{2}".format)
    assert (first.text, second.text) == ("0|120|1.28", "1.0|1.25|0")


def test_long_text_in_a_table_wraps():
    (table,) = fitted(
        [Cell("a", 2, False)] * 2, [[Cell("a", 2, False), Cell("words", 90, True)]], [], 40, 0.85
    )
    assert [column.wraps for column in table.columns] == [False, True]
    assert table.scale == 1
