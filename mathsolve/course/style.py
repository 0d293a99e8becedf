"""How the documents of a course are written."""

from dataclasses import dataclass

from mathsolve.document.book import Edition, Fragment, Paper
from mathsolve.document.solution import Solution
from mathsolve.render.formats import DEFAULTS, Options
from mathsolve.render.output import fragment


@dataclass(frozen=True)
class OutputStyle:
    format: str
    options: Options = DEFAULTS
    paper: Paper = "a4"
    edition: Edition = "solutions"

    @property
    def draws(self) -> bool:
        return self.format != "json" and self.edition != "answers"

    @property
    def warnings(self) -> list[str]:
        if (self.format, self.edition) != ("json", "problems"):
            return []
        return ["JSON holds the answers, even in the problems edition. Give students another format."]

    def fragment(self, solution: Solution) -> Fragment:
        return fragment(solution, self.format, self.options, self.paper, self.edition)
