"""A solved problem: all that any renderer needs."""

from dataclasses import dataclass
from pathlib import Path

from mathsolve.document.blocks import Block, Image
from mathsolve.document.prose import Prose
from mathsolve.errors import Position
from mathsolve.house_style import PLAIN_STYLE, HouseStyle
from mathsolve.maths.expr import Expr, Num, Sym
from mathsolve.maths.units import Unit


@dataclass(frozen=True)
class Check:
    what: str
    passed: bool


@dataclass(frozen=True)
class Published:
    """A value printed elsewhere, beside ours in the same unit. `ratio` is theirs over ours, if not 0."""

    symbol: Sym
    printed: Num
    ours: Num
    agrees: bool
    ratio: float | None
    where: Position


@dataclass(frozen=True)
class Answer:
    """One entry of `find`.

    `value` is at full precision in `unit`, or None for a formula; `unit` is None for `symbolic`, and
    `unit_text` is the unit as the author spelt it. `shown` is the printed line, such as `L = 657.4 mm` or
    `I >= ...`. `formula` is in the givens' names, not simplified; None where it was found numerically.
    A verdict has only its `text`, yes or no, which is also what is `shown`. `part` is the `a` of (a).
    """

    name: str
    symbol: Sym
    value: float | None
    unit: Unit | None
    unit_text: str
    text: str
    shown: Expr
    formula: Expr | None
    ask: Prose = ()
    published: Published | None = None
    part: str = ""

    @property
    def is_verdict(self) -> bool:
        return not self.unit_text


@dataclass(frozen=True)
class GivenValue:
    """A given as JSON reports it. `value` is a random variable's mean, and None for a symbol."""

    name: str
    value: float | None
    unit: str
    text: str


@dataclass(frozen=True)
class Solution:
    """`statement` is what a student's sheet shows: the text and the problem's figures.

    `working` has the answers marked. `remarks` follow it: warnings, disagreements with published
    answers, and the author's notes. `published` lists every comparison in the order of the working.
    `branches` pairs each decision with its outcome, such as ("P_cr", "Johnson").
    `style` is yet to be applied.
    """

    title: str
    statement: tuple[Block, ...]
    working: tuple[Block, ...]
    remarks: tuple[Block, ...]
    answers: tuple[Answer, ...]
    givens: tuple[GivenValue, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...] = ()
    published: tuple[Published, ...] = ()
    branches: tuple[tuple[str, str], ...] = ()
    id: str = ""
    source: str = ""
    style: HouseStyle = PLAIN_STYLE

    @property
    def images(self) -> list[Path]:
        """The author's own pictures."""
        return [block.path for block in (*self.statement, *self.working) if isinstance(block, Image)]
