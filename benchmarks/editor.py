"""The live preview after a changed number, beside a cold solve of the same problem."""

import json
import statistics
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

from benchmarks.timing import MATHSOLVE, Row, cold_solve
from mathsolve.authoring.library import example
from mathsolve.problem.reader import load_problem

# Each problem, with the given that is changed.
_PROBLEMS = {"braced-column": "P", "tube-strut": "E", "strut-risk": "h"}
_EDITS = 9


def rows() -> Iterator[Row]:
    for name, given in _PROBLEMS.items():
        path = example(name).path
        seconds = _preview_seconds(path, given)
        yield Row(
            f"Preview of `{name}` after a changed number", "Cold `solve`", seconds, cold_solve(path), 0.25
        )


def _preview_seconds(path: Path, given: str) -> float:
    """The median time from request to answer. Every text is new, so nothing whole can be remembered."""
    command = [MATHSOLVE, "serve", path, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[-1]
            times = [_timed(address, path.name, text) for text in _edits(path, given)]
        finally:
            server.terminate()
    return statistics.median(times[1:])


def _edits(path: Path, name: str) -> Iterator[str]:
    given = next(each for each in load_problem(path).givens if each.name == name)
    lines = path.read_text("utf-8").split("\n")
    line = lines[given.where.line - 1]
    for count in range(_EDITS + 1):
        value = f"{float(given.value.value) * (1 + count / 100):.4g}"
        lines[given.where.line - 1] = line.replace(given.value.text, value, 1)
        yield "\n".join(lines)


def _timed(address: str, name: str, text: str) -> float:
    body = json.dumps({"name": name, "text": text}).encode()
    request = Request(f"{address}preview", body, {"Content-Type": "application/json"})
    opener = build_opener(ProxyHandler({}))
    start = time.perf_counter()
    with opener.open(request) as response:
        json.load(response)
    return time.perf_counter() - start
