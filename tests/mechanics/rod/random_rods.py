"""Seeded random bars and shafts, and a stiffness solver for them that shares no code with mathsolve."""

import math
import random
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

import numpy as np


@dataclass(frozen=True)
class Piece:
    """In SI units. It has a modulus, or is a spring of stiffness `k`."""

    start: str
    end: str
    name: str = ""
    d: float = 0.03
    bore: float = 0.0
    modulus: float = 0.0
    k: float = 0.0
    heat: float = 0.0
    misfit: float = 0.0
    gap: float = 0.0
    length: float = 0.0


@dataclass
class Spec:
    """A support is ("fixed", settlement), ("spring", k) or ("gap", width)."""

    kind: str
    points: dict[str, float] = field(default_factory=dict)
    pieces: list[Piece] = field(default_factory=list)
    supports: dict[str, tuple[str, float]] = field(default_factory=dict)
    loads: list[tuple[str, float]] = field(default_factory=list)
    spread: list[tuple[str, str, float, float]] = field(default_factory=list)
    gears: list[tuple[str, float, str, float]] = field(default_factory=list)


def random_spec(kind, seed):
    draw, spec, names = random.Random(f"{kind} {seed}"), Spec(kind), iter("ABCDFHKMPQRS")
    is_bar, lines = kind == "bar", []
    for _ in range(1 if is_bar else draw.choice((1, 1, 2, 3))):
        line = [next(names) for _ in range(draw.randint(2, 5 if is_bar else 3))]
        at = spec.points[lines[-1][-1]] if lines else draw.choice((0, 0, 0.5))
        for name in line:
            spec.points[name], at = at, round(at + draw.randint(2, 12) / 10, 1)
        if lines:
            spec.gears.append((lines[-1][-1], draw.randint(2, 9) / 50, line[0], draw.randint(2, 9) / 50))
        lines.append(line)
        for start, end in pairwise(line):
            _fill_span(spec, draw, start, end)
    points = list(spec.points)
    for name in draw.sample(points, min(draw.choice((1, 1, 2, 2, 3)), len(points))):
        fixed = "fixed", draw.choice((0, 0, draw.randint(-4, 4) * 1e-4))
        spec.supports[name] = draw.choice(
            (fixed, fixed, ("spring", draw.randint(1, 9) * (1e7 if is_bar else 1e4)))
        )
    for end in (points[0], points[-1]) if is_bar else ():
        if end not in spec.supports and draw.random() < 0.6:
            spec.supports[end] = "gap", draw.randint(1, 5) * 1e-4
    size = 1e4 if is_bar else 100
    spec.loads = [(draw.choice(points), draw.choice((-1, 1)) * draw.randint(1, 9) * size) for _ in range(3)]
    return spec


def _fill_span(spec, draw, start, end):
    is_bar, count = spec.kind == "bar", draw.choice((1, 1, 1, 2, 3))
    for number in range(count):
        d = draw.randint(20, 50) / 1000
        piece = Piece(start, end, f"{start.lower()}{number}" * (count > 1), d, draw.choice((0, 0, d / 2)))
        if draw.random() < 0.2:
            piece = replace(piece, k=draw.randint(1, 9) * (1e7 if is_bar else 1e4))
        else:
            piece = replace(piece, modulus=draw.choice((70e9, 110e9, 200e9)))
            piece = replace(piece, length=draw.choice((0, 0, 0, 1.5)))
        if is_bar:
            piece = replace(
                piece, heat=draw.choice((0, 0, 40, -25)), gap=draw.choice((0, 0, 1e-4)) * (number == 1)
            )
        spec.pieces.append(replace(piece, misfit=draw.choice((0, 0, 0, 2e-4, -3e-4))))
    if count == 1 and draw.random() < 0.35:
        size = 1e4 if is_bar else 100
        spec.spread.append((start, end, draw.randint(-5, 5) * size, draw.randint(1, 5) * size))


def reversed_axis(spec):
    """The same rod turned end for end, so that all that is measured along or about x changes sign."""
    return Spec(
        spec.kind,
        {name: round(9 - at, 1) for name, at in reversed(spec.points.items())},
        [replace(each, start=each.end, end=each.start) for each in spec.pieces],
        {name: (kind, -size if kind == "fixed" else size) for name, (kind, size) in spec.supports.items()},
        [(name, -size) for name, size in spec.loads],
        [(end, start, -last, -first) for start, end, first, last in spec.spread],
        spec.gears,
    )


def label(piece):
    return piece.name or "".join(sorted((piece.start, piece.end)))


