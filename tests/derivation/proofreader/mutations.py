"""Misprints, planted at random in the library. Run this module with a number of them to see the counts."""

import random
import re
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction

from mathsolve.derivation.proofreader import Finding
from mathsolve.derivation.proofreader.calculator import Unreadable
from mathsolve.derivation.proofreader.relations import alternatives, comparable, is_true
from mathsolve.maths.expr import (
    Add,
    Call,
    Div,
    Mul,
    Neg,
    Num,
    Op,
    Pow,
    Rel,
    Sym,
    is_zero,
    neg,
    summands,
    symbols_of,
)
from mathsolve.maths.functions import MathsError
from mathsolve.maths.notation import Apply, Derivative, Integral, Matrix, Subscript
from mathsolve.maths.numerals import last_place
from mathsolve.maths.plain import plain
from tests.derivation.proofreader.proofs import LIBRARY, library_proof

NAMES = (Apply, Derivative, Subscript)
ROUNDING = 2e-3
"""A line of four-figure numbers is true only to about this share of its largest term."""


def places(expr, path=()):
    """Each node with the way to it. M(B), dM/dx and σ_P count as one name."""
    yield path, expr
    if isinstance(expr, Op) and not isinstance(expr, NAMES):
        for index, arg in enumerate(expr.args):
            if not (isinstance(expr, Integral) and index == 1):  # The variable of integration has no value.
                yield from places(arg, (*path, index))


def changed(expr, path, new):
    if not path:
        return new
    args = list(expr.args)
    args[path[0]] = changed(args[path[0]], path[1:], new)
    return replace(expr, args=tuple(args))


def flip_a_sign(node, draw, names):
    return neg(node) if isinstance(node, (Sym, Num, Mul, Div, Pow, Add, Neg, *NAMES)) else None


def change_a_digit(node, draw, names):
    if not isinstance(node, Num):
        return None
    text = node.text or str(node.value)
    index = draw.choice([match.start() for match in re.finditer(r"\d", text)])
    text = text[:index] + draw.choice("123456789".replace(text[index], "")) + text[index + 1 :]
    return replace(node, value=Fraction(text), text=node.text and text, typed="")


def swap_a_symbol(node, draw, names):
    """For one of the same dimension where there is one, so that the value has to give it away."""
    others = [each for each in names if each != node]
    if not isinstance(node, Sym) or not others:
        return None
    return draw.choice([each for each in others if each.dim == node.dim] or others)


def drop_an_abs(node, draw, names):
    return node.args[0] if isinstance(node, Call) and node.name == "abs" else None


FAULTS = (flip_a_sign, change_a_digit, swap_a_symbol, drop_an_abs)


def mutants(count, seed, proofs):
    """A random fault in a random item of a random problem."""
    draw = random.Random(seed)
    while count:
        fault, (_, reader, claims) = draw.choice(FAULTS), draw.choice(proofs)
        checked = [each for each in claims if not each.note.exempt]
        names = [each for each in symbols_of(c.shown for c in checked) if each in reader.scope.definitions]
        for claim in draw.sample(checked, len(checked)):
            options = [(path, new) for path, node in places(claim.shown) if (new := fault(node, draw, names))]
            if options:
                yield fault, reader, claim, replace(claim, shown=changed(claim.shown, *draw.choice(options)))
                count -= 1
                break


def changes_a_value(reader, claim, mutant):
    """Whether a side moves by more than rounding, judged on plain values with no estimate of error.

    A side of an inequality may move, for as long as the inequality stays true.
    """
    before, after = (reader.relations(each) for each in (claim, mutant))
    moved = []
    for calculators in reader.trials(claim, before):
        truths = {is_true(each, c, claim.note.slack) for each in before for c in calculators}
        if False not in truths and True in truths:
            moved.append(
                any(_moves(*pair, c) for pair in zip(before, after, strict=True) for c in calculators)
            )
    assert moved, f"{plain(claim.shown)} is not true"
    return all(moved)


def _moves(before, after, calculator):
    def values(side):
        return sorted(calculator(each).value for each in alternatives(side))

    numbers = (node for node in before.walk() if isinstance(node, Num) and node.rounded)
    rounding = max([ROUNDING, *(last_place(each) / abs(each.value) for each in numbers)])
    try:
        olds, news = comparable(before.args), comparable(after.args)
        largest = max(abs(value) for side in olds for term in summands(side) for value in values(term))
    except MathsError:
        return False
    if len(olds) == 2 and is_zero(olds[1]) and before.ops == ("=",) and news[0] == neg(olds[0]):
        return False  # Minus nothing is nothing, whatever noise the float holds.
    if isinstance(olds[0], Matrix | Derivative | Mul) and is_zero(olds[-1]):  # No term gives this one a size.
        largest = max(largest, 2 * calculator(olds[0]).error / rounding)
    try:
        for index, (old, new) in enumerate(zip(olds, news, strict=True)):
            moved = any(
                abs(a - b) > rounding * largest for a, b in zip(values(old), values(new), strict=True)
            )
            equated = "=" in before.ops[max(index - 1, 0) : index + 1]
            if moved and (equated or not calculator.holds(_inequalities(after))):
                return True
    except (MathsError, Unreadable):
        return True
    return False


def _inequalities(chain):
    links = (Rel(chain.args[k : k + 2], (op,)) for k, op in enumerate(chain.ops) if op != "=")
    return Call(tuple(links), "and")


def outcomes(count, seed, proofs):
    """How many faults of each kind were caught, and the misprints that changed a value and got past."""
    counts, missed = Counter(), []
    for fault, reader, claim, mutant in mutants(count, seed, proofs):
        caught = reader.finding(mutant) is Finding.FALSE
        escaped = not caught and changes_a_value(reader, claim, mutant)
        counts[fault.__name__, "caught" if caught else "missed" if escaped else "same value"] += 1
        missed += [f"{plain(claim.shown)}  as  {plain(mutant.shown)}"] * escaped
    return counts, missed


if __name__ == "__main__":
    found, misses = outcomes(int(sys.argv[1]), 1, [library_proof(path) for path in LIBRARY])
    print(*(f"{kind}: {number} {outcome}" for (kind, outcome), number in sorted(found.items())), sep="\n")
    print(*misses, sep="\n")
