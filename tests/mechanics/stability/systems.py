"""Seeded random systems of bars and springs, and their critical loads from the exact potential energy."""

import random
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from scipy.linalg import eigh, null_space


@dataclass
class Rig:
    """Places and directions are complex numbers with short decimal parts, in kN and m.

    A support is None for a pin, or the direction of a roller's reaction. A spring is (point, stiffness,
    direction), a coil (point, stiffness, body, other body or None), a load (point, direction, times P, dead).
    """

    points: dict
    bodies: list
    supports: dict
    springs: list = field(default_factory=list)
    coils: list = field(default_factory=list)
    loads: list = field(default_factory=list)

    def mapped(self, change):
        """Rotated or mirrored."""
        return replace(
            self,
            points={name: change(place) for name, place in self.points.items()},
            supports={name: way and change(way) for name, way in self.supports.items()},
            springs=[(at, k, change(way)) for at, k, way in self.springs],
            loads=[(at, change(way), live, dead) for at, way, live, dead in self.loads],
        )

    def relabelled(self, draw):
        """With other names, and the points and bodies in another order and direction."""
        names = dict(zip(self.points, draw.sample("QRSTUVWXYZGHJN", len(self.points)), strict=True))
        order = draw.sample(range(len(self.bodies)), len(self.bodies))
        place = {None: None, **{old: new for new, old in enumerate(order)}}
        return Rig(
            {names[name]: self.points[name] for name in draw.sample(list(self.points), len(names))},
            [[names[name] for name in self.bodies[old][:: draw.choice((1, -1))]] for old in order],
            {names[name]: way for name, way in self.supports.items()},
            [(names[at], k, way) for at, k, way in self.springs],
            [(names[at], k, place[one], place[other]) for at, k, one, other in self.coils],
            [(names[at], *rest) for at, *rest in self.loads],
        )

    def yaml(self, count=1):
        def pair(z, unit=""):
            return f"[{round(z.real, 9) + 0:g}{unit}, {round(z.imag, 9) + 0:g}{unit}]"

        chains = {None: "ground", **{index: "-".join(body) for index, body in enumerate(self.bodies)}}
        points = (f"{name}: {pair(z, ' m')}" for name, z in self.points.items())
        supports = (
            f"{n}: {f'{{roller: {pair(way)}}}' if way else 'pin'}" for n, way in self.supports.items()
        )
        springs = [f"{{at: {at}, k: {k} kN/m, direction: {pair(way)}}}" for at, k, way in self.springs]
        springs += [
            f"{{at: {at}, rotational: {k} kN*m, between: [{chains[one]}, {chains[other]}]}}"
            for at, k, one, other in self.coils
        ]
        loads = (
            f"{{force: {live}*P + {dead} kN, at: {at}, direction: {pair(way)}}}"
            for at, way, live, dead in self.loads
        )
        answers = ["P_cr", *(f"P_cr_{n}" for n in range(2, count + 1))]
        return f"""
            given: {{P: symbol(kN)}}
            steps:
              - stability:
                  points: {{{", ".join(points)}}}
                  members: [{", ".join(list(chains.values())[1:])}]
                  supports: {{{", ".join(supports)}}}
                  springs: [{", ".join(springs)}]
                  loads: [{", ".join(loads)}]
                  critical: P
            find: {{{", ".join(f"{name}: kN" for name in answers)}}}
        """

    def critical_loads(self):
        """In rising order. Empty if the system is unstable from the start or never buckles."""
        size = 3 * len(self.bodies)
        slopes = np.array([self._gaps(1e-6 * e) - self._gaps(-1e-6 * e) for e in np.eye(size)]).T / 2e-6
        motions, inverse = null_space(slopes, 1e-7), np.linalg.pinv(slopes, 1e-7)

        def energies(q):
            z = motions @ q
            for _ in range(4):
                z = z - inverse @ self._gaps(z)
            return self._energies(z)

        steps = 5e-4 * np.eye(motions.shape[1])

        def bend(a, b):
            return energies(a + b) - energies(a - b) - energies(b - a) + energies(-a - b)

        hessian = np.array([[bend(a, b) for a in steps] for b in steps])
        unloaded, per_load = hessian[..., 0] / 1e-6, hessian[..., 1] / 1e-6
        if np.linalg.eigvalsh(unloaded)[0] < 1e-4:
            return []
        return sorted(1 / each for each in eigh(-per_load, unloaded, eigvals_only=True) if each > 1e-6)

    def _move(self, z, name, body=None):
        body = next(i for i, each in enumerate(self.bodies) if name in each) if body is None else body
        u, v, turn = z[3 * body : 3 * body + 3]
        return complex(u, v) + (self.points[name] - self.points[self.bodies[body][0]]) * (
            np.exp(1j * turn) - 1
        )

    def _gaps(self, z):
        gaps = [self._move(z, n, i) - self._move(z, n) for i, body in enumerate(self.bodies) for n in body]
        for name, way in self.supports.items():
            gaps.append(along(self._move(z, name), way) if way else self._move(z, name))
        return np.concatenate([np.real(gaps), np.imag(gaps)])

    def _energies(self, z):
        """The potential energy without P, and that of each unit of P."""
        turns = {None: 0, **dict(enumerate(z[2::3]))}
        stored = sum(k * along(self._move(z, at), way) ** 2 / 2 for at, k, way in self.springs)
        stored += sum(k * (turns[one] - turns[other]) ** 2 / 2 for _, k, one, other in self.coils)
        works = sum(
            along(self._move(z, at), way) * np.array([dead, live]) for at, way, live, dead in self.loads
        )
        return np.array([stored, 0]) - works


