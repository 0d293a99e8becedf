"""A solution as the JSON of the public contract."""

from typing import Any

from mathsolve.document.solution import Answer, GivenValue, Solution
from mathsolve.maths.algebra import python_formula
from mathsolve.recursion import deep_recursion


@deep_recursion()
def solution_data(solution: Solution) -> dict[str, Any]:
    return {
        "format": 1,
        "title": solution.title,
        "given": {given.name: _given(given) for given in solution.givens},
        "answers": {answer.name: _answer(answer) for answer in solution.answers},
        "checks": [{"what": check.what, "passed": check.passed} for check in solution.checks],
        "warnings": list(solution.warnings),
    }


def _given(given: GivenValue) -> dict[str, Any]:
    """A symbol or a keyword has no value, so it has its text."""
    return {"value": given.value, "unit": given.unit} | ({"text": given.text} if given.value is None else {})


def _answer(answer: Answer) -> dict[str, Any]:
    return {
        "value": answer.value,
        "unit": answer.unit_text,
        "text": answer.text,
        "expression": None if answer.formula is None else python_formula(answer.formula),
        "agrees": answer.published.agrees if answer.published else None,
    }
