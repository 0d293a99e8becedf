"""A solved variant as a question with blanks, kept within the lengths that a platform takes."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_UP, Context, Decimal
from fractions import Fraction
from pathlib import Path

from mathsolve.course.variants.family import Variant
from mathsolve.document.blocks import Block
from mathsolve.document.prose import Prose, prose
from mathsolve.document.solution import Answer, Solution
from mathsolve.errors import InputError
from mathsolve.maths.expr import Expr, Num, Rel
from mathsolve.maths.notation import Row, UnitName
from mathsolve.maths.units import DEGREE, PERCENT
from mathsolve.problem.model import Problem
from mathsolve.problem.quantities import Warn
from mathsolve.render.elements import plain_title
from mathsolve.render.pieces import Dialect, LinePiece, html_piece
from mathsolve.render.restyling import Restyler, restyled

# Canvas gives each picture an address of its own, which may be this much longer than ours.
_LONGER_ADDRESS = 100
# Canvas keeps four decimal places of what a student types, so smaller answers are asked for scaled.
_SMALLEST = 0.01
_TOLERANCE_OF_ZERO = Decimal("0.001")
_BOUNDS = {">=": "the least ", ">": "the least ", "<=": "the greatest ", "<": "the greatest "}
_UNIT_WORDS = {DEGREE: "degrees", PERCENT: "percent"}


@dataclass(frozen=True)
class Limits:
    """The greatest lengths that a platform takes, in characters of HTML."""

    question: int | None = None
    feedback: int | None = None


NO_LIMITS = Limits()
CANVAS_LIMITS = Limits(question=16_384, feedback=5_120)


def _stored_length(html: str, prompts: Sequence[str]) -> int:
    """The length of a text with the longest of its prompts, as Canvas stores it."""
    texts = [f"{html}\n<p>{prompt}</p>" for prompt in prompts] or [html]
    return max(len(text.replace("\u00a0", "&nbsp;")) + _LONGER_ADDRESS * text.count("<img") for text in texts)


def _long_question(problem: Problem, excess: int) -> InputError:
    cause = (
        f"the question is too long for Canvas, which would replace it with a notice: its HTML passes "
        f"the limit of {CANVAS_LIMITS.question:,} characters by {excess:,}"
    )
    remedy = "Shorten the statement, show a long table as an image with figure:, or export for Moodle."
    return InputError(cause, problem.statement.where if problem.statement else problem.where, remedy)


def _long_feedback(problem: Problem, excess: int) -> str:
    return (
        f"{problem.where}: the worked solution passes Canvas's limit of {CANVAS_LIMITS.feedback:,} "
        f"characters for feedback by {excess:,}. It is imported whole, but is cut off or refused if the "
        "question is edited and saved in Canvas. Make changes in this file, and export again."
    )


@dataclass(frozen=True)
class Blank:
    """A number within `tolerance` of `value` is right. `prompt` is HTML that says what to enter."""

    name: str
    prompt: str
    value: Decimal
    tolerance: Decimal


@dataclass(frozen=True)
class QuizQuestion:
    """One variant as a question. An excess counts the characters by which a text is too long."""

    statement: LinePiece
    feedback: LinePiece
    blanks: tuple[Blank, ...]
    statement_excess: int = 0
    feedback_excess: int = 0


@dataclass(frozen=True)
class Bank:
    """The variants of one problem, of which a quiz draws one."""

    title: str
    questions: tuple[QuizQuestion, ...]


@dataclass(frozen=True)
class QuestionMaker:
    """Makes a platform's questions. `address` gives the URL of a picture, and `tolerance` is in percent.

    A text is written in the first of `dialects` in which it keeps within `limits`.
    """

    dialects: tuple[Dialect, ...]
    address: Callable[[str], str]
    tolerance: float
    templates: Path | None = None
    limits: Limits = NO_LIMITS

    def question(self, solution: Solution) -> QuizQuestion:
        graded = [
            (answer, *_graded(answer, answer.value, self.tolerance))
            for answer in solution.answers
            if answer.value is not None
        ]
        prompts = [Restyler(solution.style).prose(_prompt(answer, power)) for answer, _, _, power in graded]
        solution = restyled(solution)
        statement, asked, excess = self._fitted(solution.statement, prompts, self.limits.question)
        feedback, _, overflow = self._fitted((*solution.working, *solution.remarks), [], self.limits.feedback)
        blanks = tuple(
            Blank(answer.name, prompt, value, tolerance)
            for (answer, value, tolerance, _), prompt in zip(graded, asked, strict=True)
        )
        return QuizQuestion(statement, feedback, blanks, excess, overflow)

    def _fitted(
        self, blocks: Sequence[Block], prompts: Sequence[Prose], limit: int | None
    ) -> tuple[LinePiece, list[str], int]:
        """The blocks, the prompts that may each follow them, and by how many characters they are too long."""
        contents: list[Sequence[Block] | Prose] = [blocks, *prompts]
        attempts = []
        for dialect in self.dialects:
            text, *asked = (
                html_piece(each, maths=dialect, figures="png", address=self.address, templates=self.templates)
                for each in contents
            )
            endings = [each.html for each in asked]
            excess = _stored_length(text.html, endings) - limit if limit else 0
            if excess <= 0:
                return text, endings, 0
            attempts.append((text, endings, excess))
        return *attempts[0][:2], min(excess for _, _, excess in attempts)


def _printed(answer: Answer) -> Rel:
    """The answer's line, or for a random result the part of it that gives the mean."""
    line: Expr = answer.shown.args[0] if isinstance(answer.shown, Row) else answer.shown
    assert isinstance(line, Rel)
    return line


def _graded(answer: Answer, value: float, percent: float) -> tuple[Decimal, Decimal, int]:
    """(value, tolerance, n), where the student enters the answer in units of 10ⁿ.

    The tolerance always admits the printed answer, however few figures it has.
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
    problems: Sequence[Problem], variants: Sequence[Sequence[Variant[QuizQuestion]]], warn: Warn
) -> list[Bank]:
    """A bank for each problem that has a number to grade. Formulas are left out, with a warning."""
    banks = []
    for number, (problem, drawn) in enumerate(zip(problems, variants, strict=True), 1):
        for warning in _ungraded(problem, drawn):
            warn(warning)
        questions = tuple({each.place: each.product for each in drawn if each.product.blanks}.values())
        if not questions:
            continue
        if excess := max(each.statement_excess for each in questions):
            raise _long_question(problem, excess)
        if excess := max(each.feedback_excess for each in questions):
            warn(_long_feedback(problem, excess))
        title = plain_title(problem.title)
        banks.append(Bank(f"{number}. {title}" if problems[1:] else title, questions))
    if not banks:
        remedy = "Give the symbols values, and ask for an answer with its unit."
        raise InputError("no answer is a number, so none can be graded", problems[0].find[0].where, remedy)
    return banks


def _ungraded(problem: Problem, variants: Sequence[Variant[QuizQuestion]]) -> Iterator[str]:
    formulas = {result.name for variant in variants for result in variant.results if result.value is None}
    for find in problem.find:
        if find.name in formulas:
            kind = "a verdict" if find.is_verdict else "a formula"
            yield f"{find.where}: {find.name} is {kind}, which cannot be graded, so it is not asked for"
