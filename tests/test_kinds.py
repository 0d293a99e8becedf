"""Kinds from outside the package. The torsion step is taken from the manual's page."""

import doctest
import importlib
import json
import math
import os
import sys
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import mathsolve
from mathsolve import kinds
from tests.authoring.samples import DOCS, code_blocks, folder, run
from tests.web.running import post, served

__all__ = ["folder"]

PAGE = "adding-a-step.md"
POLAR = math.pi * (60**4 - 40**4) / 32


@pytest.fixture(autouse=True)
def site(folder, tmp_path, monkeypatch):
    """A folder on the path that holds the page's module."""
    site = tmp_path / "site"
    site.mkdir()
    (site / "shafts.py").write_text(code_blocks(PAGE, "python")[0], "utf-8")
    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    monkeypatch.setattr(kinds, "_registered", {})
    kinds._installed.cache_clear()
    yield site
    kinds._installed.cache_clear()
    sys.modules.pop("shafts", None)


def install(site, **more):
    """Leave what pip would leave of the page's pyproject.toml."""
    ((group, points),) = tomllib.loads(code_blocks(PAGE, "toml")[0])["project"]["entry-points"].items()
    record = site / "shafts-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: shafts\nVersion: 1.0\n")
    lines = (f"{name} = {value}" for name, value in (points | more).items())
    (record / "entry_points.txt").write_text("\n".join([f"[{group}]", *lines]))


def test_the_page_registers_a_kind_and_designs_with_it():
    failed, tried = doctest.testfile(str(DOCS / PAGE), module_relative=False, encoding="utf-8")
    assert tried and not failed
    assert f"d = {(16 * 2e6 / (math.pi * 60)) ** (1 / 3):.4g} mm" in code_blocks(PAGE, "pycon")[0]


def test_an_installed_kind_works_in_every_command(site):
    install(site)
    results = [run(*line.split()[2:]) for line in code_blocks(PAGE, "console")[0].splitlines()]
    assert [result.exit_code for result in results] == [0] * 4
    assert "torsion" in json.loads(results[-1].stdout)["properties"]["steps"]["items"]["properties"]
    solution = mathsolve.load("torsion.yaml").solve()
    assert solution["tau_max"].value == pytest.approx(2e6 * 30 / POLAR)
    assert solution["phi"].value == pytest.approx(math.degrees(2e6 * 1500 / (80e3 * POLAR)))
    with pytest.raises(mathsolve.InputError, match="the bore is not inside"):
        mathsolve.load("torsion.yaml").solve({"d_i": "70 mm"})


def test_an_installed_kind_works_in_the_editors_process(site, folder):
    install(site)
    run("new", "torsion")
    with served(folder) as (_, address):
        shown = post(address, "preview", name="torsion.yaml", text=Path("torsion.yaml").read_text())
    assert f"{2e6 * 30 / POLAR:.4g}" in shown["html"]


def test_a_broken_package_spoils_only_its_own_kind(site):
    install(site, twist="shafts:MISSING", spin="shafts:TORSION", column="shafts:TORSION")
    assert "the step kind twist cannot be loaded: AttributeError" in run("new", "twist").stderr
    assert "is not a StepKind named spin" in run("new", "spin").stderr
    assert run("new", "torsion").exit_code == 0
    assert kinds.KINDS["column"].name == "column"


def test_no_word_of_a_built_in_step_can_name_a_kind():
    beside = [key.name for kind in kinds.KINDS.values() if not kind.model for key in kind.keys]
    for name in (*kinds.KINDS.keys() - {"bar", "shaft"}, *beside, "say", "Two Words"):
        with pytest.raises(ValueError, match=name):
            kinds.register(replace(kinds.KINDS["let"], name=name))


@pytest.mark.parametrize("name", ["bar", "shaft"])
@pytest.mark.parametrize("installed", [False, True])
def test_a_users_kind_keeps_its_name_against_one_built_in_later(site, name, installed):
    text = code_blocks(PAGE, "python")[0].replace('name="torsion"', f'name="{name}"')
    (site / "shafts.py").write_text(text.replace("- torsion:", f"- {name}:"), "utf-8")
    if installed:
        install(site, **{name: "shafts:TORSION"})
    else:
        kinds.register(importlib.import_module("shafts").TORSION)
    Path("own.yaml").write_text(kinds.KINDS[name].starter, "utf-8")
    assert mathsolve.load("own.yaml").solve()["tau_max"].value == pytest.approx(2e6 * 30 / POLAR)
