"""Solutions and books built by hand, so that the renderers are tested apart from the engine."""

import subprocess
from dataclasses import replace

from mathsolve.document import tex_symbols
from mathsolve.document.blocks import Equation, Paragraph, Table
from mathsolve.document.book import Book, Chapter, Entry
from mathsolve.document.prose import Markdown, prose
from mathsolve.document.scene import Label, Path, Scene
from mathsolve.document.solution import Answer, Check, GivenValue, Published, Solution
from mathsolve.errors import Position
from mathsolve.maths import notation
from mathsolve.maths.expr import PI, Add, Mul, Sym, call, cases, decimal, eq, lift, rel, sqrt
from mathsolve.maths.units import unit
from tests.support import require_tool

b, d, E, I, L, P, x = map(Sym, ("b", "d", "E", "I_x", "L", "P_cr", "x"))

AWKWARD = r"O'Brien & <b> \input{x} #1 50% $5 a_b ~^ *c* [d] @e //f {{ 7*7 }} `g` =SUM(A1)"


def q(text, spelling=""):
    return decimal(text, unit(spelling))


def long_sum(count=12):
    return Add(tuple(Mul((q(f"{10 + n}.5", "kN"), q(f"{n + 1}.25", "m") ** 2)) for n in range(count)))


def solution(*working, title="Longest braced column", statement=(), **more):
    length = q("657.4", "mm")
    shown = eq(L, length)
    answer = Answer("L", L, 657.3582, unit("mm"), "mm", "657.4 mm", shown, PI * sqrt(E * I / P))
    return Solution(
        title=title,
        statement=tuple(statement),
        working=(*working, Equation((shown,), answer=True)),
        remarks=(),
        answers=(answer,),
        givens=(GivenValue("P", 3.8, "kN", "3.8 kN"),),
        checks=(Check("dimensions agree", True),),
        **more,
    )


def column():
    text = Markdown(
        "A pinned {{b}} by {{d}} column of height $2L$ is *braced* at mid-height, with $b = {{b}}$.\n\n"
        "1. Find the largest $L$.\n2. Say which **plane** governs.",
        (("b", (q("12", "mm"),)), ("d", (q("22", "mm"),))),
    )
    numbers = q("200e9", "Pa") * q("10.65e-9", "m^4") / q("12.16e3", "N")
    moments = notation.Row((notation.Mark("ccw"), eq(notation.Sum((Sym("M_A"),)), 0)))
    return solution(
        Paragraph((), ("Section",)),
        Equation((eq(I, b * d**3 / 12, q("12", "mm") * q("22", "mm") ** 3 / 12, q("10.65e3", "mm^4")),)),
        Paragraph(prose("Both ends are pinned, so {}.", eq(Sym("K"), 1)), prose("Buckling about {}", x)),
        Equation(
            (
                eq(P, PI**2 * E * I / (2 * L) ** 2),
                eq(L, PI / 2 * sqrt(E * I / P), PI / 2 * sqrt(numbers), q("0.6574", "m")),
            )
        ),
        Equation(
            (eq(P * x - lift(1) / 3 * L * Sym("R_A"), 0), eq(Sym("R_A"), 3 * P * x / L)),
            moments,
            ("tension",),
        ),
        Table(
            (("Part",), prose("{} ({})", Sym("A"), notation.UnitName(unit("mm^2"))), (Sym("x_bar"),)),
            ((("Web",), (q("1200"),), (q("-12.50"),)), (("Flange",), (q("10.65e3"),), (q("40"),))),
            (("Total",), (q("11.85e3"),), ()),
        ),
        statement=[Paragraph((text,))],
        source="A textbook",
    )


