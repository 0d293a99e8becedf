"""The sentences that open the working of a section with several parts: what it is made of."""

from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.mechanics.section.cross_section import CrossSection
from mathsolve.mechanics.section.geometry.parts import letters

_COUNTS = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))
# One part and several. The slots are their numbers, their count and the catalogue's name.
_NOUNS = {
    "box": ("a box ({0})", "{1} boxes ({0})"),
    "circle": ("a circle ({0})", "{1} circles ({0})"),
    "polygon": ("a polygon ({0})", "{1} polygons ({0})"),
    "rectangle": ("a rectangle ({0})", "{1} rectangles ({0})"),
    "square": ("a square ({0})", "{1} squares ({0})"),
    "tabulated part": ("a tabulated part ({0})", "{1} tabulated parts ({0})"),
    "thin wall": ("a thin wall ({0})", "{1} thin walls ({0})"),
    "triangle": ("a triangle ({0})", "{1} triangles ({0})"),
    "tube": ("a tube ({0})", "{1} tubes ({0})"),
}
_ROLLED = ("a {2} shape ({0})", "{1} {2} shapes ({0})")
_ROLLED_SAID_WITH_A_VOWEL = ("an {2} shape ({0})", "{1} {2} shapes ({0})")
_WITH_HOLES = (
    "The section is made of {}, less {}, which counts as negative.",
    "The section is made of {}, less {}, which count as negative.",
)
_ONLY_WALLS = ("The section is one thin wall.", "The section has {} thin walls.")
# By whether the values are converted to SI units, and whether a shape lies on its side.
_FROM_THE_TABLE = {
    (False, False): "The values for the {0} are from the AISC table.",
    (True, False): "The values for the {0} are converted from the AISC table.",
    (False, True): "The values for the {0} are from the AISC table, "
    "with {1} and {2} exchanged for a part on its side.",
    (True, True): "The values for the {0} are converted from the AISC table, "
    "with {1} and {2} exchanged for a part on its side.",
}


def describe(w: Writer, section: CrossSection) -> None:
    parts = section.parts
    w.heading(section.source.heading)
    if all(part.wall for part in parts):
        w.say(by_count(len(parts), *_ONLY_WALLS), _in_words(len(parts)))
    elif holes := sum(part.hole for part in parts):
        w.say(by_count(holes, *_WITH_HOLES), _named(section, holes=False), _named(section, holes=True))
    else:
        w.say("The section is made of {}.", _named(section, holes=False))
    if any(part.wall for part in parts):
        w.say("A wall's centre-line length is {}, and its thickness {}.", *letters("s t"))
    if names := list(dict.fromkeys(part.catalog for part in parts if part.catalog)):
        sideways = any(part.sideways for part in parts if part.catalog)
        w.say(_FROM_THE_TABLE[w.display.system != "us", sideways], listed(names), *letters("x y"))


def _named(section: CrossSection, holes: bool) -> Prose:
    """The solids or the holes, as in `two rectangles (1, 2) and a circle (3)`."""
    groups: dict[str, list[str]] = {}
    for number, part in enumerate(section.parts, 1):
        if part.hole == holes:
            groups.setdefault(part.noun, []).append(str(number))
    return listed(
        prose(
            by_count(len(numbers), *_forms_of(noun)),
            ", ".join(numbers),
            _in_words(len(numbers)),
            noun,
        )
        for noun, numbers in groups.items()
    )


def _forms_of(noun: str) -> tuple[str, str]:
    return _NOUNS.get(noun) or (_ROLLED_SAID_WITH_A_VOWEL if noun[0] in "HLMS" else _ROLLED)


def _in_words(count: int) -> str:
    return _COUNTS.get(count, str(count))
