import pickle
import random

import pytest

from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Arrow, Label, Path, Scene
from mathsolve.drawing import Canvas, collisions, heading
from mathsolve.drawing.obstacles import obstacle_of
from mathsolve.maths.expr import Sym
from tests.drawing.gallery import FIGURES, amount, truss

P = Sym("P")


def labels(scene):
    return {plain_text(item.text): item.at for item in scene.items if isinstance(item, Label)}


def arrows(scene, style):
    return [item.points for item in scene.items if isinstance(item, Arrow) and item.style == style]


def beam():
    canvas = Canvas([(0, 0), (10, 0)], width=200)
    canvas.member([(0, 0), (10, 0)], "body")
    return canvas


@pytest.mark.parametrize("draw", FIGURES)
def test_the_gallery_is_legible_and_within_its_frame(draw):
    scene = draw()
    assert collisions(scene) == []
    assert scene.width <= 420
    for box in (obstacle_of(item).box for item in scene.items):
        assert scene.corner.real < box.left <= box.right < scene.corner.real + scene.width
        assert scene.corner.imag < box.bottom <= box.top < scene.corner.imag + scene.height
    assert pickle.loads(pickle.dumps(scene)) == scene == draw()


def test_a_large_truss_stays_legible():
    assert collisions(truss(100)) == []


def test_planted_collisions_are_found():
    items = (Label(0j, (P,)), Label(2 + 1j, ("Q",)), Label(50j, ("R",)), Path(((-9 + 45j, 9 + 60j),), "bar"))
    assert collisions(Scene("", items=items)) == ["'P' touches 'Q'", "'Q' touches 'P'", "'R' touches a bar"]


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_keep_every_label_clear(seed):
    draw = random.Random(seed)
    points = [(draw.uniform(0, 9), draw.uniform(0, 6)) for _ in range(7)]
    canvas = Canvas(points)
    for index, point in enumerate(points):
        other = draw.choice(points)
        canvas.member([point, other], draw.choice(["bar", "body"]))
        canvas.force(point, heading(draw.uniform(0, 360)), amount(f"{index}.5", "kN"))
        canvas.label(point, Sym(f"A_{index}"))
        side = draw.choice(["up", "down", "left", "right", (1, 2)])
        canvas.dimension(point, other, Sym(f"a_{index}"), side, draw.choice([None, None, 10]))
    scene = canvas.scene("")
    assert collisions(scene) == []
    assert {f"A_{index}" for index in range(7)} <= labels(scene).keys()


def test_a_label_takes_its_preferred_side_unless_that_is_taken():
    canvas = beam()
    canvas.label((2, 0), "free", "down")
    canvas.distributed((4, 0), (10, 0), "up")
    canvas.label((7, 0), "crowded", "down")
    placed = labels(canvas.scene(""))
    assert placed["free"].imag < 0 < placed["crowded"].imag


def test_a_hemmed_in_label_gets_a_leader_or_is_left_out():
    canvas = Canvas([(0, 0), (1, 1)], width=60, height=60)
    for step in range(11):
        canvas.member([(0, step / 10), (1, step / 10)])
    canvas.label((0.5, 0.5), "kept")
    canvas.label((0.5, 0.5), "dropped", optional=True)
    scene = canvas.scene("")
    assert list(labels(scene)) == ["kept"]
    assert any(item.style == "thin" and abs(item.strokes[0][0] - (30 + 30j)) < 2 for item in scene.items)


@pytest.mark.parametrize(("at", "tail", "tip"), [((0, 0), -29, -3), ((10, 0), 203, 229)])
def test_a_force_keeps_its_sense_and_stays_off_the_member(at, tail, tip):
    canvas = beam()
    canvas.force(at, "right", P)
    assert arrows(canvas.scene(""), "load") == [(tail, tip)]


@pytest.mark.parametrize("ccw", [True, False])
def test_a_couple_turns_the_way_it_is_told(ccw):
    canvas = beam()
    canvas.couple((0, 0), ccw)
    (points,) = arrows(canvas.scene(""), "load")
    assert ((points[-1] / points[-2]).imag > 0) == ccw


def test_a_distributed_load_that_changes_sign_changes_sense():
    canvas = beam()
    canvas.distributed((0, 0), (10, 0), "down", (2, -1))
    first, *_, last = (tip - tail for tail, tip in arrows(canvas.scene(""), "spread"))
    assert (first, last) == pytest.approx((-18j, 9j))


def test_dimensions_share_a_row_unless_they_overlap():
    canvas = beam()
    for low, high, name in ((0, 10, "c"), (0, 4, "a"), (4, 10, "b"), (3, 3, "none")):
        canvas.dimension((low, 0), (high, 0), name)
    placed = labels(canvas.scene(""))
    assert placed.keys() == {"a", "b", "c"}
    assert placed["a"].imag == pytest.approx(placed["b"].imag, abs=2)
    assert placed["c"].imag < placed["a"].imag - 8


def test_a_long_caption_is_wrapped():
    scene = beam().scene("", ("word " * 30, P))
    assert len(labels(scene)) > 1
    assert scene.width < 215
