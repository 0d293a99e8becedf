"""The letters, dimensions, keys and sentences in which a bar differs from a shaft."""

from dataclasses import dataclass

from mathsolve.derivation.kind import Key
from mathsolve.mechanics.member.on_demand import QuantityNames
from mathsolve.mechanics.section.segment import SECTION_KEYS


@dataclass(frozen=True)
class Vocabulary:
    """`change` is a segment's elongation or twist, and `size` its area or torsion constant."""

    noun: str
    force: QuantityNames
    reaction: QuantityNames
    stress: QuantityNames
    change: QuantityNames
    movement: QuantityNames
    size: QuantityNames
    modulus: str
    segment_keys: tuple[Key, ...]
    load_keys: tuple[Key, ...]
    load_examples: dict[str, str]
    sign_convention: str
    law_heading: str

    @property
    def twists(self) -> bool:
        return self.noun == "shaft"

    @property
    def layout_keys(self) -> tuple[Key, ...]:
        """The keys of the step that say what the rod is made of."""
        points = "Each point's name and its position, or only the names if no length matters."
        parts = f"The parts of the {self.noun}. By default, one from end to end."
        segments = Key("segments", parts, "list", keys=(*END_KEYS, *self.segment_keys))
        return Key("points", points, "any", True), *self.segment_keys, segments


END_KEYS = (
    Key("from", "The point at which it starts.", "word", True),
    Key("to", "The point at which it ends.", "word", True),
    Key("name", "Its name, which it needs if another lies between the same points.", "word"),
)
SEGMENT_KEYS = (
    Key("d", "The outside diameter of a round segment."),
    Key("d_i", "The inside diameter of a tube."),
    Key("t", "The wall thickness of a tube."),
    Key("section", "Its cross-section, with the keys of the section step.", "mapping", keys=SECTION_KEYS),
    Key("k", "The stiffness of a segment that is a spring."),
    Key("rigid", "Whether it does not deform under load.", "flag"),
    Key("length", "Its own length, where that is not the distance between its points."),
)
PLACE_KEYS = (
    Key("at", "The point or position at which a load acts."),
    Key("from", "Where a distributed load starts."),
    Key("to", "Where a distributed load ends."),
)
