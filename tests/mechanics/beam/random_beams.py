"""Seeded random beams in kN and m, as problem files and as finite-element models."""

import random
from dataclasses import dataclass, replace
from itertools import pairwise

RIGIDITY = 20_000
_WAYS = {"down": -1, "up": 1}


@dataclass(frozen=True)
class Spec:
    """A load is (kind, size, positions, direction), and the size of a distributed one is a pair."""

    points: dict
    supports: dict
    hinges: tuple
    loads: tuple
    settlements: dict

    @property
    def length(self):
        return max(self.points.values())

    @property
    def positions(self):
        return sorted({*self.points.values(), *(at for load in self.loads for at in load[2])})


def random_spec(seed):
    """Stable by construction: each part between hinges is held by itself or hangs on the one before."""
    draw = random.Random(seed)
    positions = [0]
    for _ in range(draw.randint(1, 6)):
        positions.append(positions[-1] + draw.choice((1, 1.5, 2, 3, 4)))
    points = dict(zip("ABCDEFG", positions, strict=False))
    names = list(points)
    hinges = [name for name in names[1:-1] if draw.random() < 0.15]
    supports = {}
    for start, end in pairwise([0, *map(names.index, hinges), len(names) - 1]):
        free = names[start + (start > 0) : end + 1]
        chosen = draw.sample(free, draw.randint(1, min(len(free), 4)))
        supports |= {n: draw.choice(["roller"] * 4 + ["fixed"] * (n not in hinges)) for n in chosen}
        if start == 0 and len(chosen) == 1:
            supports |= {chosen[0]: "fixed"} if chosen[0] not in hinges else {"A": "pin"}
    if set(supports.values()) == {"roller"}:
        supports[draw.choice(sorted(supports))] = "pin"
    grid = [k / 2 for k in range(int(2 * positions[-1]) + 1)]
    loads = tuple(
        _load(draw, positions + grid, [points[name] for name in hinges]) for _ in range(draw.randint(1, 4))
    )
    settlements = {name: draw.choice((-8, -3, 5)) for name in supports if draw.random() < 0.15}
    spec = Spec(points, supports, tuple(hinges), loads, settlements)
    return mirrored(spec) if draw.random() < 0.5 else spec


def _load(draw, spots, hinges):
    kind, size = draw.choice(("force", "couple", "distributed", "distributed")), draw.randint(1, 30)
    way = draw.choice(("down", "down", "up"))
    if kind == "force":
        return kind, size, (draw.choice(spots),), way
    if kind == "couple":
        return (
            kind,
            size,
            (draw.choice([at for at in spots if at not in hinges]),),
            draw.choice(("cw", "ccw")),
        )
    other = draw.choice((size, size, 0, draw.randint(-10, 30)))
    return kind, (size, other), tuple(draw.sample(sorted(set(spots)), 2)), way


def mirrored(spec):
    turned = {"cw": "ccw", "ccw": "cw"}
    return replace(
        spec,
        points={name: spec.length - at for name, at in reversed(spec.points.items())},
        loads=tuple(
            (kind, size, tuple(spec.length - at for at in ats), turned.get(way, way))
            for kind, size, ats, way in spec.loads
        ),
    )


def relabelled(spec, names):
    return replace(
        spec,
        points={names[name]: at for name, at in spec.points.items()},
        supports={names[name]: kind for name, kind in reversed(spec.supports.items())},
        hinges=tuple(names[name] for name in spec.hinges),
        loads=spec.loads[::-1],
        settlements={names[name]: each for name, each in spec.settlements.items()},
    )


