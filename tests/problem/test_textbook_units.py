"""Units and numbers as textbooks write them. 1 kgf is 9.80665 N and 1 lb is 4.4482216 N, by definition."""

import pytest

from mathsolve.errors import InputError
from mathsolve.problem.decoding import decode
from tests.support import markdown, refusal, values


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("100 kgf/cm2", "MPa", 9.80665),
        ("2 tf·m", "kN*m", 19.6133),
        ("1 long_ton", "lb", 2240),
        ("2 short_tons", "kip", 4),
        *((f"12 {each}", "kip*in", 144) for each in ("k-ft", "ft-k", "k·ft", "k ft", "kft", "k-ft.")),
        ("2 k/ft", "plf", 2000),
        ("36 k/in^2", "ksi", 36),
        ("24 in-k", "k-ft", 2),
        *(
            (f"450 {each}", "1", 450e-6)
            for each in ("\u00b5ε", "\u03bcε", "\u03bcϵ", "\u00b5", "microstrain")
        ),
        ("0.001", "µε", 1000),
        *((f"30{each} psi", "ksi", 30000) for each in ("(10^6)", "(10⁶)", "(10)^6")),
        ("12(10^-6)/degC", "1/K", 12e-6),
        ("30°15'", "deg", 30.25),
        ("-30° 15′ 36″", "deg", -30.26),
        ("30°15’36”", "deg", 30.26),
        ("sin(29°59'6\" + 54/3600 deg)", "1", 0.5),
        ("cbrt(-27)", "1", -3),
        ("∛(8 m^3)", "m", 2),
        ("2 min(3, 4)", "1", 6),
    ],
)
def test_spellings(typed, unit, expected):
    assert values(f"given:\n  x: {typed}\nfind: {{x: {unit}}}")["x"] == pytest.approx(expected)


@pytest.mark.parametrize("name", ["k", "tf", "kgf", "µ", "cbrt", "rev", "min", "kft", "microstrain", "TF"])
@pytest.mark.parametrize("form", ["2 {}", "2{}", "2 {} + 0", "2(10^0) {}"])
def test_a_name_wins_over_these_units(name, form):
    assert values(f"given:\n  {name}: 3\n  x: {form.format(name)}\nfind: {{x: 1}}")["x"] == 6


def test_kip_feet_beside_a_stiffness():
    assert values("given: {k: 2 k/ft, M: 12 k-ft, a: 3 ft*k}\nfind: {M: kip*in, a: kip}") == {
        "M": 144,
        "a": 6,
    }


def test_a_bracketed_power_before_a_name_is_a_product():
    assert values("given: {m: 2 kg, x: 3(10^2) m}\nfind: {x: kg}")["x"] == 600


def test_minutes_print_as_typed_and_stay_below_sixty():
    assert r"30^\circ{}15'" in markdown("given: {a: 30°15', b: 2}\nfind: {a: deg}")
    assert "below 60" in refusal("given:\n  a: 30°75'\nfind: {a: deg}")


def test_the_greek_code_page_is_named_as_the_cause():
    with pytest.raises(InputError, match="encoding"):
        decode("e: 450 με".encode("cp1253"), "p.yaml")
