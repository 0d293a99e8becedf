"""A problem as read from its file. Steps stay as fields, since only their kinds know their keys."""

from dataclasses import dataclass
from pathlib import Path

from mathsolve.errors import Position
from mathsolve.house_style import PLAIN_STYLE, HouseStyle
from mathsolve.maths.expr import Expr, Num
from mathsolve.maths.units import Unit
from mathsolve.problem.fields import Field


@dataclass(frozen=True)
class OpenSymbol:
    """`symbol(unit)` or `signed(unit)`."""

    unit: Unit
    signed: bool


@dataclass(frozen=True)
class Random:
    """A random variable. `parameters` is one of these sets, by name, as expressions in earlier givens:

    mean with sd or cov; low and high (uniform); mean (exponential); location and scale (gumbel);
    shape and scale (weibull).
    """

    distribution: str
    parameters: tuple[tuple[str, Expr], ...]


@dataclass(frozen=True)
class Word:
    """A given that is a keyword, such as `W10x22` or `fixed-free`, so that it can vary.

    `cause` and `remedy` say why it is no expression, for the error if it is used as one.
    """

    text: str
    cause: str
    remedy: str


@dataclass(frozen=True)
class Given:
    """A number with a unit is one `Num`, sign included. Names in an expression are not yet bound."""

    name: str
    value: Expr | OpenSymbol | Random | Word
    where: Position
    tex: str = ""
    means: str = ""


@dataclass(frozen=True)
class Find:
    """`unit` is None for `symbolic`, and for a verdict, whose `value` is a comparison."""

    name: str
    unit: Unit | None
    unit_text: str
    where: Position
    value: Field | None = None
    ask: str = ""
    published: Num | None = None
    part: str = ""
    is_verdict: bool = False


@dataclass(frozen=True)
class FigureChange:
    """`which` is a drawing's number, or words of its description. With no `path` it is left out."""

    which: str
    path: Path | None
    where: Position


@dataclass(frozen=True)
class Problem:
    """`warnings` come from reading, each as `file:line: cause`. `vary` and `keep` are for variants."""

    title: str
    find: tuple[Find, ...]
    where: Position
    givens: tuple[Given, ...] = ()
    steps: tuple[Field, ...] = ()
    assume: tuple[Field, ...] = ()
    statement: Field | None = None
    notes: Field | None = None
    units: str = ""
    digits: int = 4
    id: str = ""
    source: str = ""
    figure: Path | None = None
    vary: Field | None = None
    keep: tuple[Field, ...] = ()
    warnings: tuple[str, ...] = ()
    style: HouseStyle = PLAIN_STYLE
    figures: tuple[FigureChange, ...] = ()

    @property
    def images(self) -> list[Path]:
        """The author's own pictures."""
        return [path for path in (self.figure, *(each.path for each in self.figures)) if path]