def along(vector, way):
    return (vector / way).real * abs(way)


def _way(draw):
    return draw.choice((1, 1j, 1, 1j, 3 + 4j, 4 - 3j, 1 + 1j, 2 - 1j))


def _sprung(rig, draw, places):
    for at in places:
        meeting = [index for index, body in enumerate(rig.bodies) if at in body]
        if draw.random() < 0.7:
            rig.springs.append((at, draw.randint(20, 90), _way(draw)))
        if draw.random() < 0.5:
            rig.coils.append((at, draw.randint(20, 90), meeting[0], meeting[1] if len(meeting) > 1 else None))
    return rig


def chain(seed):
    """Up to four bars in line, standing free or between two supports, under several axial loads."""
    draw = random.Random(seed)
    axis = draw.choice((1, 1j, -1, 0.6 + 0.8j))
    names = "ABCDE"[: draw.randint(2, 5)]
    reaches = np.cumsum([0, *(draw.randint(2, 6) / 2 for _ in names[1:])])
    rig = Rig(
        {name: complex(reach * axis) for name, reach in zip(names, reaches, strict=True)},
        [list(each) for each in pairwise(names)],
        {"A": None},
    )
    if len(names) > 2 and draw.random() < 0.5:
        rig.supports[names[-1]] = axis * 1j
    rig.loads = [(names[-1], -axis, 1, 0)]
    rig.loads += [(at, -axis, draw.choice((-2, 0, 1, 2)), draw.choice((1, 3))) for at in names[1:-1]]
    return _sprung(rig, draw, names)


def linkage(seed):
    """Two leaning legs under a bent body or two hinged ones, with a post on top. Loads act along the legs."""
    draw = random.Random(seed)

    def near(x, y):
        return complex(x + draw.randint(-1, 1), y + draw.randint(-1, 1))

    points = {"A": 0j, "B": near(0, 4), "C": near(3, 7), "D": near(6, 4), "E": near(6, 0)}
    roof = draw.choice(([["B", "C", "D"]], [["B", "C"], ["C", "D"]]))
    rig = Rig(points, [["A", "B"], *roof, ["E", "D"]], {"A": None, "E": None})
    rig.loads = [("B", -points["B"], 1, draw.choice((0, 2))), ("D", points["E"] - points["D"], 2, 0)]
    if draw.random() < 0.5:
        points["F"] = points["B"] * 1.5
        rig.bodies.append(["B", "F"])
        rig.loads.append(("F", -points["B"], 1, 0))
    if draw.random() < 0.5:
        squeeze = points["C"] - points["D"]
        rig.loads += [("D", squeeze, 1, 0), ("C", -squeeze, 1, 0)]
    return _sprung(rig, draw, points)
