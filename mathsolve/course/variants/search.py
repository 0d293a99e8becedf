"""Searching a seed's draws for those that give variants: the first n, or one for each student."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Generic

from mathsolve.course.contents import natural_order
from mathsolve.course.variants.family import Family, Product, Rejection, Variant
from mathsolve.course.variants.order import first_place
from mathsolve.course.workers import Workers
from mathsolve.document.solution import Solution
from mathsolve.errors import InputError
from mathsolve.render.elements import plain_title

# A grid up to this size is searched to its end. A larger one is given up if under one draw in _RAREST passes.
_SEARCHED_WHOLE = 20_000
_RAREST = 5_000
_LARGEST_BATCH = 20_000


class VariantSearch(Generic[Product]):
    """The search in one family. `finish` renders each solution, in the workers, so it must pickle.

    `rejections` holds the draws that were passed over, by their place.
    """

    def __init__(
        self,
        family: Family,
        finish: Callable[[Solution], Product],
        workers: Workers | None = None,
        figures: bool = True,
    ) -> None:
        self.family = family
        self.size = family.grid.size
        self.rejections: dict[int, Rejection] = {}
        self._variants: dict[int, Variant[Product]] = {}
        self._attempt = partial(family.attempt, finish, figures)
        self._workers = workers or Workers()
        self._onward: dict[int, int] = {}

    def first(self, count: int) -> list[Variant[Product]]:
        """The first `count` variants, or all if there are fewer. There is at least one."""
        found: list[Variant[Product]] = []
        start = 0
        while len(found) < count and start < self.size:
            expected = (count - len(found)) * (start + 1) // (len(found) + 1)
            end = min(start + min(expected, _LARGEST_BATCH), self.size)
            found += islice(self._tried(range(start, end), count), count - len(found))
            start = end
        if not found:
            raise self.shortage(count)
        return found

    def assigned(self, students: Sequence[str], earlier: Mapping[str, int]) -> dict[str, Variant[Product]]:
        """A variant for each ID. Those who have been given one keep its place, which is in `earlier`.

        Each other student, in the order of the IDs, takes the first free variant from a place that the ID
        fixes. Variants are shared only when none is free.
        """
        self.first(1)
        held = {each: earlier[each] for each in students if 0 <= earlier.get(each, -1) < self.size}
        in_order = sorted(students, key=natural_order)
        starts = {each: first_place(each, self.size, self.family.seed) for each in in_order}
        while True:
            # Untried draws are taken to pass, so that they can be tried together.
            places = self._allotted(starts, held)
            untried = [place for place in dict.fromkeys(places.values()) if place not in self._variants]
            if not untried:
                return {each: self._variants[places[each]] for each in students}
            list(self._tried(untried, len(students)))

    def _allotted(self, starts: Mapping[str, int], held: Mapping[str, int]) -> dict[str, int]:
        places = {each: place for each, place in held.items() if place not in self.rejections}
        users, most = Counter(places.values()), 1
        for student, start in starts.items():
            while student not in places:
                place = next((each for each in self._round_from(start) if users[each] < most), None)
                if place is None:
                    most += 1
                else:
                    places[student] = place
                    users[place] += 1
        return places

    def _round_from(self, start: int) -> Iterator[int]:
        """Each place that is not known to be rejected, from `start` on and then round from 0."""
        place = first = self._unrejected(start)
        while True:
            yield place
            place = self._unrejected((place + 1) % self.size)
            if place == first:
                return

    def _unrejected(self, start: int) -> int:
        place = self._onward.get(start, start)
        while place in self.rejections:
            place = (place + 1) % self.size
        self._onward[start] = place
        return place

    def _tried(self, places: Sequence[int], wanted: int) -> Iterator[Variant[Product]]:
        for place, outcome in zip(places, self._workers.map(self._attempt, places), strict=True):
            if isinstance(outcome, Rejection):
                self.rejections[place] = outcome
            else:
                self._variants[place] = outcome
            self._workers.progress(
                plain_title(self.family.problem.title), min(len(self._variants), wanted), wanted
            )
            if not isinstance(outcome, Rejection):
                yield outcome
            elif self.size > _SEARCHED_WHOLE and len(self.rejections) >= _RAREST * (len(self._variants) + 1):
                raise self.shortage(wanted)

    def shortage(self, wanted: int) -> InputError:
        """Why there are fewer variants than were asked for."""
        found, tried = len(self._variants), len(self._variants) + len(self.rejections)
        if tried < self.size:
            cause = f"variants are too rare: {found or 'none'} passed among the first {tried:,} draws"
        elif found:
            exist = "1 variant exists" if found == 1 else f"{found:,} variants exist"
            cause = f"only {exist}, not the {wanted:,} asked for: vary gives {self.size:,} in all"
        else:
            cause = f"no variant exists: vary gives {self.size:,} in all"
        lines = (f"\n  {line}" for line in rejection_lines(self.rejections.values()))
        problem = self.family.problem
        remedy = "Widen the ranges, take shorter steps" + (", loosen keep" if problem.keep else "")
        fewer = f" or ask for {found:,}." if found and tried == self.size else " or vary other givens."
        return InputError(cause + "".join(lines), self.family.where, remedy + fewer)


def rejection_lines(rejections: Iterable[Rejection]) -> list[str]:
    """A line for each condition or step that removed some draws, the commonest first."""
    groups: dict[object, list[Rejection]] = {}
    for each in rejections:
        groups.setdefault((each.kind, each.where, each.kind == "keep" and each.cause), []).append(each)
    lines = []
    for group in sorted(groups.values(), key=len, reverse=True):
        first, count = group[0], f"{len(group):,}"
        if first.kind == "keep":
            lines.append(f"{first.where}: keep {first.cause} removes {count}")
        else:
            fate = "cannot be solved" if first.kind == "unsolvable" else "met a fault in mathsolve"
            example = f"With {first.settings}: " if first.values else ""
            lines.append(f"{first.where}: {count} {fate}. {example}{first.cause}")
    return lines
