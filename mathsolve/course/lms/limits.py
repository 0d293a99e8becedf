"""How long a question and its feedback may be in Canvas, and what an author is told when they are longer."""

from collections.abc import Sequence
from dataclasses import dataclass

from mathsolve.errors import InputError
from mathsolve.problem.model import Problem

# Canvas gives each picture an address of its own, which may be this much longer than ours.
_LONGER_ADDRESS = 100


@dataclass(frozen=True)
class Limits:
    """In characters of HTML."""

    question: int | None = None
    feedback: int | None = None


NO_LIMITS = Limits()
CANVAS_LIMITS = Limits(question=16_384, feedback=5_120)


def stored_length(html: str, prompts: Sequence[str]) -> int:
    """Of a text with the longest of its prompts, once Canvas has read it and written it out again."""
    texts = [f"{html}\n<p>{prompt}</p>" for prompt in prompts] or [html]
    return max(len(text.replace("\u00a0", "&nbsp;")) + _LONGER_ADDRESS * text.count("<img") for text in texts)


def long_question(problem: Problem, excess: int) -> InputError:
    cause = (
        f"the question is too long for Canvas, which would replace it with a notice: its HTML passes "
        f"the limit of {CANVAS_LIMITS.question:,} characters by {excess:,}"
    )
    remedy = "Shorten the statement, show a long table as an image with figure:, or export for Moodle."
    return InputError(cause, problem.statement.where if problem.statement else problem.where, remedy)


def long_feedback(problem: Problem, excess: int) -> str:
    return (
        f"{problem.where}: the worked solution passes Canvas's limit of {CANVAS_LIMITS.feedback:,} "
        f"characters for feedback by {excess:,}. It is imported whole, but is cut off or refused if the "
        "question is edited and saved in Canvas. Make changes in this file, and export again."
    )
