"""What an instructor should know of a set of variants before handing it out."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from mathsolve.course.family import Variant
from mathsolve.course.faults import counted
from mathsolve.course.papers import Paper, sharing
from mathsolve.course.search import VariantSearch, explained
from mathsolve.render.elements import plain_title

_MOST_GROUPS = 5


def summary(search: VariantSearch[Any], variants: Sequence[Variant[Any]]) -> list[str]:
    """Each answer's range, how often each branch governed, and what removed the other draws."""
    title = plain_title(search.family.problem.title)
    if not search.family.grid.axes:
        return [f"{title}: the same for all, since nothing in it varies"]
    distinct = counted(len({variant.place for variant in variants}), "variant")
    removed = explained(each for each in search.rejections.values() if each.kind != "fault")
    lines = [*_ranges(variants), *_branches(variants), *removed]
    return [
        f"{title}: {distinct}, from {counted(search.size, 'combination')}",
        *(f"  {each}" for each in lines),
    ]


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
    for line in explained(each for each in search.rejections.values() if each.kind == "fault"):
        yield f"{line}\n  These draws were left out. Please report this with the file."
    alike = defaultdict(list)
    for variant in {variant.place: variant for variant in variants}.values():
        for warning in variant.warnings:
            if warning not in family.warnings:
                alike[re.sub(r"-?\d[\d.e-]*", "", warning)].append(warning)
    for group in alike.values():
        yield f"{family.problem.where.file}: in {counted(len(group), 'variant')}, such as: {group[0]}"


def shared_papers(papers: Sequence[Paper[Any]]) -> Iterator[str]:
    if groups := list(sharing(papers)):
        named = [", ".join(each.student.id for each in group if each.student) for group in groups]
        more = f"; and {counted(len(named) - _MOST_GROUPS, 'more group')}" if named[_MOST_GROUPS:] else ""
        yield (
            f"{sum(map(len, groups)):,} students share their variant with another: "
            f"{'; '.join(named[:_MOST_GROUPS])}{more}. Wider ranges under vary give more variants."
        )
