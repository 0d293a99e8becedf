"""The parameters of a random variable, such as `normal(7 kN, cov=0.1)`."""

from collections.abc import Container
from dataclasses import replace

from mathsolve.errors import suggestion
from mathsolve.maths.expr import Expr, Num, is_one
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PERCENT
from mathsolve.problem.fields import Field
from mathsolve.problem.model import Random
from mathsolve.problem.parser import parse_expression
from mathsolve.problem.quantities import Warn
from mathsolve.problem.tokens import Token, spelt

_MOMENTS = (("mean", "sd"), ("mean", "cov"))
DISTRIBUTIONS: dict[str, tuple[tuple[str, ...], ...]] = {
    "normal": _MOMENTS,
    "lognormal": _MOMENTS,
    "gumbel": (*_MOMENTS, ("location", "scale")),
    "weibull": (*_MOMENTS, ("shape", "scale")),
    "gamma": _MOMENTS,
    "uniform": (("low", "high"),),
    "exponential": (("mean",),),
}
"""The sets of parameters that each takes. Parameters without names are those of the first set."""

_ALIASES = {
    "std": "sd",
    "stdev": "sd",
    "deviation": "sd",
    "cv": "cov",
    "loc": "location",
    "min": "low",
    "max": "high",
}


def read_random(
    name: str, inside: tuple[Token, ...], field: Field, names: Container[str], warn: Warn
) -> Random:
    """A random variable of the distribution `name`. `inside` holds the tokens between its brackets."""
    sets = DISTRIBUTIONS[name]
    forms = [", ".join(key if key in sets[0] else f"{key}=..." for key in keys) for keys in sets]
    usage = "Write " + " or ".join(f"{name}({form})" for form in forms) + "."
    known = {key for keys in sets for key in keys}
    found: dict[str, tuple[Token, ...]] = {}
    arguments = _arguments(inside)
    if len(arguments) != len(sets[0]) or not all(arguments):
        wanted = "one parameter" if len(sets[0]) == 1 else "two parameters"
        raise field.error(f"{name} takes {wanted}, not {sum(map(bool, arguments))}", usage)
    for key, tokens in zip(sets[0], arguments, strict=True):
        if len(tokens) > 2 and tokens[1].text == "=":
            typed, tokens = tokens[0].text, tokens[2:]
            key = _ALIASES.get(typed.lower(), typed.lower())
            if key not in known:
                raise field.error(
                    f"{name} has no parameter '{typed}'", suggestion(typed, sorted(known), usage)
                )
        if key in found:
            raise field.error(f"the {key} of {name} is given twice", usage)
        found[key] = tokens
    keys = next((keys for keys in sets if set(keys) == set(found)), None)
    if keys is None:
        raise field.error(f"{name} cannot be given by {' and '.join(found)}", usage)
    values = {key: parse_expression(replace(field, scalar=spelt(found[key])), names, warn) for key in keys}
    if "sd" in found and found["sd"] == arguments[-1]:
        _warn_of_doubtful_deviation(name, values["mean"], values["sd"], field, warn)
    return Random(name, tuple(values.items()))


def _warn_of_doubtful_deviation(name: str, mean: Expr, deviation: Expr, field: Field, warn: Warn) -> None:
    """Warn if the second parameter, read as the deviation, looks like something else: `normal(7 kN, 10%)`."""
    if not isinstance(deviation, Num):
        return
    first, second = plain(mean), plain(deviation)
    mean_is_share = is_one(mean) or (isinstance(mean, Num) and mean.unit == PERCENT)
    if deviation.unit == PERCENT and not mean_is_share:
        warn(
            f"{field.where}: {second} is read as a standard deviation of {float(deviation.si):g}; "
            f"for a coefficient of variation, write {name}({first}, cov={second})"
        )
    elif name == "weibull" and isinstance(mean, Num) and not mean.unit and deviation.si > mean.si:
        warn(
            f"{field.where}: {first} and {second} are read as the mean and the standard deviation; "
            f"for the shape and the scale, write weibull(shape={first}, scale={second})"
        )


def _arguments(tokens: tuple[Token, ...]) -> list[tuple[Token, ...]]:
    arguments: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.text == "(") - (token.text == ")")
        if token.text == "," and not depth:
            arguments.append([])
        else:
            arguments[-1].append(token)
    return list(map(tuple, arguments))
