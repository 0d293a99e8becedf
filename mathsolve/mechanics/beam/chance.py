"""With random loads an extreme is located at the means. This warns if it could well lie elsewhere."""

import math

from mathsolve.derivation.definition import RandomVariable
from mathsolve.derivation.step import Step
from mathsolve.document.prose import prose
from mathsolve.maths.expr import Sym
from mathsolve.maths.numerals import quantity
from mathsolve.mechanics.beam.governing import Contender
from mathsolve.mechanics.beam.response import Response

_DEVIATIONS = 3.5
_NEGLIGIBLE = 0.01
_SHARES = [k / 16 for k in range(17)]
_NEVER_NEGATIVE = ("lognormal", "weibull", "gamma", "exponential")


def warn_of_rivals(response: Response, name: Sym, chosen: Contender, peak: bool) -> None:
    """Warn if, within a few standard deviations of the means, the quantity is more extreme somewhere else."""
    work, best, sense = response.work, chosen.candidate, chosen.sense
    step, scope = work.step, work.scope
    length = response.pieces(best.level)[best.segment.index].length
    share = (step.sample(best.at - best.segment.left.at) / length) if best.spot else 0.5

    def leads() -> list[float]:
        """By how much the chosen place is ahead of each other one."""
        pieces = response.pieces(best.level)
        own = pieces[best.segment.index]
        ahead = (1 + _NEGLIGIBLE * math.copysign(1, sense * best.value)) * sense * own(share * own.length)
        values = [piece(each * piece.length) for piece in pieces for each in _SHARES]
        return [ahead - way * value for way in ((1, -1) if peak else (sense,)) for value in values]

    base, effects = leads(), []
    for symbol in scope.randoms(work.joined_inputs):
        variable = scope.random(symbol)
        assert variable is not None
        mean, deviation = step.sample(symbol), _deviation(step, variable)
        with scope.supposing({symbol: quantity(mean + deviation, symbol.dim)}):
            effects.append((variable, mean / deviation, [b - a for a, b in zip(base, leads(), strict=True)]))
    for index, lead in enumerate(base):
        norm = math.hypot(*(changes[index] for _, _, changes in effects)) or 1.0
        worst = lead + sum(
            changes[index] * _reach(variable, ratio, -_DEVIATIONS * changes[index] / norm)
            for variable, ratio, changes in effects
        )
        if worst < -1e-9 * max(map(abs, base)):
            step.warn(
                prose(
                    "{} is the {} {}, which governs at the mean values. For other likely values of the loads "
                    "another place{} could govern, so a risk worked from it may be too small.",
                    name,
                    best.level.noun,
                    best.where,
                    ", or the other sign," if peak else "",
                )
            )
            return


def _deviation(step: Step, variable: RandomVariable) -> float:
    """Near enough for a warning."""
    given = {key: step.sample(value) for key, value in variable.parameters.items()}
    mean = abs(step.sample(variable.mean))
    if "low" in given:
        return (given["high"] - given["low"]) / math.sqrt(12)
    if "scale" in given:
        return given["scale"] * math.pi / math.sqrt(6) / given.get("shape", 1)
    return given.get("sd") or mean * given.get("cov", 1)


def _reach(variable: RandomVariable, ratio: float, normal: float) -> float:
    """The standard deviations from its mean at which a variable is about as unlikely as this normal one."""
    if variable.distribution == "uniform":
        return math.sqrt(3) * math.erf(normal / math.sqrt(2))
    if variable.distribution in _NEVER_NEGATIVE:
        return ratio * math.expm1(normal / ratio)
    return normal
