"""The ways in which people spell the units of the table."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from mathsolve.errors import suggestion
from mathsolve.maths.units import FORCE, LENGTH, UNITS
from mathsolve.problem.tokens import ExpressionError, Token


class Spelling(NamedTuple):
    """`kNm2` is the units (kN, m), the last to the power 2. A `doubtful` reading calls for a warning.

    One that `gives_way` is not a unit in a problem that has a name spelt so, such as a flange's `tf`.
    """

    units: tuple[str, ...]
    power: int = 1
    doubtful: bool = False
    gives_way: bool = False


def _words(**spellings: str) -> dict[str, str]:
    """Each word and its plural."""
    return {word + s: unit for unit, words in spellings.items() for word in words.split() for s in ("", "s")}


ALIASES = {
    **_words(m="metre meter", mm="millimetre millimeter", cm="centimetre centimeter"),
    **_words(km="kilometre kilometer", um="micron micrometre micrometer", yd="yd yard"),
    **_words(N="newton", kN="kilonewton", lb="lb lbf pound", kip="kip klb klbf", ton="ton"),
    **_words(Pa="pascal", kg="kg kilogram", g="gram", Mg="tonne", slug="slug", J="joule", W="watt"),
    **_words(s="sec second", K="kelvin", rad="rad radian", deg="deg degree"),
    "inch": "in",
    "inches": "in",
    "foot": "ft",
    "feet": "ft",
    "μm": "um",
    "kpsi": "ksi",
    "percent": "%",
    "pct": "%",
    "celsius": "degC",
    "fahrenheit": "degF",
}
_UNITS_GIVING_WAY = {"kgf", "tf", "tonf", "short_ton", "long_ton", "min", "kHz", "rev", "microstrain"}
_GIVING_WAY: dict[str, tuple[str, ...]] = {
    **{word: (unit,) for word, unit in _words(rev="rev revolution", min="min minute").items()},
    **{f"{name}s": (name,) for name in ("short_ton", "long_ton", "microstrain")},
    **dict.fromkeys(["μ", "με", "μe", "uε", "μstrain", "ustrain"], ("microstrain",)),
    "hertz": ("Hz",),
    "k": ("kip",),
    "kft": ("kip", "ft"),
}
_FORCES = [name for name, unit in UNITS.items() if unit.dim == FORCE and "ton" not in name]
_LENGTHS = ("m", "mm", "cm", "in", "ft")
_EXACT: dict[str, tuple[str, ...]] = {
    **{name: (name,) for name in UNITS},
    **{f + l: (f, l) for f in _FORCES for l in _LENGTHS if UNITS[f].system == UNITS[l].system},
    **{l + f: (l, f) for f in ("lb", "kip") for l in ("in", "ft")},
}
_FOLDED = {word.lower(): units for word, units in _EXACT.items()} | {w: (u,) for w, u in ALIASES.items()}
_DOUBTFUL = ("mpa", "M", "n", "k")
_MILLI = "A small m means milli and a capital M means mega."
_OTHER_UNITS = {
    "mPa": f"{_MILLI} Write MPa, or give the value in Pa.",
    **dict.fromkeys(["mN", "mn"], f"{_MILLI} Write MN, or give the value in N."),
    **dict.fromkeys(["mNm", "mnm"], f"{_MILLI} Write MN*m, or give the value in N*m."),
    **dict.fromkeys(["mW", "mw"], f"{_MILLI} Write MW, or give the value in W."),
    **dict.fromkeys(["mg", "MG"], f"{_MILLI} Write Mg, or give the value in g."),
    **dict.fromkeys(["Mm", "mM"], f"{_MILLI} Write mm, or give the value in km."),
    **dict.fromkeys(["nm", "nM"], "Write N*m for newton metres, or give a length in mm."),
    **dict.fromkeys(["k", "klbm"], "Write kip for kilopounds, or K for kelvins."),
    **dict.fromkeys(["t", "T"], "Write tf for a force in tonnes, Mg for a mass, or short_ton for 2000 lb."),
    **dict.fromkeys(["C", "F"], "Write degC or degF for a temperature difference."),
    "kp": "Write kgf for kiloponds, or kip for kilopounds.",
    "rps": "Write rev/s for turns per second, or rad/s for radians per second.",
    **dict.fromkeys(["h", "hr", "ms"], "Give a time in s or min."),
    **dict.fromkeys(["bar", "atm"], "Give the pressure in kPa: 1 bar is 100 kPa."),
    "lbm": "lb is a force here. Give a mass in slug or kg.",
}


def spelling(token: Token) -> Spelling | None:
    """The units that a name spells, if any."""
    if token.kind != "name":
        return None
    return Spelling((token.text[1:],)) if token.text[0] == "°" else _spelling(token.typed)


@lru_cache(maxsize=1024)
def _spelling(typed: str) -> Spelling | None:
    word = unicodedata.normalize("NFKC", typed) if re.fullmatch("[^₀-₉]+", typed) else ""
    if word[-1:] in tuple("2346") and word[:-1].isalpha():
        stem = _spelling(word[:-1])
        fits = stem and not stem.doubtful and UNITS[stem.units[-1]].dim in (LENGTH, UNITS["s"].dim)
        return stem._replace(power=int(word[-1])) if stem and fits else None
    if word in _EXACT:
        return Spelling(_EXACT[word], gives_way=not _UNITS_GIVING_WAY.isdisjoint(_EXACT[word]))
    if units := _GIVING_WAY.get(word.lower() if len(word) > 2 else word):
        return Spelling(units, doubtful=word in _DOUBTFUL, gives_way=True)
    if word in _OTHER_UNITS or (len(word) == 1 and word not in _DOUBTFUL) or word.lower() not in _FOLDED:
        return None
    units = _FOLDED[word.lower()]
    return Spelling(units, doubtful=word in _DOUBTFUL, gives_way=not _UNITS_GIVING_WAY.isdisjoint(units))


def unknown_unit(word: str) -> ExpressionError:
    remedy = suggestion(word, [*UNITS, *ALIASES], f"The units are {', '.join(UNITS)}.")
    return ExpressionError(f"unknown unit '{word}'", _OTHER_UNITS.get(word, remedy))
