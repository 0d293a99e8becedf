"""Leaving out or replacing single drawings, as a problem's `figures` asks."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from mathsolve.document.blocks import Block, Figure, Image
from mathsolve.document.scene import Scene
from mathsolve.problem.model import FigureChange


class FigureEditor:
    """Counts the drawings that it is shown, from 1. A change names one by number or by description."""

    def __init__(self, changes: Sequence[FigureChange]) -> None:
        self._unused = list(changes)
        self._changes = changes
        self._seen: list[str] = []

    def edited(self, block: Block) -> list[Block]:
        if not isinstance(block, Figure) or not self._changes:
            return [block]
        blocks: list[Block] = []
        for is_drawn, run in groupby(list(self._pictures(block)), lambda each: isinstance(each, Scene)):
            pictures = list(run)
            scenes = tuple(each for each in pictures if isinstance(each, Scene))
            blocks += [Figure(scenes)] if is_drawn else [each for each in pictures if isinstance(each, Image)]
        return blocks

    def _pictures(self, figure: Figure) -> Iterator[Scene | Image]:
        for scene in figure.scenes:
            self._seen.append(scene.alt)
            fitting = [each for each in self._changes if self._fits(each.which, scene)]
            self._unused = [each for each in self._unused if each not in fitting]
            if not fitting:
                yield scene
            elif path := fitting[0].path:
                yield Image(path, scene.alt)

    def _fits(self, which: str, scene: Scene) -> bool:
        return (
            which == str(len(self._seen)) if which.isdecimal() else which.casefold() in scene.alt.casefold()
        )

    def report(self, warn: Callable[[str], None]) -> None:
        """A change that fits nothing is only warned of, since other givens may bring other drawings."""
        drawings = " ".join(
            f"({k}) {alt.partition('. ')[0].rstrip('.')}." for k, alt in enumerate(self._seen, 1)
        )
        for change in self._unused:
            remedy = f"The drawings are: {drawings}" if drawings else "This solution has none."
            warn(f"{change.where}: no drawing is '{change.which}'. {remedy}")
