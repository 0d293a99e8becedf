"""Setting the drawings of a figure side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from mathsolve.document.scene import Scene

# In points: what the templates leave between two drawings.
_GAP = 16.5


def in_rows(scenes: Iterable[Scene], width: float) -> list[list[Scene]]:
    """As many to a row as `width` takes. Those of a row get one height, so that every format aligns them."""
    rows: list[list[Scene]] = []
    for scene in scenes:
        if not rows or sum(each.width + _GAP for each in rows[-1]) + scene.width > width:
            rows.append([])
        rows[-1].append(scene)
    return [_levelled(row) for row in rows]


def width_of(row: Sequence[Scene], scale: float = 1.0) -> float:
    return sum(scale * scene.width + _GAP for scene in row) - _GAP


def _levelled(row: list[Scene]) -> list[Scene]:
    """The first lines of the captions are level, and a drawing without one is centred."""
    foot = max(scene.caption_height for scene in row)
    height = max(each.height + (foot - each.caption_height if each.caption_height else 0) for each in row)

    def padded(scene: Scene) -> Scene:
        below = foot - scene.caption_height if scene.caption_height else (height - scene.height) / 2
        return replace(scene, height=round(height, 1), corner=scene.corner - 1j * below)

    return [padded(scene) for scene in row]
