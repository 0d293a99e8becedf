"""All equations of equilibrium at once, in floats: to classify the structure, and to check the working."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from mathsolve.maths.independence import VectorSpan
from mathsolve.mechanics.statics.planning.layout import Layout, Wrench
from mathsolve.mechanics.statics.planning.network import Network, Unknown

Freedom = tuple[int, str]
"""A part, and `x`, `y` or `m`: one equation of equilibrium, or one way to move."""

Loading = Iterable[tuple[int, Wrench]]


class EquilibriumMatrix:
    """The `primary` unknowns make a determinate structure, and the others are `redundant`."""

    def __init__(self, network: Network, layout: Layout, candidates: Iterable[Unknown] = ()) -> None:
        self.network, self.layout = network, layout
        self.freedoms = [
            (i, axis) for i, part in enumerate(network.parts) for axis in "xym"[: 3 - (not part.member)]
        ]
        self._columns: VectorSpan[Unknown, Freedom] = VectorSpan()
        self.primary: list[Unknown] = []
        self.redundant: list[Unknown] = []
        for unknown in candidates or _kept_first(network):
            independent = self._columns.add(unknown, self.column(unknown))
            (self.primary if independent else self.redundant).append(unknown)

    @property
    def is_stable(self) -> bool:
        return len(self.primary) == len(self.freedoms)

    def effect(self, unknown: Unknown, size: float = 1.0) -> list[tuple[int, Wrench]]:
        """What an unknown of this size puts on the parts."""
        force, moment = self.layout.wrenches[unknown]
        return [(part, Wrench(sign * size * force, sign * size * moment)) for part, _, sign in unknown.ends]

    def column(self, unknown: Unknown) -> dict[Freedom, float]:
        return self._vector(self.effect(unknown))

    def _vector(self, loading: Loading) -> dict[Freedom, float]:
        vector: dict[Freedom, float] = {}
        for part, (force, moment) in loading:
            turning = moment if self.network.parts[part].member else 0.0
            for axis, entry in zip("xym", (force.real, force.imag, turning), strict=True):
                if entry:
                    vector[part, axis] = vector.get((part, axis), 0.0) + entry
        return vector

    def forces(self, loading: Loading) -> dict[Unknown, float]:
        """The primary unknowns that hold these loads."""
        return self._columns.weights({key: -entry for key, entry in self._vector(loading).items()})

    @cached_property
    def _rows(self) -> tuple[VectorSpan[Freedom, Unknown], list[dict[Freedom, float]]]:
        """The span of the equations, and for each one that depends on the others, a free motion."""
        rows: dict[Freedom, dict[Unknown, float]] = {freedom: {} for freedom in self.freedoms}
        for unknown in self.primary:
            for freedom, entry in self.column(unknown).items():
                rows[freedom][unknown] = entry
        span: VectorSpan[Freedom, Unknown] = VectorSpan()
        loose = [freedom for freedom, row in rows.items() if not span.add(freedom, row)]
        return span, [{**span.weights(rows[freedom]), freedom: -1.0} for freedom in loose[:1]]

    def free_motion(self) -> dict[Freedom, float]:
        """One way in which a mechanism can move."""
        return self._rows[1][0]

    def motion(self, elongations: Mapping[Unknown, float]) -> dict[Freedom, float]:
        """The motion of the primary structure that goes with these changes of length."""
        return self._rows[0].weights({each: -elongations.get(each, 0.0) for each in self.primary})

    def displacement(self, motion: Mapping[Freedom, float], part: int, point: str) -> complex:
        x, y, turn = (motion.get((part, axis), 0.0) for axis in "xym")
        return complex(x, y) + 1j * turn * self.layout.places[point]


def _kept_first(network: Network) -> list[Unknown]:
    """The unknowns, ending with those that a teacher releases: reactions, or the bar of a lone anchor."""
    bars = Counter(end.part for link in network.links for end in link.ends)

    def rank(unknown: Unknown) -> int:
        return (0 if bars[unknown.ends[0].part] < 2 else 2) if unknown.external else 1

    return sorted(network.unknowns, key=rank)
