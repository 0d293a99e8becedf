import pickle
from dataclasses import replace
from fractions import Fraction

from mathsolve.maths.expr import Num, Sym, sqrt
from mathsolve.maths.units import LENGTH, unit


def test_equal_trees_are_one_object_however_they_were_built():
    tree = sqrt(Sym("a", LENGTH) * Num(Fraction(2), unit("mm")))
    assert tree is sqrt(replace(Sym("a"), dim=LENGTH**1) * Num(value=Fraction(4, 2), unit=unit("mm") ** 1))
    assert pickle.loads(pickle.dumps(tree)) is tree


def test_a_float_never_stands_in_for_an_equal_fraction():
    for value in (2.5, Fraction(5, 2), 2.5):
        assert type(Num(value).value) is type(replace(Num(Fraction(1)), value=value).value) is type(value)
