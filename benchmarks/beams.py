"""Continuous beams of 10 and 100 spans, and a three-support beam beside SymPy's Beam."""

import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, cold_solve

_SMALL = """\
title: A small problem
given: {d: 20 mm, P: 40 kN}
steps:
  - let: sigma = P/(pi*d^2/4)
find: {sigma: MPa}
"""

_THREE_SUPPORTS = """\
title: Three supports
given: {w: 10 kN/m, P: 30 kN, E: 200 GPa, I: 80e6 mm^4}
steps:
  - beam:
      points: {A: 0, B: 6 m, C: 10 m}
      supports: {A: pin, B: roller, C: roller}
      loads:
        - {distributed: w, from: A, to: C}
        - {force: P, at: 2 m}
      EI: E*I
find: {A_y: kN, B_y: kN, C_y: kN, M_peak: kN*m, v_peak: mm}
"""

# Each script prints the processor seconds of its work after its imports, and then the two peaks.
_OURS = """\
import sys, time
import mathsolve.mechanics.beam
from mathsolve.problem.reader import read_problem
from mathsolve.render.output import render
from mathsolve.solver import solve
render(solve(read_problem(sys.argv[1], "small.yaml")), "md")
start = time.process_time()
solution = solve(read_problem(sys.argv[2], "beam.yaml"))
render(solution, "md")
print(time.process_time() - start, *(answer.value for answer in solution.answers[-2:]))
"""

# Beam.max_deflection does not finish here in minutes, so SymPy is told roughly where the slope vanishes.
_SYMPY = """\
import time
from sympy import Piecewise, nsolve
from sympy.physics.continuum_mechanics.beam import Beam
start = time.process_time()
beam = Beam(10, 16000, 1)
reactions = [beam.apply_support(at, kind) for at, kind in ((0, "pin"), (6, "roller"), (10, "roller"))]
beam.apply_load(-10, 0, 0, end=10)
beam.apply_load(-30, 2, -1)
beam.solve_for_reaction_loads(*reactions)
moment = beam.max_bmoment()[1]
slope = beam.slope().rewrite(Piecewise)
deflection = beam.deflection().subs(beam.variable, nsolve(slope, beam.variable, 2.7))
print(time.process_time() - start, abs(float(moment)), 1000 * abs(float(deflection)))
"""


def continuous(spans: int) -> str:
    """Unequal spans under a uniform load, with a force in every other one."""
    positions = [5 * k + k % 3 for k in range(spans + 1)]
    points = ", ".join(f"P{k}: {at} m" for k, at in enumerate(positions))
    supports = ", ".join(f"P{k}: {'roller' if k else 'pin'}" for k in range(spans + 1))
    forces = "".join(f", {{force: F, at: {at + 2} m}}" for at in positions[:-1:2])
    return f"""\
title: Continuous beam
given: {{w: 10 kN/m, F: 30 kN, E: 200 GPa, I: 80e6 mm^4}}
steps:
  - beam:
      points: {{{points}}}
      supports: {{{supports}}}
      loads: [{{distributed: w, from: P0, to: P{spans}}}{forces}]
      EI: E*I
find: {{P0_y: kN, P1_y: kN, M_peak: kN*m, v_peak: mm}}
"""


def _timed(script: str, *arguments: str) -> tuple[float, list[float]]:
    """The least time of the work in three new processes, so that no cache is warm, and its results."""
    command = [sys.executable, "-c", script, *arguments]
    outputs = (
        subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
        for _ in range(3)
    )
    seconds, *results = min([float(word) for word in output.split()] for output in outputs)
    return seconds, results


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        times = []
        for name, text in (("small", _SMALL), ("ten", continuous(10)), ("hundred", continuous(100))):
            path = Path(folder, f"{name}.yaml")
            path.write_text(text)
            times.append(cold_solve(path, repeats=3))
    small, ten, hundred = times
    yield Row("Cold solve of a 10-span beam to Markdown", "a small problem", ten, small, 5)
    yield Row("Cold solve of a 100-span beam to Markdown", "the 10-span beam", hundred, ten, 10)
    (ours, found), (theirs, expected) = _timed(_OURS, _SMALL, _THREE_SUPPORTS), _timed(_SYMPY)
    if not all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(found, expected, strict=True)):
        raise AssertionError(f"the peaks differ: {found} here and {expected} in SymPy")
    work = "Three-support beam, peak moment and deflection, with working and figures"
    yield Row(work, "SymPy's Beam, no working", ours, theirs, 1 / 3)
