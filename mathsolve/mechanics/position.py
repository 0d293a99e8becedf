"""The position along a member, and the loads, stiffnesses and sizes that are written in it, as w_0*x/L is.

The position is a length without a value that is called x. It need not be declared. Another symbol that places
nothing and is the argument of a function such as M was meant for the position too, and is refused.
"""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass

from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.maths.evaluate import as_function
from mathsolve.maths.expr import Expr, Sym, rel
from mathsolve.maths.units import LENGTH
from mathsolve.problem.fields import Field, match_word
from mathsolve.problem.names import names_in

LOAD = "this distributed load"
_LINEAR_LOAD = "For a load that varies linearly, give its values at both ends, as in distributed: [0, w_0]."
_ONE_STIFFNESS = "Give the member one stiffness."
_RENAME = "If x is not the position, give that quantity another name."


@dataclass(frozen=True)
class MemberInput:
    """An input that might be written in the position. `noun` names it in a refusal."""

    field: Field
    noun: str

    @property
    def remedy(self) -> str:
        return _LINEAR_LOAD if self.noun == LOAD else _ONE_STIFFNESS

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


def _constants(step: Step, stiffness: str) -> Iterator[MemberInput]:
    for load in step.items("loads"):
        for key, value in load.entries or ():
            if match_word(key.scalar or "", ["distributed"]):
                yield from (MemberInput(each, LOAD) for each in value.scalars())
    if stiffness in step.keys:
        yield from (MemberInput(each, stiffness) for each in step.keys[stiffness].scalars())


class Coordinate:
    """`x` stands for the position in the inputs that are read `along` a member.

    It is not the author's own x, so that solving for that later does not fix it in a load.
    """

    def __init__(self, step: Step) -> None:
        self._step, length = step, step.dim(LENGTH)
        self._own = own = step.names.authors.get("x")
        self._is_spare = bool(own and own.dim == length and own in step.scope.free(own))
        self.x = Sym("x", length, tex="x") if self._is_spare else self._primed()
        self._inputs: list[tuple[MemberInput, Expr]] = []
        self._suspects: dict[Sym, MemberInput] = {}

    def _primed(self) -> Sym:
        name = "x"
        while name in self._step.names.reserved:
            name += "'"
        return Sym(name, self._step.dim(LENGTH))

    def along(self) -> AbstractContextManager[None]:
        """In the expressions that are read meanwhile, x is the position unless the author has another use."""
        is_position = self._is_spare or "x" not in self._step.names
        return self._step.reading_x_as(self.x) if is_position else nullcontext()

    def note(self, source: MemberInput, value: Expr) -> None:
        self._inputs.append((source, value))

    def settle(self, places: Iterable[Expr], may_vary: bool = True) -> None:
        """Look over the inputs noted, now that the coordinates of all points and loads have been read."""
        scope = self._step.scope
        placing = {symbol for place in places for symbol in scope.free(place)}
        for source, value in self._inputs:
            for symbol in (each for each in scope.free(value) if each.dim == self._step.dim(LENGTH)):
                is_x = symbol in (self.x, self._own)
                if is_x and self._own in placing:
                    raise source.field.error(
                        f"x is ambiguous: in {source.noun} it is the position along the member, "
                        "but it also places a point or a load",
                        "Give the distance that places the point or the load another name, such as a.",
                    )
                if is_x and not may_vary:
                    raise source.written_in_x()
                if not is_x and symbol not in placing:
                    self._suspects.setdefault(symbol, source)

    def require_positive(self, value: Expr, ends: tuple[Expr, Expr], source: Field, cause: str) -> None:
        """That a formula in x is positive between the ends. A cone may come to a point at one."""
        step, x, (start, end) = self._step, self.x, ends
        value, low, high = step.scope.expand_in(value, [x]), step.sample(start), step.sample(end)
        if step.scope.free(value + start + end) == {x}:
            function = as_function(value, x, step.scope.samples.value)
            if not all(
                function(low + (high - low) * min(max(k / 32, 1e-6), 1 - 1e-6)) > 0 for k in range(33)
            ):
                raise source.error(cause, "Check its formula. x is measured as the points are.")
        else:
            step.conditions.keep_samples_within(*(rel(value.subs({x: at}), ">=", 0) for at in (start, end)))

    def letter_beside(self, inputs: Expr) -> Sym:
        """The coordinate as it is printed: primed if the author's x has another use in these inputs."""
        used = self._step.scope.free(inputs)
        return self._primed() if self._own in used and self.x not in used else self.x

    def refuse_argument(self, function: str, argument: Expr) -> None:
        """Refuse an input that is written in the symbol which a function of position is taken at."""
        if isinstance(argument, Sym) and (source := self._suspects.get(argument)):
            name = argument.name
            raise source.field.error(
                f"{source.noun} is written in {name}, which {function}({name}) takes for the position along "
                "the member",
                f"Call the position x, and keep {name} for a quantity that does not vary.",
            )


def refuse_position(
    step: Step, inputs: Iterable[tuple[MemberInput, Expr]], places: Iterable[Expr]
) -> Coordinate:
    """For a model whose inputs cannot vary. `places` are the coordinates of the points and the loads."""
    coordinate = Coordinate(step)
    for source, value in inputs:
        coordinate.note(source, value)
    coordinate.settle(places, may_vary=False)
    return coordinate
