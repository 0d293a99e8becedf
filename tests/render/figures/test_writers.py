import subprocess
from xml.etree import ElementTree

import pytest
import typst

from mathsolve.document.scene import Label, Scene
from mathsolve.maths.expr import PI, Sym, decimal, sqrt
from mathsolve.maths.units import unit
from mathsolve.render.figures.lettering import typeset
from mathsolve.render.figures.svg import svg
from mathsolve.render.figures.tikz import TIKZ_LIBRARIES, tikz
from mathsolve.render.maths import latex
from tests.drawing.gallery import FIGURES, lettering
from tests.support import require_tool

SVG = "{http://www.w3.org/2000/svg}"
LABELS = [
    Sym("P_cr_AB"),
    Sym("y_bar"),
    decimal("38.05e-9", unit("m^4")),
    -(PI**2) * Sym("EI") / (Sym("K") * Sym("L")) ** 2,
    sqrt(Sym("a") ** 2 + Sym("sigma_Y")),
]


def run_latex(folder, body):
    libraries = ",".join(TIKZ_LIBRARIES)
    (folder / "figures.tex").write_text(
        "\\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{lmodern,amsmath,amssymb,tikz}"
        f"\\usetikzlibrary{{{libraries}}}\\begin{{document}}\n{body}\n\\end{{document}}",
        encoding="utf-8",
    )
    command = [require_tool("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "figures.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-800:]
    return result.stdout


@pytest.mark.parametrize("draw", FIGURES)
def test_svg_is_well_formed_and_has_no_ids(draw):
    scene = draw()
    root = ElementTree.fromstring(svg(scene))
    assert root.find(f"{SVG}title").text == root.get("aria-label") == scene.alt
    assert not any("id" in element.attrib for element in root.iter())
    assert len(list(root.iter(f"{SVG}text"))) == sum(isinstance(item, Label) for item in scene.items)


def test_text_stays_text_in_svg():
    scene = Scene('"\x00<', items=(Label(0j, ("</text><script>\x0b&",)),))
    assert "".join(ElementTree.fromstring(svg(scene)).find(f".//{SVG}text").itertext()) == "</text><script> &"


def test_typst_accepts_the_svg(tmp_path):
    (tmp_path / "figure.svg").write_text(svg(lettering()), encoding="utf-8")
    (tmp_path / "page.typ").write_text('#image("figure.svg")')
    assert b"NewCMMath" in typst.compile(str(tmp_path / "page.typ"), ignore_system_fonts=True)


def test_tex_accepts_every_figure_and_text_stays_text(tmp_path):
    hostile = Scene("50 %\n\\undefined", items=(Label(0j, ("\\undefined{ $ ^ ~",)),))
    assert "Output written" in run_latex(tmp_path, "\n\n".join(map(tikz, [hostile, *(f() for f in FIGURES)])))


def test_labels_are_measured_as_tex_sets_them(tmp_path):
    boxes = (f"\\setbox0\\hbox{{${latex(each, inline=True)}$}}\\typeout{{W\\the\\wd0}}" for each in LABELS)
    lines = run_latex(tmp_path, "\n".join(boxes)).splitlines()
    widths = [float(line[1:-2]) / 10 for line in lines if line.startswith("W") and line.endswith("pt")]
    assert [typeset((each,)).width for each in LABELS] == pytest.approx(widths, rel=0.06)


def test_symbols_are_italic_and_units_upright():
    runs = typeset((Sym("sigma_cr"), " in ", decimal("5", unit("MPa")))).runs
    assert [(run.text, run.size < 1) for run in runs[:2]] == [("𝜎", False), ("cr", True)]
    assert runs[-1].text == "MPa"
