"""A question's figure says its data in words, and does not draw its answer."""

import pytest

from mathsolve.document.blocks import Figure
from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Arrow, Circle, Label, Path
from tests.support import solved


def sketches(solution):
    return [scene for block in solution.statement if isinstance(block, Figure) for scene in block.scenes]


def labels(scene):
    return [plain_text(item.text) for item in scene.items if isinstance(item, Label)]


def bodies(scene):
    return [
        item.strokes[0] for item in scene.items if isinstance(item, Path) and item.style in ("body", "bar")
    ]


OVERHANG = """
given: {{L: 8 m, w: 3 kN/m, P: {P} kN{symbol}}}
steps:{before}
  - beam:
      points: {{A: 0, B: a, C: L}}
      supports: {{A: pin, B: roller}}
      loads: [{{distributed: w, from: A, to: C}}, {{force: P, at: C}}]{after}
find: {{a: m, B_y: kN}}
"""
WAYS = {
    "solved after": (", a: symbol(m)", "", "\n  - {solve: A_y = 0, for: a}"),
    "solved before": (", a: symbol(m)", "\n  - {solve: w*L*(a - L/2) = P*(L - a), for: a}", ""),
    "worked out": ("", "\n  - let: a = (w*L^2/2 + P*L)/(w*L + P)", ""),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("P", [1, 12, 200])
def test_a_position_that_is_asked_for_cannot_be_measured(way, P):
    symbol, before, after = WAYS[way]
    solution = solved(OVERHANG.format(P=P, symbol=symbol, before=before, after=after))
    share = (12 + P) / (24 + P)
    assert solution.answers[0].value == pytest.approx(8 * share)
    (scene,) = sketches(solution)
    ((A, B, C),) = bodies(scene)
    assert A.real < B.real < C.real and abs(abs(B - A) / abs(C - A) - share) > 0.1
    assert {"a", "Not to scale"} <= set(labels(scene))


def test_a_worked_out_position_is_not_labelled_among_typed_lengths():
    text = OVERHANG.format(P=12, symbol="", before=WAYS["worked out"][1], after="")
    (scene,) = sketches(solved(text.replace("C: L", "D: 1 m, C: 8 m")))
    ((A, _, B, C),) = bodies(scene)
    assert abs(abs(B - A) / abs(C - A) - 2 / 3) > 0.1
    assert not any("333" in each or "667" in each for each in labels(scene))


def test_the_depth_of_a_truss_and_the_angle_of_a_load_are_not_drawn_true():
    text = """
        given: {{h: {h}, theta: {theta}}}
        steps:
          - structure:
              points: {{A: [0, 0], B: [8 m, 0], C: [4 m, h]}}
              members: [A-B, A-C, B-C]
              supports: {{A: pin, B: roller}}
              loads: [{{force: 6 kN, at: C, direction: -theta}}]
          - {{solve: {equation}}}
        find: {{{find}}}
    """
    (scene,) = sketches(
        solved(text.format(h="symbol(m)", theta="90 deg", equation="F_AB = 4 kN, for: h", find="h: m"))
    )
    corners = [point for stroke in bodies(scene) for point in stroke]
    depth = 8 * max(each.imag for each in corners) / max(each.real for each in corners)
    assert abs(depth - 3) > 0.5
    equation = "A_x = -3 kN, for: theta, between: [0, 90 deg]"
    (scene,) = sketches(
        solved(text.format(h="3 m", theta="symbol(deg)", equation=equation, find="theta: deg"))
    )
    (load,) = (
        item.points[-1] - item.points[0]
        for item in scene.items
        if isinstance(item, Arrow) and item.style == "load"
    )
    assert load.imag < 0 < load.real and abs(load.real / abs(load) - 0.5) > 0.1


def test_a_size_that_is_asked_for_is_neither_labelled_nor_drawn_true():
    solution = solved("""
        given: {d: 50 mm, A_req: 706.86 mm^2}
        steps:
          - let: d_i = sqrt(d^2 - 4*A_req/pi)
          - section: {shape: tube, d: d, d_i: d_i}
        find: {d_i: mm, I_x: mm^4}
    """)
    (scene,) = sketches(solution)
    inner, outer = sorted(item.radius for item in scene.items if isinstance(item, Circle))
    assert abs(inner / outer - 0.8) > 0.1 and "d_i" in labels(scene) and "40" not in scene.alt


@pytest.mark.parametrize("find", ["y_bar: mm", "I_x: mm^4", "theta_p: deg"])
def test_the_centroid_is_drawn_in_the_working_alone(find):
    solution = solved(f"""
        steps:
          - section:
              parts:
                - {{shape: rectangle, b: 10 mm, h: 90 mm, at: [12 mm, 45 mm]}}
                - {{shape: rectangle, b: 50 mm, h: 10 mm, at: [42 mm, 5 mm]}}
        find: {{{find}}}
    """)
    (scene,) = sketches(solution)
    assert "C" not in labels(scene) and not any(item.style == "centre" for item in scene.items)
    assert ("Going right from O to the left edge of part 1 is 7 mm." in scene.alt) == ("y_bar" in find)
    working = [scene for block in solution.working if isinstance(block, Figure) for scene in block.scenes]
    assert any("C" in labels(scene) for scene in working)


def test_the_alt_text_says_what_each_value_measures():
    (scene,) = sketches(
        solved("""
        steps:
          - beam:
              points: {A: 0, H: 5 m, B: 7 m}
              supports: {A: fixed, B: roller}
              hinges: [H]
              loads:
                - {force: 4 kN, at: 1.5 m, direction: up}
                - {couple: -2 kN*m, at: B, direction: cw}
                - {distributed: [0, 3 kN/m], from: H, to: B}
        find: {A_y: kN}
    """)
    )
    for sentence in (
        "There is a fixed support at A.",
        "There is a hinge at H.",
        "A force 4 kN acts upward at unnamed point 1.",
        "acts counter-clockwise at B.",
        "varies linearly from zero at H to 3 kN/m downward at B.",
        "Going right from A to unnamed point 1 is 1.5 m.",
        "Going right from H to B is 2 m.",
    ):
        assert sentence in scene.alt
