"""Where the documents and the key of a set of papers go, and making them."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from mathsolve.course.faults import counted
from mathsolve.course.handouts import Handouts, Sheets, file_stem
from mathsolve.course.key import key_file
from mathsolve.course.papers import Paper
from mathsolve.course.reissue import earlier_key
from mathsolve.course.workers import Workers
from mathsolve.document.book import Edition


@dataclass(frozen=True)
class Delivery:
    """Each edition has a file, or if `split` a folder with a file for each paper. `key` is the CSV file."""

    editions: tuple[tuple[Edition, Path], ...]
    key: Path | None = None
    split: bool = False

    @property
    def paths(self) -> list[Path]:
        return [*(path for _, path in self.editions), *([self.key] if self.key else [])]

    def files(
        self,
        handouts: Handouts,
        papers: Sequence[Paper[Sheets]],
        workers: Workers,
        warn: Callable[[str], None],
    ) -> Iterator[tuple[Path, bytes]]:
        """Made one at a time, so that they need not all be in memory."""
        names = [f"{file_stem(paper)}.{handouts.styles[0].format}" for paper in papers] if self.split else []
        for style, (edition, path) in zip(handouts.styles, self.editions, strict=True):
            what = f"Writing the {edition}"
            jobs = [(style, [paper], path / name) for paper, name in zip(papers, names, strict=False)]
            jobs = jobs or [(style, list(papers), path)]
            workers.progress(what, 0, len(jobs))
            documents = zip(jobs, workers.map(handouts.job, jobs), strict=True)
            for done, ((_, members, target), rendered) in enumerate(documents, 1):
                for warning in rendered.warnings:
                    warn(f"{members[0].title}: {warning}" if self.split else warning)
                yield from rendered.at(target).items()
                workers.progress(what, done, len(jobs))
            if self.split and (stale := _others(path, names)):
                warn(
                    f"{path} also holds {counted(len(stale), 'file')} from an earlier run, such as {stale[0]}"
                )
        if self.key:
            yield from earlier_key(self.key, papers, handouts.numbers, warn)
            yield self.key, key_file(papers, handouts.numbers, names)


def into_folder(folder: Path, format: str, edition: Edition | None, split: bool) -> Delivery:
    """`problems.pdf`, `solutions.pdf` and `key.csv`; or if `split`, folders of those names."""
    both: tuple[Edition, ...] = ("solutions",) if format == "json" else ("problems", "solutions")
    editions = (edition,) if edition else both
    paths = tuple((each, folder / (each if split else f"{each}.{format}")) for each in editions)
    return Delivery(paths, folder / "key.csv", split)


def into_file(path: Path, format: str, edition: Edition | None) -> Delivery:
    """`x.pdf` has the solutions, with `x-problems.pdf` and `x-key.csv` beside it. A device takes one file."""
    main: tuple[Edition, Path] = (edition or "solutions", path)
    if format == "json" or path.parent == Path("/dev") or (path.exists() and not path.is_file()):
        return Delivery((main,))
    sheets: tuple[Edition, Path] = ("problems", path.with_stem(f"{path.stem}-problems"))
    return Delivery((main,) if edition else (sheets, main), path.with_name(f"{path.stem}-key.csv"))


def _others(folder: Path, names: Sequence[str]) -> list[str]:
    """The documents that this run does not replace."""
    present = os.listdir(folder) if folder.is_dir() else []
    return sorted({name for name in present if name.endswith(Path(names[0]).suffix)}.difference(names))
