from collections import Counter

import pytest

from mathsolve.course.variants.order import first_place, shuffled


def test_the_order_is_frozen():
    """These are the released values. A change here would change every variant that has been handed out."""
    assert [shuffled(place, 10, 0) for place in range(10)] == [5, 7, 8, 6, 9, 0, 4, 1, 3, 2]
    assert [shuffled(place, 3672, 1) for place in range(6)] == [2119, 1295, 2085, 594, 1840, 1830]
    assert shuffled(0, 10**30, -7) == 917349802814837474506983218657
    assert (first_place("00417", 3672, 1), first_place("Ab12", 3672, 1)) == (2696, 2455)


@pytest.mark.parametrize("size", [1, 2, 3, 63, 64, 65, 1000])
def test_every_member_comes_once(size):
    assert sorted(shuffled(place, size, 5) for place in range(size)) == list(range(size))


def test_any_member_is_about_as_likely_to_come_first():
    counts = Counter(shuffled(0, 5, seed) for seed in range(500))
    chi_squared = sum((counts[member] - 100) ** 2 / 100 for member in range(5))
    assert chi_squared < 18.5  # Exceeded by chance once in 1,000, with four degrees of freedom.


def test_an_id_that_lost_its_zeros_or_its_case_keeps_its_place():
    assert first_place("00417", 10**9, 1) == first_place("417", 10**9, 1) != first_place("418", 10**9, 1)
    assert first_place("ab1", 10**9, 1) == first_place("AB1", 10**9, 1)
