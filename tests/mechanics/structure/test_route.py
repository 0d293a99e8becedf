"""The teacher's route through trusses and frames: symmetry, the displacement diagram, and few figures."""

import random
from dataclasses import replace

import pytest

from mathsolve.drawing import collisions
from tests.mechanics.structure.models import Structure, random_truss, warren_truss
from tests.mechanics.structure.test_random_structures import assert_agrees, some
from tests.mechanics.structure.test_working import ROOF, outline, problem, propped
from tests.support import assert_same_formula, markdown, solved, values

GABLE = "A: [0, 0], B: [a, h], C: [a + b, 0]"


def scenes(text):
    return [scene for block in solved(text).working for scene in getattr(block, "scenes", ())]


def fan(seed, symmetric):
    """Three to five bars from pins to the joint D. Either end of a bar may be named first."""
    draw = random.Random(seed)
    pins = draw.sample([3 + 4j, 1 + 2j, 5 + 0j, 2 - 3j, 6 + 1j], draw.choice((1, 2)) if symmetric else 3)
    pins += [-z.conjugate() for z in pins] + [4j] if symmetric else [-2 + 5j] * (seed % 2)
    points = {"D": 0j} | dict(zip("ABCEF", pins, strict=False))
    bars = [(name, "D")[:: draw.choice((1, -1))] for name in list(points)[1:]]
    stiffness = {bar: 1000 * round(5 + abs(z.real)) for bar, z in zip(bars, pins, strict=True)}
    load = "D", 12, -90 if symmetric else draw.choice((-90, 0, 30))
    return Structure(
        points, bars, dict.fromkeys(list(points)[1:], "pin"), [load], bars=bars, stiffness=stiffness
    )


def portal(crown_load):
    points = {"A": 0j, "B": 1 + 4j, "C": 5 + 6j, "D": 9 + 4j, "E": 10 + 0j}
    forces = [("B", 5, -60), ("D", 5, -120), ("C", crown_load, -90)]
    spreads = [("B", "C", 2, 7, -90), ("C", "D", 7, 2, -90)]
    members = [("A", "B", "C"), ("C", "D", "E")]
    return Structure(points, members, {"A": "pin", "E": "pin"}, forces, [("B", 3), ("D", -3)], spreads)


def arch(seed):
    """A random truss hinged to its mirror image at its rightmost joint, on two pins or with a tie."""
    half = random_truss(seed)
    crown = max(half.points, key=lambda name: half.points[name].real)
    points = {name: z - half.points[crown] - 0.5 * (name != crown) for name, z in half.points.items()}
    foot = max(points, key=lambda name: abs(points[name].imag))
    image = {name: name if name == crown else name + "2" for name in points}
    points |= {image[name]: -z.conjugate() for name, z in points.items()}
    bars = half.bars + [(image[a], image[b]) for a, b in half.bars] + [(foot, image[foot])] * (seed % 2)
    forces = half.forces + [(image[at], size, 180 - angle) for at, size, angle in half.forces]
    return Structure(points, bars, {foot: "pin", image[foot]: 90 if seed % 2 else "pin"}, forces, bars=bars)


@pytest.mark.parametrize("seed", range(8))
def test_symmetric_trusses_agree_with_finite_elements(seed):
    truss = arch(seed)
    assert "Symmetry" in outline(truss.text(truss.results()))
    assert_agrees(truss, truss.results())
    assert_agrees(truss, some(truss.results(), seed))


def test_symmetric_reactions_come_from_one_sum_of_forces():
    text = warren_truss(6).text({"L0_y": "kN", "L6_y": "kN"})
    assert outline(text) == ["Whole truss", "F_y", "Symmetry"]
    assert values(text) == pytest.approx({"L0_y": 25, "L6_y": 25})
    assert "By symmetry" in markdown(text)


@pytest.mark.parametrize("panels", [3, 4, 8])
def test_only_half_of_a_symmetric_truss_is_worked(panels):
    truss = warren_truss(panels)
    joints = {each[6:] for each in outline(truss.text(truss.results())) if each.startswith("Joint")}
    assert all(truss.points[name].real <= 1.5 * panels for name in joints)
    assert_agrees(truss, truss.results())


@pytest.mark.parametrize("crown_load", [4, -9])
def test_a_symmetric_frame_agrees_with_finite_elements(crown_load):
    frame = portal(crown_load)
    assert "By symmetry" in markdown(frame.text(frame.results()))
    assert_agrees(frame, frame.results())


