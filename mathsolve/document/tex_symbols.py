"""The allow-list: every LaTeX command that maths may hold. Each output format can print all of them."""

from string import ascii_letters, ascii_uppercase
from typing import NamedTuple


class Glyph(NamedTuple):
    """A character and its class: letter (italic), sign (upright), bin, rel, open, close, punct or big."""

    char: str
    kind: str


def _commands(kind: str, pairs: str) -> dict[str, Glyph]:
    """From words such as `αalpha`: a character, then the command that prints it."""
    return {"\\" + pair[1:]: Glyph(pair[0], kind) for pair in pairs.split()}


def _characters(kind: str, chars: str) -> dict[str, Glyph]:
    return {char: Glyph(char, kind) for char in chars}


GREEK = _commands(
    "letter",
    "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu "
    "νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega",
) | _commands("sign", "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega")

GLYPHS: dict[str, Glyph] = {
    **_characters("letter", ascii_letters),
    **GREEK,
    **_characters("sign", "./|!?@"),
    **_commands(
        "sign",
        "∞infty ∂partial ∇nabla ℓell ℏhbar ∠angle ∡measuredangle △triangle □square ′prime …ldots ⋯cdots "
        "⋮vdots ⋱ddots ∀forall ∃exists ∅emptyset ⌀varnothing ¬neg ✓checkmark \\backslash ‖Vert "
        "%% && ## $$ __",
    ),
    "+": Glyph("+", "bin"),
    "-": Glyph("−", "bin"),
    **_commands("bin", "±pm ∓mp ×times ⋅cdot ÷div ∗ast ⋆star ∘circ ∙bullet ∩cap ∪cup ∧wedge ∨vee ⊗otimes"),
    **_characters("rel", "=<>:"),
    **_commands(
        "rel",
        "≤le ≥ge ⩽leqslant ⩾geqslant ≠ne ≈approx ∼sim ≃simeq ≅cong ≡equiv ∝propto ≪ll ≫gg ≲lesssim "
        "≳gtrsim ∈in ∉notin ⊂subset ⊆subseteq ⟂perp ∥parallel ∣mid →rightarrow ←leftarrow ↑uparrow "
        "↓downarrow ↔leftrightarrow ↗nearrow ↘searrow ↙swarrow ↖nwarrow ⇒Rightarrow ⇐Leftarrow "
        "⇔Leftrightarrow ⟶longrightarrow ⟹Longrightarrow ↦mapsto ↺circlearrowleft ↻circlearrowright "
        "↶curvearrowleft ↷curvearrowright ∴therefore ∵because ◀blacktriangleleft",
    ),
    **_characters("open", "(["),
    **_commands("open", "{{ ⟨langle ⌊lfloor ⌈lceil |lvert"),
    **_characters("close", ")]"),
    **_commands("close", "}} ⟩rangle ⌋rfloor ⌉rceil |rvert"),
    **_characters("punct", ",;"),
    **_commands("big", "∑sum ∏prod ∫int ∬iint ∭iiint ∮oint"),
}

FUNCTIONS = frozenset(
    "\\" + name
    for name in "sin cos tan sec csc cot arcsin arccos arctan sinh cosh tanh coth exp ln log lg "  # noqa: SIM905
    "min max lim sup inf det arg dim Pr".split()
)

# Widths in ems.
SPACES = {
    "\\,": 0.167,
    "\\:": 0.222,
    "\\;": 0.278,
    "\\!": -0.167,
    "\\ ": 0.333,
    "\\quad": 1.0,
    "\\qquad": 2.0,
}

ACCENTS = frozenset(
    ("\\hat", "\\bar", "\\tilde", "\\vec", "\\dot", "\\ddot", "\\overline", "\\underline", "\\boxed")
)
FONTS = frozenset(
    ("\\mathrm", "\\mathit", "\\mathbf", "\\boldsymbol", "\\mathsf", "\\mathtt", "\\mathcal", "\\mathbb")
)
ALPHABETS = {
    "\\mathcal": str.maketrans(ascii_uppercase, "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵"),
    "\\mathbb": str.maketrans(ascii_uppercase, "𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ"),
}
TEXTS = frozenset(("\\text", "\\textbf", "\\textit"))
FRACTIONS = frozenset(("\\frac", "\\tfrac", "\\dfrac", "\\binom"))
STACKS = frozenset(("\\overset", "\\underset"))

# Heights in ems.
SIZES = {
    f"\\{name}{side}": height
    for name, height in (("big", 1.2), ("Big", 1.8), ("bigg", 2.4), ("Bigg", 3.0))
    for side in ("", "l", "r")
}
DELIMITERS = frozenset(
    {name for name, glyph in GLYPHS.items() if glyph.kind in ("open", "close")} | {"|", "\\Vert", ".", "/"}
)

# Each environment with the brackets around it.
GRIDS = {
    "aligned": ("", ""),
    "gathered": ("", ""),
    "cases": ("{", ""),
    "matrix": ("", ""),
    "pmatrix": ("(", ")"),
    "bmatrix": ("[", "]"),
    "Bmatrix": ("{", "}"),
    "vmatrix": ("|", "|"),
}
GRID_SYNONYMS = {"align": "aligned", "align*": "aligned", "split": "aligned", "gather": "gathered"}


def _synonyms(pairs: str) -> dict[str, str]:
    return {"\\" + old: "\\" + new for old, new in (pair.split("=") for pair in pairs.split())}


# Other spellings, each with what it is read as. Hints that only TeX could follow are read as nothing.
SYNONYMS: dict[str, str] = {
    **{glyph.char: name for name, glyph in GLYPHS.items() if not glyph.char.isascii()},
    **_synonyms(
        "leq=le geq=ge neq=ne to=rightarrow gets=leftarrow implies=Longrightarrow iff=Leftrightarrow "
        "dots=ldots lbrace={ rbrace=} |=Vert lVert=Vert rVert=Vert bot=perp land=wedge lor=vee thinspace=, "
        "enspace=; widehat=hat widetilde=tilde overrightarrow=vec bm=boldsymbol textrm=text mbox=text "
        "textnormal=text emph=textit cfrac=dfrac stackrel=overset diameter=varnothing"
    ),
    **{f"\\{hint}": "" for hint in ("displaystyle", "textstyle", "limits", "nolimits", "nonumber", "notag")},
    **dict.fromkeys(("°", "\\degree"), "^\\circ"),
    **{char: f"\\mathrm{{{latin}}}" for char, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    "ο": "o",
    "\\lt": "<",
    "\\gt": ">",
    "\\vert": "|",
    "\\colon": ":",
    "*": "\\ast",
    "%": "\\%",
    "~": "\\ ",
    "\u00a0": "\\ ",
    "·": "\\cdot",
    "µ": "\\mu",
    "–": "-",
    "’": "'",
    "′": "'",
    "″": "''",
    '"': "''",
}

SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True))
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
