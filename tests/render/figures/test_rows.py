from mathsolve.document.scene import Scene
from mathsolve.render.figures.rows import in_rows


def test_drawings_wrap_where_the_page_ends():
    rows = in_rows([Scene(name, 200, 50) for name in "abc"], 450)
    assert [[scene.alt for scene in row] for row in rows] == [["a", "b"], ["c"]]


def test_captions_are_level_and_a_drawing_without_one_is_centred():
    scenes = [Scene("one line", 90, 100, caption_height=16), Scene("two", 90, 60, caption_height=28)]
    [(one, two, bare)] = in_rows([*scenes, Scene("bare", 90, 40)], 450)
    assert {one.height, two.height, bare.height} == {112}
    assert (one.corner, two.corner, bare.corner) == (-12j, 0, -36j)