def problem_text(spec, find, named=False):
    """With `named`, each load is a given and each position a multiple of the given L, which is 1 m."""
    givens = {"L": "1 m", "EI": f"{RIGIDITY} kN*m^2"}

    def amount(value, unit):
        if not named or not value:
            return f"{value} {unit}" if value else "0"
        if unit == "m":
            return f"{value}*L"
        givens[name := f"F_{len(givens)}"] = f"{value} {unit}"
        return name

    def load(kind, size, ats, way):
        if kind != "distributed":
            size = amount(size, "kN" if kind == "force" else "kN*m")
            return f"{{{kind}: {size}, at: {amount(ats[0], 'm')}, direction: {way}}}"
        sizes = (
            amount(size[0], "kN/m")
            if size[0] == size[1]
            else f"[{', '.join(amount(s, 'kN/m') for s in size)}]"
        )
        return (
            f"{{{kind}: {sizes}, from: {amount(ats[0], 'm')}, to: {amount(ats[1], 'm')}, direction: {way}}}"
        )

    def mapping(entries):
        return "{" + ", ".join(f"{key}: {value}" for key, value in entries.items()) + "}"

    beam = {
        "points": mapping({name: amount(at, "m") for name, at in spec.points.items()}),
        "supports": mapping(spec.supports),
        "hinges": f"[{', '.join(spec.hinges)}]",
        "loads": f"[{', '.join(load(*each) for each in spec.loads)}]",
        "settlements": mapping({name: amount(each, "mm") for name, each in spec.settlements.items()}),
        "EI": "EI",
    }
    return f"given: {mapping(givens)}\nsteps:\n  - beam: {mapping(beam)}\nfind: {mapping(find)}\n"


def everything(spec):
    """The `find` of every reaction and every extreme."""
    find = {f"{name}_y": "kN" for name in spec.supports}
    find |= {f"M_{name}": "kN*m" for name, kind in spec.supports.items() if kind == "fixed"}
    units = {"V": "kN", "M": "kN*m", "v": "m"}
    return find | {f"{each}_{kind}": unit for each, unit in units.items() for kind in ("max", "min", "peak")}


class Elements:
    """The same beam in PyNite, with a member between every two positions."""

    def __init__(self, spec):
        from Pynite import FEModel3D

        self.spec, self.model = spec, FEModel3D()
        model, names = self.model, {at: name for name, at in spec.points.items()}
        model.add_material("material", RIGIDITY, RIGIDITY, 0.3, 0)
        model.add_section("section", 1, 1, 1, 1)
        for at in spec.positions:
            kind = spec.supports.get(names.get(at))
            model.add_node(str(float(at)), at, 0, 0)
            model.def_support(str(float(at)), True, bool(kind), True, True, True, kind == "fixed")
        for name, millimetres in spec.settlements.items():
            model.def_node_disp(str(float(spec.points[name])), "DY", millimetres / 1000)
        self.members = {}
        for a, b in pairwise(spec.positions):
            self.members[a, b] = model.add_member(
                f"{a}-{b}", str(float(a)), str(float(b)), "material", "section"
            )
            model.def_releases(f"{a}-{b}", Rzj=names.get(b) in spec.hinges)
        for load in spec.loads:
            self._add(*load)
        model.analyze_linear(sparse=False, check_stability=False)

    def _add(self, kind, size, ats, way):
        if kind == "force":
            self.model.add_node_load(str(float(ats[0])), "FY", size * _WAYS[way])
        elif kind == "couple":
            self.model.add_node_load(str(float(ats[0])), "MZ", size if way == "ccw" else -size)
        else:
            for (a, b), member in self.members.items():
                if min(ats) <= a < max(ats):
                    ends = (
                        size[0] + (size[1] - size[0]) * (at - ats[0]) / (ats[1] - ats[0]) for at in (a, b)
                    )
                    self.model.add_member_dist_load(member, "FY", *(each * _WAYS[way] for each in ends))

    def value(self, letter, at, piece=None):
        """V, M or v in our senses."""
        piece = piece or next(each for each in self.members if each[0] <= at <= each[1])
        member, x = self.model.members[self.members[piece]], at - piece[0]
        if letter == "v":
            return member.deflection("dy", x)
        return member.shear("Fy", x) if letter == "V" else -member.moment("Mz", x)

    def answers(self, steps=60):
        found = {}
        for name, kind in self.spec.supports.items():
            node = self.model.nodes[str(float(self.spec.points[name]))]
            found[f"{name}_y"] = node.RxnFY["Combo 1"]
            found |= {f"M_{name}": node.RxnMZ["Combo 1"]} if kind == "fixed" else {}
        for letter in "VMv":
            scan = [
                self.value(letter, a + (b - a) * k / steps, (a, b))
                for a, b in self.members
                for k in range(steps + 1)
            ]
            found |= {
                f"{letter}_max": max(scan),
                f"{letter}_min": min(scan),
                f"{letter}_peak": max(map(abs, scan)),
            }
        return found
