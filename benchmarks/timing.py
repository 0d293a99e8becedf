"""Measuring, and the row that each benchmark reports. A benchmark module has `rows() -> Iterator[Row]`."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

MATHSOLVE = str(Path(sys.executable).with_name("mathsolve"))


@dataclass(frozen=True)
class Row:
    """`ours` over `theirs` should be at most `limit`. A row without a limit is only recorded."""

    work: str
    beside: str
    ours: float
    theirs: float
    limit: float | None = None
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs

    @property
    def verdict(self) -> str:
        return "" if self.limit is None else "met" if self.ratio <= self.limit else "missed"


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


def best_of(work: Callable[[], object], repeats: int = 5) -> float:
    """The least time of several calls, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def run(command: Sequence[str | Path], repeats: int = 5, env: dict[str, str] | None = None) -> Run:
    """The least wall time of a command in a new process, and the peak memory of its largest process."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env={**os.environ, **(env or {})}
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        runs.append(Run(time.perf_counter() - start, usage.ru_maxrss / 1024))
    return Run(min(each.seconds for each in runs), max(each.megabytes for each in runs))


def cold_solve(problem: Path, repeats: int = 5) -> float:
    """The time to solve one file to Markdown in a new process."""
    return run([MATHSOLVE, "solve", problem, "--format", "md"], repeats).seconds
