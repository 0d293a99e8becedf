import pytest

from mathsolve.errors import CheckError
from mathsolve.mechanics.statics import sums
from tests.support import refusal, solved

MODEL = {
    "points": "{A: [0, 0], B: [4 m, 0], C: [4 m, 3 m], D: [0, 3 m], E: [2 m, 0], Z: [9 m, 9 m]}",
    "members": "[A-B, B-C, C-A]",
    "supports": "{A: pin, B: roller}",
    "loads": "[{force: 5 kN, at: C, direction: right}]",
    "EA": None,
}
LINES = {key: line for line, key in enumerate(MODEL, 3)} | {"structure": 2}


def problem(find="B_y: kN", then="", **changes):
    keys = "".join(f"      {key}: {value}\n" for key, value in (MODEL | changes).items() if value)
    return f"steps:\n  - structure:\n{keys}{then}\nfind: {{{find}}}"


@pytest.mark.parametrize(
    ("changes", "line", "words"),
    [
        ({"members": "[A-B, B-C, C-D, D-A]"}, "members", "mechanism: C and D can move"),
        (
            {"members": "[A-E, E-B, B-C, C-A]"},
            "members",
            "joint E can move at right angles to the collinear bars",
        ),
        (
            {"supports": "{A: roller, B: roller, C: roller}"},
            "supports",
            "parallel, so it can slide horizontally",
        ),
        ({"supports": "{A: pin, B: wall-roller}"}, "supports", "concurrent, all passing through A"),
        ({"supports": "{}"}, "supports", "no supports"),
        ({"supports": "{A: pin, B: pin}"}, "structure", "degree 1, so its forces depend on the stiffness EA"),
        (
            {"members": "[A-D-C-B]", "supports": "{A: fixed, B: pin}"},
            "supports",
            "degree 2, which is not supported",
        ),
        ({"members": "[A-B, B-c, C-A]"}, "members", "unknown point 'c'\n  Did you mean C?"),
        ({"members": "[AB, B-C]"}, "members", "as in A-B"),
        ({"members": "[A-B, B-C, C-A, B-A]"}, "members", "B-A appears twice"),
        ({"points": "{A: [0, 0], B: [4 m, 0], C: [400 cm, 0]}"}, "members", "B-C has zero length"),
        ({"points": "{A: [0, 0], B: 4 m, C: [4 m, 3 m]}"}, "points", "two coordinates"),
        ({"points": "{A: [0, 0], B: [4 kN, 0], C: [4 m, 3 m]}"}, "points", "should be a length"),
        ({"supports": "{A: pin, B: rocker}"}, "supports", "roller"),
        ({"supports": "{A: fixed}"}, "supports", "cannot act on the pin A"),
        ({"loads": "[{force: 5 kN, at: Z}]"}, "loads", "off the structure"),
        ({"loads": "[{force: 5 kN/m, at: C}]"}, "loads", "should be a force"),
        ({"loads": "[{force: 5 kN}]"}, "loads", "needs the key 'at'"),
        ({"loads": "[{force: 5 kN, couple: 1 kN*m, at: C}]"}, "loads", "force and couple"),
        ({"loads": "[{force: 5 kN, at: C, direction: 30}]"}, "loads", "Write 30 deg"),
        ({"loads": "[{force: 5 kN, at: C, direction: [0, 0]}]"}, "loads", "points nowhere"),
        ({"loads": "[{couple: 5 kN*m, at: C, direction: cw}]"}, "loads", "cannot act on the pin C"),
        ({"loads": "[{distributed: 5 kN/m, from: A, to: A}]"}, "loads", "starts and ends at A"),
        ({"members": "[A-B-C]", "loads": "[{distributed: 5 kN/m, from: A, to: C}]"}, "loads", "bends at B"),
        (
            {"members": "[A-B, B-C]", "loads": "[{distributed: 1 kN/m, from: A, to: C}]"},
            "loads",
            "no members run straight",
        ),
        ({"EA": "-5 kN"}, "EA", "must be positive"),
        ({"EA": "{A-C: 5 kN}", "find": "u_C: mm"}, "EA", "lacks the member B-C"),
        ({"EA": "5 kN", "members": "[A-B-C]", "find": "u_C: mm"}, "EA", "bending of ABC"),
        ({"EA": "5 kN", "members": "[A-B, B-C, C-D-A]", "find": "u_C: mm"}, "EA", "is bent"),
    ],
)
def test_bad_models_are_refused_at_their_line(changes, line, words):
    message = refusal(problem(**changes))
    assert message.startswith(f"problem.yaml:{LINES[line]}: ")
    assert words in message


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"find": "u_C: mm"}, "depends on the stiffness EA"),
        ({"find": "M_A: kN*m"}, "exerts no couple"),
        ({"find": "F_AB: kN", "members": "[A-B-C]"}, "not a two-force member"),
        ({"then": "  - column: {member: A-Z, E: 1 GPa, I: 1 mm^4}"}, "unknown point 'Z'"),
        ({"then": "  - column: {member: A-C, E: 1 GPa, I: 1 mm^4}", "members": "[A-B-C]"}, "not a two-force"),
        (
            {"then": "  - column: {member: A-C, E: 1 GPa, I: 1 mm^4}", "members": "[A-B, B-C, C-D-A]"},
            "is bent",
        ),
    ],
)
def test_what_a_model_does_not_define_is_explained(changes, words):
    assert words in refusal(problem(**changes))


def test_a_wrong_equation_fails_the_self_check(monkeypatch):
    value = sums.Term.value.fget
    monkeypatch.setattr(sums.Term, "value", property(lambda t: -value(t) if t.is_load else value(t)))
    with pytest.raises(CheckError):
        solved(problem())
