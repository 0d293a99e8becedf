"""Telling a slip of the fingers from another word.

`colum` misspells `column`. `M_min` does not misspell `M_max`, nor `median` `mean`. In mechanics one letter or
subscript is often the whole difference between two things, so only a long part of a word may be amiss.
"""

import re
from collections.abc import Iterable

_PARTS = re.compile(r"[A-Z]?[a-z]+|[^\s_-]")
# Each lies within a slip of another word, and means something else.
_WORDS = re.compile(r"[bz]eta|theta|a?(sin|cos|tan|cot|sec|csc)h?|sign|(tonne|pound|gram)f")
_SHORTEST, _LONG = 4, 9


def meant(word: str, known: Iterable[str]) -> str | None:
    """The one known word that `word` misspells."""
    options = [each for each in known if each != word]
    for alike in (_same_but_for_case, _same_but_for_joints, _lacks_its_ending, _one_part_slipped):
        if gaps := {each: sum(map(len, _differences(word, each))) for each in options if alike(word, each)}:
            nearest = [each for each, gap in gaps.items() if gap == min(gaps.values())]
            return nearest[0] if len(nearest) == 1 else None
    return None


def _same_but_for_case(word: str, option: str) -> bool:
    return word.casefold() == option.casefold()


def _same_but_for_joints(word: str, option: str) -> bool:
    """`Pcr` for `P_cr`."""
    return re.sub(r"[\s_-]", "", word).casefold() == re.sub(r"[\s_-]", "", option).casefold()


def _lacks_its_ending(word: str, option: str) -> bool:
    """`document.md` for the file `document.md.j2`."""
    return option.rpartition(".")[0] == word != ""


def _one_part_slipped(word: str, option: str) -> bool:
    typed, right = (_PARTS.findall(each.lower() if each.isupper() else each) for each in (word, option))
    if len(typed) != len(right):
        return False
    pairs = [(a.lower(), b.lower()) for a, b in zip(typed, right, strict=True) if a.lower() != b.lower()]
    return len(pairs) == 1 and _slipped(*pairs[0])


def _slipped(typed: str, right: str) -> bool:
    if _WORDS.fullmatch(typed) or min(len(typed), len(right)) < _SHORTEST - 1:
        return False
    one, other = _differences(typed, right)
    swapped = len(one) == 2 and one == other[::-1]
    if swapped or (len(one) == 1 and not other and one * 2 in typed):
        return True
    # A first letter, or an axis at the end, names another quantity: vmax and mmax, sigmax and sigmay.
    axis = one in ("x", "y", "z") and typed.endswith(one)
    if len(right) < _SHORTEST or axis or (typed[0] != right[0] and (one or len(right) < 6)):
        return False
    if len(one) <= 1 and len(other) <= 1:
        return True
    return len(right) >= _LONG and typed[:3] == right[:3] and _within(2, one, other)


def _differences(one: str, other: str) -> tuple[str, str]:
    """What is left of two words without their common start and end."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    while one and other and one[-1] == other[-1]:
        one, other = one[:-1], other[:-1]
    return one, other


def _within(slips: int, one: str, other: str) -> bool:
    """Whether so many letters added, dropped or changed turn one word into the other."""
    one, other = _differences(one, other)
    if not one or not other or not slips:
        return len(one) + len(other) <= slips
    rests = ((one[1:], other), (one, other[1:]), (one[1:], other[1:]))
    return any(_within(slips - 1, *rest) for rest in rests)
