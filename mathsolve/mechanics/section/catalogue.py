"""Looking up a rolled steel shape in the AISC table, however its name is spelt."""

import math
import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from mathsolve.errors import suggestion
from mathsolve.problem.fields import Field

_NAME = re.compile(r"([A-Z]+) ?(\d[\d ./X-]*?|\.\d[\d ./X-]*?) ?(STD|XS|XXS)?")
_NUMBER = re.compile(r"(?:(\d{1,4})[ -])?(\d{1,4})/([1-9]\d{0,3})|(\d{1,4}\.?\d{0,6}|\.\d{1,6})")
_GRADES = {
    r"(XX|DOUBLE[ -]EXTRA)[ -]?STRONG": "XXS",
    r"(X|EXTRA)[ -]?STRONG": "XS",
    r"STANDARD|STD\.": "STD",
}
_FAMILIES = "W, M, S, HP, C, MC, WT, MT, ST, L, HSS and Pipe"
_INCH, _POUND_PER_FOOT = 25.4, 1.488


class Designation(NamedTuple):
    family: str
    numbers: tuple[Fraction, ...]
    grade: str


class CatalogueRow(NamedTuple):
    """One row of the table. `values` pairs each column with its cell as printed, unless that is empty."""

    name: str
    family: str
    values: tuple[tuple[str, str], ...]


def look_up(field: Field) -> CatalogueRow:
    text = field.text()
    wanted = designation(text)
    if wanted and (entry := _find(wanted)):
        return entry
    near = _nearest(wanted) if wanted else []
    remedy = f"The table has the {_FAMILIES} shapes, named as in W10x22, L4x4x1/2 or Pipe 4 STD."
    if near:
        remedy = f"The nearest sizes are {', '.join(near)}. The names are the US ones, in inches and lb/ft."
    elif not wanted:
        remedy = suggestion(text, _rows(), remedy)
    raise field.error(f"the AISC catalogue has no shape '{text}'", remedy)


@lru_cache(maxsize=4096)
def designation(text: str) -> Designation | None:
    """The family and the numbers of a name such as `W10 × 22`, `L3½x3x0.25` or `Pipe 4 x-strong`."""
    text = "".join(f" {char}" if unicodedata.name(char, "").startswith("VULGAR") else char for char in text)
    text = " ".join(unicodedata.normalize("NFKC", text).replace("⁄", "/").upper().split())
    for spelling, grade in _GRADES.items():
        text = re.sub(spelling, grade, text)
    name = _NAME.fullmatch(re.sub("[×*]", "X", text))
    if name is None:
        return None
    numbers = []
    for piece in name[2].split("X"):
        if (number := _NUMBER.fullmatch(piece.strip(" -"))) is None:
            return None
        whole, top, bottom, plain = number.groups()
        numbers.append(Fraction(plain) if plain else int(whole or 0) + Fraction(int(top), int(bottom)))
    return Designation(name[1], tuple(numbers), name[3] or "")


@cache
def _rows() -> dict[str, str]:
    """Each line of the table by its name, the heading under `name`."""
    lines = Path(__file__).with_name("aisc.csv").read_text(encoding="ascii").splitlines()[1:]
    return {line.partition(",")[0]: line for line in lines}


def _family(family: str, start: str = "") -> Iterator[tuple[Designation, str]]:
    for name in _rows():
        if (
            name.upper().startswith(family + start)
            and (found := designation(name))
            and found.family == family
        ):
            yield found, name


@lru_cache(maxsize=256)
def _find(wanted: Designation) -> CatalogueRow | None:
    size = int(wanted.numbers[0])
    for found, name in _family(wanted.family, str(size or "")):
        if found == wanted:
            cells = zip(_rows()["name"].split(",")[1:], _rows()[name].split(",")[1:], strict=True)
            return CatalogueRow(name, found.family, tuple(pair for pair in cells if pair[1]))
    return None


def _nearest(wanted: Designation) -> list[str]:
    """The two closest shapes of the family, reading the numbers as inches or as millimetres."""
    numbers = [float(number) or 1e-3 for number in wanted.numbers]
    by_weight = wanted.family not in ("L", "HSS", "PIPE")
    metric = [
        each / (_POUND_PER_FOOT if by_weight and index else _INCH) for index, each in enumerate(numbers)
    ]
    readings = [numbers, metric, *([[numbers[1], numbers[0], numbers[2]]] if len(numbers) == 3 else [])]

    def distance(found: Designation) -> float:
        gaps = (
            [abs(math.log(a / b)) for a, b in zip(reading, found.numbers, strict=False)]
            for reading in readings
        )
        unlike = 0.5 * abs(len(found.numbers) - len(numbers)) + 0.01 * (found.grade != wanted.grade)
        return min(2 * gap[0] + sum(gap) for gap in gaps) + unlike

    return [name for _, name in sorted(_family(wanted.family), key=lambda pair: distance(pair[0]))[:2]]
