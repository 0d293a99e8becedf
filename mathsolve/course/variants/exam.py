"""A problem or a book of them, from which papers are drawn. `load_exam` is where `variants` starts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from mathsolve.course.book_file import load_contents
from mathsolve.course.contents import Contents, is_book
from mathsolve.course.roster import Student
from mathsolve.course.style import OutputStyle
from mathsolve.course.variants.family import Family, Product
from mathsolve.course.variants.handouts import Handouts
from mathsolve.course.variants.ledger import Ledger
from mathsolve.course.variants.papers import DrawnPapers, class_papers, families_of, numbered_papers
from mathsolve.course.variants.search import VariantSearch
from mathsolve.course.workers import Workers
from mathsolve.document.solution import Solution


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
