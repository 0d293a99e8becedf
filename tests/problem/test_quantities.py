from fractions import Fraction

import pint
import pytest

from mathsolve.errors import InputError
from mathsolve.maths.units import UNITS
from mathsolve.problem.quantities import parse_quantity, parse_unit
from tests.problem.helpers import field

QUANTITIES = {
    ("29e6", "psi"): [
        *("29e6 psi", "29E+06 PSI", "29×10^6 psi", "29 × 10⁶ psi", "29x10^6 psi", "29 x 10^6psi"),
        *("29*10**6 psi", "29·10^(6) psi"),
    ],
    ("29000000", "psi"): [
        "29,000,000 psi",
        "29 000 000 psi",
        "29\u202f000\u202f000\xa0psi",
        "29.000.000 psi",
    ],
    ("2.5", "kN"): [
        "2.5 kN",
        "2,5 kN",
        "2.5KN",
        "+2.5 kilonewtons",
        "2.5 [kN]",
        "2.5 (kN)",
        "２.５ kN",
        "2½ kN",
    ],
    ("1234.5", "N"): ["1,234.5 N", "1.234,5 N", "1 234,5 N"],
    ("0.500", "m"): ["0,500 m", ".500 m"],
    ("-3", ""): ["-3", "−3", "– 3", "-03", "-3."],
    ("10.10", ""): ["10.10"],
    ("1e-6", ""): ["1e-6", "10^-6", "10⁻⁶", "1e−6"],
    ("11.7e-6", "1/K"): ["11.7e-6 1/K", "11.7e-6/K", "11.7e-6 /K", "11.7×10⁻⁶ K⁻¹"],
    ("150", "in"): [
        "12 ft 6 in",
        "12ft 6in",
        "12 ft. 6 in.",
        "12' 6\"",
        "12'-6\"",
        "12′6″",
        "12 feet 6 inches",
    ],
    ("-150.5", "in"): ["-12 ft 6 1/2 in"],
    ("0.75", "in"): ["3/4 in", "¾ in.", '3/4"'],
    ("1.5", "in"): ["1 1/2 in", "1-1/2 in", "1½ in", "1 ½ in"],
    ("25", "%"): ["25 %", "25%", "25 percent"],
    ("25", "deg"): ["25°", "25 º", "25 degrees"],
    ("25", "degC"): ["25 °C", "25° C", "25 ℃", "25 deg C", "25 degc"],
}


@pytest.mark.parametrize(
    ("typed", "digits", "unit"), [(t, *key) for key, all_ in QUANTITIES.items() for t in all_]
)
def test_quantities_as_people_type_them(typed, digits, unit):
    number = parse_quantity(field(typed), pytest.fail)
    assert (number.value, number.text, str(number.unit)) == (Fraction(digits), digits, unit or "1")


@pytest.mark.parametrize(
    ("typed", "value", "text"), [("1/3 in", Fraction(1, 3), ""), ("-12 ft 6 1/2 in", -150.5, "-150.5")]
)
def test_a_number_in_parts_keeps_its_spelling(typed, value, text):
    number = parse_quantity(field(typed), pytest.fail)
    assert (number.value, number.text, number.typed) == (value, text, typed)


@pytest.mark.parametrize(
    ("typed", "si", "said"), [("2,500 N", 2500, "2500"), ("2 mpa", 2e6, "MPa"), ("2 M", 2, "as m")]
)
def test_a_doubtful_reading_warns(typed, si, said):
    warnings = []
    assert parse_quantity(field(typed), warnings.append).si == si
    assert len(warnings) == 1
    assert warnings[0].startswith("p.yaml:7: ")
    assert said in warnings[0]


SPELLINGS = {
    "1": ["1", "-", "mm/mm"],
    "kip": ["kips", "Kips", "KIP"],
    "lb": ["lbs", "lbf", "lbs.", "pounds"],
    "ft*lb": ["ft-lb", "ft·lbf", "ft lb", "ft.-lbs", "ftlb"],
    "kN*m": ["kNm", "KNm", "kN·m", "kN.m", "kN-m", "kN m", "kN * m"],
    "kN*m^2": ["kNm2", "kNm^2", "kN·m²"],
    "MPa": ["Mpa", "MPA"],
    "in^4": ["in^4", "in⁴", "in4", "in.^4", "in**4", "in.⁴"],
    "N/mm^2": ["N/mm²", "N/mm2", "N mm^-2"],
    "kN/m/K": ["kN/(m*K)", "kN/m/K", "kN/(m K)"],
    "lb/ft": ["lb per ft", "lb./ft."],
    "um": ["µm", "μm", "microns"],
    "MPa*m^(1/2)": ["MPa*m^0.5", "MPa m^(1/2)"],
    "1/degF": ["1/°F", "/degF"],
}


@pytest.mark.parametrize(
    ("typed", "unit"), [(typed, unit) for unit, all_ in SPELLINGS.items() for typed in all_]
)
def test_spellings_of_units(typed, unit):
    assert str(parse_unit(field(typed))) == unit


@pytest.mark.parametrize("typed", ["mPa", "mN", "mW", "Mm", "mg", "nm", "h", "L", "t", "kp", "rps", "kN/mtr"])
def test_units_outside_the_table_are_never_taken_for_a_near_one(typed):
    with pytest.raises(InputError, match=f"p.yaml:7: unknown unit '{typed.split('/')[-1]}'"):
        parse_unit(field(typed))


@pytest.mark.parametrize("typed", ["kN", "2 + 3", "3 kN 4", "1/0 in"])
def test_what_is_no_quantity(typed):
    with pytest.raises(InputError, match="not a number with a unit"):
        parse_quantity(field(typed), pytest.fail)


IN_PINT = {
    "lb": "lbf",
    "ton": "short_ton_force",
    "short_ton": "short_ton_force",
    "long_ton": "long_ton_force",
    "tonf": "metric_ton_force",
    "rev": "revolution",
    "microstrain": "micrometer/meter",
    "Msi": "1e6 psi",
    "psf": "lbf/ft^2",
    "ksf": "kip/ft^2",
    "plf": "lbf/ft",
    "klf": "kip/ft",
    "pcf": "lbf/ft^3",
    "degC": "delta_degC",
    "degF": "delta_degF",
    "%": "percent",
    "in": "inch",
}


def test_the_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    for name in UNITS:
        unit = parse_unit(field(name))
        coherent = "N^{} * m^{} * s^{} * K^{}".format(*unit.dim.powers)
        ratio = (registry.Quantity(IN_PINT.get(name, name)) / registry.Quantity(coherent)).to("dimensionless")
        assert float(unit.scale) == pytest.approx(ratio.magnitude, rel=1e-12), name
