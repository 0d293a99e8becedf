"""How members and their quantities are named in a file and on the page."""

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Expr, Sym, mul
from mathsolve.maths.notation import Text
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.structure.network import Unknown, subscript
from mathsolve.problem.names import normal_name


def spellings(letter: str, link: Unknown) -> list[str]:
    """Every name of a member's quantity: F_BC and F_CB, and for points that are numbers also F_1_12."""
    orders = (link.points, link.points[::-1])
    subscripts = (spelt(order) for spelt in (lambda order: subscript(*order), "".join) for order in orders)
    return list(dict.fromkeys(normal_name(f"{letter}_{each}") for each in subscripts))


def spelling(step: Step, letter: str, link: Unknown) -> str:
    """The name to print: the one that the author uses, with the points in the member's order if both are."""
    names = spellings(letter, link)
    return next((name for name in names if step.wants(name)), names[0])


def called(*points: str) -> Expr:
    """A point or a member in running text."""
    names = tuple(dict.fromkeys(points))
    return Text(joined(*names)) if any(name[0].isdigit() for name in names) else mul(*map(Sym, names))
