"""A problem or a book of them, from which papers are drawn. `load_exam` is where `variants` starts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Generic

from mathsolve.course.book_file import load_contents
from mathsolve.course.contents import Contents, is_book
from mathsolve.course.roster import Student
from mathsolve.course.style import OutputStyle
from mathsolve.course.variants.family import Family, Product, Variant
from mathsolve.course.variants.handouts import Handouts
from mathsolve.course.variants.ledger import Ledger
from mathsolve.course.variants.papers import (
    Paper,
    cautions,
    class_papers,
    families_of,
    numbered_papers,
    shared_papers,
    summary,
)
from mathsolve.course.variants.search import VariantSearch
from mathsolve.course.workers import Workers
from mathsolve.document.solution import Solution


@dataclass(frozen=True)
class DrawnPapers(Generic[Product]):
    """The papers that were drawn, and the search that found them for each problem."""

    papers: Sequence[Paper[Product]]
    searches: Sequence[VariantSearch[Product]]

    @cached_property
    def variants(self) -> list[tuple[Variant[Product], ...]]:
        """For each problem, its variant on each paper."""
        return list(zip(*(paper.variants for paper in self.papers), strict=True))

    def summary(self) -> list[str]:
        return [line for pair in zip(self.searches, self.variants, strict=True) for line in summary(*pair)]

    def warnings(self) -> list[str]:
        own = (line for pair in zip(self.searches, self.variants, strict=True) for line in cautions(*pair))
        return [*own, *shared_papers(self.papers)]


@dataclass(frozen=True)
class Exam:
    """The problems that go on every paper. `title` is empty for a single problem."""

    contents: Contents
    families: tuple[Family, ...]
    title: str

    @property
    def sources(self) -> list[Path]:
        return [*self.contents.sources, *(path for each in self.families for path in each.problem.images)]

    def handouts(self, styles: Sequence[OutputStyle]) -> Handouts:
        """An exam numbers its own problems from 1, whatever their numbers in a manual."""
        if not self.title:
            return Handouts(tuple(styles), (self.families[0].problem.id,))
        numbers = tuple(item.id or str(number) for number, item in enumerate(self.contents.items, 1))
        return Handouts(tuple(styles), numbers, self.title, self.contents.authors)

    def draw(
        self,
        readers: int | tuple[Sequence[Student], Ledger],
        finish: Callable[[Solution], Product],
        workers: Workers,
        figures: bool = True,
    ) -> DrawnPapers[Product]:
        """`readers` is a count of papers, or the students. `finish` renders each variant's solution."""
        searches = [VariantSearch(family, finish, workers, figures) for family in self.families]
        if isinstance(readers, int):
            return DrawnPapers(numbered_papers(searches, readers), searches)
        return DrawnPapers(class_papers(searches, *readers), searches)


def load_exam(path: Path, seed: int) -> Exam:
    contents = load_contents(path)
    title = contents.title if path.is_dir() or is_book(path) else ""
    return Exam(contents, tuple(families_of(contents, seed)), title)
