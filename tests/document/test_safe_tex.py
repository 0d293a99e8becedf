import random

import pytest

from mathsolve.document.safe_tex import check_markdown, check_tex
from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_tree import write
from mathsolve.errors import InputError, Position

WHERE = Position("a.yaml", 4)


@pytest.mark.parametrize(
    ("source", "written"),
    [
        (r"\hat e", r"\hat{e}"),
        (r"\frac12 x^23", r"\frac{1}{2}x^23"),
        (r"σ_Y ≤ 5·10⁻³", r"\sigma_Y \le 5\cdot10^{-3}"),
        (r"P_{\rm cr}\leq 5%", r"P_{\mathrm{cr}} \le 5\%"),
        (r"30°", r"30^{\circ}"),
        (r"\text{a_b}", r"\text{a}{\_}\text{b}"),
    ],
)
def test_maths_is_rewritten_from_its_tree(source, written):
    assert write(read_tex(source)) == written


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (r"\input{notes}", "not allowed"),
        (r"\write18{true}", "not allowed"),
        (r"\def\x{1}", "not allowed"),
        (r"\href{a}{b}", "not allowed"),
        (r"\csname input\endcsname", "not allowed"),
        (r"\text{\input{notes}}", "plain words"),
        (r"^^5cinput", "lacks an argument"),
        (r"\begin{filecontents}x\end{filecontents}", "environment"),
        (r"\sigam", r"Did you mean \\sigma"),
        (r"\frac{a}{b", "never closed"),
        (r"a}", "closes nothing"),
        (r"\left( a", "never closed"),
        (r"\frac{a}", "lacks an argument"),
        (r"a_b_c", "two subscripts"),
        (r"a & b", "outside"),
        (r"a $ b", "character"),
        (r"#1", "character"),
        ("{" * 500, "too deeply"),
    ],
)
def test_maths_is_refused_with_its_cause(source, cause):
    with pytest.raises(InputError, match=rf"(?s)a\.yaml:4: .*{cause}"):
        check_tex(source, WHERE)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("One line,\nthen $\\input{x}$.", r"a\.yaml:5: .*not allowed"),
        ("- $$\\frac{a$$", r"a\.yaml:4: .*never closed"),
        ("$\\text{at {{P}}}$", "plain words"),
        ("![a](https://example.org/a.png)", "image"),
        ("[a](javascript:void(0))", "link"),
        ("[a](file:notes.txt)", "link"),
    ],
)
def test_text_is_refused_with_its_line(source, message):
    with pytest.raises(InputError, match=message):
        check_markdown(source, WHERE)


def test_any_text_is_either_read_or_refused():
    pieces = [
        *"{}^_'&$ 12.x[]()%#\\é²\n*`",
        "\\\\",
        "\\frac",
        "\\sqrt",
        "\\left",
        "\\right",
        "\\text",
        "\\rm",
        "\\big",
    ]
    pieces += ["\\begin{cases}", "\\end{cases}", "{{a}}", "\\ "]
    draw, accepted = random.Random(1), 0
    for _ in range(4000):
        source = "".join(draw.choices(pieces, k=draw.randint(1, 8)))
        try:
            check_markdown(source, WHERE)
            check_tex(source, WHERE)
        except InputError as error:
            assert error.where.file == "a.yaml"
        else:
            accepted += 1
            read_tex(write(read_tex(source)))
    assert accepted > 200
