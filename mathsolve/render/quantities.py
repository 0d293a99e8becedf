"""Numbers and units in LaTeX."""

import re
from functools import cache

from mathsolve.document.tex_tree import words_tex
from mathsolve.maths.expr import Num
from mathsolve.maths.units import DEGREE, Exponent, Unit

_SIGNS = {
    "um": "\\mu m",
    "deg": "{}^\\circ",
    "degC": "{}^\\circ C",
    "degF": "{}^\\circ F",
    "%": "\\%",
    "microstrain": "\\mu\\varepsilon",
    "short_ton": "short\\ ton",
    "long_ton": "long\\ ton",
}
_DECIMAL = re.compile(r"([-+]?)(\d*)([.,]\d*)?(?:[eE]([-+]?\d+))?")
_TYPED = re.compile(r"(\d+)/(\d+)|([\d.,]*\d)|([A-Za-z_]+\.?)|(\S)")


def number_tex(number: Num) -> str:
    if number.typed:
        return _typed(number.typed)
    digits = _digits(number)
    if not number.unit:
        return digits
    if number.unit == DEGREE:
        return f"({digits})^\\circ" if "^" in digits else f"{digits}^\\circ"
    name = unit_tex(number.unit)
    return digits + (name if name == "\\%" else f"\\ {name}")


@cache
def unit_tex(unit: Unit) -> str:
    """`kN·m`, `kN/m²`, `m⁻²` or `W/(m·K)`. A lone inch has its full stop, lest it be read as a word."""
    lone = {"in": "\\mathrm{in.}", "%": "\\%", "deg": "\\mathrm{deg}", "1": "1"}
    if str(unit) in lone:
        return lone[str(unit)]
    above = [_factor(name, power) for name, power in unit.factors if power > 0]
    below = [_factor(name, -power) for name, power in unit.factors if power < 0]
    if not above:
        above, below = [_factor(name, power) for name, power in unit.factors], []
    top, bottom = "{\\cdot}".join(above), "{\\cdot}".join(below)
    return (
        f"\\mathrm{{{top}/({bottom})}}" if len(below) > 1 else f"\\mathrm{{{top}{'/' * len(below)}{bottom}}}"
    )


def script(tex: str) -> str:
    """The argument of `^` or `_`."""
    return tex if len(tex) == 1 else f"{{{tex}}}"


def _factor(name: str, power: Exponent) -> str:
    sign = "deg" if name == "deg" else _SIGNS.get(name, name)
    return sign if power == 1 else f"{sign}^{script(str(power))}"


def _digits(number: Num) -> str:
    if not number.text:
        if isinstance(number.value, float):
            raise ValueError(f"{number.value!r} reached the printer without being rounded")
        top, bottom = number.value.as_integer_ratio()
        if bottom != 1:
            return f"{'-' * (top < 0)}\\tfrac{{{abs(top)}}}{{{bottom}}}"
    parts = _DECIMAL.fullmatch(number.text or str(number.value))
    if parts is None:
        return _typed(number.text)
    sign, whole, decimals, exponent = parts.groups("")
    if len(whole) > 4:
        whole = re.sub(r"(?<=\d)(?=(?:\d{3})+$)", r"\\,", whole)
    if len(decimals) > 8:
        decimals = re.sub(r"(\d{3})(?=\d)", r"\1\\,", decimals)
    mantissa = (whole or "0") + re.sub("^,", "{,}", decimals.rstrip("."))
    if exponent and int(exponent):
        mantissa = ("" if mantissa == "1" else f"{mantissa}\\times") + f"10^{{{int(exponent)}}}"
    return sign.strip("+") + mantissa


def _typed(text: str) -> str:
    """A compound spelling such as `12 ft 6 in` or `1 1/2 in`."""
    tex = ""
    for top, bottom, digits, word, other in _TYPED.findall(text):
        gap = "\\ " if tex.strip("-") else ""
        if top:
            tex += ("" if tex[-1:].isdigit() else gap) + f"\\tfrac{{{top}}}{{{bottom}}}"
        elif digits:
            tex += ("{}" if tex.endswith("\\circ") else "" if "°" in text else gap) + digits.replace(
                ",", "{,}"
            )
        elif word:
            tex += f"{gap}\\mathrm{{{'in.' if word == 'in' else _factor(word, 1)}}}"
        elif other in "-−":
            tex += "" if tex else "-"
        else:
            tex += {"'": "'", "′": "'", '"': "''", "″": "''", "°": "^\\circ"}.get(other) or words_tex(other)
    return tex
