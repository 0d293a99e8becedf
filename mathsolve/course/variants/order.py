"""The order in which a seed visits a grid of values.

This is frozen: instructors rely on a seed to give again the variants that they have handed out. So it rests
on BLAKE2b and whole numbers alone, and a test pins it.
"""

from hashlib import blake2b

_ROUNDS = 8


def _number_below(limit: int, *parts: object) -> int:
    """A number from 0 to `limit - 1` that is fixed by `parts` and looks random."""
    message = "\0".join(map(str, parts)).encode()
    return int.from_bytes(blake2b(message).digest(), "big") % limit


def shuffled(place: int, size: int, seed: int) -> int:
    """The member of `range(size)` that stands at `place` once the seed has shuffled it.

    A Feistel network permutes the numbers of an even count of bits, and is applied again until its result
    is in range. Nothing is stored, so a grid may be of any size.
    """
    half = max(((size - 1).bit_length() + 1) // 2, 3)
    side = 1 << half
    while True:
        left, right = divmod(place, side)
        for turn in range(_ROUNDS):
            left, right = right, (left + _number_below(side, seed, turn, right)) % side
        place = left * side + right
        if place < size:
            return place


def first_place(student: str, size: int, seed: int) -> int:
    """Where in the shuffled grid the search for a student's variant begins.

    Letter case and leading zeros do not count, since a spreadsheet may change them.
    """
    return _number_below(size, seed, "student", student.casefold().lstrip("0"))
