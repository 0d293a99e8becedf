"""A worked solution and its answers."""

import warnings
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, overload

from mathsolve.document import solution as worked
from mathsolve.errors import InputError, Position, suggestion
from mathsolve.maths.plain import plain
from mathsolve.problem.names import normal_name
from mathsolve.recursion import deep_recursion
from mathsolve.render import output
from mathsolve.render.formats import TEXT_FORMATS, Options

if TYPE_CHECKING:
    import pint
    import sympy

StrPath = str | PathLike[str]
Engine = Literal["builtin", "latex"]


class Answer:
    """One entry of `find`. Get it from a `Solution`."""

    def __init__(self, answer: worked.Answer) -> None:
        self._answer = answer

    @property
    def name(self) -> str:
        return self._answer.name

    @property
    def value(self) -> float | None:
        """At full precision in `unit`. None for a formula."""
        return self._answer.value

    @property
    def unit(self) -> str:
        """As `find` spells it."""
        return self._answer.unit_text

    @property
    def text(self) -> str:
        """The rounded result with its unit, or the formula."""
        return self._answer.text

    @property
    def agrees(self) -> bool | None:
        """Whether the published value agrees. None without one."""
        return self._answer.published.agrees if self._answer.published else None

    @property
    def quantity(self) -> "pint.Quantity[Any] | None":
        """`value` and `unit` in Pint's application registry. None for a formula."""
        from mathsolve.api.quantities import to_pint

        value, unit = self._answer.value, self._answer.unit
        return None if value is None or unit is None else to_pint(value, unit)

    @property
    def expression(self) -> "sympy.Expr | None":
        """The formula in plain symbols named as the givens, in SI units. None if it was found numerically."""
        from mathsolve.api.expressions import to_sympy

        with deep_recursion():
            return None if self._answer.formula is None else to_sympy(self._answer.formula)

    def __repr__(self) -> str:
        return f"<Answer {plain(self._answer.shown)}>"


class Solution:
    """A worked solution that has passed its self-checks. Get it from a `Problem`."""

    def __init__(self, solution: worked.Solution, source: Path | None) -> None:
        self._solution, self._source = solution, source

    @property
    def title(self) -> str:
        return self._solution.title

    @property
    def given(self) -> Mapping[str, str]:
        """Each given as it is printed."""
        return MappingProxyType({given.name: given.text for given in self._solution.givens})

    @property
    def answers(self) -> Mapping[str, Answer]:
        """By name, in the order of `find`."""
        return MappingProxyType({answer.name: Answer(answer) for answer in self._solution.answers})

    @property
    def checks(self) -> tuple[str, ...]:
        """What each self-check has confirmed."""
        return tuple(check.what for check in self._solution.checks)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._solution.warnings

    def __getitem__(self, name: str) -> Answer:
        answers = self.answers
        if normal_name(name) not in answers:
            hint = suggestion(name, answers, f"The answers are {', '.join(answers)}.")
            raise KeyError(f"{name} is not in find. {hint}")
        return answers[normal_name(name)]

    __iter__ = None  # Python would otherwise iterate by asking for solution[0].

    @overload
    def render(
        self, format: Literal["md", "tex", "html", "json"] = "md", *, templates: StrPath | None = None
    ) -> str: ...

    @overload
    def render(
        self, format: Literal["pdf", "docx"], *, engine: Engine = "builtin", templates: StrPath | None = None
    ) -> bytes: ...

    def render(
        self, format: str = "md", *, engine: Engine = "builtin", templates: StrPath | None = None
    ) -> str | bytes:
        """The document: text, or bytes for `pdf` and `docx`."""
        rendered = output.render(self._solution, format, _options(engine, templates))
        unwritten = (f"the figure {name} is written only by save" for name, _ in rendered.files)
        _warn(*rendered.warnings, *unwritten)
        return rendered.data.decode() if format in TEXT_FORMATS else rendered.data

    def save(
        self,
        path: StrPath,
        format: str | None = None,
        *,
        engine: Engine = "builtin",
        templates: StrPath | None = None,
    ) -> None:
        """Write the document and any figure files beside it. The format is taken from `path` by default."""
        sources = [*self._solution.images, *([self._source] if self._source else [])]
        _warn(*output.save(self._solution, Path(path), format or "", _options(engine, templates), sources))

    def __repr__(self) -> str:
        return f"<Solution {self.title!r}: {', '.join(plain(each.shown) for each in self._solution.answers)}>"

    def _repr_html_(self) -> str:
        from mathsolve.render.pieces import html_solution

        # The figures are drawn in black, so they need their white page in a dark notebook too.
        page = "background: #fff; max-width: 50em; padding: 0.1em 2em 1em"
        html = html_solution(self._solution)
        return f'<div class="tex2jax_ignore mathjax_ignore" style="{page}">{html}</div>'


def _options(engine: str, templates: StrPath | None) -> Options:
    if templates is not None and not Path(templates).is_dir():
        raise InputError("no such folder of templates", Position(str(templates)), "Check the path.")
    return Options(engine, None if templates is None else Path(templates))


def _warn(*messages: str) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)
