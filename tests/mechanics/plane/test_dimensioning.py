from mathsolve.maths.expr import Sym
from mathsolve.maths.units import LENGTH
from mathsolve.mechanics.plane.dimensioning import spans

a, b = Sym("a", LENGTH), Sym("b", LENGTH)


def test_dimensions_use_the_lengths_that_the_author_gave():
    marks = [(0.0, "A", a * 0), (1.0, "D", a), (1.7, "B", b)]
    assert [(each.start, each.end, each.length) for each in spans(marks, 100)] == [
        ("A", "D", a),
        ("A", "B", b),
    ]


def test_narrow_equal_spaces_share_one_dimension():
    assert spans([(float(k), f"L{k}", k * a) for k in range(21)], 10) == [("L0", "L20", 20, a)]
