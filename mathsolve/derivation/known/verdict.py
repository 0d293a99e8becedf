"""How a comparison came out, and on what grounds."""

from dataclasses import dataclass
from typing import Literal

from mathsolve.maths.expr import (
    Expr,
)

Basis = Literal["numbers", "always", "assumed", "means", "trial"]
_WEAKEST_LAST: tuple[Basis, ...] = ("numbers", "always", "assumed", "means", "trial")


@dataclass(frozen=True)
class Verdict:
    """`option` is the index of the option taken, 1 or 0 for a condition, and None if nothing settles it.

    `cited` are the assumptions that settled it.
    """

    option: int | None
    basis: Basis = "numbers"
    cited: tuple[Expr, ...] = ()

    @property
    def truth(self) -> bool | None:
        return None if self.option is None else bool(self.option)


UNDECIDED = Verdict(None)


def combined(choice: int | None, verdicts: list[Verdict]) -> Verdict:
    """A verdict that rests on all of these."""
    basis = _WEAKEST_LAST[max((_WEAKEST_LAST.index(each.basis) for each in verdicts), default=0)]
    return Verdict(choice, basis, tuple(dict.fromkeys(fact for each in verdicts for fact in each.cited)))