def problem_text(spec, names):
    is_bar = spec.kind == "bar"
    force, move, stiff = ("N", "m", "N/m") if is_bar else ("N*m", "rad", "N*m/rad")

    def segment(each):
        keys = {"from": each.start, "to": each.end, "name": each.name, "d": f"{each.d} m"}
        for key, size, unit in (
            ("d_i", each.bore, "m"),
            ("E" if is_bar else "G", each.modulus, "Pa"),
            ("k", each.k, stiff),
            ("alpha", 12e-6 * bool(each.heat), "/K"),
            ("DeltaT", each.heat, "K"),
            ("misfit", each.misfit, move),
            ("gap", each.gap, "m"),
            ("length", each.length, "m"),
        ):
            keys[key] = size and f"{size:.10g} {unit}"
        return _mapping({key: value for key, value in keys.items() if value})

    units = {"spring": stiff, "gap": "m"}
    supports = {
        name: kind if kind == "fixed" else f"{{{kind}: {size:.10g} {units[kind]}}}"
        for name, (kind, size) in spec.supports.items()
    }
    settled = {
        n: f"{size:.10g} {move}" for n, (kind, size) in spec.supports.items() if kind == "fixed" and size
    }
    loads = [
        f"{{{'force' if is_bar else 'torque'}: {size} {force}, at: {name}}}" for name, size in spec.loads
    ]
    loads += [
        f"{{distributed: [{p} {force}/m, {q} {force}/m], from: {a}, to: {b}}}" for a, b, p, q in spec.spread
    ]
    keys = {
        "points": _mapping({name: f"{at} m" for name, at in spec.points.items()}),
        "segments": f"[{', '.join(map(segment, spec.pieces))}]",
        "supports": _mapping(supports),
        "settlements": settled and _mapping(settled),
        "gears": spec.gears and f"[{', '.join(f'{{{a}: {r} m, {b}: {s} m}}' for a, r, b, s in spec.gears)}]",
        "loads": f"[{', '.join(loads)}]",
    }
    unit_of = {"N": "N", "R": "N", "T": "N*m", "u": "m", "phi": "rad", "sigma": "Pa", "tau": "Pa"}
    find = _mapping({name: unit_of[name.partition("_")[0]] for name in names})
    body = "".join(f"      {key}: {value}\n" for key, value in keys.items() if value)
    return f"steps:\n  - {spec.kind}:\n{body}find: {find}\n"


def _mapping(pairs):
    return "{" + ", ".join(f"{key}: {value}" for key, value in pairs.items()) + "}"


def stiffness_answers(spec):
    """Every reaction and movement, each constant internal force, and the peak stress."""
    gaps = [each for each in spec.pieces if each.gap] + [
        n for n, (k, _) in spec.supports.items() if k == "gap"
    ]
    states = (
        {gap for gap, shut in zip(gaps, each, strict=True) if shut}
        for each in product((0, 1), repeat=len(gaps))
    )
    return next(filter(None, (_solved(spec, closed) for closed in states)))


def _solved(spec, closed):
    """With these gaps closed, or None if one of them then pulls or another overlaps."""
    is_bar, index = spec.kind == "bar", {name: k for k, name in enumerate(spec.points)}
    inward = {name: 1 if k == 0 else -1 for name, k in index.items()}
    count = len(index)
    matrix, right, rows, springs = np.zeros((count, count)), np.zeros(count), [], {}
    for name, size in spec.loads:
        right[index[name]] += size
    shares = {}
    for start, end, first, last in spec.spread:
        distance = spec.points[end] - spec.points[start]
        shares[start, end] = (2 * first + last) * distance / 6, (first + 2 * last) * distance / 6
        right[[index[start], index[end]]] += shares[start, end]
    for each in spec.pieces:
        length, n = each.length or spec.points[each.end] - spec.points[each.start], 2 if is_bar else 4
        size = math.pi * (each.d**n - each.bore**n) / (4 if is_bar else 32)
        k, free = each.k or each.modulus * size / length, 12e-6 * each.heat * length + each.misfit - each.gap
        springs[each] = k, free, size
        if not each.gap or each in closed:
            ends = [index[each.start], index[each.end]]
            matrix[np.ix_(ends, ends)] += k * np.array([[1, -1], [-1, 1]])
            right[ends] += k * free * np.array([-1, 1])
    held = []
    for name, (kind, size) in spec.supports.items():
        if kind == "spring":
            matrix[index[name], index[name]] += size
        elif kind == "fixed" or name in closed:
            held.append(name)
            rows.append((np.eye(count)[index[name]], size if kind == "fixed" else -inward[name] * size))
    rows += [(r * np.eye(count)[index[a]] + s * np.eye(count)[index[b]], 0) for a, r, b, s in spec.gears]
    scale = matrix.max()
    ties = scale * np.array([row for row, _ in rows]).reshape(len(rows), count)
    system = np.block([[matrix, -ties.T], [ties, np.zeros((len(rows), len(rows)))]])
    if np.linalg.cond(system) > 1e12:
        raise np.linalg.LinAlgError("the forces are not determined")
    found = np.linalg.solve(system, [*right, *(scale * value for _, value in rows)])
    u, reactions = dict(zip(index, found, strict=False)), dict(zip(held, scale * found[count:], strict=False))
    force, reaction, move, stress = ("N", "R", "u", "sigma") if is_bar else ("T", "T", "phi", "tau")
    answers, peaks = {f"{move}_{name}": value for name, value in u.items()}, []
    for name, (kind, size) in spec.supports.items():
        answers[f"{reaction}_{name}"] = value = (
            -size * u[name] if kind == "spring" else reactions.get(name, 0)
        )
        if kind == "gap" and (inward[name] * value < 0 or -inward[name] * u[name] > size * (1 + 1e-9)):
            return None
    for each, (k, free, size) in springs.items():
        mean = k * (u[each.end] - u[each.start] - free)
        if each.gap and (mean > 0) == (each in closed):
            return None
        forces = [0 if each.gap and each not in closed else mean]
        if load := next((q for q in spec.spread if q[:2] == (each.start, each.end)), None):
            s, distance = np.linspace(0, 1, 4001), spec.points[each.end] - spec.points[each.start]
            forces = mean + shares[load[:2]][0] - distance * (load[2] * s + (load[3] - load[2]) * s**2 / 2)
        else:
            answers[f"{force}_{label(each)}"] = forces[0]
        peaks.append(max(map(abs, forces)) / size * (1 if is_bar else each.d / 2))
    return answers | {f"{stress}_peak": max(peaks)}
