"""Seeded random structures as plain data, in kN and m, and their problem files."""

import cmath
import math
import random
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise


@dataclass(frozen=True)
class Structure:
    """`supports` holds `pin`, `fixed` or a roller's angle in degrees. `bars` are the two-force members."""

    points: dict
    members: list
    supports: dict
    forces: list = field(default_factory=list)
    couples: list = field(default_factory=list)
    spreads: list = field(default_factory=list)
    bars: list = field(default_factory=list)
    stiffness: dict = field(default_factory=dict)

    def results(self):
        """Each name that the structure defines, with its unit."""
        names = {f"F_{a}{b}": "kN" for a, b in self.bars}
        for point, kind in self.supports.items():
            names |= {f"{point}_x": "kN", f"{point}_y": "kN"} | (
                {f"M_{point}": "kN*m"} if kind == "fixed" else {}
            )
        return names

    def text(self, find):
        points = (f"{name}: [{z.real:.15g} m, {z.imag:.15g} m]" for name, z in self.points.items())
        supports = (
            f"{name}: {kind if isinstance(kind, str) else f'{{roller: {kind} deg}}'}"
            for name, kind in self.supports.items()
        )
        loads = [f"{{force: {size} kN, at: {at}, direction: {angle} deg}}" for at, size, angle in self.forces]
        loads += [f"{{couple: {size} kN*m, at: {at}, direction: ccw}}" for at, size in self.couples]
        loads += [
            f"{{distributed: [{first} kN/m, {last} kN/m], from: {a}, to: {b}, direction: {angle} deg}}"
            for a, b, first, last, angle in self.spreads
        ]
        stiffness = ", ".join(f"{a}-{b}: {value} kN" for (a, b), value in self.stiffness.items())
        return (
            "title: Random structure\nsteps:\n  - structure:\n"
            f"      points: {{{', '.join(points)}}}\n"
            f"      members: [{', '.join(map('-'.join, self.members))}]\n"
            f"      supports: {{{', '.join(supports)}}}\n"
            f"      loads: [{', '.join(loads)}]\n"
            + (f"      EA: {{{stiffness}}}\n" if stiffness else "")
            + f"find: {{{', '.join(f'{name}: {unit}' for name, unit in find.items())}}}\n"
        )

    def moved(self, degrees=0, mirror=False):
        """Mirrored in the x axis if asked, and then turned about the origin."""
        sign, turn = -1 if mirror else 1, cmath.rect(1, math.radians(degrees))
        return replace(
            self,
            points={name: turn * (z.conjugate() if mirror else z) for name, z in self.points.items()},
            supports={at: k if isinstance(k, str) else sign * k + degrees for at, k in self.supports.items()},
            forces=[(at, size, sign * angle + degrees) for at, size, angle in self.forces],
            couples=[(at, sign * size) for at, size in self.couples],
            spreads=[(*rest, sign * angle + degrees) for *rest, angle in self.spreads],
        )

    def relabelled(self, names):
        """With other names, and everything listed backwards."""

        def renamed(item):
            return tuple(names.get(each, each) if isinstance(each, str) else each for each in item)

        return Structure(
            {names[name]: z for name, z in reversed(self.points.items())},
            [renamed(member)[::-1] for member in reversed(self.members)],
            {names[at]: kind for at, kind in reversed(self.supports.items())},
            *(
                [renamed(item) for item in items]
                for items in (self.forces, self.couples, self.spreads, self.bars)
            ),
            {renamed(bar): value for bar, value in self.stiffness.items()},
        )


class _Builder:
    def __init__(self, seed):
        self.draw, self.points = random.Random(seed), {}

    def point(self):
        """A new point on a half-metre grid, well out of line with every two others."""
        for attempt in range(10_000):
            z = complex(self.draw.randint(0, 24), self.draw.randint(0, 16)) / 2
            pairs = combinations(self.points.values(), 2)
            apart = all(abs(z - other) > 1.2 for other in self.points.values())
            if apart and all(abs(((z - a) / (b - a)).imag) > 0.1 / (1 + attempt / 50) for a, b in pairs):
                name = chr(ord("A") + len(self.points))
                self.points[name] = z
                return name
        raise AssertionError("no room for another point")

    def force(self, at):
        return at, self.draw.choice((-1, 1, 1)) * self.draw.randint(2, 30), self.angle()

    def angle(self):
        return self.draw.choice((-90, -90, 0, 180, 30, -55, 140))


