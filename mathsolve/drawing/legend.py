"""A figure's labels in words, for a reader who cannot see it: each value with what it measures."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from mathsolve.document.prose import Words, listed, plain_text

_IN_LINE = 0.05
_SUPPORTS = {
    "pin": "There is a pin support{at}.",
    "fixed": "There is a fixed support{at}.",
    "roller": "There is a roller{at}, which reacts {line}.",
    "guided": "There is a guided end{at}, which reacts {line}.",
    "sleeve": "There is a sleeve{at}.",
}
_DIMENSIONS = ("A horizontal dimension is {}.", "A vertical dimension is {}.")
_DISTANCES = ("Going right from {} to {} is {}.", "Going up from {} to {} is {}.")
_ALIGNED = ("On one vertical line: {}.", "At one height: {}.")


@dataclass(frozen=True)
class _Name:
    """A named place. `axes` are the coordinates that it fixes: both for a point, one for an edge."""

    place: complex
    text: str
    axes: tuple[int, ...]

    def is_level_with(self, place: complex, axis: int) -> bool:
        return axis in self.axes and abs(_along(self.place - place, axis)) < _IN_LINE


class Legend:
    """Collects sentences about places on the page. They are filled in last, once every point has its name."""

    def __init__(self) -> None:
        self._names: dict[str, _Name] = {}
        self._sentences: list[Callable[[], str]] = []
        self._measured: set[int] = set()

    def name(self, place: complex, text: str, axes: tuple[int, ...] = (0, 1)) -> None:
        self._names.setdefault(text, _Name(place, text, axes))

    def say(self, sentence: str, label: Words, place: complex = 0j, **words: str) -> None:
        """A sentence about a label, with the slots `{label}`, `{at}` for its place, and any in `words`."""
        if label:
            words["label"] = plain_text(label)
            self._sentences.append(lambda: sentence.format(at=self._at(place), **words))

    def support(self, place: complex, kind: str, ground: complex) -> None:
        """A sentence about a support. It is left out if the figure names no points."""
        sentence = _SUPPORTS.get(kind, "There is a support{at}.")
        self._sentences.append(
            lambda: sentence.format(at=self._at(place), line=line_of(ground)) if self._at(place) else ""
        )

    def between(self, sentence: str, label: Words, start: complex, end: complex, **words: str) -> None:
        """Like `say`, with the slots `{start}` and `{end}` for two places."""

        def filled() -> str:
            first, last = self._nearest(start) or "one end", self._nearest(end) or "the other"
            return sentence.format(label=plain_text(label), start=first, end=last, **words)

        if label:
            self._sentences.append(filled)

    def distributed(
        self, start: complex, end: complex, way: complex, sizes: Sequence[float], labels: Sequence[Words]
    ) -> None:
        if len(labels) == 1:
            sentence = "A distributed load of {label} acts {way} from {start} to {end}."
            self.between(sentence, labels[0], start, end, way=sense_of(way * (sum(sizes) or 1)))
        elif any(labels):
            first, last = (
                f"{plain_text(label)} {sense_of(way * size)}" if label and size else "zero"
                for label, size in zip(labels, sizes, strict=True)
            )
            sentence = "A distributed load varies linearly from {label} at {start} to {last} at {end}."
            self.between(sentence, first, start, end, last=last)

    def distance(self, start: complex, end: complex, label: Words, side: complex) -> None:
        """A dimension that is measured at right angles to `side`."""
        if min(abs(side.real), abs(side.imag)) > 1e-6:
            self.between("The distance from {start} to {end} is {label}.", label, start, end)
            return
        axis = int(abs(side.real) > abs(side.imag))
        ends = sorted((start, end), key=lambda place: _along(place, axis))
        self._measured.add(axis)

        def sentence() -> str:
            low, high = (self._level(place, axis) for place in ends)
            if low and high:
                return _DISTANCES[axis].format(low, high, plain_text(label))
            return _DIMENSIONS[axis].format(plain_text(label))

        self._sentences.append(sentence)

    def text(self, caption: Words) -> str:
        sentences = [*(each() for each in self._sentences), *self._alignments()]
        sentences += [f"Caption: {plain_text(caption)}."] if caption else []
        return " ".join(filter(None, dict.fromkeys(sentences)))

    def _alignments(self) -> Iterator[str]:
        """A dimension names one place at each of its ends. These sentences give the others."""
        for axis in (0, 1) if self._measured else ():
            groups: list[list[_Name]] = []
            for name in (each for each in self._names.values() if axis in each.axes):
                if group := next((each for each in groups if each[0].is_level_with(name.place, axis)), None):
                    group.append(name)
                else:
                    groups.append([name])
            shared = [plain_text(listed(each.text for each in group)) for group in groups if group[1:]]
            if shared and (groups[1:] or axis == 0):
                yield _ALIGNED[axis].format("; ".join(shared))

    def _nearest(self, place: complex) -> str:
        points = (name for name in self._names.values() if len(name.axes) == 2)
        nearest = min(points, key=lambda name: abs(name.place - place), default=None)
        return nearest.text if nearest else ""

    def _at(self, place: complex) -> str:
        return f" at {name}" if (name := self._nearest(place)) else ""

    def _level(self, place: complex, axis: int) -> str:
        level = (name for name in self._names.values() if name.is_level_with(place, axis))
        nearest = min(level, key=lambda name: abs(name.place - place), default=None)
        return nearest.text if nearest else ""


def _along(place: complex, axis: int) -> float:
    return place.imag if axis else place.real


def sense_of(way: complex) -> str:
    """`downward`, `to the left`, or `upward and to the right`."""
    words = (
        (way.imag, "upward" if way.imag > 0 else "downward"),
        (way.real, "to the right" if way.real > 0 else "to the left"),
    )
    return " and ".join(word for part, word in words if abs(part) > 1e-6 * abs(way))


def line_of(way: complex) -> str:
    if abs(way.real) < 1e-6:
        return "vertically"
    return "horizontally" if abs(way.imag) < 1e-6 else f"along a line that runs {sense_of(way)}"
