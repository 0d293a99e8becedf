import pytest

from mathsolve.document.blocks import Figure
from mathsolve.document.scene import Label, Path
from mathsolve.drawing import collisions
from mathsolve.maths.expr import Sym, decimal, eq
from mathsolve.maths.units import unit
from mathsolve.mechanics.column.figures import MODES, column_curve, column_sketch
from tests.support import solved

L, P = eq(Sym("L"), decimal("2.5", unit("m"))), Sym("P")
OPTIONS = [
    {},
    {"axes": (Sym("x"), Sym("v"))},
    {"buckled": False},
    {"eccentricity": Sym("e")},
    {"bow": decimal("2.5", unit("mm"))},
    {"share": 1 / 3},
]


def curve(slenderness, johnson):
    ratio = (
        1 - (slenderness / 120) ** 2 / 2 if johnson and slenderness < 120 else (120 / slenderness) ** 2 / 2
    )
    return column_curve(
        120,
        slenderness,
        ratio,
        johnson=johnson,
        slenderness_label=decimal(str(slenderness)),
        transition_label=eq(Sym("lambda_c"), decimal("120.0")),
        stress_label=decimal(f"{250 * ratio:.1f}", unit("MPa")),
        yield_label=decimal("250", unit("MPa")),
    )


@pytest.mark.parametrize("ends", MODES)
def test_each_mode_meets_its_end_conditions(ends):
    v, h = MODES[ends], 1e-4
    for s, end in enumerate(ends):
        slope, curvature = (v(s + h) - v(s - h)) / (2 * h), (v(s + h) - 2 * v(s) + v(s - h)) / h**2
        zeros = {
            "pinned": (v(s), curvature),
            "fixed": (v(s), slope),
            "free": (curvature,),
            "guided": (slope,),
        }[end]
        assert zeros == pytest.approx((0,) * len(zeros), abs=1e-5)
    assert max(v(i / 200) for i in range(201)) == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("ends", [*MODES, ("free", "fixed"), None])
def test_sketches_are_legible(ends, options):
    scene = column_sketch(ends, L, P, caption=("Buckling about ", Sym("x")), **options)
    assert collisions(scene) == []
    assert scene.width < 200


def test_a_braced_column_has_a_half_wave_and_a_dimension_in_each_bay():
    scene = column_sketch(("pinned", "pinned"), L, P, share=1 / 3)
    (wave,) = next(
        item.strokes for item in scene.items if isinstance(item, Path) and item.style == "deflected"
    )
    assert [wave[index].real > 0 for index in (10, 30, 50)] == [True, False, True]
    assert sum(isinstance(item, Label) and item.text == (L,) for item in scene.items) == 3


@pytest.mark.parametrize("johnson", [True, False])
@pytest.mark.parametrize("slenderness", [12, 60, 118, 120, 130, 600])
def test_the_column_curve_is_legible(slenderness, johnson):
    assert collisions(curve(slenderness, johnson)) == []


def scenes(blocks):
    return [scene for block in blocks if isinstance(block, Figure) for scene in block.scenes]


def is_buckled(scene):
    return any(isinstance(item, Path) and item.style == "deflected" for item in scene.items)


@pytest.mark.parametrize(
    ("keys", "shapes"),
    [
        ("ends: fixed-free", 0),
        ("A: 20 cm^2, yield: 250 MPa", 0),
        ("eta: 0.1", 0),
        ("derive: true", 1),
        ("planes: {x: {length: 3 m}, y: {length: 1 m}}", 1),
    ],
)
def test_a_buckled_shape_is_drawn_only_in_the_working_and_only_if_it_is_news(keys, shapes):
    solution = solved(
        f"steps: [column: {{E: 200 GPa, I: 100 cm^4, length: 3 m, {keys}}}]\nfind: {{P_cr: kN}}"
    )
    assert not any(map(is_buckled, scenes(solution.statement)))
    assert sum(map(is_buckled, scenes(solution.working))) == shapes


@pytest.mark.parametrize(
    ("lengths", "equation", "braced"),
    [
        ("L: 6 m, a: symbol(m)", "P_cr_x = P_cr_y\n    for: a", False),
        ("L: symbol(m), a: L/2", "P_cr = 1 kN\n    for: L", True),
    ],
)
def test_braces_are_drawn_in_the_statement_only_if_it_gives_their_spacing(lengths, equation, braced):
    solution = solved(
        f"given: {{{lengths}}}\nsteps:\n"
        "  - column: {E: 200 GPa, planes: {x: {I: 400 cm^4, length: L}, y: {I: 100 cm^4, length: a}}}\n"
        f"  - solve: {equation}\nfind: {{a: m, P_cr: kN}}"
    )
    assert any("2 equal bays" in scene.alt for scene in scenes(solution.statement)) == braced
    assert any("2 equal bays" in scene.alt for scene in scenes(solution.working))
