"""Defining the givens: numbers, expressions, symbols and random variables."""

import math
from collections.abc import Mapping
from dataclasses import replace

from mathsolve.derivation.definition import Definition, RandomVariable, Telling
from mathsolve.derivation.reading.ambiguities.reading import Reading
from mathsolve.derivation.reading.binding import bound
from mathsolve.derivation.step import Step
from mathsolve.document.safe_tex import check_markdown, check_tex
from mathsolve.errors import InputError
from mathsolve.maths.dimension import DimensionError, dim_of, dimension
from mathsolve.maths.expr import ZERO, Expr, Num, Sym, decimal, rel
from mathsolve.maths.plain import plain
from mathsolve.maths.turns import counted_like
from mathsolve.maths.units import PURE, Unit
from mathsolve.problem.model import Given, OpenSymbol, Random, Word

_EULER_GAMMA = decimal("0.5772156649015329")
_ALWAYS_POSITIVE = ("lognormal", "weibull", "gamma", "exponential")
_PURE_PARAMETERS = ("cov", "shape")


def define_given(reading: Reading, step: Step, given: Given) -> None:
    derivation, value = reading.derivation, given.value
    if isinstance(value, Word):
        derivation.names.words[given.name] = value, given.where
        return
    if given.tex:
        check_tex(given.tex, given.where)
    if given.means:
        check_markdown(given.means, given.where)
    step.where = given.where
    unit: Unit | None = None
    if isinstance(value, OpenSymbol):
        symbol = Sym(given.name, value.unit.dim, not value.signed, given.tex)
        definition = Definition(symbol, None, given.where)
        unit = value.unit
        derivation.seen.append(unit)
        step.scope.samples.scales[symbol] = float(unit.scale) if unit.dim else 1.0
    elif isinstance(value, Random):
        variable = _random_variable(reading, step, given, value)
        low = variable.parameters.get("low")
        positive = value.distribution in _ALWAYS_POSITIVE or bool(
            low and step.scope.verdict(rel(low, ">=", ZERO)).truth
        )
        symbol = Sym(given.name, dim_of(variable.mean), positive, given.tex)
        definition = Definition(symbol, None, given.where, random=variable)
        parts = (node for each in _sized(variable.parameters) for node in each.walk())
        typed = (
            node.unit
            if isinstance(node, Num)
            else derivation.units.get(node)
            if isinstance(node, Sym)
            else None
            for node in parts
        )
        unit = next((each for each in typed if each and each.dim == symbol.dim), None)
    else:
        formula = reading.read(bound(step, value, given.where), given.where)
        symbol = replace(step.new_symbol(given.name, formula), tex=given.tex)
        definition = Definition(symbol, formula, given.where, telling=Telling(timing="demand"))
        unit = formula.unit if isinstance(formula, Num) else None
    derivation.names.claim(given.name, symbol, given.where)
    derivation.add(definition)
    if unit is not None:
        derivation.units[symbol] = unit
    if definition.formula and not step.scope.open(symbol):
        step.scope.lookup(symbol)


def _sized(parameters: Mapping[str, Expr]) -> list[Expr]:
    """The parameters that have the variable's own dimension."""
    return [value for key, value in parameters.items() if key not in _PURE_PARAMETERS]


def _random_variable(reading: Reading, step: Step, given: Given, random: Random) -> RandomVariable:
    parameters = {
        key: reading.read(bound(step, value, given.where), given.where) for key, value in random.parameters
    }
    first = _sized(parameters)[0]
    if isinstance(first, Num):
        parameters = {
            key: counted_like(v, first.unit) if isinstance(v, Num) else v for key, v in parameters.items()
        }
    name = given.name
    for key, value in parameters.items():
        if step.scope.randoms(value):
            raise InputError(
                f"the {key} of {name} is itself random", given.where, "Give each parameter a fixed value."
            )
        if key in _PURE_PARAMETERS and dim_of(value) != PURE:
            raise InputError(f"the {key} of {name} must be a pure number", given.where, "Leave out its unit.")
    sized = _sized(parameters)
    try:
        dimension(rel(sized[0], "<", sized[-1]))
    except DimensionError as error:
        remedy = "Give both parameters a unit of the same kind."
        if "sd" in parameters and not dim_of(parameters["sd"]):
            remedy += f" For a coefficient of variation, write cov={plain(parameters['sd'])}."
        raise InputError(f"in {name}, {error}", given.where, remedy) from None

    def positive(key: str, what: str) -> None:
        if key in parameters:
            cause = f"the {what} of {name} must be positive, not negative or zero"
            step.require(
                rel(parameters[key], ">", ZERO), cause, f"Check the parameters of {random.distribution}(...)."
            )

    positive("sd", "standard deviation")
    positive("cov", "coefficient of variation")
    positive("scale", "scale")
    positive("shape", "shape")
    if random.distribution in _ALWAYS_POSITIVE:
        positive("mean", f"mean of the {random.distribution} distribution")
    elif "cov" in parameters:
        step.require(
            rel(parameters["mean"], "!=", ZERO),
            f"{name} has a mean of 0, so cov gives it no deviation",
            "Give the standard deviation instead.",
        )
    if "low" in parameters:
        step.require(
            rel(parameters["low"], "<", parameters["high"]),
            f"the ends of {name} are not in rising order",
            "Write uniform(low, high).",
        )
    return RandomVariable(random.distribution, parameters, _mean(step, parameters))


def _mean(step: Step, parameters: dict[str, Expr]) -> Expr:
    if "mean" in parameters:
        return parameters["mean"]
    if "low" in parameters:
        return (parameters["low"] + parameters["high"]) / 2
    if "location" in parameters:
        return parameters["location"] + _EULER_GAMMA * parameters["scale"]
    return Num(math.gamma(1 + 1 / step.scope.value(parameters["shape"]))) * parameters["scale"]
