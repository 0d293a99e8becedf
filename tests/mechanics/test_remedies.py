"""What the refusal of a model says to do is done to the file, which must then give the right answer.

Each case is a file, a pattern for the refusal, and the answer. In the file, «old→new» marks the change. The
groups of the pattern fill `\\1` and `\\2` in it, so that text which the refusal offers is used to the letter.
"""

import re
from math import pi, sqrt

import pytest

from tests.support import assert_same_formula, refusal, solved

_CHANGE = re.compile("«(.*?)→(.*?)»", re.DOTALL)
_SIZES = "b: 2, h: 3, t: 0.25, L: 4, E: 5, I: 6, A_1: 7, k: 8, K: 9"


def problem(kind, keys, find, given=_SIZES, rest=""):
    return f"given: {{{given}}}\nsteps:\n  - {kind}: {{{keys}}}\n{rest}\nfind: {{{find}}}"


def section(keys, find="A: 1"):
    return problem("section", keys, find)


def column(keys, find="P_cr: 1", **others):
    return problem("column", f"E: E, {keys}", find, **others)


def beam(keys, find="B_y: 1", points="A: 0, C: 1, B: L", **others):
    return problem("beam", f"points: {{{points}}}, {keys}", find, **others)


def loaded(load, find="B_y: 1", **others):
    return beam(f"supports: {{A: pin, B: roller}}, loads: [{load}]", find, **others)


def truss(
    members="A-B, B-C", supports="A: pin, C: pin", find="F_BC: 1", keys="", load="force: 3, at: B", **others
):
    points = f"A: [0, 0], B: [4, 0], C: [0, 3]{others.pop('point', '')}"
    layout = f"points: {{{points}}}, members: [{members}], supports: {{{supports}}}"
    return problem("structure", f"{layout}, loads: [{{{load}}}]{keys}", find, **others)


def bar(springs="{at: B, k: k, direction: x}", load="{force: P, at: B}", critical="P", supports="A: pin"):
    layout = f"points: {{A: [0, 0], B: [0, L]}}, members: [A-B], supports: {{{supports}}}"
    keys = f"{layout}, springs: [{springs}], loads: [{load}], critical: {critical}"
    return problem("stability", keys, "P_cr: 1", f"{_SIZES}, P: symbol")


def two_bars(springs, members="A-B, B-C"):
    layout = f"points: {{A: [0, 0], B: [0, L], C: [0, 2*L]}}, members: [{members}]"
    keys = f"supports: {{A: pin, C: wall-roller}}, springs: [{springs}], loads: [{{force: P, at: C}}]"
    return problem("stability", f"{layout}, {keys}, critical: P", "P_cr: 1", f"{_SIZES}, P: symbol")


def risk(keys, find="beta: 1", given=""):
    return problem("reliability", keys, find, f"R: 'normal(20, 3)', S: 'normal(10, 4)'{given}")


EULER = pi**2 * 5 * 6 / 4**2
POINT = "{force: 8, at: C}"
AS_IN = r"as in (.*)\.$"
WRITE = r"Write (?:it as )?(.*)\.$"

SECTIONS = [
    (section("«b: b, h: h→shape: \\1, b: b, h: h»"), r"Add shape: with one of (\w+)", 6),
    (section("parts: [«→{\\1}»]"), r"as in - \{(.*)\}", 6),
    (section("shape: polygon, vertices: «[[0, 0], [1, 1]]→\\1»"), AS_IN, 3),
    (section("shape: polygon, vertices: [[0, 0], [b, 0], [0, h]]«, at: [1, 1]→»"), "Remove at", 3),
    (section("shape: polygon, vertices: [[0, 0], «[b, h], [b, 0]→[b, 0], [b, h]», [0, h]]"), "in order", 6),
    (section("shape: rectangle, b: b, h: h, «rotate: 90→\\1»", "I_x: 1"), AS_IN, 2),
    (section("shape: tube, d: b«→, t: t»"), "Give its wall", pi * (4 - 2.25) / 4),
    (section("shape: tube, d: b, t: «1→0.5»"), "less than half", 0.75 * pi),
    (section("«shape: tube, d: b, t: 1→shape: circle, d: b»"), "use a solid shape", pi),
    (section("parts: [{shape: circle«→, d: b»}]«, d: b→»"), "Move it into one of the parts", pi),
    (
        section("parts: [«→{shape: circle, d: b}, »{shape: circle, d: 1, hole: true}]"),
        "Add the solid",
        0.75 * pi,
    ),
    (problem("section", "catalog: «W10x23→\\1»", "A: in^2", ""), r"(W10x22)", 6.49),
]

