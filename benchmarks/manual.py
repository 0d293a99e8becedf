"""The library as a PDF manual: rebuilt after one edit, and ten times as long."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import MATHSOLVE, Row, Run, run
from mathsolve.course.contents import problem_files
from mathsolve.resources import PROBLEMS


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        library, long = Path(name, "library"), Path(name, "long")
        shutil.copytree(PROBLEMS, library)
        whole = f"the first build, of {len(problem_files(library))} problems"
        first = _build(library)
        (edited,) = library.glob("*/braced-column.yaml")
        edited.write_text(edited.read_text("utf-8").replace("title: ", "title: Edited: ", 1), "utf-8")
        yield Row(
            "The manual to PDF, rebuilt after one edit", whole, _build(library).seconds, first.seconds, 0.3
        )
        for copy in range(10):
            for chapter in filter(Path.is_dir, PROBLEMS.iterdir()):
                shutil.copytree(chapter, long / f"{copy}{chapter.name}")
        tenfold = _build(long)
        yield Row("A manual of ten copies of each problem", whole, tenfold.seconds, first.seconds, 11)
        yield Row("Memory for that manual", "2 GB", tenfold.megabytes, 2048, 1, "MB")


def _build(folder: Path) -> Run:
    """With a cache of the folder's own, which starts empty."""
    cache = {"XDG_CACHE_HOME": f"{folder}-cache"}
    return run([MATHSOLVE, "manual", folder, "-o", folder.with_suffix(".pdf")], 1, cache)
