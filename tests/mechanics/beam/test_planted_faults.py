"""A fault planted in each part of the solver stops the output."""

from dataclasses import replace

import pytest

from mathsolve.errors import CheckError
from mathsolve.maths.expr import lift
from mathsolve.mechanics.beam import (
    continuous,
    elastic,
    reading,
    response,
    sections,
    singularity,
    statics,
)
from mathsolve.mechanics.beam.model import Spread
from mathsolve.mechanics.member.extremes import define
from mathsolve.mechanics.member.extremes.governing import Contender, Governing
from mathsolve.mechanics.member.pieces import Piece
from tests.mechanics.beam import problems as p
from tests.support import solved

_SLIGHTLY = lift(1001) / 1000
_BOTH = f"{p.UNIFORM}, {p.AT_A}"
_RAMP = "{distributed: [0, w], from: A, to: B}"
_HINGED = "points: {A: 0, H: L/2, B: L}, supports: {A: fixed, B: roller}, hinges: [H]"
_M_OF_X = "y: {value: M(x), unit: symbolic}"


def _larger(found):
    return found * _SLIGHTLY


def _larger_values(found):
    return [replace(each, value=_larger(each.value)) for each in found]


def _without_spreads(part):
    return replace(part, loads=tuple(each for each in part.loads if not isinstance(each, Spread)))


def _with_load_moved_past_the_hinge(part):
    """The whole beam still balances, but the hinge then carries a moment."""
    return _without_spreads(part) if part.start.index else replace(part, loads=_whole_spread(part.loads))


def _whole_spread(loads):
    end = lambda load: replace(load.end, at=2 * load.end.at)  # noqa: E731
    return tuple(replace(each, end=end(each)) if isinstance(each, Spread) else each for each in loads)


def _steeper(terms):
    return tuple(replace(each, value=_larger(each.value)) if each.order == 3 else each for each in terms)


def _with_an_end_for_the_turn(outcome):
    best = outcome.best.candidate
    return Governing(Contender(replace(best, spot=best.segment.left), outcome.best.sense))


_FAULTS = {
    "a load misread": (reading, "_across", _larger_values, p.SIMPLE, _BOTH, "A_y: kN", "balance about"),
    "a moment sum": (
        statics,
        "balance",
        lambda equation: replace(equation, left=equation.left.args[0] + equation.left),
        p.SIMPLE,
        _BOTH,
        "A_y: kN",
        "balance",
    ),
    "a hinge": (statics, "_part", _with_load_moved_past_the_hinge, _HINGED, p.UNIFORM, "B_y: kN", "segment"),
    "a thrust": (
        reading,
        "_along",
        _larger,
        p.SIMPLE,
        "{force: P, at: a, direction: 30 deg}",
        "A_x: kN",
        "along",
    ),
    "a redundant": (elastic, "load_terms", _steeper, p.PROPPED, _RAMP, "B_y: kN", "elastic curve"),
    "a support moment": (continuous, "span_term", _larger, p.TWO_SPANS, _BOTH, "B_y: kN", "elastic curve"),
    "a cut": (sections.Cut, "value", _larger, p.SIMPLE, _BOTH, "y: {value: V(1 m), unit: kN}", "each shear"),
    "a formula in x": (sections.Cut, "value", _larger, p.SIMPLE, _BOTH, _M_OF_X, "each bending moment"),
    "a diagram": (singularity, "_terms", _larger_values, p.SIMPLE, _BOTH, "A_y: kN", "every segment"),
    "a curve": (elastic, "load_terms", _steeper, p.SIMPLE, _RAMP, "v_peak: mm", "elastic curve"),
    "a constant": (
        elastic.Elastic,
        "_at",
        lambda e: e + e.args[0] if hasattr(e, "args") else e,
        p.SIMPLE,
        _RAMP,
        "v_peak: mm",
        "elastic curve",
    ),
    "a deflection": (
        response,
        "value_at",
        _larger,
        p.SIMPLE,
        _BOTH,
        "y: {value: v(a), unit: mm}",
        "each deflection",
    ),
    "a turn missed": (Piece, "zeros", lambda _: [], p.SIMPLE, _BOTH, "M_max: kN*m", "M_max agrees"),
    "the wrong place": (
        define,
        "governing",
        _with_an_end_for_the_turn,
        p.SIMPLE,
        _BOTH,
        "v_peak: mm",
        "v_peak agrees",
    ),
    "an extreme too large": (
        define,
        "_line",
        lambda line: (_larger(line[0]), line[1]),
        p.SIMPLE,
        _BOTH,
        "M_peak: kN*m",
        "M_peak agrees",
    ),
}


@pytest.mark.parametrize("fault", _FAULTS)
def test_a_planted_fault_is_caught(fault, monkeypatch):
    owner, name, spoil, beam, loads, find, check = _FAULTS[fault]
    text = p.problem(beam, loads, find, p.numbers(x="symbol(m)"))
    solved(text, figures=False)
    sound = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *args: spoil(sound(*args)))
    with pytest.raises(CheckError, match=check):
        solved(text, figures=False)