COLUMNS = [
    (column("I: I«→, \\1: L»"), r"Add (\w+): ", EULER),
    (column("I: I, length: L, ends: «fixed→\\1»"), r"write (.*)\.$", 4 * EULER),
    (column("I: I, length: L, K: 2«, ends: fixed-fixed→»"), "Keep one", EULER / 4),
    (column("I: I, length: L, yield: 1000«→, A: A_1»"), "Add A", EULER),
    (column("I: I, length: L«, c: 1→»"), "leave out c", EULER),
    (column("I: I, length: L, c: 1«→, bow: 1»"), "Add one of them", EULER),
    (column("I: I, length: L«, planes: {}→»"), "leave it out", EULER),
    (column("I: I, «member: A-B→length: L, load: 1»"), "give length and load", EULER),
    (column("I: I, length: L, «bow: 1, planes: {x: {}}→planes: {x: {bow: 1}}»"), "Move it under x", EULER),
    (column("I: I, length: L, planes: {x: {bow: 1}, y: {«bow: 1→K: 1»}}"), "in one plane only", EULER),
    (column("I: I, length: L«→, A: A_1»", "sigma_cr: 1"), r"\bA\b", EULER / 7),
    (column("I: I, length: L«→, load: 2»", "FS: 1"), r"\bload\b", EULER / 2),
    (column("I: «I*(1 + x/L)→I», length: L", given=f"{_SIZES}, x: symbol"), "one stiffness", EULER),
    (
        column("I: «x→s»^4, length: L", "P_cr: symbolic", given="E: 5, L: 4, «x→s»: symbol"),
        "another name",
        "pi**2*E*s**4/L**2",
    ),
]

STRUCTURES = [
    (truss(supports="«→\\1»", members="A-B, B-C, C-A", find="B_y: 1"), r"supports: \{(.*)\}", 3),
    (truss("A-B, B-C, C-A", "A: «roller→pin», B: roller", "B_y: 1"), "Make one of the supports a pin", 3),
    (truss("A-B, B-C, C-A", "A: pin, B: «wall-roller→roller»", "B_y: 1"), "turn a roller", 3),
    (truss("A-B, B-C«→, C-A»", "A: pin, C: wall-roller"), "Add", 5),
    (truss("A-B, B-C, C-A", keys="«→, EA: E*A_1»"), "Add EA: one stiffness", 5),
    (truss("A-B, B-C«, C-B→»"), "Keep one", 5),
    (truss("«A-B→A-D-B», B-C", point=", D: [2, 0]", load="force: 6, at: D"), "Put D into the chain", 5),
    (truss(find="u_B: 1", keys="«→, EA: E*A_1»"), r"\bEA\b", -16 / 35),
    (truss(find="u_B: 1", keys=", EA: {B-C: 35«→, \\1: 35»}"), r"Add (\S+): ", -16 / 35),
    (
        truss(
            "A-D-B, B-C",
            find="v_B: 1",
            keys=", EA: «35→\\1»",
            load="force: 6, at: D",
            point=", D: [2, 0]",
            given="E: 5, A: 7",
        ),
        r"alone: (.*)\.$",
        -125 / 105,
    ),
    (truss("A-D-B, B-C", "A: «fixed→pin», C: pin", point=", D: [2, 0]"), "a fixed end to a pin", 5),
    (truss(load="force: 3, at: B, direction: «270→\\1»"), WRITE, 5),
    (truss(load="force: 3, at: B, direction: «cw→\\1»"), r"Write (\w+),", 5),
    (
        truss(find="P_cr: 1", rest="  - column: {member: «B-C→A-B», E: E, I: I}"),
        "name a member that is in compression",
        EULER,
    ),
]

BEAMS = [
    (beam("supports: {A: pin, B: roller}, loads: [{force: 8, at: 1}]", points="«A: 0→\\1»"), r"\{(.*)\}", 2),
    (beam(f"supports: {{A: pin«→, B: roller»}}, loads: [{POINT}]"), "Add", 2),
    (beam(f"supports: {{A: pin, B: roller}}, loads: [{POINT}]«, hinges: [B]→»"), "Leave it out", 2),
    (
        beam("supports: {A: «roller→pin», B: roller}, loads: [{force: 16, at: C, direction: -30 deg}]"),
        "Make one support a pin",
        2,
    ),
    (
        beam("supports: {A: fixed, B: roller}, settlements: {B: -1}«→, \\1»"),
        r"Add (.*) to the beam",
        -90 / 64,
    ),
    (
        beam(f"supports: {{A: pin, B: roller}}, loads: [{POINT}]«→, EI: E*I»", "d: {value: v(C), unit: 1}"),
        r"\bEI\b",
        -8 * 9 / (3 * 30 * 4),
    ),
    (loaded(POINT, "m: {value: 'M(«5→2»)', unit: 1}"), "between its ends", 4),
    (loaded("{distributed: 2, from: A, to: «A→B»}"), "two different", 4),
    (
        loaded("{force: 8, at: a}", "M_max: symbolic", given="L: 4, a: symbol", points="A: 0, B: L")
        + "\n«→\\1»",
        r"(assume: \[.*?\])",
        "8*a*(L - a)/L",
    ),
    (
        loaded(
            "{couple: C, at: B, direction: ccw}", "M_max: symbolic", given="L: 4, C: signed", rest="«→\\1»"
        ),
        r"(assume: \[.*?\])",
        "C",
    ),
]