def crowded():
    """Everything that is too wide or too long for a page."""
    total, M = long_sum(), Sym("M")
    wide_row = tuple((q(f"{n}23.4e3"),) for n in range(1, 15))
    secant = P / Sym("A") * (1 + Sym("e") * d / b**2 * call("sec", L / (2 * b) * sqrt(P / (E * Sym("A")))))
    return solution(
        Equation((eq(M, total, q("1.234e3", "kN*m^2")),), note=("sagging",)),
        Equation((eq(total, 0),), notation.Row((notation.Mark("up"), eq(notation.Sum((Sym("F_y"),)), 0)))),
        Equation((eq(M, total / q("3", "m"), sqrt(total), 2 * total**2),)),
        Equation((eq(M, Mul(tuple(q(f"{n}.125e3", "kN/m") for n in range(1, 9)))),)),
        Equation((eq(M, cases((secant, rel(b, "<", L)), (P / 2, None))),), answer=True, letter="a"),
        Equation((eq(M, cases((long_sum(7), rel(b, "<", L)), (P / 2, None))),), answer=True, letter="b"),
        Equation((eq(notation.Matrix(tuple(long_sum(2) for _ in range(9)), 3, True), 0),)),
        Paragraph(prose("Since {}, a long name such as {} must break.", eq(M, total), "W" * 70)),
        Table(wide_row, (wide_row,) * 2),
        Table(wide_row, (wide_row,) * 60),
        Table((("Case",), ("Remark",)), (((P,), ("A remark that goes on for far too long. " * 6,)),)),
        title="Crowded " + "and very long " * 8,
    )


def disputed():
    wrong = Published(L, q("756.4", "mm"), q("657.4", "mm"), False, 1.15, Position("a.yaml", 3))
    return replace(column(), title="A misprinted column", published=(wrong,))


def manual(edition="solutions"):
    chapters = (
        Chapter((Entry(column(), "1.1"), Entry(disputed(), "1.2")), "Euler columns", "1"),
        Chapter((Entry(replace(column(), title="Another column"), "2.1"),), "Column design", "2"),
    )
    return Book(chapters, "Stability of Structures", ("A. Author",), edition=edition, manual=True)


def handouts(*names, edition="problems"):
    sheets = (
        Chapter((Entry(column(), "1", f"Variant {n}"),), name, handout=True)
        for n, name in enumerate(names, 1)
    )
    return Book(tuple(sheets), "Homework 3", paper="letter", edition=edition)


def every_command():
    """A solution whose text uses everything on the allow-list, and every kind of Markdown."""
    known = tex_symbols
    formulas = [
        *(f"a {name} b" for name in (*known.GLYPHS, *sorted(known.FUNCTIONS), *known.SPACES)),
        *(f"{name}{{A}}" for name in sorted(known.FONTS | known.ACCENTS | known.TEXTS)),
        *(f"{name}{{a}}{{b}}" for name in sorted(known.FRACTIONS | known.STACKS)),
        *(f"\\left{name} x \\right{name} \\big{name} y" for name in sorted(known.DELIMITERS)),
        *(f"{name}( x" for name in known.SIZES),
        *(f"\\begin{{{name}}} a \\\\ {{[b]}} \\end{{{name}}}" for name in known.GRIDS),
        r"\sqrt[3]{x_1'^2} + {}^a_b + \frac{}{} + x^\frac12 + \operatorname{erf}(x)",
        r"30° + σ² + \text{é, a_b}",
        r"\sum_{i=1}^n \int_0^L f\,dx = \lim_{x \to 0} (a, b; c] + P_{\rm cr} + \text{}",
    ]
    text = ", ".join(f"${formula}{{}}$" for formula in formulas)
    more = (
        "# Head\n\n> *quoted **twice***\n\n- one\n  1. inner $$x = 1$$\n- two  \n  lines\n\n"
        "```\ncode # $x$\n```\n\n"
        "| a | b |\n|-|-|\n| $|x|$ | [link](https://example.org/a_b?c=1&d=%20#e) |\n\n"
        "$$\\begin{aligned} a &= b \\\\ &= c \\end{aligned}$$ and `x_1`."
    )
    return solution(Paragraph((Markdown(text),)), Paragraph((Markdown(more),), ("More",)))


def awkward():
    """A book with markup characters in every place that takes a user's text."""
    part = solution(
        Paragraph((AWKWARD,), (AWKWARD,)),
        Equation((eq(L, notation.Text(AWKWARD)),), note=(AWKWARD,)),
        Table(((AWKWARD,), ("* x",)), ((("[1] x",), ("- y",)),)),
        title=AWKWARD,
        source=AWKWARD,
    )
    chapter = Chapter((Entry(part, "#1_a", AWKWARD),), AWKWARD, "&")
    return Book((chapter,), AWKWARD, (AWKWARD,), manual=True)


def pdf_text(pdf, *options):
    command = [require_tool("pdftotext"), *options, "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def scene():
    return Scene("A bar", 120, 40, (Path(((10 + 10j, 110 + 10j),), "bar"), Label(60 + 20j, (P,))))
