import pytest

from mathsolve.authoring.completion import complete
from mathsolve.kinds import KINDS

HEAD = "title: T\ngiven:\n  L: 2 m\n  E: {value: 200 GPa, means: modulus}\nsteps:\n"


def offered(text):
    """What starts with the word before the cursor, which is ¦ or else the end."""
    before, _, after = text.partition("¦")
    typed, options = complete(before, after)
    return {option.label for option in options if option.label.startswith(typed)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("title: T\nst", {"statement", "steps", "style"}),
        ("st¦\nsteps: []", {"statement", "style"}),
        (HEAD + "  - ", set(KINDS)),
        (HEAD + "  - let: a = 1\n  - se", {"section"}),
        (HEAD + "- column:\n    E: E\n- be", {"beam"}),
        (HEAD + "  - column:\n      e", {"ends", "eccentricity", "eta"}),
        (HEAD + "  - column:\n      ends: fixed-free\n\n      # note\n      e", {"eccentricity", "eta"}),
        (HEAD + "  - column:\n      E: E\n    ", {"say", "unit", "as", "published"}),
        (HEAD + "  - column:\n      planes:\n        x: {I: min(a, b), le", {"length"}),
        (HEAD + "  - column: {planes: {x: {I: I}, ", {"y"}),
        (HEAD + "  - column: {E: E,\n      ends: fixed-f", {"fixed-free", "fixed-fixed"}),
        (HEAD + "  - column:\n      derive: ", {"true", "false"}),
        (HEAD + "  - beam:\n      loads:\n        - force: P\n        - f", {"force", "from"}),
        (HEAD + "  - beam:\n      loads: [{force: P}, {di", {"distributed", "direction"}),
        (HEAD + "  - beam:\n      supports: {A: pin, B: ro", {"roller"}),
        (HEAD + "  - beam:\n      loads: [{force: P, direction: u", {"up"}),
        (HEAD + "  - solve: a = b\n    f", {"for"}),
        (HEAD + "  - solve: a = b\n    root: ", {"smallest", "largest"}),
        (HEAD + "  - section: {}\n  - let: r = sqrt(I_m", {"I_min", "I_max"}),
        (HEAD + "  - column: {}\n    as: AB\n  - let: r = 2*F", {"FS_AB"}),
        (HEAD + "  - let: r = I_m¦\n  - section: {}", set()),
        (HEAD + "  - let: radius = 1\n  - let: b = 2 + rad", {"radius"}),
        (HEAD + "  - let: a = 1\n  - let: b = 3 kN/m", {"m", "mm", "min", "microstrain"}),
        (HEAD + "  - column: {}\nfind:\n  sigma_c", {"sigma_cr"}),
        (HEAD + "find:\n  a: s", {"s", "short_ton", "slug", "symbolic"}),
        (HEAD + "find:\n  a: {unit: kN, p", {"part", "published"}),
        (HEAD + "vary:\n  ", {"L", "E"}),
        (HEAD + "vary:\n  L: {from: 1 m, ", {"to", "step"}),
        ("given:\n  E: 200 G", {"GPa", "GN"}),
        ("given:\n  E: symbol(G", {"GPa", "GN"}),
        ("given:\n  E: logn", {"lognormal"}),
        ("given:\n  ne", set()),
        ("statement: |\n  Take: {{¦\n" + HEAD, {"L", "E"}),
        ("statement: |\n  A st", set()),
        ("title: A st", set()),
        ("given:\n  a: 1  # 200 G", set()),
    ],
)
def test_what_is_offered(text, expected):
    assert offered(text) == expected


def test_a_key_comes_with_its_colon_and_meaning():
    (option,) = (each for each in complete("tit", "")[1] if each.label == "title")
    assert (option.insert, option.detail) == ("title: ", "The problem's title.")


@pytest.mark.parametrize(
    "text", [KINDS["structure"].starter, "a: {]]}}, : [\n\t- - :{(,\r\nsteps: [{x: y}]]{{"]
)
def test_any_place_in_any_text_has_an_answer(text):
    for place in range(len(text) + 1):
        assert text[:place].endswith(complete(text[:place], text[place:])[0])
