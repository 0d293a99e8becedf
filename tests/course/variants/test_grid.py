import pytest

from mathsolve.errors import InputError
from tests.course.samples import TIE, family


def grid_of(given, vary):
    return family(f"title: T\ngiven: {{x: {given}}}\nfind: {{x: symbolic}}\nvary:\n  x: {vary}\n").grid


@pytest.mark.parametrize(
    ("first", "last", "step", "expected"),
    [
        ("0.1 m", "0.4 m", "0.1 m", "0.1 m; 0.2 m; 0.3 m; 0.4 m"),
        ("2.6 kN", "3.3 kN", "0.2 kN", "2.6 kN; 2.8 kN; 3 kN; 3.2 kN"),
        ("1.50 m", "2 m", "0.25 m", "1.50 m; 1.75 m; 2.00 m"),
        ("800 mm", "1 m", "0.1 m", "800 mm; 900 mm; 1000 mm"),
        ("10 ft", "11 ft", "6 in", "10 ft; 10.5 ft; 11 ft"),
        ("10 ft", "10.5 ft", "2 in", "120 in; 122 in; 124 in; 126 in"),
        ("3/4 in", "1 1/8 in", "1/8 in", "3/4 in; 7/8 in; 1 in; 1 1/8 in"),
        ("29e6 psi", "30e6 psi", "0.5e6 psi", "29e6 psi; 29.5e6 psi; 30e6 psi"),
        ("1e-6", "3e-6", "1e-6", "1e-6; 2e-6; 3e-6"),
        ("-10 kN*m", "10 kN*m", "10 kN*m", "-10 kN*m; 0 kN*m; 10 kN*m"),
        ("0", "20 mm", "10 mm", "0 mm; 10 mm; 20 mm"),
        ("30 deg", "60 deg", "15 deg", "30 deg; 45 deg; 60 deg"),
        ("5 %", "10 %", "2.5 %", "5 %; 7.5 %; 10 %"),
        ("100", "100", "10", "100"),
    ],
)
def test_a_range_is_spelt_as_if_typed(first, last, step, expected):
    grid = grid_of(last, f"{{from: {first}, to: {last}, step: {step}}}")
    assert "; ".join(grid.values(index)["x"].text() for index in range(grid.size)) == expected


def test_linked_values_stay_together():
    grid = family(TIE + "vary:\n  P, A: [[1 kN, 10 mm^2], [2 kN, 20 mm^2]]").grid
    rows = [[field.text() for field in grid.values(index).values()] for index in range(grid.size)]
    assert rows == [["1 kN", "10 mm^2"], ["2 kN", "20 mm^2"]]


def test_the_order_of_the_lines_does_not_matter():
    lines = ["  P: [1 kN, 2 kN, 3 kN]\n", "  A: [1 mm^2, 2 mm^2]\n"]
    one, other = (family(TIE + "vary:\n" + "".join(each)).grid for each in (lines, lines[::-1]))
    for index in range(6):
        assert [each.text() for each in one.values(index).values()] == [
            each.text() for each in other.values(index).values()
        ]


@pytest.mark.parametrize(
    ("vary", "line", "words"),
    [
        ("Q: [1 kN]", 11, "vary names 'Q', which is not a given"),
        ("p: [1 kN]", 11, "Did you mean P?"),
        ("sigma: [1 MPa]", 11, "not a given"),
        ("P: {from: 6 kN, to: 3 kN, step: 1 kN}", 11, "the range of P is empty"),
        (
            "P:\n    from: 3 kN\n    to: 6 kN\n    step: 1 mm",
            14,
            "P is a force (N), but 'step: 1 mm' is a length",
        ),
        ("P: {from: 3 kN, to: 6 kN, step: 1}", 11, "'step: 1' is a pure number"),
        ("P: {from: 3 m, to: 6 m, step: 1 m}", 11, "'from: 3 m' is a length"),
        ("P: {from: 3 kN, to: 6 kN, step: 0 kN}", 11, "must be positive"),
        ("P: {from: 3 kN, to: 6 kN, step: 1 MN}", 11, "longer than its whole range"),
        ("P: {from: 3 kN, to: 60 kN, step: 1 kip}", 11, "do not give round values"),
        ("P: {from: 3 kN, to: 6 kN}", 11, "needs the key 'step'"),
        ("P: []", 11, "the list for P is empty"),
        ("P: 3 kN", 11, "P has no list of values"),
        ("P:\n    - 1 kN\n    - 1000 N", 13, "holds 1000 N twice"),
        ("P:\n    - 1 kN\n    - 2 m", 13, "its new value 2 m is a length"),
        ("P, A:\n    - [1 kN, 1 mm^2]\n    - [2 kN]", 13, "lacks values for P, A"),
        ("P: [1 kN]\n  P, A: [[1 kN, 1 mm^2]]", 12, "P is varied twice"),
        ("P: [1 kN]\nkeep: [tau < 1 MPa]", 12, "unknown name 'tau'"),
        ("P: [1 kN]\nkeep: [sigma]", 12, "not a comparison"),
    ],
)
def test_bad_input_is_refused_at_its_line(vary, line, words):
    with pytest.raises(InputError) as caught:
        family(f"{TIE}vary:\n  {vary}\n")
    assert str(caught.value).startswith(f"p.yaml:{line}: ")
    assert words in str(caught.value)


def test_a_bare_step_is_not_taken_for_radians():
    with pytest.raises(InputError, match="same unit"):
        grid_of("30 deg", "{from: 30 deg, to: 600 deg, step: 5}")
