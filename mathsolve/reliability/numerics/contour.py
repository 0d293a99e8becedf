"""The outline of the region where a function on a grid is negative, by marching squares."""

import numpy as np

from mathsolve.reliability.numerics.marginals import Array

Node = tuple[int, int]
Edge = tuple[Node, Node]


def outlines(xs: Array, ys: Array, values: Array) -> list[list[tuple[float, float]]]:
    """Loops, with `values[i, j]` at (xs[i], ys[j]). A region that meets the border is closed along it."""
    values = np.pad(np.nan_to_num(values, nan=1.0, posinf=1e300, neginf=-1e300), 1, constant_values=1.0)
    xs, ys = np.pad(xs, 1, "edge"), np.pad(ys, 1, "edge")
    inside = values < 0
    corners = inside[:-1, :-1].astype(int) + inside[1:, :-1] + inside[1:, 1:] + inside[:-1, 1:]
    following: dict[Edge, Edge] = {}
    for i, j in np.argwhere(corners % 4).tolist():
        ring = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
        cut = [(a, b) for a, b in zip(ring, ring[1:] + ring[:1], strict=True) if inside[a] != inside[b]]
        for (a, b), (c, d) in zip(cut, cut[1:] + cut[:1], strict=True):
            if inside[a]:
                following[a, b] = d, c

    def crossing(a: Node, b: Node) -> tuple[float, float]:
        share = values[a] / (values[a] - values[b])
        x, y = (
            float(axis[i] + share * (axis[j] - axis[i])) for axis, i, j in zip((xs, ys), a, b, strict=True)
        )
        return x, y

    loops = []
    while following:
        edge, loop = next(iter(following)), []
        while edge in following:
            loop.append(crossing(*edge))
            edge = following.pop(edge)
        loops.append([*loop, loop[0]])
    return loops
