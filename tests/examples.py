"""The solutions kept in output/examples. `make examples` runs this module to rewrite them."""

from pathlib import Path

from mathsolve.files import write_files
from mathsolve.problem.reader import load_problem
from mathsolve.render.output import render
from mathsolve.resources import PROBLEMS
from mathsolve.solver import solve

FOLDER = Path(__file__).parent.parent / "output" / "examples"
FORMATS = {
    "braced-column": ("md", "tex"),
    "two-bars-lateral-spring": ("md",),
    "overhanging-floor-beam": ("md",),
    "strut-risk": ("md",),
}


def examples():
    files = {}
    for name, formats in FORMATS.items():
        (source,) = PROBLEMS.glob(f"*/{name}.yaml")
        solution = solve(load_problem(source))
        for each in formats:
            path = FOLDER / f"{name}.{each}"
            files |= render(solution, each, path=path).at(path)
    return files


def kept():
    return {path: path.read_bytes() for path in FOLDER.rglob("*") if path.is_file()}


if __name__ == "__main__":
    current = examples()
    for stale in kept().keys() - current.keys():
        stale.unlink()
    write_files(current)
