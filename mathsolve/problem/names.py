"""Names as people type them, and their one plain spelling."""

import re
import unicodedata
from functools import lru_cache

from mathsolve.limits import MAX_NAME_LENGTH
from mathsolve.problem.fields import Field

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma "
    "tau upsilon phi chi psi omega"
)
_GREEK = {chr(ord("α") + index): name for index, name in enumerate(_GREEK_NAMES.split())}
_LETTERS = str.maketrans(
    {**_GREEK, **{letter.upper(): name.capitalize() for letter, name in _GREEK.items()}}
    | {"∆": "Delta", "′": "'", "’": "'", "\u0304": "_bar", "\u0305": "_bar", "\u0302": "_hat"}
)
_SUBSCRIPT = re.compile("_?([₀-₉ₐ-ₜᵢ-ᵪⱼ]+)")
_BRACED = re.compile(r"_\{([\w,]+)\}")
_LETTER = r"[^\W\d_π²³¹⁰-ⁿ¼-¾⅐-⅞º]"
NAME = rf"π|(?:{_LETTER}|∆)(?:_\{{[\w,]+\}}|{_LETTER}|[0-9_\u0302\u0304\u0305])*['′’]*"
NAME_RULE = (
    f"A name is a Latin or Greek letter, then letters, digits or underscores: {MAX_NAME_LENGTH} at most."
)
_NAME = re.compile(NAME)
_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*'*")
_NUMBER_OR_NAME = re.compile(rf"[0-9.][eE][-+]?[0-9]+|({NAME})")


@lru_cache(maxsize=4096)
def normal_name(text: str) -> str:
    """`σ_Y` is `sigma_Y`, `x₁` is `x_1`, and `P_{cr,AB}` is `P_cr_AB`."""
    text = _BRACED.sub(lambda match: "_" + match[1].replace(",", "_"), text.strip())
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKD", _SUBSCRIPT.sub(r"_\1", text))
    return unicodedata.normalize("NFC", text.translate(_LETTERS))


@lru_cache(maxsize=4096)
def names_in(text: str) -> frozenset[str]:
    """Every name that an expression might mean, and perhaps more, such as its units. It never fails."""
    found = {*_NAME.findall(text), *_NUMBER_OR_NAME.findall(text)} - {""}
    return frozenset(map(normal_name, found))


def is_name(text: str) -> bool:
    return len(text) <= MAX_NAME_LENGTH and bool(_PLAIN_NAME.fullmatch(text))


def defined_name(field: Field, remedy: str = "") -> str:
    """The name that an author gives to something."""
    name = normal_name(field.text())
    if name == "pi":
        raise field.error("pi is the constant and cannot be defined", "Choose another name.")
    if not is_name(name):
        raise field.error(f"'{field.text()}' is not a name", remedy or NAME_RULE)
    return name


def named_entries(field: Field) -> dict[str, tuple[Field, Field]]:
    """The keys and values of a mapping, or of a list of mappings, by the name that each key spells."""
    found: dict[str, tuple[Field, Field]] = {}
    for key, value in (pair for item in field.items() for pair in item.pairs()):
        name = defined_name(key)
        if name in found:
            first = found[name][0].where.line
            raise key.error(f"{name} appears twice: it is already on line {first}", "Keep one of the two.")
        found[name] = key, value
    return found