STABILITY = [
    (bar(critical="«2*P→\\1»"), r"write critical: (\w+)", 32),
    (bar(load="«{force: 3, at: B}→\\1»"), AS_IN, 32),
    (bar(load="{force: «P^2→2*P», at: B}"), "a multiple of P", 16),
    (bar(load="{force: P, at: B«, direction: up→»}"), "in compression", 32),
    (bar(load="{force: P + «40→2», at: B}"), "constant loads smaller", 30),
    (bar(springs="«{at: B}→\\1»"), r"Write it as (\{.*?\})", 32),
    (bar(springs="«{at: B, k: k}→\\1»"), WRITE, 32),
    (bar(springs="{at: A, rotational: K«, direction: x→»}"), "Leave it out", 9 / 4),
    (bar(springs="«→{at: A, rotational: K}»"), "spring", 9 / 4),
    (bar(springs="{at: A, rotational: K}", supports="A: «fixed→pin»"), "Free a support", 9 / 4),
    (two_bars("{at: B, rotational: K«→, \\1»}"), r"Add (between: \[.*?\])", 2 * 9 / 4),
    (two_bars("{at: B, rotational: K«→, \\1»}"), r"or (between: \[.*?\])", 9 / 8),
]

RELIABILITY = [
    (risk("«method: form→\\1»"), r"Write (margin: R - S)", 2),
    (
        risk("method: form, margins: [R - S, 2*R - S]«→, \\1»"),
        r"Add (system: \w+)",
        2,
    ),
    (risk("margin: R - S, method: form«, samples: 100→»"), "Leave it out", 2),
    (risk("margin: R - S, «seed: 0.5→\\1»"), WRITE, 2),
    (risk("margin: R - S, correlation: [[R, S«→, \\1»]]"), r"X, Y, ([\d.]+)", 10 / sqrt(25 - 7.2)),
    (risk("margin: R - S, correlation: [[R, S, 0.5]«, [S, R, 0.5]→»]"), "each pair once", 10 / sqrt(13)),
    (risk("margin: A*R - S, design: A«→, \\1»", "beta: 1", ", A: symbol"), r"or (target_beta: 3)", 3),
    (risk("margin: A*R - S, target_beta: 2«→, \\1»", "A: 1", ", A: symbol"), AS_IN, 1),
    (risk("margin: A*R - S, design: A, «target→\\1»: 2", "A: 1", ", A: symbol"), r"use (\w+)", 1),
    (risk("margin: A*R - S, design: A, target_beta: «7→2»", "A: 1", ", A: symbol"), "Ease the target", 1),
    (risk("margin: 4 - (R - 20)^2, «method: fosm→\\1»"), r"Use (method: form)", 2 / 3),
    (
        risk("margin: A*R - S, «method: form→\\1»", "beta: symbolic", ", A: symbol"),
        r"use (method: \w+)",
        "(20*A - 10)/sqrt(9*A**2 + 16)",
    ),
]


@pytest.mark.parametrize(
    ("text", "pattern", "expected"), [*SECTIONS, *COLUMNS, *STRUCTURES, *BEAMS, *STABILITY, *RELIABILITY]
)
def test_a_remedy_works_when_followed(text, pattern, expected):
    said = refusal(_CHANGE.sub(lambda change: change[1], text))
    remedy = re.search(pattern, said.splitlines()[-1])
    assert remedy, said
    (answer,) = solved(_CHANGE.sub(lambda change: remedy.expand(change[2]), text), figures=False).answers
    if isinstance(expected, str):
        assert_same_formula(answer, expected)
    else:
        assert answer.value == pytest.approx(expected, rel=1e-5)


def test_a_size_called_x_that_is_solved_for_is_no_position():
    text = column(
        "I: x^4, length: L", "x: 1", given="E: 5, L: 4, x: symbol", rest="  - {solve: P_cr = 80, for: x}"
    )
    assert solved(text).answers[0].value == pytest.approx(4 / sqrt(pi))
