"""A solved variant as a question with blanks, whatever the platform."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_UP, Context, Decimal
from fractions import Fraction
from pathlib import Path
from typing import Literal

from mathsolve.course.family import Variant
from mathsolve.document.blocks import Block
from mathsolve.document.prose import Prose, prose
from mathsolve.document.solution import Answer, Solution
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Num, Rel
from mathsolve.maths.notation import Row, UnitName
from mathsolve.maths.units import DEGREE, PERCENT
from mathsolve.problem.model import Problem
from mathsolve.render.pieces import Piece, html_piece

# Canvas keeps four decimal places of what a student types, so smaller answers are asked for scaled.
_SMALLEST = 0.01
_TOLERANCE_OF_ZERO = Decimal("0.001")
_BOUNDS = {">=": "the least ", ">": "the least ", "<=": "the greatest ", "<": "the greatest "}
_UNIT_WORDS = {DEGREE: "degrees", PERCENT: "percent"}


@dataclass(frozen=True)
class Blank:
    """A number within `tolerance` of `value` is right. `prompt` is HTML that says what to enter."""

    name: str
    prompt: str
    value: Decimal
    tolerance: Decimal


@dataclass(frozen=True)
class Question:
    statement: Piece
    feedback: Piece
    blanks: tuple[Blank, ...]


@dataclass(frozen=True)
class Bank:
    """The variants of one problem, of which a quiz draws one."""

    title: str
    questions: tuple[Question, ...]


@dataclass(frozen=True)
class Setter:
    """How a platform wants its maths and the addresses of its pictures. `tolerance` is in percent."""

    maths: Literal["mathml", "tex"]
    address: Callable[[str], str]
    tolerance: float
    templates: Path | None = None

    def question(self, solution: Solution) -> Question:
        def piece(content: Sequence[Block] | Prose) -> Piece:
            return html_piece(
                content, maths=self.maths, figures="png", address=self.address, templates=self.templates
            )

        blanks = []
        for answer in solution.answers:
            if answer.value is not None:
                value, tolerance, power = _graded(answer, answer.value, self.tolerance)
                blanks.append(Blank(answer.name, piece(_prompt(answer, power)).html, value, tolerance))
        return Question(
            piece(solution.statement), piece((*solution.working, *solution.remarks)), tuple(blanks)
        )


def _printed(answer: Answer) -> Rel:
    """The answer's line, or for a random result the part of it that gives the mean."""
    line: Expr = answer.shown.args[0] if isinstance(answer.shown, Row) else answer.shown
    assert isinstance(line, Rel)
    return line


def _graded(answer: Answer, value: float, percent: float) -> tuple[Decimal, Decimal, int]:
    """The value and the tolerance, as multiples of ten to the power that comes third.

    The printed answer is always right, however few figures it has.
    """
    if value == 0:
        return Decimal(0), _TOLERANCE_OF_ZERO, 0
    power = 3 * math.floor(math.log10(abs(value)) / 3) if abs(value) < _SMALLEST else 0
    centre = Context(prec=7).create_decimal(value).scaleb(-power)
    printed = _printed(answer).args[-1]
    slip = abs(Decimal(printed.text).scaleb(-power) - centre) if isinstance(printed, Num) else Decimal(0)
    tolerance = max(abs(centre) * Decimal(str(percent)) / 100, slip * Decimal("1.01"))
    return centre, Context(prec=4, rounding=ROUND_UP).create_decimal(tolerance), power


def _prompt(answer: Answer, power: int) -> Prose:
    line = _printed(answer)
    asked = prose("{}{}", _BOUNDS.get(line.ops[-1], ""), line.args[0])
    if answer.ask:
        asked = prose("{} ({})", asked, answer.ask)
    scale = Num(Fraction(10) ** power, text=f"1e{power}")
    if not answer.unit:
        return prose("Enter {} in units of {}:", asked, scale) if power else prose("Enter {}:", asked)
    unit = _UNIT_WORDS.get(answer.unit) or UnitName(answer.unit)
    if power:
        return prose("Enter {} in units of {} {}:", asked, scale, unit)
    return prose("Enter {} in {}:", asked, unit)


def banks_of(
    problems: Sequence[Problem],
    variants: Sequence[Sequence[Variant[Question]]],
    warn: Callable[[str], None],
) -> list[Bank]:
    """A bank for each problem that has a number to grade. Formulas are left out, with a warning."""
    banks = []
    for number, (problem, drawn) in enumerate(zip(problems, variants, strict=True), 1):
        for warning in _ungraded(problem, drawn):
            warn(warning)
        questions = tuple({each.place: each.product for each in drawn if each.product.blanks}.values())
        if questions:
            banks.append(Bank(f"{number}. {problem.title}" if problems[1:] else problem.title, questions))
    if not banks:
        remedy = "Give the symbols values, and ask for an answer with its unit."
        raise InputError("no answer is a number, so none can be graded", problems[0].find[0].where, remedy)
    return banks


def _ungraded(problem: Problem, variants: Sequence[Variant[Question]]) -> Iterator[str]:
    formulas = {result.name for variant in variants for result in variant.results if result.value is None}
    for find in problem.find:
        if find.name in formulas:
            yield f"{find.where}: {find.name} is a formula, which cannot be graded, so it is not asked for"
