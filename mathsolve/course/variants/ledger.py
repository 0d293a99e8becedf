"""The record, beside a roster, of the variant that each student has been given.

An ID alone fixes where the search for its variant starts. But variants are distinct, so a newcomer could
take one that an earlier student holds, and only a record can tell which of the two came first.
"""

import json
from collections.abc import Callable, Mapping
from hashlib import sha256
from pathlib import Path

from mathsolve.course.variants.family import Family
from mathsolve.errors import InputError, Position
from mathsolve.files import is_writable

NAME = "assigned-variants.json"


class Ledger:
    """For each problem, seed and `vary`, the place of each student's variant in the seed's order."""

    def __init__(self, roster: Path) -> None:
        self.path = roster.with_name(NAME)
        self._roster, self._changed = roster, False
        self._places = self._read() if self.path.exists() else {}

    def places(self, family: Family) -> dict[str, int]:
        return self._places.get(_key(family), {})

    def record(self, family: Family, places: Mapping[str, int]) -> None:
        """Students who have left stay on record, in case they come back."""
        merged = {**self.places(family), **places}
        if merged != self.places(family) and family.grid.axes:
            self._places[_key(family)], self._changed = merged, True

    def files(self, warn: Callable[[str], None]) -> dict[Path, bytes]:
        """The record's file, to be written with the papers. None if it is unchanged or cannot be written."""
        if not self._changed:
            return {}
        if self._roster.is_file() and self.path.parent != Path("/dev") and is_writable(self.path):
            text = json.dumps({"format": 1, "places": self._places}, indent=1, ensure_ascii=False)
            return {self.path: f"{text}\n".encode()}
        warn(
            f"{self.path} cannot be written, so a late enrolment may change another student's variant. "
            "Copy the roster to a folder of your own."
        )
        return {}

    def _read(self) -> dict[str, dict[str, int]]:
        try:
            data = json.loads(self.path.read_bytes())
            if data["format"] == 1:
                return {
                    key: {student: int(place) for student, place in places.items()}
                    for key, places in data["places"].items()
                }
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            pass
        remedy = (
            "Restore it from a backup. If you delete it, a few students may get other variants than before."
        )
        cause = "this record of the students' variants is damaged, or is from a newer mathsolve"
        raise InputError(cause, Position(str(self.path)), remedy)


def _key(family: Family) -> str:
    """A place means the same values for as long as the seed, and the names and sizes of the axes, stay."""
    shape = [[*axis.names, axis.size] for axis in family.grid.axes]
    return f"{family.problem.title}, seed {family.seed}, {sha256(json.dumps(shape).encode()).hexdigest()[:8]}"
