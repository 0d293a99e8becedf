"""Reading the inputs of a member's segments, such as a stiffness or a size that differs between them.

A key may be a segment's own or shared by all, may be a formula in x, and may be left out.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.step import Keys, Step
from mathsolve.maths.expr import ZERO, Expr, Sym, rel
from mathsolve.maths.units import Dim
from mathsolve.mechanics.member.on_demand import Unstated
from mathsolve.mechanics.position import Coordinate, MemberInput
from mathsolve.problem.fields import Field


def with_shared(
    step: Step, own: Keys, shared: Iterable[str], displaces: Mapping[str, Collection[str]]
) -> dict[str, Field]:
    """A segment's own keys, and those `shared` keys of the step that none of them `displaces`."""
    hidden = {key for name in own for key in displaces.get(name, ())}
    return {name: step.keys[name] for name in shared if name in step.keys.keys() - hidden} | dict(own)


class SegmentInputs:
    """One segment is read at a time. What segments share is read once, and is kept in `found`."""

    def __init__(
        self, step: Step, noun: str, coordinate: Coordinate, unstated: Unstated, may_vary: Collection[str]
    ) -> None:
        self.step, self.coordinate, self.unstated = step, coordinate, unstated
        self._noun, self._may_vary = noun, may_vary
        self.found: dict[object, Any] = {}

    def turn_to(self, label: str, keys: Keys, where: Field, ends: tuple[Expr, Expr]) -> None:
        """Start on the segment between the positions `ends`."""
        self._label, self.keys, self._where, self.ends = label, keys, where, ends

    def one_of(self, *names: str) -> None:
        if len(both := [name for name in names if name in self.keys]) > 1:
            cause = f"the segment {self._label} has both {both[0]} and {both[1]}"
            raise self.keys[both[1]].error(cause, "Keep one of the two.")

    def name_for(self, letter: str, *keys: str) -> str:
        """E_AB if the segment has one of these keys for itself, and else E."""
        own = any(self.keys[key] is not self.step.keys.get(key) for key in keys if key in self.keys)
        return f"{letter}_{self._label}" if own else letter

    def lacking(self, key: str, dim: Dim, typical: float, noun: str, shared: bool, hint: str = "") -> Sym:
        """The symbol for a key that was left out: one for all segments if it is `shared`."""
        name = key if shared or "segments" not in self.step.keys else f"{key}_{self._label}"
        owner = f"the {self._noun}" if name == key else f"the segment {self._label}"
        if name not in self.found:
            remedy = f"Add {hint or key} to {owner} on line {self._where.where.line}."
            self.found[name] = self.unstated.symbol(name, dim, typical, f"{noun} of {owner}", remedy)
        symbol: Sym = self.found[name]
        return symbol

    def signed(self, key: str, dim: Dim) -> Expr:
        if key not in self.keys:
            return ZERO
        if key not in self._may_vary:
            return self.step.expr(self.keys[key], dim)
        with self.coordinate.along():
            value = self.step.expr(self.keys[key], dim)
        self.coordinate.note(MemberInput(self.keys[key], key), value)
        return value

    def positive(self, key: str, dim: Dim, letter: str = "", or_zero: bool = False) -> Expr | None:
        if (source := self.keys.get(key)) is None:
            return None
        value, name = self.signed(key, dim), self.name_for(letter or key, key)
        varies = self.coordinate.x in value.symbols
        if varies:
            self.coordinate.require_positive(
                value, self.ends, source, f"{key} must be positive all along {self._label}"
            )
        if (key, source) not in self.found:
            self.found[key, source] = (
                self.step.local(name, value, Telling(timing="demand"))
                if varies
                else self.step.input(source, name, dim, or_zero=or_zero)
            )
        found: Expr = self.found[key, source]
        return found

    def require_less(self, small: Expr, large: Expr, source: Field, cause: str, remedy: str) -> None:
        if self.coordinate.x in self.step.scope.open(large - small):
            self.coordinate.require_positive(large - small, self.ends, source, cause)
        else:
            self.step.require(rel(small, "<", large), cause + ": {}", remedy, source.where)
