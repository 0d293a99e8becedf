"""Files beyond the limits are refused by a process that has little memory and little processor time."""

import subprocess
import sys

import pytest

from tests.problem.test_yaml_tree import BOMB

CAPPED = """
import resource, sys
from pathlib import Path
from mathsolve.errors import InputError
from mathsolve.problem.reader import load_problem

resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
for name in sys.argv[1:]:
    try:
        load_problem(Path(name))
    except InputError as error:
        print(error.cause)
"""
GIVEN = "title: T\nfind: {a: 1}\ngiven:\n  a: "
FILES = [
    BOMB,
    "a: &a " + "x" * 500_000 + "\nb: [" + "*a, " * 10_000 + "]",
    "a: " + "{a: " * 200_000,
    "a: 1\n" * 10**6,
    *(
        GIVEN + value
        for value in ("1e999999999", "10^999999999", "2 mm^999999999", "(" * 3000, "7" * 900_000)
    ),
]


@pytest.mark.skipif(sys.platform != "linux", reason="the caps are set with Linux's resource limits")
def test_refusals_need_little(tmp_path):
    paths = [tmp_path / f"{index}.yaml" for index in range(len(FILES))]
    for path, text in zip(paths, FILES, strict=True):
        path.write_text(text)
    result = subprocess.run(
        [sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True, check=True
    )
    assert ["limit" in line or "too large" in line for line in result.stdout.splitlines()] == [True] * len(
        FILES
    )
