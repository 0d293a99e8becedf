"""Cold solves of long trusses, beside a small problem."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, cold_solve
from mathsolve.resources import PROBLEMS


def pratt_truss(panels: int, find: str) -> str:
    """A problem file with 4 * panels + 1 bars and a load at every lower joint."""
    points = [f"{row}{k}: [{3 * k} m, {y} m]" for row, y in (("L", 0), ("U", 4)) for k in range(panels + 1)]
    members = [f"L{k}-U{k}" for k in range(panels + 1)]
    for k in range(panels):
        diagonal = f"U{k}-L{k + 1}" if 2 * k < panels else f"L{k}-U{k + 1}"
        members += [f"L{k}-L{k + 1}", f"U{k}-U{k + 1}", diagonal]
    loads = [f"{{force: P, at: L{k}}}" for k in range(1, panels)]
    answers = {
        "one panel": [f"F_{member.replace('-', '')}: kN" for member in members[1 + 5 * panels // 2 :][:3]],
        "every bar": [f"F_{member.replace('-', '')}: kN" for member in members],
        "its deflection": [f"v_L{panels // 2}: mm"],
    }
    return f"""title: Pratt truss
given: {{P: 10 kN, EA: 400e3 kN}}
steps:
  - structure:
      points: {{{", ".join(points)}}}
      members: [{", ".join(members)}]
      supports: {{L0: pin, L{panels}: roller}}
      loads: [{", ".join(loads)}]
      EA: EA
find: {{{", ".join(answers[find])}}}
"""


def rows() -> Iterator[Row]:
    small = cold_solve(next(PROBLEMS.glob("*/tube-strut.yaml")))
    cases = [(10, "one panel", 5), (10, "every bar", 5), (10, "its deflection", 5)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "truss.yaml")
        for panels, find, limit in [*cases, (102, "one panel", None), (102, "its deflection", None)]:
            path.write_text(pratt_truss(panels, find), "utf-8")
            seconds = cold_solve(path, 3 if limit else 1)
            yield Row(f"Truss of {4 * panels + 1} bars, {find}", "a small problem", seconds, small, limit)
