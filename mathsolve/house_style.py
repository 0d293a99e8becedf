"""An instructor's own conventions, which change how a solution is printed and never what it says."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from mathsolve.errors import Position


class Renaming(NamedTuple):
    """`spelling` is another name, or TeX between dollar signs."""

    name: str
    spelling: str
    where: Position


@dataclass(frozen=True)
class HouseStyle:
    """Each field is empty where the default holds. No author sets `has_probabilities`."""

    symbols: tuple[Renaming, ...] = ()
    decimal: str = ""
    powers: str = ""
    moment: str = ""
    colour: str = ""
    spelling: str = ""
    has_probabilities: bool = False

    def __or__(self, other: "HouseStyle") -> "HouseStyle":
        """This style with whatever the other one sets."""
        symbols = {each.name: each for each in (*self.symbols, *other.symbols)}
        merged = replace(self, **{key: value for key, value in vars(other).items() if value})
        return replace(merged, symbols=tuple(symbols.values()))


PLAIN_STYLE = HouseStyle()
