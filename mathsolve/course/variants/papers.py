"""Each student's paper, with one variant of every problem, and a summary of them for the instructor."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from mathsolve.course.contents import Contents, Item
from mathsolve.course.faults import Failures, blamed_on, counted
from mathsolve.course.roster import Student
from mathsolve.course.variants.family import Family, Product, Variant, family_of
from mathsolve.course.variants.ledger import Ledger
from mathsolve.course.variants.search import VariantSearch, rejection_lines
from mathsolve.errors import InputError, MathsolveError, Position
from mathsolve.render.elements import plain_title

Input = TypeVar("Input")
Output = TypeVar("Output")
_MOST_GROUPS = 5


@dataclass(frozen=True)
class Paper(Generic[Product]):
    """What one student is given. `number` counts the papers from 1."""

    number: int
    variants: tuple[Variant[Product], ...]
    student: Student | None = None

    @property
    def title(self) -> str:
        if self.student is None:
            return f"Variant {self.number}"
        return f"{self.student.name} ({self.student.id})" if self.student.name else self.student.id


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


def families_of(contents: Contents, seed: int) -> list[Family]:
    """A family for each problem. All the broken problems are reported together."""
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


def _each(
    inputs: Sequence[Input], work: Callable[[Input], Output], known: Sequence[MathsolveError] = ()
) -> list[Output]:
    """`work` done on every input. Its errors are gathered with those `known`, and raised at the end."""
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


def summary(search: VariantSearch[Any], variants: Sequence[Variant[Any]]) -> list[str]:
    """Each answer's range, how often each branch governed, and what removed the other draws."""
    title = plain_title(search.family.problem.title)
    if not search.family.grid.axes:
        return [f"{title}: the same for all, since nothing in it varies"]
    distinct = counted(len({variant.place for variant in variants}), "variant")
    removed = rejection_lines(each for each in search.rejections.values() if each.kind != "fault")
    lines = [*_ranges(variants), *_branches(variants), *removed]
    heading = f"{title}: {distinct}, from {counted(search.size, 'combination')}"
    return [heading, *(f"  {each}" for each in lines)]


def _ranges(variants: Sequence[Variant[Any]]) -> Iterator[str]:
    for results in zip(*(variant.results for variant in variants), strict=True):
        name, texts = results[0].name, {result.text for result in results}
        numeric = sorted((result.value, result.text) for result in results if result.value is not None)
        if len(texts) == 1:
            yield f"{name}: always {results[0].text}"
        elif numeric:
            yield f"{name}: {numeric[0][1]} to {numeric[-1][1]}"
        else:
            yield f"{name}: {len(texts):,} different formulas"


def _branches(variants: Sequence[Variant[Any]]) -> Iterator[str]:
    outcomes: dict[str, Counter[str]] = defaultdict(Counter)
    for name, outcome in (branch for variant in variants for branch in variant.branches):
        outcomes[name][outcome] += 1
    for name, counts in outcomes.items():
        yield f"{name} branch: " + ", ".join(f"{each} ({count:,})" for each, count in counts.most_common())


def cautions(search: VariantSearch[Any], variants: Sequence[Variant[Any]]) -> Iterator[str]:
    """Warnings on the file, faults of our own, and each kind of warning that the variants give."""
    family = search.family
    yield from family.warnings
    for line in rejection_lines(each for each in search.rejections.values() if each.kind == "fault"):
        yield f"{line}\n  These draws were left out. Please report this with the file."
    alike = defaultdict(list)
    for variant in {variant.place: variant for variant in variants}.values():
        for warning in variant.warnings:
            if warning not in family.warnings:
                alike[re.sub(r"-?\d[\d.e-]*", "", warning)].append(warning)
    for group in alike.values():
        yield f"{family.problem.where.file}: in {counted(len(group), 'variant')}, such as: {group[0]}"


def shared_papers(papers: Sequence[Paper[Any]]) -> Iterator[str]:
    """A warning that names the students whose papers are the same in every problem."""
    alike = defaultdict(list)
    for paper in papers:
        alike[tuple(variant.place for variant in paper.variants)].append(paper)
    if groups := [group for group in alike.values() if len(group) > 1]:
        named = [", ".join(each.student.id for each in group if each.student) for group in groups]
        more = f"; and {counted(len(named) - _MOST_GROUPS, 'more group')}" if named[_MOST_GROUPS:] else ""
        yield (
            f"{sum(map(len, groups)):,} students share their variant with another: "
            f"{'; '.join(named[:_MOST_GROUPS])}{more}. Wider ranges under vary give more variants."
        )
