"""Each export is read back by other people's code and graded by the platforms' published rules."""

import base64
import math
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from moodle_xml_parser.parser import parse_string
from pyslet.qtiv1.xml import QTIDocument

from tests.course.samples import TIE, VARIED, read_key, run, write

QTI = {"": "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"}
SEVERAL = VARIED.replace(
    "  sigma: MPa",
    """  sigma: MPa
  epsilon: {unit: 1, value: -sigma/(200 GPa), ask: the strain}
  slack: {unit: kN, value: P - sigma*A}
  formula: {unit: symbolic, value: 2*sigma}""",
)
ROD = """
    title: Rod <b> & "tube" 1/2
    statement: Is $d < 2d$ for a rod of {{d}}? It costs {1:SA:=x}.
    given: {d: 20 mm}
    steps: [section: {shape: circle, d: d}]
    find: {A: mm^2, I_x: mm^4}
    vary: {d: [10 mm, 20 mm]}
"""
MOODLE_TO_AMC = """
import sys, unittest.mock
sys.modules["wand"] = sys.modules["wand.image"] = unittest.mock.Mock()
from amc2moodle.moodle2amc import Quiz
Quiz(sys.argv[1]).convert("quiz.tex")
"""


def exported(text, format, *options, count=4):
    """The export of a problem, and the printed key of the same variants."""
    path = f"quiz.{'xml' if format == 'moodle' else 'zip'}"
    result = run("variants", write("p.yaml", text), "-n", count, "-o", path, *options)
    run("variants", "p.yaml", "-n", count, "-f", "json", "-o", "key/")
    return path, read_key("key/key.csv"), result.stderr


def typed(printed, prompt):
    """What a student who has the printed answer types."""
    scale = re.search(r"in units of .*?10.*?(?:-|−)(?:</mo><mn>)?(\d+)", prompt)
    return float(printed) * 10 ** int(scale[1] if scale else 0)


def assert_grades(answer, low, high):
    assert low <= answer <= high
    for wrong in (1.05 * answer, 0.95 * answer, -answer) if answer else (0.05,):
        assert not low <= wrong <= high


def moodle_bounds(question):
    value, tolerance = (
        float(question.findtext(f"answer[@fraction='100']/{tag}")) for tag in ("text", "tolerance")
    )
    return value - tolerance, value + tolerance


def test_moodle_numerical():
    path, key, _ = exported(VARIED, "moodle")
    category, *questions = ElementTree.parse(path).getroot()
    assert category.findtext("category/text") == "top/Tie"
    for question, row in zip(questions, key, strict=True):
        assert question.get("type") == "numerical"
        assert_grades(float(row["sigma (MPa)"]), *moodle_bounds(question))
        text = question.findtext("questiontext/text")
        assert f"\\({row['P (kN)']}\\ " in text and "in \\(\\mathrm{MPa}\\)" in text and "$" not in text
        assert row["sigma (MPa)"] in question.findtext("generalfeedback/text")


def test_moodle_numerical_as_amc2moodle_reads_it():
    """It runs as a program of its own, without ImageMagick, which it needs only to convert pictures."""
    path, key, _ = exported(VARIED, "moodle")
    subprocess.run([sys.executable, "-X", "utf8", "-c", MOODLE_TO_AMC, path], check=True)
    read = re.findall(
        r"Choices\{(\S+)\}\{exact = (\d+), decimals = (\d+)", Path("quiz.tex").read_text("utf-8")
    )
    for (value, steps, decimals), row in zip(read, key, strict=True):
        tolerance = int(steps) / 10 ** int(decimals)
        assert_grades(float(row["sigma (MPa)"]), float(value) - tolerance, float(value) + tolerance)


def test_moodle_cloze():
    path, key, warnings = exported(SEVERAL, "moodle")
    with open(path, encoding="utf-8") as file:
        questions = parse_string(file.read())["cloze"]
    for question, row in zip(questions, key, strict=True):
        gaps = [gap for gap in question.gaps if gap.sub_type == "NUMERICAL"]
        prompts = re.findall(r"<p>Enter .*", question.text_pre_parse)
        for gap, prompt, name in zip(gaps, prompts, ("sigma (MPa)", "epsilon", "slack (kN)"), strict=True):
            value, tolerance = map(float, gap.options[0].answer.split(":"))
            assert_grades(typed(row[name], prompt), value - tolerance, value + tolerance)
    assert "p.yaml:12: formula is a formula" in warnings


def test_the_tolerance_can_be_chosen_but_always_admits_the_printed_answer():
    text = TIE + "digits: 2\nvary: {P: [2.08 kN]}"
    for percent, expected in ((20, (8.32, 12.48)), (0.1, (10, 10.8))):
        path, _, _ = exported(text, "moodle", "--tolerance", percent, count=1)
        low, high = moodle_bounds(ElementTree.parse(path).getroot()[1])
        assert low <= 10 and (low, high) == pytest.approx(expected, abs=0.01)


