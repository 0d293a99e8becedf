"""Which equations to solve next: one that holds a single unknown, and else the fewest together."""

from collections.abc import Sequence

from mathsolve.maths.exact.matrices import NO_SINGLE_SOLUTION
from mathsolve.maths.expr import Sym
from mathsolve.maths.functions import MathsError


def smallest_set(unknowns_in: Sequence[Sequence[Sym]]) -> list[int]:
    """The fewest equations that hold only as many unknowns, given the unknowns of each equation."""
    if lone := [index for index, each in enumerate(unknowns_in) if len(each) == 1]:
        return lone[:1]
    solver: dict[Sym, int] = {}

    def assign(index: int, seen: set[Sym]) -> bool:
        for unknown in sorted(unknowns_in[index], key=solver.__contains__):
            if unknown not in seen:
                seen.add(unknown)
                if unknown not in solver or assign(solver[unknown], seen):
                    solver[unknown] = index
                    return True
        return False

    def closure(index: int) -> set[int]:
        found, stack = {index}, [index]
        while stack:
            more = {solver[unknown] for unknown in unknowns_in[stack.pop()]} - found
            found |= more
            stack += more
        return found

    if not all(assign(index, set()) for index in range(len(unknowns_in))):
        raise MathsError(NO_SINGLE_SOLUTION)
    smallest = min(map(closure, range(len(unknowns_in))), key=len)
    return sorted(smallest)