def random_truss(seed, redundants=0, elastic=False):
    """Grown joint by joint. Some joints split a bar, which makes compound and complex trusses."""
    build = _Builder(seed)
    draw = build.draw
    bars = [(build.point(), build.point())]
    for _ in range(draw.randint(3, 6)):
        old, new = list(build.points), build.point()
        ends = draw.sample(old, 2)
        if len(old) > 3 and draw.random() < 0.45:
            ends = list(bars.pop(draw.randrange(len(bars))))
            ends.append(draw.choice([name for name in old if name not in ends]))
        bars += [(end, new) for end in ends]
    first, second, third = draw.sample(list(build.points), 3)
    supports = {first: "pin", second: draw.choice((89, 65, 91))}
    for extra in range(redundants):
        if extra == 0 and draw.random() < 0.5:
            supports |= draw.choice(({second: "pin"}, {third: 88}))
        else:
            bars.append(draw.choice([pair for pair in combinations(build.points, 2) if pair not in bars]))
    forces = [build.force(at) for at in draw.sample(list(build.points), 3)]
    stiffness = {bar: draw.choice((40_000, 75_000, 120_000)) for bar in bars} if elastic or redundants else {}
    return Structure(build.points, bars, supports, forces, bars=bars, stiffness=stiffness)


def random_frame(seed):
    """A bent body on its supports, and then pairs of hinged members that stand on it or on the ground."""
    build = _Builder(seed)
    draw = build.draw
    base = build.point(), build.point(), build.point()
    members, bodies, bars = [base], [base], []
    supports = draw.choice(({base[0]: "fixed"}, {base[0]: "pin", base[2]: draw.choice((89, 50))}, {}))
    for at in () if supports else base:
        bars.append((at, anchor := build.point()))
        supports = {**supports, anchor: "pin"}
    members += bars
    for _ in range(draw.randint(1, 2)):
        feet = draw.sample([name for name in build.points if supports.get(name) != "fixed"], 2)
        if draw.random() < 0.6:
            feet[1] = build.point()
            supports = {**supports, feet[1]: "pin"}
        crown = build.point()
        for foot in feet:
            member = (foot, build.point(), crown) if draw.random() < 0.6 else (foot, crown)
            members.append(member)
            (bodies if len(member) > 2 else bars).append(member)
    forces = [build.force(at) for at in (*(body[1] for body in bodies), crown)]
    own = [body[1] for body in bodies if sum(body[1] in member for member in members) == 1]
    couples = [(at, draw.randint(-20, 20) or 5) for at in own[:1]]
    segments = draw.sample([segment for body in bodies for segment in pairwise(body)], 2)
    spreads = [
        (a, b, *draw.choice(((4, 4), (0, 6), (5, 0), (2, 7), (-3, 5))), build.angle()) for a, b in segments
    ]
    return Structure(build.points, members, supports, forces, couples, spreads, bars)


def warren_truss(panels):
    """Equilateral-looking panels with a load at every lower joint: 4 * panels - 1 bars."""
    low, high = [f"L{k}" for k in range(panels + 1)], [f"U{k}" for k in range(panels)]
    points = {name: complex(3 * k, 0) for k, name in enumerate(low)}
    points |= {name: complex(3 * k + 1.5, 2) for k, name in enumerate(high)}
    bars = [*pairwise(low), *pairwise(high), *zip(low, high, strict=False), *zip(high, low[1:], strict=True)]
    return Structure(
        points, bars, {low[0]: "pin", low[-1]: 90}, [(at, 10, -90) for at in low[1:-1]], bars=bars
    )
