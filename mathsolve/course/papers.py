"""Each student's paper: one variant of every problem of an exam, or of a single problem."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from mathsolve.course.contents import Contents, Item
from mathsolve.course.family import Family, Product, Variant, family_of
from mathsolve.course.faults import Failures, blamed_on, counted
from mathsolve.course.ledger import Ledger
from mathsolve.course.roster import Student
from mathsolve.course.search import VariantSearch
from mathsolve.errors import InputError, MathsolveError, Position

Input = TypeVar("Input")
Output = TypeVar("Output")


@dataclass(frozen=True)
class Paper(Generic[Product]):
    """`number` counts the papers from 1."""

    number: int
    variants: tuple[Variant[Product], ...]
    student: Student | None = None

    @property
    def title(self) -> str:
        if self.student is None:
            return f"Variant {self.number}"
        return f"{self.student.name} ({self.student.id})" if self.student.name else self.student.id


def families_of(contents: Contents, seed: int) -> list[Family]:
    """One for each problem. All that are broken are reported together."""
    families = _each(contents.items, lambda item: _family(item, seed), contents.faults)
    if not any(family.grid.axes for family in families):
        remedy = "Add ranges to the problem, as in vary: {P: {from: 3 kN, to: 6 kN, step: 0.2 kN}}."
        raise InputError("nothing varies: there is no vary", Position(contents.where.file, 1), remedy)
    return families


def _family(item: Item, seed: int) -> Family:
    with blamed_on(Position(str(item.path))):
        return family_of(item.load(), seed, dict(item.givens))


def numbered_papers(searches: Sequence[VariantSearch[Product]], count: int) -> list[Paper[Product]]:
    """`count` distinct papers. In an exam, a problem with fewer variants starts again from its first."""
    drawn = _each(searches, lambda search: search.first(count))
    if math.lcm(*map(len, drawn)) < count:
        raise max(zip(searches, drawn, strict=True), key=lambda pair: len(pair[1]))[0].shortage(count)
    return [Paper(index + 1, tuple(each[index % len(each)] for each in drawn)) for index in range(count)]


def class_papers(
    searches: Sequence[VariantSearch[Product]], students: Sequence[Student], ledger: Ledger
) -> list[Paper[Product]]:
    ids = [student.id for student in students]
    drawn = _each(searches, lambda search: search.assigned(ids, ledger.places(search.family)))
    for search, variants in zip(searches, drawn, strict=True):
        ledger.record(search.family, {id: variant.place for id, variant in variants.items()})
    return [
        Paper(number, tuple(each[student.id] for each in drawn), student)
        for number, student in enumerate(students, 1)
    ]


def sharing(papers: Sequence[Paper[Product]]) -> Iterator[list[Paper[Product]]]:
    """The groups of papers that are the same in every problem."""
    groups = defaultdict(list)
    for paper in papers:
        groups[tuple(variant.place for variant in paper.variants)].append(paper)
    return (group for group in groups.values() if len(group) > 1)


def _each(
    inputs: Sequence[Input], work: Callable[[Input], Output], known: Sequence[MathsolveError] = ()
) -> list[Output]:
    outputs, errors = [], list(known)
    for each in inputs:
        try:
            outputs.append(work(each))
        except MathsolveError as error:
            errors.append(error)
    if len(errors) > 1:
        raise Failures(errors, f"{counted(len(errors), 'problem')} failed, so nothing was written.")
    if errors:
        raise errors[0]
    return outputs
