"""The outline of a bar or a shaft: stepped, tapered or hollow, with springs, gaps and parts side by side."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import stands_for
from mathsolve.document.prose import Words, plain_text, prose
from mathsolve.maths.exact.rational import simplest
from mathsolve.maths.expr import ONE, ZERO, Expr, Rel, Sym, eq, is_zero, sqrt
from mathsolve.maths.polynomials import multiplied_out
from mathsolve.mechanics.member.axis_drawing import GAP, AxisDrawing
from mathsolve.mechanics.member.diagrams import WIDTH
from mathsolve.mechanics.member.integrals import along
from mathsolve.mechanics.member.model import Segment, Stretch
from mathsolve.mechanics.rod.model import Element, SegmentProperties
from mathsolve.mechanics.rod.work import RodWork

THICKEST = 13.0
_THINNEST, _HEIGHT = 3.0, 130.0


def outline_sizes(made: SegmentProperties) -> tuple[Expr, Expr] | None:
    """Outside and inside. What is not round is drawn by its height, or as a square of its area."""
    size = made.size
    if size.diameters:
        return size.diameters
    height = size.section and size.section.height
    return (height, ZERO) if height else (sqrt(size.constant), ZERO) if size.given else None


class RodOutline(AxisDrawing):
    """Thicknesses are in proportion to one another, but not to the lengths."""

    def __init__(
        self, work: RodWork, w: Writer, lines: Sequence[Stretch], upright: bool, values: bool
    ) -> None:
        sample, rod = work.step.sample, work.rod
        positions = [sample(place.at) for line in lines for place in line.stations]
        unit = (max(positions) - min(positions)) / (_HEIGHT if upright else WIDTH)
        super().__init__(w, work.step, upright, work.words.twists, unit, values)
        self.work = work
        self._x = {place: sample(place.at) / unit for line in lines for place in line.stations}
        self._half = dict.fromkeys(self._x, 0.0)
        self._labelled_segments: set[SegmentProperties] = set()
        profiles = {each: self._profile(each) for each in rod.elements}
        thickest = max((outer for each in profiles.values() for outer, _ in each), default=0) or 1.0
        self._profiles = {
            each: [(THICKEST * outer / thickest, THICKEST * inner / thickest) for outer, inner in profile]
            for each, profile in profiles.items()
        }
        self._notes: list[Callable[[], None]] = []

    def _profile(self, element: Element) -> list[tuple[float, float]]:
        """Its two diameters at even steps along it."""
        if not (sizes := outline_sizes(element.properties)):
            return []
        work, segment = self.work, element.segment
        steps = 16 if any(map(work.varies, sizes)) else 1
        length = work.step.sample(segment.right.at - segment.left.at)
        outer, inner = (along(work, each, segment) for each in sizes)
        places = (length * min(max(k / steps, 1e-9), 1 - 1e-9) for k in range(steps + 1))
        return [(outer(each), inner(each)) for each in places]

    def _radii(self, element: Element) -> list[tuple[float, float]]:
        profile = self._profiles[element] or [(THICKEST if not element.properties.modulus else 7.0, 0.0)] * 2
        grown = max(1.0, _THINNEST / max(outer for outer, _ in profile))
        return [(grown * outer, min(grown * inner, max(grown * outer - 2, 0))) for outer, inner in profile]

    def _span(self, segment: Segment) -> None:
        """Segments that act together are nested if they fit, and else lie side by side between plates."""
        elements = sorted(self.work.rod.across(segment), key=lambda each: -self._radii(each)[0][0])
        radii = [self._radii(each)[0] for each in elements]
        nested = all(
            outer[1] >= min(inner[0], outer[0] - 2) - 1e-6 and outer[1] for outer, inner in pairwise(radii)
        )
        if not nested:
            elements = elements[1::2][::-1] + elements[::2]
        heights = [2 * self._radii(each)[0][0] + 15 for each in elements]
        reach = radii[0][0] if nested else (sum(heights) - 15) / 2
        for number, element in enumerate(elements):
            level = 0.0 if nested else reach + 7.5 - sum(heights[:number]) - heights[number] / 2
            self._element(element, level, opened=nested and len(elements) > 1)
        for place, end in ((segment.left, 0), (segment.right, -1)):
            alone = 4.0 if elements[0].properties.spring else self._radii(elements[0])[end][0]
            half = reach + 3 if elements[1:] else alone
            self._half[place] = max(self._half[place], half)
            if elements[1:] and not any(
                each.at == place and not each.gap and not each.spring for each in self.work.rod.supports
            ):
                self.block(self._x[place] - 2, self._x[place] + 2, half, style="support")

    def _element(self, element: Element, level: float, opened: bool) -> None:
        """A tube is `opened` to show what lies in it. Otherwise its bore is dashed."""
        made, radii, canvas = element.properties, self._radii(element), self.canvas
        start, end = (self._x[place] for place in element.acts)
        end -= GAP + 2 if made.gap else 0
        if made.spring:
            canvas.spring_between(self.at(start, level), self.at(end, level), self.label(made.spring))
        else:
            self.outline(start, end, radii, level, "solid" if made.modulus else "support", opened)
        if made.gap:
            canvas.note(self.at(end + GAP / 2, level), self.gap_label(made.gap), self.across - self.along)
        if self.values and made not in self._labelled_segments:
            self._labelled_segments.add(made)
            self._describe(element, level, opened)

    def _describe(self, element: Element, level: float, opened: bool) -> None:
        """Its name and its sizes, which are placed last. A straight taper has its size at each end."""
        work, made, segment, radii = self.work, element.properties, element.segment, self._radii(element)
        reads = f"The segment {made.label} is marked {{label}}."
        words: list[Words] = ["rigid"] if not made.modulus and not made.spring else []
        for size in made.size.given:
            formula = work.scope.expand_in(size, [work.x])
            if not work.varies(size):
                text = self.label(size)
                words.append(text if made.size.diameters or isinstance(text, Rel) else prose("area {}", text))
            elif element.share == ONE and len(multiplied_out(formula, work.x, lambda _: 1) or ()) == 2:
                for place, (outer, _) in ((segment.left, radii[0]), (segment.right, radii[-1])):
                    if not is_zero(value := simplest(formula.subs({work.x: place.at}))):
                        label = self.label(value)
                        text = label if isinstance(value, Sym) else stands_for(label, value)
                        at = self.at(self._x[place] + (3 if place == segment.left else -3), level + outer)
                        way = self.across + (0.5 if place == segment.left else -0.5) * self.along
                        self._notes.append(
                            partial(self.canvas.note, at, text, way, "The size{at} is {label}.")
                        )
            else:
                words.append(self.w.printed(eq(size, formula)))
        if made.is_named and not any(made.label in plain_text(each) for each in words):
            words.insert(0, made.label)
        line = tuple(part for k, each in enumerate(words) for part in prose("{}{}", ", " * bool(k), each))
        middle, (outer, inner) = (self._x[segment.left] + self._x[segment.right]) / 2, radii[len(radii) // 2]
        if line and opened and not inner:
            self._notes.append(partial(self.canvas.note, self.at(middle, level), line, self.across, reads))
        elif line:
            self._notes.append(
                partial(self.canvas.label, self.at(middle, level - outer), line, -self.across, reads=reads)
            )
