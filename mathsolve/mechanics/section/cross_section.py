"""A cross-section while it is being worked out: its parts, and the results that are defined so far."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Words
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import ZERO, Add, Expr, Neg, Sym, neg, size
from mathsolve.maths.numerals import quantity
from mathsolve.maths.units import LENGTH, UnitSystem
from mathsolve.mechanics.section.geometry.parts import SectionPart
from mathsolve.mechanics.section.source import SectionSource
from mathsolve.mechanics.section.stand_ins import StandIns

_PLAIN = Telling()
_POWERS = {"A": 2, "I": 4, "Q": 3, "S": 3, "J": 4, "R": 4, "theta_p": 0}
_MEANINGS = {
    "A": "area",
    "x_bar": "centroid's coordinate",
    "y_bar": "centroid's coordinate",
    "I": "second moment of area",
    "I_min": "least second moment of area",
    "I_max": "greatest second moment of area",
    "theta_p": "principal angle",
    "r_min": "least radius of gyration",
    "I_xy": "product of inertia",
    "J": "polar second moment",
    "r": "radius of gyration",
    "S": "section modulus",
}
_WORTH_TIDYING = 60
TORSION_CONSTANT = "torsion constant"


@dataclass(frozen=True)
class Symmetry:
    """The coordinates of the centroid that symmetry settles, and whether there is a mirror line."""

    centre: tuple[Expr | None, Expr | None] = (None, None)
    has_axis: bool = False


@dataclass
class CrossSection:
    """`section["I_x"]` is the symbol of a result.

    `as_read` are the parts as the file gives them, and `parts` the same with polygons and paths cut up.
    `drawn` gives the number at which a size is drawn, and `generic` tells whether two formulas are the same.
    `span` is the overall size. `sound` is false if no values were found at which symbolic parts fit together.
    `opening` are the passages to print before any result.
    `stress_per_torque` is kept for the self-check, once a shaft has asked for the stress.
    """

    source: SectionSource
    parts: list[SectionPart]
    drawn: StandIns
    generic: StandIns
    span: float
    sound: bool
    as_read: tuple[SectionPart, ...]
    symmetry: Symmetry = field(default_factory=Symmetry)
    opening: tuple[Passage, ...] = ()
    outputs: dict[str, Sym] = field(default_factory=dict)
    stress_per_torque: Expr | None = None

    @property
    def step(self) -> Step:
        return self.source.step

    def wants(self, name: str) -> bool:
        return self.source.wants(name)

    def __getitem__(self, name: str) -> Sym:
        return self.outputs[name]

    def define(self, name: str, formula: Expr, telling: Telling = _PLAIN) -> Sym:
        """Define an output. The first formula stands, so d/4 for a circle's r is not replaced by √(I/A)."""
        if name not in self.outputs:
            telling = replace(telling, means=telling.means or _MEANINGS.get(name, _MEANINGS.get(name[0], "")))
            self.outputs[name] = self.local(name, formula, telling)
            if self.source.segment is None and telling.means != TORSION_CONSTANT:
                self.step.offer(name, self.outputs[name])
        return self.outputs[name]

    def local(self, name: str, formula: Expr, telling: Telling = _PLAIN) -> Sym:
        """A named result. Its first letter gives its dimension, and it is positive unless it has a sign."""
        signed = name.startswith(("x", "y", "Q", "I_xy", "I_bar_xy", "I_uv", "theta"))
        dim = self.step.dim(LENGTH) ** _POWERS.get(name, _POWERS.get(name[0], 1))
        formula = quantity(ZERO.value, dim) if formula == ZERO and dim else formula
        return self.step.local(
            self.source.name(name), formula, self.told(telling), positive=not signed, dim=dim
        )

    def told(self, telling: Telling) -> Telling:
        """Put a result under the section's heading. One in a symbol to be solved for waits for it."""
        timing = "known" if telling.timing == "place" else telling.timing
        after = (*self.opening, *telling.after)
        return replace(telling, heading=self.source.heading, after=after, timing=timing)

    def begin(self, w: Writer, words: Words = "") -> None:
        """Open a passage under the section's heading."""
        w.show(*self.opening)
        w.heading(self.source.heading)
        w.say("{}", words)

    def is_needed(self, symbol: Sym) -> bool:
        """Whether an output that is used later rests on this result."""
        scope = self.step.scope
        seen = {each for name, each in self.outputs.items() if self.wants(name)}
        stack = list(seen)
        while stack:
            formula = scope.written(stack.pop())
            below = [each for each in (formula.symbols if formula else ()) if each not in seen]
            seen.update(below)
            stack += below
        return symbol in seen

    def is_known(self, exprs: Iterable[Expr]) -> bool:
        return not any(map(self.step.scope.open, exprs))

    def coincide(self, one: Expr, other: Expr) -> bool:
        """Whether two coordinates are the same whatever the values of the givens."""
        return self.generic.same(one, other, self.span)

    def gap(self, one: Expr, other: Expr) -> Expr:
        """The coordinate `one` less `other`, as briefly as it can be written."""
        return ZERO if self.coincide(one, other) else shortened(one + neg(other))

    def system(self, w: Writer) -> UnitSystem:
        """The units of the section's tables: those that its sizes were typed in, or else mm or in."""
        inputs = dict.fromkeys(each for part in self.parts for each in (*part.lengths, *part.own))
        typed = [w.lines.typed(each) for expr in inputs for each in w.lines.operands(expr)]
        native = [
            each.unit for each in typed if each and each.unit.dim and each.unit.system == w.display.system
        ]
        if native:
            return w.display.line_system(native)
        return replace(w.display.default, length="in" if w.display.system == "us" else "mm")


def shortened(expr: Expr) -> Expr:
    """A short sum of names, simplified. Anything else stays as it is."""
    inner = expr.args[0] if isinstance(expr, Neg) else expr
    worth = expr.symbols and size(expr) <= _WORTH_TIDYING and any(isinstance(n, Add) for n in inner.walk())
    return min(expr, tidy(expr), key=size) if worth else expr


class CrossSections(list[CrossSection]):
    """The sections so far, for the steps that follow."""
