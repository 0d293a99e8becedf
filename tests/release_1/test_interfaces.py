"""The commands, routes and Python calls of the first release keep working. These tests stay for good."""

import doctest
import json
import math
import sys
from pathlib import Path

import pytest

import mathsolve
from mathsolve import kinds
from mathsolve.extend import register
from tests.release_1.observed import PROBLEMS, commands, expected, run
from tests.web.test_app import client_for

KINDS = "let solve choose require table text section column structure beam stability reliability"


def test_every_flag_and_its_words():
    now = commands()
    for command, flags in expected("commands").items():
        for flag, words in flags.items():
            assert set(words) <= set(now[command][flag]), (command, flag)


def test_the_commands(stored):
    assert run("--version").startswith("mathsolve ")
    assert "30 MPa" in run("solve", "tie.yaml").replace("30.00", "30") and Path("output/tie.pdf").is_file()
    changed = json.loads(run("solve", "tie.yaml", "-f", "json", "--set", "P=9 kN", "--units", "us"))
    assert changed["answers"]["sigma"]["value"] == pytest.approx(9000 / 200)
    run("check", "tie.yaml", "-v")
    run("check", "prose.yaml", status=1)
    run("solve", "missing.yaml", status=2)
    assert "steps" in json.loads(run("schema"))["properties"]
    assert "chapters" in json.loads(run("schema", "--book"))["properties"]
    assert set(KINDS.split()) <= set(run("new").split())
    run("new", "column")
    assert "column:" in Path("column.yaml").read_text("utf-8")
    run("variants", "tie.yaml", "--roster", "class.csv", "--split", "-f", "md", "-j", 1, "-o", "set/")
    assert all(Path("set", each, "007_Ann-Li.md").is_file() for each in ("problems", "solutions"))
    run("variants", "tie.yaml", "-n", 2, "-j", 1, "-o", "quiz.md")
    assert all(Path(name).is_file() for name in ("quiz.md", "quiz-problems.md", "quiz-key.csv"))


def test_the_library_keeps_its_names():
    assert set(PROBLEMS) <= set(run("examples").split())


def test_the_routes_of_the_editor(stored):
    client = client_for(Path.cwd())
    assert client.get("/").mimetype == "text/html"
    assert "tie.yaml" in client.get("/files").json["names"] and "only" in client.get("/files").json
    draft = {"name": "tie.yaml", **client.get("/file?name=tie.yaml").json}
    draft["text"] = draft["text"].replace("{P: 6 kN", "{P: 7 kN")
    assert client.post("/file", json=draft).json["version"] != draft["version"]
    assert client.post("/file", json=draft | {"text": "stale"}).status_code == 409
    preview = client.post("/preview", json=draft).json
    assert ">35" in preview["html"] and preview["checks"] > 0
    assert (preview["warnings"], preview["variant"]) == ([], None)
    assert {"place", "values"} <= set(client.post("/preview", json=draft | {"variant": 0}).json["variant"])
    download = client.post("/download", json=draft | {"format": "json"})
    assert json.loads(download.data)["answers"]["sigma"]["value"] == pytest.approx(7000 / 200)
    refused = client.post("/preview", json=draft | {"text": "title: x\nfound: 1"})
    assert refused.status_code == 422 and {"line", "cause", "remedy"} <= set(refused.json["error"])
    assert {"group", "name", "title", "about", "starter"} <= set(client.get("/gallery").json["cards"][0])
    assert "title:" in client.get("/example?name=braced-column").json["text"]
    assert "column:" in client.get("/example?name=column&starter").json["text"]
    assert "<svg" in client.get("/picture?name=two-struts").json["svg"]
    completed = client.post("/complete", json={"before": "tit", "after": ""}).json
    assert completed["typed"] == "tit" and "title" in json.dumps(completed["options"])
    assert "/cancel" in {rule.rule for rule in client.application.url_map.iter_rules()}


@pytest.fixture
def extensions(stored, monkeypatch):
    """The stored modules can be imported, and what they register is forgotten afterwards."""
    monkeypatch.syspath_prepend(Path.cwd())
    monkeypatch.setattr(kinds, "_registered", {})
    for name in ("shafts", "ties"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    yield
    for name in ("shafts", "ties"):
        sys.modules.pop(name, None)


def test_the_documented_examples(extensions):
    failed, tried = doctest.testfile("python.txt", module_relative=False, encoding="utf-8")
    assert tried > 15 and not failed


def test_the_rest_of_the_python_reference(stored):
    problem = mathsolve.load("prose.yaml")
    assert isinstance(problem, mathsolve.Problem) and problem.text == Path("prose.yaml").read_text("utf-8")
    solution = problem.solve()
    assert isinstance(solution, mathsolve.Solution) and solution.title == problem.title
    assert solution.given["d"] == "20 mm" and solution.checks and isinstance(solution.warnings, tuple)
    answer = solution.answers["sigma"]
    assert isinstance(answer, mathsolve.Answer) and (answer.name, answer.agrees) == ("sigma", False)
    solution.save("page.txt", "md", engine="builtin", templates="templates")
    assert "127.3" in Path("page.txt").read_text("utf-8")
    assert solution.render("docx", engine="builtin", templates="templates").startswith(b"PK")
    errors = (mathsolve.InputError, mathsolve.CheckError, mathsolve.ToolError)
    assert all(issubclass(each, mathsolve.MathsolveError) for each in errors) and mathsolve.__version__
    with pytest.raises(mathsolve.InputError) as caught:
        mathsolve.load("class.csv")
    assert caught.value.where.file == "class.csv" and isinstance(caught.value.remedy, str)


def test_the_documented_extension(extensions):
    from shafts import TORSION

    starter = register(TORSION).starter
    solution = mathsolve.loads(starter).solve()
    polar = math.pi * (60**4 - 40**4) / 32
    assert solution["tau_max"].value == pytest.approx(2e6 * 30 / polar)
    assert solution["phi"].value == pytest.approx(math.degrees(2e6 * 1500 / (80e3 * polar)))
    assert "The shaft is hollow." in solution.render("md")
    assert run("new", "torsion", "-").endswith(starter) and "torsion" in run("schema")


def test_every_public_member_of_an_extension(extensions):
    from ties import TIE

    starter = register(TIE).starter
    solution = mathsolve.loads(starter).solve()
    values = [solution[name].value for name in ("sigma", "reserve", "d")]
    assert values == pytest.approx([30_000 / 300, 150 - 100, math.sqrt(4 * 300 / math.pi)])
    page = solution.render("md")
    for part in ("Tie AB", "The thread takes a quarter.", "The load is $P$", "tension", "thread governs"):
        assert part in page
    for old, new, cause, remedy in (
        ("30 kN", "60 kN", "the tie is overloaded: .*200", "Make it larger."),
        ("round", "flat", "a flat tie has no diameter", "Make it round."),
        ("AB", "none", "a tie needs a label", "Name it after its ends."),
    ):
        with pytest.raises(mathsolve.InputError, match=cause) as caught:
            mathsolve.loads(starter.replace(old, new)).solve()
        assert caught.value.remedy == remedy
