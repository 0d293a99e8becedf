"""Telling whether a load or a stiffness is written in the position along its member, as w_0*x/L is.

The models take such an input for a constant, so it is refused. The position is a length without a value
that is called x, or that places nothing and is the argument of a function such as M.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Sym
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.plane.model import Distributed, Load, Place
from mathsolve.problem.fields import Field, match_word
from mathsolve.problem.names import names_in

_LOAD = "this distributed load"
_LINEAR_LOAD = "For a load that varies linearly, give its values at both ends, as in distributed: [0, w_0]."
_ONE_STIFFNESS = "Give the member one stiffness."
_RENAME = "If x is not the position, give that quantity another name."


@dataclass(frozen=True)
class Constant:
    """An input that must be the same all along its member. `noun` names it in a refusal."""

    field: Field
    noun: str

    @property
    def remedy(self) -> str:
        return _LINEAR_LOAD if self.noun == _LOAD else _ONE_STIFFNESS

    def written_in_x(self) -> InputError:
        return self.field.error(
            f"{self.noun} is written in x, the position along the member, "
            "and a formula in the position is not supported",
            f"{self.remedy} {_RENAME}",
        )


@contextmanager
def explaining_undeclared_x(step: Step, stiffness: str) -> Iterator[None]:
    """While the loads and the key `stiffness` are read, refuse an x in them as a position.

    The usual advice for an unknown name, to declare it, would only lead to that refusal.
    """
    try:
        yield
    except InputError as error:
        names = step.names
        for constant in _constants(step, stiffness) if "x" not in names else ():
            unknown = names.unknown("x", constant.field.where)
            if "x" in names_in(constant.field.scalar or "") and str(error) == str(unknown):
                raise constant.written_in_x() from None
        raise


def _constants(step: Step, stiffness: str) -> Iterator[Constant]:
    for load in step.keys["loads"].items() if "loads" in step.keys else ():
        for key, value in load.entries or ():
            if match_word(key.scalar or "", ["distributed"]):
                yield from (Constant(each, _LOAD) for each in value.scalars())
    if stiffness in step.keys:
        yield from (Constant(each, stiffness) for each in step.keys[stiffness].scalars())


def intensities(loads: Iterable[Load[Place]]) -> list[tuple[Constant, Expr]]:
    spread = (load for load in loads if isinstance(load, Distributed))
    return [(Constant(load.field, _LOAD), end) for load in spread for end in (load.first, load.last)]


def refuse_position(
    step: Step, inputs: Iterable[tuple[Constant, Expr]], places: Iterable[Expr]
) -> dict[Sym, Constant]:
    """Refuse an input that is written in x. `places` are the coordinates of the points and the loads.

    Gives the other symbols that may yet turn out to be the position, for `refuse_argument`.
    """
    placing = {symbol for place in places for symbol in step.scope.free(place)}
    suspects: dict[Sym, Constant] = {}
    for constant, value in inputs:
        for symbol in (each for each in step.scope.free(value) if each.dim == step.dim(LENGTH)):
            if symbol.name == "x" and symbol in placing:
                raise constant.field.error(
                    f"x is ambiguous: in {constant.noun} it is the position along the member, "
                    "but it also places a point or a load",
                    "Give the distance that places the point or the load another name, such as a.",
                )
            if symbol.name == "x":
                raise constant.written_in_x()
            if symbol not in placing:
                suspects.setdefault(symbol, constant)
    return suspects


def refuse_argument(suspects: Mapping[Sym, Constant], function: str, argument: Expr) -> None:
    """Refuse an input that is written in the symbol which a function of position is taken at."""
    if isinstance(argument, Sym) and (constant := suspects.get(argument)):
        name = argument.name
        raise constant.field.error(
            f"{constant.noun} is written in {name}, which {function}({name}) takes for the position along "
            "the member, and a formula in the position is not supported",
            f"{constant.remedy} Call the position x, and keep {name} for a quantity that does not vary.",
        )
