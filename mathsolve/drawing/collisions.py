"""The test that a figure is legible."""

from mathsolve.document.prose import plain_text
from mathsolve.document.scene import Label, Scene
from mathsolve.drawing.obstacles import Obstacles, label_box


def collisions(scene: Scene) -> list[str]:
    """One sentence for each label that touches a line, the edge of a shape or another label."""
    obstacles = Obstacles()
    for item in scene.items:
        obstacles.add(item)
    found = []
    for label in scene.items:
        if isinstance(label, Label):
            box = label_box(label)
            for other in (each.item for each in obstacles.near(box) if each.touches(box)):
                if other is not label:
                    name = f"'{plain_text(other.text)}'" if isinstance(other, Label) else f"a {other.style}"
                    found.append(f"'{plain_text(label.text)}' touches {name}")
    return list(dict.fromkeys(found))
