"""A distributed load whose intensity is any formula in x, along a member, about it or across it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, Sym, add
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Integral
from mathsolve.mechanics.member.integrals import closed_integral
from mathsolve.mechanics.member.model import Place, Segment
from mathsolve.mechanics.member.work import MemberWork
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.statics.sums import times
from mathsolve.problem.fields import Field


@dataclass(frozen=True)
class DistributedLoad:
    """`value` may hold x. `ends` are those of a load that was given by them."""

    start: Place
    end: Place
    value: Expr
    field: Field
    ends: tuple[Expr, ...] = ()

    def covers(self, segment: Segment) -> bool:
        return self.start.index <= segment.index < self.end.index

    def resultant(self, work: MemberWork, start: Expr, end: Expr) -> tuple[Expr, Expr]:
        """Between two positions: as it stands in a sum of forces, and worked out."""
        if (
            self.ends[1:]
            and (start, end) == (self.start.at, self.end.at)
            and not work.varies(add(*self.ends))
        ):
            total = times(add(*self.ends), gap(start, end)) / 2
            return total, total
        try:
            total = closed_integral(work, self.value, start, end, self.start.at)
        except MathsError:
            cause = "this load has no integral in closed form"
            raise self.field.error(cause, "Write a simpler formula.") from None
        if not work.varies(self.value):
            return total, total
        (sign, size), s = split_sign(self.value), work.letter("xi", work.x.dim)
        return sign * Integral((size.subs({work.x: s}), s, start, end)), total


def intensity(x: Sym, start: Place, end: Place, ends: Sequence[Expr]) -> Expr:
    """The formula in x of a load that is given by one value, or by its values at its two ends."""
    first, last = ends[0], ends[-1]
    if first == last:
        return first
    return first + quotient(gap(first, last) * gap(start.at, x) / gap(start.at, end.at))


def signed(size: Expr) -> Expr:
    """With a negative number written as a minus sign in front of a positive one."""
    sign, rest = split_sign(size)
    return sign * rest
