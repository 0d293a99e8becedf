"""EI v'''' + P v'' = 0, marched along a column of unit length in small steps.

Only the self-check uses this. It knows no sine, no effective length and no formula for a critical load.
"""

from functools import lru_cache

ERROR = 1e-4
"""A bound on the relative error that the steps cause."""

_COARSE, _FINE = 24, 200
# Which two of the deflection, slope, bending moment and sideways force are zero at an end.
_ZEROS = {"pinned": (0, 2), "fixed": (0, 1), "free": (2, 3), "guided": (1, 3)}


def _march(start: int, kL: float, steps: int) -> tuple[float, float, float, float]:
    """Those four at the top, if the one numbered `start` is 1 at the base and the others are 0."""
    v, slope, moment, force = (float(index == start) for index in range(4))
    h, load = 1 / steps, kL * kL
    for _ in range(steps):
        slope += moment * h / 2
        v += slope * h
        moment += (force - load * slope) * h
        slope += moment * h / 2
    return v, slope, moment, force


def _determinant(ends: tuple[str, str], kL: float, steps: int) -> float:
    """It is zero where some bent shape meets the conditions at both ends."""
    one, other = (_march(start, kL, steps) for start in range(4) if start not in _ZEROS[ends[0]])
    i, j = _ZEROS[ends[1]]
    return one[i] * other[j] - one[j] * other[i]


@lru_cache(maxsize=64)
def first_buckles_at(ends: tuple[str, str], kL: float, tolerance: float = ERROR) -> bool:
    """Whether a column with these (base, top) ends buckles at this L√(P/EI), and at no lower one."""
    below, above = (_determinant(ends, kL * (1 + side * tolerance), _FINE) for side in (-1, 1))
    lower = (_determinant(ends, kL * share / 10, _COARSE) for share in range(1, 10))
    return below * above < 0 and all(each * below > 0 for each in lower)


def end_moment_share(kL: float) -> float:
    """The bending moment at a distance L from the crest of a bent column, as a share of that at the crest."""
    return _march(2, kL, _FINE // 2)[2]
