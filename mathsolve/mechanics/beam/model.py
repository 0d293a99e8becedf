"""A beam and what acts on it. Forces are positive upward, and couples counter-clockwise."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

from mathsolve.maths.expr import ZERO, Expr, is_zero
from mathsolve.mechanics.member.model import Place, Stretch
from mathsolve.mechanics.plane import model as plane
from mathsolve.mechanics.statics.resultants import LoadShape


class Level(IntEnum):
    """How often the bending moment is integrated to give a quantity. Slope and deflection are times EI."""

    LOAD = -2
    SHEAR = -1
    MOMENT = 0
    SLOPE = 1
    DEFLECTION = 2

    @property
    def letter(self) -> str:
        return ("q", "V", "M", "theta", "v")[self + 2]

    @property
    def noun(self) -> str:
        return ("load", "shear", "bending moment", "slope", "deflection")[self + 2]

    @property
    def rate(self) -> "Level":
        return Level(self - 1)


@dataclass(frozen=True)
class PointForce:
    place: Place
    value: Expr


@dataclass(frozen=True)
class PointCouple:
    place: Place
    value: Expr


@dataclass(frozen=True)
class Spread:
    """A distributed load of the intensity `value`, or a triangular one that rises to it or falls from it."""

    start: Place
    end: Place
    value: Expr
    shape: LoadShape


Load = PointForce | PointCouple | Spread


@dataclass(frozen=True)
class Beam:
    """`applied` are the loads as the author gave them, `loads` their parts across the beam, and `thrusts`
    those along it. `settlements` and `hinges` go by the index of the station."""

    stations: tuple[Place, ...]
    supports: tuple[plane.Support[Place], ...]
    hinges: frozenset[int]
    applied: tuple[plane.Load[Place], ...]
    loads: tuple[Load, ...]
    thrusts: tuple[Expr, ...]
    settlements: Mapping[int, Expr]
    rigidity: Expr | None

    @property
    def bearings(self) -> tuple[plane.Support[Place], ...]:
        """The supports that hold the beam up, from left to right."""
        return tuple(each for each in self.supports if not is_zero(each.direction.y))

    @property
    def positions(self) -> tuple[Expr, ...]:
        """Those of the stations and the loads. Two that only happen to be equal are both there."""
        places = [*self.stations]
        for load in self.applied:
            places += (load.start, load.end) if isinstance(load, plane.Distributed) else (load.at,)
        return tuple(dict.fromkeys(place.at for place in places))

    @property
    def clamps(self) -> frozenset[int]:
        return frozenset(each.at.index for each in self.supports if each.kind == "fixed")

    @property
    def boundary_conditions(self) -> list[tuple[Level, Place, Expr]]:
        """The deflection that each bearing dictates, and the slope that each fixed support does."""
        held = [(Level.DEFLECTION, s.at, self.settlements.get(s.at.index, ZERO)) for s in self.bearings]
        return held + [(Level.SLOPE, self.stations[index], ZERO) for index in sorted(self.clamps)]

    @property
    def landmarks(self) -> frozenset[int]:
        """The stations at its ends, its hinges and its bearings."""
        return self.hinges | {0, len(self.stations) - 1, *(each.at.index for each in self.bearings)}

    @property
    def degree(self) -> int:
        """Of static indeterminacy, in bending."""
        return len(self.bearings) + len(self.clamps) - 2 - len(self.hinges)


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadedStretch(Stretch):
    """The whole beam, a part between hinges or one span, with all that acts on it."""

    loads: tuple[Load, ...]


def loads_of(stretch: Stretch) -> tuple[Load, ...]:
    assert isinstance(stretch, LoadedStretch)
    return stretch.loads
