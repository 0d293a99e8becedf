"""The terms of an equation of equilibrium: one for each force, or for each component with its arm."""

from dataclasses import dataclass, field, replace

from mathsolve.document.prose import Prose
from mathsolve.maths.exact.rational import combined
from mathsolve.maths.expr import ONE, Div, Expr, Mul, add, is_one, lift, mul, terms_of
from mathsolve.maths.notation import Brackets
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.structure.actions import Action

_MOST_ARMS = 10


@dataclass(frozen=True)
class Term:
    """An action's size times `ratio`, a direction cosine, and `arm`. Both carry their signs.

    A `summed` arm is those of several equal loads.
    """

    action: Action
    ratio: Expr = ONE
    arm: Expr = ONE
    summed: bool = False

    @property
    def value(self) -> Expr:
        """The product to solve from. A sum stays one factor."""
        arm = combined((1, self.arm)) if self.summed else self.arm
        factors = (self.ratio, arm, self.action.size)
        product = mul(*(Brackets((each,)) if len(terms_of(each)) > 1 else each for each in factors))
        return product if self.action.sign > 0 else -product

    @property
    def written(self) -> tuple[int, Expr]:
        (one, ratio), (other, arm) = split_sign(self.ratio), split_sign(self.arm)
        size = self.action.size
        leading = isinstance(ratio, Div) and not ratio.symbols and not any(map(is_measured, ratio.walk()))
        factors = [each for each in ((ratio, size) if leading else (size, ratio)) if not is_one(each)] or [
            ONE
        ]
        factors += [] if self.arm is ONE else [arm]
        return self.action.sign * one * other, Mul(tuple(factors)) if len(factors) > 1 else factors[0]


def gathered(terms: list[Term]) -> list[Term]:
    """With each run of equal loads as one term: 5P, or P(3 m + 6 m + 9 m)."""
    groups: dict[object, list[Term]] = {}
    for index, term in enumerate(terms):
        action, (sign, _) = term.action, split_sign(term.arm)
        alike = action.size, action.sign, term.ratio, sign, term.arm is ONE
        groups.setdefault(index if action.unknown else alike, []).append(term)
    return [each for group in groups.values() for each in (group if len(group) < 3 else [_merged(group)])]


def _merged(terms: list[Term]) -> Term:
    first = terms[0]
    if first.arm is ONE:
        return replace(first, action=replace(first.action, size=Mul((lift(len(terms)), first.action.size))))
    arms = add(*(split_sign(term.arm)[1] for term in terms))
    arms = arms if len(terms) <= _MOST_ARMS else combined((1, arms))
    return replace(first, arm=split_sign(first.arm)[0] * arms, summed=True)


def is_measured(node: Expr) -> bool:
    return bool(getattr(node, "unit", None))


@dataclass
class Equation:
    """Before it come the sentences of `notes`, the displays of `asides`, and the sentences of `remarks`."""

    label: Expr
    terms: list[Term] = field(default_factory=list)
    notes: list[Prose] = field(default_factory=list)
    asides: list[Expr] = field(default_factory=list)
    remarks: list[Prose] = field(default_factory=list)

    @property
    def total(self) -> Expr:
        return signed_sum([term.written for term in self.terms])


def signed_sum(signed: list[tuple[int, Expr]]) -> Expr:
    """Terms with their signs, starting with a positive one."""
    lead = next((each for each in signed if each[0] > 0), None)
    return add(
        *(term if sign > 0 else -term for sign, term in sorted(signed, key=lambda each: each is not lead))
    )
