"""Self-checks of the values and extremes of a quantity, against its pieces in plain numbers."""

from mathsolve.maths.expr import Expr, Sym
from mathsolve.mechanics.member.model import Segment
from mathsolve.mechanics.member.pieces import Piece
from mathsolve.mechanics.member.quantity import Quantity

TOLERANCE = 1e-7
_PROBES = 24
_HALVINGS = 16


def check_value(quantity: Quantity, segment: Segment, at: Expr, symbol: Sym) -> None:
    sample = quantity.work.step.sample
    _check_against(quantity, sample(symbol) * quantity.scale, segment, sample(at) - sample(segment.left.at))


def check_formula(quantity: Quantity, segment: Segment) -> None:
    """A quantity as a formula in x, at a place inside its segment."""
    work, samples = quantity.work, quantity.work.scope.samples
    left, right = work.step.sample(segment.left.at), work.step.sample(segment.right.at)
    distance = 0.37 * (right - left)
    found = samples.at(quantity.scaled(segment, work.x), {**samples.point(), work.x: left + distance})
    _check_against(quantity, float(found), segment, distance)


def _check_against(quantity: Quantity, found: float, segment: Segment, distance: float) -> None:
    work, piece = quantity.work, quantity.piece(segment)
    expected = piece(distance)
    what = f"each {quantity.noun} of the {work.noun} agrees with its curve, worked in plain numbers"
    work.step.check(what, abs(found - expected) <= TOLERANCE * abs(expected) + 1e3 * piece.noise)


def check_extreme(quantity: Quantity, kind: str, symbol: Sym, name: str) -> None:
    """By a search that knows nothing of turning points."""
    step, pieces = quantity.work.step, quantity.pieces()
    senses = {"max": (1,), "min": (-1,), "peak": (1, -1)}[kind]
    scanned = max(_highest(piece, sense) for piece in pieces for sense in senses)
    found = senses[0] * step.sample(symbol) * quantity.scale
    slack = 10 * TOLERANCE * abs(scanned) + 1e3 * max(piece.noise for piece in pieces)
    what = f"{step.labelled(name)} agrees with a scan along the {quantity.work.noun}"
    step.check(what, abs(found - scanned) <= slack)


def _highest(piece: Piece, sense: int) -> float:
    """Scan the segment, then close in on each probe that is no lower than its neighbours."""
    step = piece.length / _PROBES
    values = [sense * piece(k * step) for k in range(_PROBES + 1)]
    best = max(values)
    for k in range(_PROBES + 1) if piece.degree > 1 else ():
        if values[k] == max(values[max(k - 1, 0) : k + 2]):
            at = k * step
            for halvings in range(1, _HALVINGS):
                near = (min(max(at + way * step / 2**halvings, 0), piece.length) for way in (-1, 0, 1))
                at = max(near, key=lambda each: sense * piece(each))
            best = max(best, sense * piece(at))
    return best
