"""How a name is spelt in print: `sigma_Y`, `P_cr_AB`, `x_bar_1`, `DeltaT`, `v''`, `FS`."""

import re
from functools import lru_cache

from mathsolve.document.tex_reader import read_tex
from mathsolve.document.tex_symbols import GREEK
from mathsolve.document.tex_tree import joined, words_tex, write

_LETTERS = {name[1:]: name for name in GREEK} | {glyph.char: name for name, glyph in GREEK.items()}
_LETTERS |= {"epsilon": "\\varepsilon", "eps": "\\varepsilon", "ell": "\\ell"}
_ACCENTS = ("bar", "hat", "tilde", "dot", "ddot")
_PRODUCTS = frozenset(("EI", "EA", "AE", "GJ", "JG", "GA", "KL", "kL"))
_ACRONYMS = ("FS", "FOSM", "FORM", "SORM")
_INCREMENT = re.compile(r"(Delta|delta|Sigma|Δ|δ)(.+)")
_POINTS_OR_AXES = re.compile(r"[A-Z0-9]+|[xyzuv]{1,3}[0-9]*|[a-z][0-9]*|[0-9]+[a-z]|ij|[A-Z][xyz]")


def name_tex(name: str) -> str:
    stem = name.replace("'", "")
    primes = "'" * (len(name) - len(stem))
    base, *subscripts = [part for part in stem.split("_") if part] or [stem]
    if numbered := re.fullmatch(r"(\D+)(\d+)", base):
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    if _is_statistic(base, subscripts):
        return f"{_base(base)}_{{{name_tex('_'.join(subscripts))}}}{primes}"
    tex = _base(base)
    if subscripts and subscripts[0] in _ACCENTS:
        accent = subscripts.pop(0)
        tex = f"\\{'overline' if accent == 'bar' and is_word(tex) else accent}{{{tex}}}"
    lower = ",".join(map(_subscript, subscripts))
    return tex + (f"_{lower}" if len(lower) == 1 else f"_{{{lower}}}" if lower else "") + primes


@lru_cache(maxsize=2048)
def own_tex(source: str) -> str:
    """An author's spelling, rewritten from its tree so that only allowed commands pass."""
    return write(read_tex(source))


def is_word(tex: str) -> bool:
    """Whether a printed name is upright, and so needs space around it in a product."""
    return tex.startswith(("\\mathrm", "\\text"))


def _is_statistic(base: str, subscripts: list[str]) -> bool:
    """Whether the subscript is a whole symbol, as in the mean `mu_P_cr` but not the stress `sigma_Y_AB`."""
    if base not in ("mu", "sigma") or len(subscripts) < 2:
        return False
    first, second = subscripts[:2]
    capital = len(first) == 1 and first.isupper() and second.islower()
    return first in _LETTERS or capital or (base == "mu" and len(first) == 1)


def _letter(text: str) -> str:
    return _LETTERS.get(text, text if len(text) == 1 and text.isascii() and text.isalpha() else "")


def _base(text: str) -> str:
    if (increment := _INCREMENT.fullmatch(text)) and _letter(increment[2]):
        return joined((_LETTERS[increment[1]], _letter(increment[2])))
    return _letter(text) or (text if text in _PRODUCTS else _word(text))


def _subscript(text: str) -> str:
    if (numbered := re.fullmatch(r"(\D+)(\d+)", text)) and numbered[1] in _LETTERS:
        return _LETTERS[numbered[1]] + numbered[2]
    return _letter(text) or (
        text if _POINTS_OR_AXES.fullmatch(text) and text not in _ACRONYMS else _word(text)
    )


def _word(text: str) -> str:
    return f"\\mathrm{{{text}}}" if text.isascii() and text.isalnum() else words_tex(text)
