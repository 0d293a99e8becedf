"""Markdown, read back by a CommonMark parser that knows nothing of maths, as GitHub's first pass is."""

import re
from html import unescape

import pytest
from markdown_it import MarkdownIt

from mathsolve.document.blocks import Equation, Paragraph
from mathsolve.document.prose import Markdown
from mathsolve.maths.expr import Sym, call, eq
from mathsolve.render.output import render
from tests.render import samples
from tests.render.samples import q

PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])


def markdown(*blocks):
    return render(samples.solution(*blocks), "md").data.decode()


def test_displays_stand_on_lines_of_their_own():
    text = render(samples.column(), "md").data.decode()
    assert (
        len(re.findall(r"\n\n\$\$\n[^$]+\n\$\$\n\n", text.replace("\n\n", "\n\n\n\n")))
        == text.count("$$") / 2
        == 4
    )
    assert "L = 657.4\\ \\mathrm{mm} \\quad\\blacktriangleleft" in text


def test_maths_survives_the_markdown_pass():
    bar = Sym("x_bar_1")
    formula = eq(q("1.432") * bar * Sym("P_cr"), call("abs", bar) + q("25", "%") + q("123456"))
    own = Markdown(r"$a^* \; \{b\}_1 * c_{2} [d](e) <f> \operatorname{erf} x$")
    text = markdown(Paragraph(("So ", formula, " and ", own)), Equation((formula,)))
    maths = r"\$+([^$]+)\$+"
    assert re.findall(maths, unescape(PARSER.render(text))) == re.findall(maths, text)
    assert "operatorname" not in text


def test_markup_characters_stay_text():
    html = PARSER.render(render(samples.awkward(), "md").data.decode())
    assert unescape(html).count(samples.AWKWARD) >= 8
    assert "<b>" not in html


@pytest.mark.parametrize("start", ["- a", "1. a", "+ a", "# a", "> a", "---", "<script>a</script>"])
def test_plain_words_do_not_start_a_block(start):
    assert f"<p>{start}</p>" in unescape(PARSER.render(markdown(Paragraph((start,)))))


@pytest.mark.parametrize(
    ("source", "written"),
    [
        ("A {{d}} bar", r"A $3\ \mathrm{m}$ bar"),
        ("$d = {{d}}$", r"$d = {3\ \mathrm{m}}$"),
        ("${{d}}^2$", r"${(3\ \mathrm{m})}^2$"),
        ("$2{{d}}$", r"$2{(3\ \mathrm{m})}$"),
        ("$1 - {{n}}$", "$1 - {(-4)}$"),
        (r"$\frac{{d}}{{n}}$", r"$\frac{3\ \mathrm{m}}{-4}$"),
        ("$x^{{2}}$", "$x^{{2}}$"),
        ("from $5 to $6", r"from \$5 to \$6"),
        (r"\(x^2\)", "$x^2$"),
        ("so $$x = 1$$.", "so\n\n$$\nx = 1.\n$$"),
        ("a <b>c</b>", r"a \<b\>c\</b\>"),
        ("It is {{t}}. So", r"It is $2\ \mathrm{in.}$ So"),
        ("$d$ = {{d}}", r"$d = 3\ \mathrm{m}$"),
        ("- a\n- b", "- a\n- b"),
    ],
)
def test_an_authors_text(source, written):
    values = (("d", (q("3", "m"),)), ("n", (q("-4"),)), ("t", (q("2", "in"),)))
    assert f"\n\n{written}\n\n" in markdown(Paragraph((Markdown(source, values),)))


def test_a_percentage_in_a_sentence_has_a_real_percent_sign():
    assert "It is $25$% less." in markdown(Paragraph(("It is ", q("25", "%"), " less.")))
