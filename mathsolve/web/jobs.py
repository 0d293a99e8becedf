"""What the worker process does with the text in the editor."""

import io
import re
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from mathsolve.authoring.checking import comparisons
from mathsolve.course.faults import blamed_on
from mathsolve.course.variants.family import Variant, family_of
from mathsolve.course.variants.search import VariantSearch
from mathsolve.document.blocks import Figure
from mathsolve.document.solution import Solution
from mathsolve.errors import InputError, MathsolveError, Position
from mathsolve.kinds import KINDS
from mathsolve.problem.model import Problem
from mathsolve.problem.reader import load_problem, read_problem
from mathsolve.render.figures.svg import svg
from mathsolve.render.output import render
from mathsolve.render.pieces import html_solution
from mathsolve.solver import composed, derived, solve


@dataclass(frozen=True)
class Draft:
    """The text in the editor. With `variant`, it stands for the first variant from that place on."""

    name: str
    text: str
    folder: Path | None = None
    root: Path | None = None
    variant: int | None = None

    def problem(self) -> Problem:
        return read_problem(self.text, self.name, self.folder, self.root)


def preview(draft: Draft) -> dict[str, Any]:
    with blamed_on(Position(draft.name)):
        problem = draft.problem()
        if draft.variant is None:
            worked = derived(problem)
            solution, variant = composed(worked), None
            wrong = [each for each in comparisons(solution, worked.derivation) if not each.agrees]
        else:
            drawn = _variant(problem, draft.variant)
            solution, variant, wrong = drawn.product, {"place": drawn.place, "values": drawn.values}, []
        notes = [_note(warning, draft.name) for warning in solution.warnings]
        notes += [{"line": e.where.line, "cause": e.disagreement, "remedy": e.explanation} for e in wrong]
        html = html_solution(solution)
    return {"html": html, "warnings": notes, "checks": len(solution.checks), "variant": variant}


def download(draft: Draft, format: str) -> tuple[str, bytes]:
    """A file's name and content. LaTeX that needs an image beside it comes as a ZIP archive."""
    with blamed_on(Position(draft.name)):
        problem = draft.problem()
        solution = solve(problem) if draft.variant is None else _variant(problem, draft.variant).product
        rendered = render(solution, format)
    stem = Path(draft.name).stem + ("" if draft.variant is None else f"-variant-{draft.variant + 1}")
    if not rendered.files:
        return f"{stem}.{format}", rendered.data
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, data in rendered.at(Path(f"{stem}.{format}")).items():
            archive.writestr(path.as_posix(), data)
    return f"{stem}.zip", packed.getvalue()


def picture(path: Path) -> str:
    """The largest drawing in a problem's statement, as SVG. Empty if there is none."""
    with blamed_on(Position(str(path))):
        blocks = solve(load_problem(path)).statement
        scenes = [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]
        return svg(max(scenes, key=lambda scene: scene.width * scene.height)) if scenes else ""


def warm_up() -> None:
    """Pay for the imports and the templates before anyone is waiting."""
    with suppress(MathsolveError):
        preview(Draft("starter", KINDS["column"].starter))
        list(KINDS.values())


def _variant(problem: Problem, start: int) -> Variant[Solution]:
    if problem.vary is None:
        remedy = "Add the givens that may differ, as in vary: {P: {from: 3 kN, to: 6 kN, step: 0.5 kN}}."
        raise InputError("this problem has no variants", Position(problem.where.file), remedy)
    family = family_of(problem, 0)
    VariantSearch(family, lambda _: None, figures=False).first(1)  # It raises if there is no variant at all.
    places = (place % family.grid.size for place in count(start))
    tries = (family.attempt(lambda solution: solution, True, place) for place in places)
    return next(outcome for outcome in tries if isinstance(outcome, Variant))


def _note(warning: str, file: str) -> dict[str, Any]:
    located = re.fullmatch(rf"{re.escape(file)}:(\d+): (.*)", warning, re.DOTALL)
    line, cause = (int(located[1]), located[2]) if located else (0, warning)
    return {"line": line, "cause": cause, "remedy": ""}
