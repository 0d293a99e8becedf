"""The functions that an expression may call: their spellings and how many arguments each takes."""

from mathsolve.maths.expr import Call, Div, Expr, Pow, lift
from mathsolve.maths.functions import FUNCTIONS
from mathsolve.problem.tokens import ExpressionError

_SEVERAL = range(2, 10_000)
_FORMS: dict[str, tuple[range | tuple[int, ...], str]] = {
    **{name: ((1,), f"{name}(x)") for name in (*FUNCTIONS, "sqrt", "cbrt")},
    "min": (_SEVERAL, "min(a, b, ...)"),
    "max": (_SEVERAL, "max(a, b, ...)"),
    "atan2": ((2,), "atan2(y, x)"),
    "diff": ((2, 3), "diff(f, x) or diff(f, x, n)"),
    "integrate": ((2, 4), "integrate(f, x, a, b) or integrate(f, x)"),
    "series": ((3,), "series(f, x, n)"),
}
BUILT_IN = frozenset(_FORMS)
# A small phi is the normal density, so it is not taken for Phi.
_SPELLINGS = {name.lower(): name for name in _FORMS if name != "Phi"} | {
    "ln": "log",
    "cosec": "csc",
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2")},
}


def function_name(word: str) -> str | None:
    """The built-in function that `word` spells."""
    return word if word in BUILT_IN else "Phi" if word == "PHI" else _SPELLINGS.get(word.lower())


def checked_call(name: str, args: tuple[Expr, ...]) -> Expr:
    if name in _FORMS and len(args) not in _FORMS[name][0]:
        count = "1 argument" if len(args) == 1 else f"{len(args)} arguments"
        raise ExpressionError(
            f"{name} cannot take {count}",
            f"Write {_FORMS[name][1]}, with a space after each comma and none inside a number.",
        )
    return Pow((args[0], Div((lift(1), lift(3))))) if name == "cbrt" else Call(args, name)
