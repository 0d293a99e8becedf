"""The keys of problem and book files, declared as those of a step are, for the schemas and completion."""

from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.running.entries import COMMON_KEYS
from mathsolve.problem.style import CHOICES

ANY_NAME = "*"
"""Stands for each key of a mapping whose keys the author chooses."""

_GIVEN = (
    Key(
        "value", "A quantity, an expression, symbol(unit), signed(unit) or a random variable.", required=True
    ),
    Key("tex", "How the name is printed, in TeX.", "text"),
    Key("means", "What the name stands for, such as initial bow.", "text"),
)
_FIND = (
    Key("unit", "The answer's unit, 1 for a pure number, or symbolic for a formula."),
    Key("value", "A formula that defines the name on the spot, or a comparison to be answered yes or no."),
    Key("part", "The letter of the part that asks for it, such as a.", "text"),
    Key("ask", "What is asked for, such as the allowable load.", "text"),
    Key("published", "The answer as printed elsewhere, to be compared with ours."),
)
_RANGE = (
    Key("from", "The least value.", required=True),
    Key("to", "The greatest value.", required=True),
    Key("step", "The distance between values.", required=True),
)
_UNITS = Key(
    "units", "The units of the working. By default they follow the givens.", "word", words=("si", "us")
)
_STYLE_DOCS = {
    "decimal": "The decimal mark.",
    "powers": "Powers of ten in multiples of three, or with one figure before the decimal mark.",
    "moment": "The side of a beam on which its bending moment is drawn.",
    "colour": "false draws the figures in black and grey.",
    "spelling": "British or American spelling in the working.",
}
_STYLE = Key(
    "style",
    "Your own conventions for the printed page.",
    "mapping",
    keys=(
        Key("symbols", "Names to print otherwise, such as sigma_Y: f_y.", "mapping"),
        *(Key(name, _STYLE_DOCS[name], "word", words=words) for name, words in CHOICES.items()),
    ),
)
_FORMAT = Key("format", "The version of the file format. Default 1.")


def _named(name: str, doc: str, each: str, keys: tuple[Key, ...], required: bool = False) -> Key:
    return Key(name, doc, "mapping", required, keys=(Key(ANY_NAME, each, "any", keys=keys),))


FILE_KEYS: tuple[Key, ...] = (
    Key("title", "The problem's title.", "text", required=True),
    Key("statement", "The problem in Markdown with $maths$. {{P}} prints a given.", "any"),
    _named("given", "Each name with its value.", "A value such as 200 GPa, or the long form.", _GIVEN),
    Key("assume", "Inequalities between symbols, which settle comparisons.", "list"),
    Key("steps", "The steps of the solution, in order.", "list"),
    _named("find", "Each answer with its unit.", "A unit, 1, symbolic, or the long form.", _FIND, True),
    _UNITS,
    Key("digits", "The significant figures shown. Default 4."),
    Key("id", "The problem's number in a manual.", "text"),
    Key("source", "Credit, printed after the solution.", "text"),
    Key("notes", "Remarks printed after the solution.", "any"),
    Key("figure", "An image file of your own, in place of the drawn figure.", "text"),
    Key("figures", "Single drawings, by number or description, each with an image file or none.", "mapping"),
    _STYLE,
    _named("vary", "The givens that differ between variants.", "A list of values, or a range.", _RANGE),
    Key("keep", "Conditions that every variant must meet.", "list"),
    _FORMAT,
)

_ENTRY = (
    Key("file", "A problem file or a folder, named from the book's folder.", "text", required=True),
    _named("set", "Other values for its givens.", "A value such as 6 kN.", ()),
    Key("id", "Replaces the problem's number.", "text"),
    Key("title", "Replaces the problem's title.", "text"),
    _UNITS,
)
_CHAPTER = (
    Key("title", "The chapter's title. By default that of its one folder.", "text"),
    Key("number", "The chapter's number.", "text"),
    Key("problems", "Its problems: files, folders or the long form.", "list", required=True, keys=_ENTRY),
)
BOOK_KEYS: tuple[Key, ...] = (
    Key("title", "The title of the manual or the exam.", "text"),
    Key("authors", "The names for the title page.", "list"),
    Key("paper", "The size of the pages. Default a4.", "word", words=("a4", "letter")),
    _UNITS,
    _STYLE,
    Key("chapters", "Each is a folder, or a title with its problems.", "list", keys=_CHAPTER),
    Key("problems", "The problems that stand in no chapter.", "list", keys=_ENTRY),
    _FORMAT,
)


def step_keys(kind: StepKind) -> tuple[Key, ...]:
    """All that can stand in one item of `steps`, the kind's own name first."""
    common = tuple(
        Key(name, doc, "any" if name == "published" else "text")
        for name, doc in COMMON_KEYS.items()
        if kind.model or name != "as"
    )
    if kind.model:
        return Key(kind.name, kind.summary, "mapping", True, keys=kind.keys), *common
    return Key(kind.name, kind.summary, "any", True), *kind.keys, *common
