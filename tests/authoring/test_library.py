from pathlib import Path

import pytest
from click.testing import CliRunner

from mathsolve.cli import main
from mathsolve.kinds import KINDS
from mathsolve.resources import PROBLEMS
from tests.authoring.samples import run

pytestmark = pytest.mark.usefixtures("folder")

LIBRARY = sorted(PROBLEMS.glob("*/*.yaml"))


@pytest.mark.parametrize("kind", list(KINDS))
def test_a_new_file_is_commented_and_passes_its_checks(kind):
    assert run("new", kind).exit_code == 0
    assert "# " in Path(f"{kind}.yaml").read_text("utf-8")
    assert run("check", f"{kind}.yaml").exit_code == 0


@pytest.mark.parametrize(
    ("arguments", "written"),
    [(["a/b.yaml"], "a/b.yaml"), (["-o", "b.yml"], "b.yml"), (["a/"], "a/let.yaml"), (["b"], "b.yaml")],
)
def test_a_new_file_goes_where_it_is_asked_to(arguments, written):
    run("new", "Let", *arguments)
    assert Path(written).read_text("utf-8") == KINDS["let"].starter == run("new", "let", "-o", "-").stdout


def test_nothing_is_overwritten_not_even_through_a_dangling_link(folder):
    Path("let.yaml").write_text("mine")
    Path("beam.yaml").symlink_to("elsewhere.yaml")
    for kind in ("let", "beam"):
        result = run("new", kind)
        assert result.exit_code == 2
        assert f"{kind}.yaml: this file already exists" in result.stderr
    assert Path("let.yaml").read_text() == "mine"
    assert len(list(folder.iterdir())) == 2


def test_near_names_are_offered():
    assert "Did you mean column?" in run("new", "colum").stderr
    assert "braced-column" in run("examples", "braced").stderr


def test_the_lists_are_complete():
    assert set(KINDS) <= set(run("new").stdout.split())
    listed = run("examples").stdout.split()
    assert all(path.stem in listed for path in LIBRARY)
    assert len({path.stem for path in LIBRARY}) == len(LIBRARY)


def test_examples_are_copied_as_they_are():
    run("examples", LIBRARY[0].stem)
    assert Path(LIBRARY[0].name).read_bytes() == LIBRARY[0].read_bytes()
    run("examples", "--all", "-o", "copy")
    assert all(Path("copy", each.relative_to(PROBLEMS)).read_bytes() == each.read_bytes() for each in LIBRARY)


def test_no_example_is_copied_if_one_is_in_the_way(folder):
    Path(LIBRARY[1].name).write_text("mine")
    assert run("examples", LIBRARY[0].stem, LIBRARY[1].stem).exit_code == 2
    assert [path.read_text() for path in folder.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("typed", "offered"), [("sch", "schema"), ("new col", "column"), ("examples braced-c", "braced-column")]
)
def test_the_shell_completes(typed, offered):
    words = {"COMP_WORDS": f"mathsolve {typed}", "COMP_CWORD": str(len(typed.split()))}
    result = CliRunner().invoke(main, env={"_MATHSOLVE_COMPLETE": "bash_complete", **words})
    assert f"plain,{offered}" in result.stdout.split()
