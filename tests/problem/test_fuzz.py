"""Seeded random input. The only outcomes are a value or an error with a line."""

import random
from fractions import Fraction

from mathsolve.errors import InputError
from mathsolve.maths.evaluate import evaluate
from mathsolve.problem.decoding import decode
from mathsolve.problem.names import names_in
from mathsolve.problem.quantities import parse_quantity, parse_unit
from mathsolve.problem.reader import read_problem
from tests.problem.helpers import field, parse
from tests.problem.test_reader import PROBLEM

PIECES = (
    "0 1 2 10 12 500 2.5 .5 1e3 1e-300 e x a L m g K kN ft in deg C per kNm2 pi σ ₁ _ "
    "sin( max( v( normal( symbol( cov= "
    "and or ( ( ) ) [ ] + - - * / / ^ ^ ** , , . ' \" < = ≤ × ² ⁻ ½ ° % √ µ ٣ é"
)
YAML_PIECES = [
    *":-#{}[],'\"\\&*!|>?%@“”\t\n\x00é",
    ": ",
    "\n  ",
    "- ",
    "<<: ",
    "---\n",
    "&a ",
    "*a",
    "say: ",
    "{{",
]


def outcome(read, *arguments):
    try:
        return read(*arguments)
    except InputError as error:
        assert error.where.line > 0, arguments
        assert error.cause, arguments
        return None


def soup(chance):
    pieces = chance.choices(PIECES.split(), k=chance.randint(1, 8))
    return chance.choice(["", "2", "3 ", "1/"]) + "".join(
        piece + chance.choice(["", " "]) for piece in pieces
    )


def test_expressions_quantities_and_units():
    chance, read = random.Random(1), 0
    for _ in range(8000):
        text = soup(chance)
        outcome(parse_unit, field(text))
        if number := outcome(parse_quantity, field(text), [].append):
            assert not number.text or Fraction(number.text) == number.value, text
        if expr := outcome(parse, text, "a L m"):
            assert {symbol.name for symbol in expr.symbols} <= names_in(text), text
            read += 1
    assert read > 500


def test_givens():
    chance = random.Random(2)
    texts = (f"title: T\nfind: {{y: 1}}\ngiven:\n  a: 1\n  b: {soup(chance)}" for _ in range(1500))
    assert sum(outcome(read_problem, text) is not None for text in texts) > 20


def test_damaged_files():
    chance, read = random.Random(3), 0
    for _ in range(1500):
        text = PROBLEM
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(YAML_PIECES) + text[at + chance.choice([0, 0, 1, 5]) :]
        read += outcome(read_problem, text) is not None
        outcome(decode, chance.randbytes(chance.randrange(12)), "p.yaml")
    assert read > 50


def test_arithmetic_groups_as_it_does_in_python():
    chance = random.Random(4)

    def formula(depth):
        if not depth:
            return chance.choice(["2", "3", "10", "7", "-5", "10**2", "2**-1", "-3**2"])
        text = (
            formula(depth - 1)
            + chance.choice(["+", "-", "*", "/", " - ", " * "])
            + formula(chance.randrange(depth))
        )
        return f"({text})" if chance.random() < 0.3 else text

    for text in (formula(4) for _ in range(1000)):
        try:
            expected = eval(text)
        except ZeroDivisionError:
            continue
        assert abs(evaluate(parse(text)) - expected) <= 1e-9 * max(1, abs(expected)), text