def test_moodle_figures_and_awkward_text():
    path, _, _ = exported(ROD, "moodle", count=2)
    category, question, _ = ElementTree.parse(path).getroot()
    assert category.findtext("category/text") == 'top/Rod <b> & "tube" 1//2'
    text = question.findtext("questiontext/text")
    assert "d &lt; 2d" in text and re.findall(r"\{\d*:(\w+):", text) == ["NUMERICAL"] * 2
    for field in (question.find("questiontext"), question.find("generalfeedback")):
        pictures = {file.get("name"): base64.b64decode(file.text) for file in field.iter("file")}
        assert set(re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', field.findtext("text"))) == set(pictures)
        assert all(data.startswith(b"\x89PNG") for data in pictures.values())
    assert "@@PLUGINFILE@@" in text


def test_maths_in_a_title_is_plain_in_every_name():
    write("p.yaml", VARIED.replace("title: Tie", r"title: Stress $\sigma_1 = \frac{P}{A}$"))
    write("exam.yaml", r"{title: 'On $\sigma$', problems: [p.yaml]}")
    for name in ("quiz.xml", "quiz.zip"):
        run("variants", "exam.yaml", "-n", 1, "-o", name)
    category, question = ElementTree.parse("quiz.xml").getroot()
    assert category.findtext("category/text") == "top/On σ/Stress σ₁ = P//A"
    assert question.findtext("name/text") == "Stress σ₁ = P/A, variant 1"
    titles = [each.get("title") for each in assessment("quiz.zip")[0].iterfind(".//*[@title]")]
    assert titles == ["On σ", "Stress σ₁ = P/A: sigma", "Stress σ₁ = P/A: sigma, variant 1"]


def assessment(path):
    with zipfile.ZipFile(path) as archive:
        manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
        listed = {file.get("href") for file in manifest.iterfind(".//{*}file")}
        assert listed == set(archive.namelist()) - {"imsmanifest.xml"}
        quiz = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
        return ElementTree.fromstring(archive.read(quiz)), listed


def qti_bounds(item):
    """As pyslet reads them. It takes one item at a time, and no namespace."""
    source = re.sub(r"ns0:| xmlns:ns0=\S+\"", "", ElementTree.tostring(item, "unicode"))
    document = QTIDocument()
    document.read(src=f"<questestinterop>{source}</questestinterop>".encode())
    found = {
        each.get_xmlname(): each
        for each in document.root.find_children_depth_first(object)
        if hasattr(each, "get_xmlname")
    }
    assert found["setvar"].get_value() == "100"
    low, middle, high = (float(found[tag].get_value()) for tag in ("vargte", "varequal", "varlte"))
    assert middle - low == pytest.approx(high - middle)
    return low, high


def test_canvas_has_a_group_for_each_answer():
    path, key, _ = exported(SEVERAL, "qti")
    quiz, _ = assessment(path)
    groups = quiz.findall("assessment/section/section", QTI)
    for group, name in zip(groups, ("sigma (MPa)", "epsilon", "slack (kN)"), strict=True):
        assert group.findtext(".//selection_number", namespaces=QTI) == "1"
        for item, row in zip(group.findall("item", QTI), key, strict=True):
            text = item.findtext("presentation/material/mattext", namespaces=QTI)
            answer = typed(row[name], text)
            assert_grades(answer, *qti_bounds(item))
            assert f"<mn>{row['P (kN)']}</mn>" in text and (answer == 0 or abs(answer) >= 0.01)
            feedback = item.findtext("itemfeedback[@ident='general_fb']//mattext", namespaces=QTI)
            assert row["sigma (MPa)"] in feedback
    idents = [each.get("ident") for each in quiz.iterfind(".//item", QTI)]
    assert len(set(idents)) == 12


def test_canvas_figures_are_in_the_package():
    path, key, _ = exported(ROD, "qti", count=2)
    quiz, listed = assessment(path)
    shown = set(re.findall(r'src="%24IMS-CC-FILEBASE%24/([^"]+)"', "".join(quiz.itertext())))
    assert len(shown) >= 2 and shown == {name for name in listed if name.endswith(".png")}
    assert_grades(math.pi * float(key[0]["d (mm)"]) ** 2 / 4, *qti_bounds(quiz.find(".//item", QTI)))


def test_a_problem_with_no_number_to_grade_is_refused():
    write("p.yaml", VARIED.replace("sigma: MPa", "sigma: symbolic"))
    assert (
        "p.yaml:9: no answer is a number"
        in run("variants", "p.yaml", "-n", 2, "-f", "moodle", status=2).stderr
    )
