import doctest
import math
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tests.authoring.samples import DOCS


def test_the_examples_of_the_manual(folder):
    failed, tried = doctest.testfile(str(DOCS / "python.md"), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_the_notebook(folder, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(folder / "ipython"))
    notebook = NotebookClient(nbformat.read(DOCS / "notebook.ipynb", 4), timeout=120).execute()
    solution, formula, *_ = (output["data"] for cell in notebook.cells for output in cell.get("outputs", ()))
    kilonewtons = math.pi**2 * 200e9 * (math.pi * 0.05**4 / 64) / 4**2 / 1000
    assert all(part in solution["text/html"] for part in ("<math", "<img", f"{kilonewtons:.4g}"))
    assert formula["text/plain"] == "pi**3*E*d**4/(256*L**2)"
    assert Path("output/flagpole.pdf").read_bytes().startswith(b"%PDF")