@pytest.mark.parametrize(
    "structure",
    [
        replace(portal(4), couples=[("B", 3), ("D", 3)]),
        replace(portal(4), forces=[("B", 5, -60), ("D", 5, -60)]),
        replace(portal(4), spreads=[("B", "C", 2, 7, -90), ("C", "D", 2, 7, -90)]),
        replace(warren_truss(4), supports={"L0": "pin", "L4": 60}),
        replace(warren_truss(4), supports={"L0": "pin", "L3": 90}),
        replace(warren_truss(4), forces=[("U0", 5, 0), ("U3", 5, 0)]),
    ],
)
def test_what_only_looks_symmetric_is_not_taken_to_be(structure):
    assert "ymmetry" not in markdown(structure.text(structure.results()))
    assert_agrees(structure, structure.results())


def test_a_member_that_symmetry_leaves_unloaded_is_not_put_down_to_inspection():
    page = markdown(warren_truss(3).text({"F_L1U1": "kN"}))
    assert "By symmetry" in page
    assert "collinear" not in page


def test_two_givens_that_happen_to_be_equal_make_no_symmetry():
    given = "a: 2 m, b: 2 m, h: 1 m, P: 6 kN"
    text = problem(GABLE, "A-B, B-C, A-C", "A: pin, C: roller", "{force: P, at: B}", "A_y: kN", given)
    assert_same_formula(solved(text).answers[0], "P*b/(a + b)")


@pytest.mark.parametrize("symmetric", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_bars_at_one_joint_are_solved_by_their_displacement_diagram(seed, symmetric):
    truss = fan(seed, symmetric)
    find = truss.results() | {"u_D": "m", "v_D": "m", "v_A": "m"}
    assert_agrees(truss, find)
    page = markdown(truss.text(find))
    assert "displacement diagram" in scenes(truss.text(find))[1].alt
    assert "virtual work" not in page
    assert ("moves only vertically" in page) == symmetric
    assert not any(map(collisions, scenes(truss.text(find))))


def test_bars_of_unlike_stiffness_let_a_symmetric_joint_move_sideways():
    truss = fan(1, symmetric=True)
    truss = replace(truss, stiffness={**truss.stiffness, truss.bars[0]: 90_000})
    assert_agrees(truss, truss.results() | {"u_D": "m", "v_D": "m"})


def test_the_whole_truss_is_not_drawn_again_on_the_way_to_a_section():
    assert ["whole" in each.alt for each in scenes(ROOF.format("F_FC"))] == [False]
    assert "upward and to the right as positive" in markdown(ROOF.format("F_FC"))
    assert ["whole" in each.alt for each in scenes(ROOF.format("A_y"))] == [True]


def test_a_zero_force_member_needs_no_figure():
    assert scenes(ROOF.format("F_BF")) == []


def test_free_bodies_are_small_enough_to_stand_beside_their_equations():
    (body,) = scenes(propped("F_BC: kN"))
    assert body.width < 230
    truss = warren_truss(3)
    joints = [each for each in scenes(truss.text(truss.results())) if "the joint" in each.alt]
    assert joints
    assert all(each.width < 135 and each.height < 100 for each in joints)


def test_a_two_force_member_takes_one_short_sentence():
    assert "**Free body $ADB$.** $BC$ is a two-force member, drawn in tension.\n" in markdown(
        propped("F_BC: kN")
    )


def test_a_statement_that_is_made_up_asks_in_words():
    assert "the member force $F_{BC}$ and the vertical reaction $A_y$" in markdown(
        propped("F_BC: kN, A_y: kN")
    )


def test_simultaneous_equations_with_values_are_not_first_written_in_letters():
    points = "A: [0, 0], B: [0, h], C: [4 m, h], D: [7 m, h], E: [7 m, 2 m]"
    load = "{force: Q, at: B, direction: right}, {force: Q, at: D}"
    page = markdown(problem(points, "A-B-C, C-D-E", "A: pin, E: pin", load, "E_x: kN", "Q: 6 kN, h: 5 m"))
    assert "together" in page
    assert "Q" not in page[page.index("**Whole frame") :]


def test_the_arms_of_gathered_loads_are_listed():
    truss = replace(warren_truss(6), supports={"L0": "pin", "L6": 60})
    assert r"(3\ \mathrm{m} + 6\ \mathrm{m} + 9" in markdown(truss.text({"R_L6": "kN"}))
