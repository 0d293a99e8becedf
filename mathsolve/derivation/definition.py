"""What a step leaves behind: definitions of names, and passages of working, each with how it is told."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import Literal

from mathsolve.document.prose import Words
from mathsolve.errors import Position
from mathsolve.maths.expr import Expr, Num, Sym
from mathsolve.maths.notation import Pointer, Text
from mathsolve.maths.plain import plain
from mathsolve.maths.units import Unit
from mathsolve.problem.names import normal_name

LateWords = Words | Callable[..., Words]
"""Prose, or a function that makes it from the `Writer`, when the values are at hand."""


@dataclass(frozen=True, eq=False)
class Passage:
    """Working that is more than one formula: a table, a free body, a set of equations.

    `write` is called at most once, with the `Writer`. `uses` are the earlier results that it prints,
    which then appear first. It is put off for as long as a later step solves for a symbol in `awaits`.
    """

    write: Callable[..., None]
    uses: tuple[Expr, ...] = ()
    step: int = 0
    always: bool = False
    awaits: tuple[Expr, ...] = ()


@dataclass(frozen=True)
class Branch:
    """The words for one option of a `min`, `max` or `Cases`.

    `name` is a word or two (`Johnson`), `outcome` finishes "Since a < b, ...", `remark` is whole sentences
    after that, and `heading` stands over this option when a design problem tries it.
    """

    name: str = ""
    outcome: Words = ""
    remark: Words = ""
    heading: Words = ""


@dataclass(frozen=True)
class Sense:
    """What the sign of a result means. As its `remark`, it makes the answer a magnitude with its sense.

    Where the positive sense is `drawn` on a free body, only a negative result is remarked on in the working.
    `arrows` take the place of the words in an answer.
    """

    positive: str
    negative: str
    zero: str = ""
    arrows: tuple[Pointer, Pointer] | None = None
    drawn: bool = False

    def remark(self, sign: int | None) -> str:
        return {1: "" if self.drawn else self.positive, -1: self.negative, 0: self.zero, None: ""}[sign]

    def in_answer(self, sign: int) -> Words:
        return (self.arrows or (self.positive, self.negative))[sign < 0]


TENSION = Sense("tension", "compression")
RIGHTWARD = Sense("to the right", "to the left", arrows=(Pointer("→"), Pointer("←")))
UPWARD = Sense("upward", "downward", arrows=(Pointer("↑"), Pointer("↓")))
ANTICLOCKWISE = Sense("anticlockwise", "clockwise", arrows=(Pointer("↺"), Pointer("↻")))

Remark = LateWords | Sense


@dataclass(frozen=True)
class Telling:
    """How a definition is printed:

        **heading.** say
        label:  law   law   name = lead = formula = numbers = result   (remark)

    `after` are passages that must come first. `shown_by` is a passage that prints this result in its own
    way instead. `shown_as` replaces the name wherever it is printed, as in `v(5 m)`.

    `timing` says when a needed result is printed: at its `place` among the steps; at its place only if every
    symbol that a later step solves for is `known`, and else by that step; only on `demand`, just before the
    first line that uses it; or `never`, because the prose gives it.

    `branches` goes with a formula that is a choice. With `try_each`, a design problem works every option
    through, even if the comparison could be settled beforehand. `means` is a noun such as
    `critical load`. An `approximate` formula follows ≈. `meanings` explain the letters of `law` and `lead`
    that are no names of the solution, for the proofreader. A `direct` result is not rearranged if it has a
    value with a unit: its law is written with numbers, and the value follows. A `sense` is said only if the
    result is an answer, whereas one that is the `remark` is said in the working too.
    """

    heading: Words = ""
    say: LateWords = ""
    label: Expr | None = None
    law: tuple[Expr, ...] = ()
    lead: tuple[Expr, ...] = ()
    remark: Remark = ""
    unit: Unit | None = None
    after: tuple[Passage, ...] = ()
    shown_by: Passage | None = None
    shown_as: Expr | None = None
    timing: Literal["place", "known", "demand", "never"] = "place"
    branches: tuple[Branch, ...] = ()
    try_each: bool = False
    means: str = ""
    approximate: bool = False
    direct: bool = False
    meanings: tuple[tuple[Expr, Expr], ...] = ()
    sense: Sense | None = None


@dataclass(frozen=True)
class Guard:
    """A condition without which the problem is refused. `{}` in `cause` stands for the values compared.

    If it `screens`, a root that breaks it is rejected, so that another can be taken.
    """

    condition: Expr
    cause: str
    remedy: str
    where: Position
    screens: bool = True


@dataclass(frozen=True)
class RandomVariable:
    """`parameters` are as in `problem.model.Random`, with their names bound."""

    distribution: str
    parameters: dict[str, Expr]
    mean: Expr


@dataclass(frozen=True)
class Definition:
    """A name. It has no formula if it is a symbol or a random variable.

    `valid` are the conditions under which the formula means anything. `step` is 0 for a given.
    """

    symbol: Sym
    formula: Expr | None
    where: Position
    step: int = 0
    telling: Telling = field(default_factory=Telling)
    valid: tuple[Guard, ...] = ()
    random: RandomVariable | None = None
    always: bool = False


Function = Callable[[tuple[Expr, ...], Position], Expr]
"""A model's function of position, such as a beam's v(x): from its arguments and their line to its value."""


@dataclass(frozen=True)
class FunctionAtPoints:
    """A model's function whose first argument may name a point, as in M(D).

    The point wins over a value of the same name, and reaches `function` as a `Text`.
    """

    function: Function
    points: tuple[str, ...]

    def __call__(self, args: tuple[Expr, ...], where: Position) -> Expr:
        return self.function(args, where)

    def point(self, args: tuple[Expr, ...], variables: Collection[str]) -> Text | None:
        """The point that the first argument names, unless it is one of the `variables` of an integral."""
        if not args or not isinstance(args[0], Sym | Num) or plain(args[0]) in variables:
            return None
        return next((Text(name) for name in self.points if normal_name(name) == plain(args[0])), None)
