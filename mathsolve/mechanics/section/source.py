"""Where a section is described: in a `section` step, or under `section:` in a segment of a bar or shaft."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mathsolve.derivation.step import Keys, Step
from mathsolve.maths.expr import Sym
from mathsolve.maths.units import Number
from mathsolve.problem.fields import Field


@dataclass(frozen=True)
class SectionSource:
    """The entry of the file that describes a section, and the step that reads it.

    `segment` is the segment's label, such as AB, or None for a `section` step.
    A segment's results are not offered to later steps: `used` names those that its own step has taken.
    `drawn_at` is the position along the member at which a size that varies is drawn and checked.
    """

    step: Step
    entry: Field
    keys: Keys
    segment: str | None = None
    drawn_at: Mapping[Sym, Number] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)

    @property
    def label(self) -> str:
        return " ".join(filter(None, (self.segment, self.step.label.replace("_", " "))))

    @property
    def heading(self) -> str:
        return f"Section {self.label}".strip()

    def name(self, name: str) -> str:
        """A result's name with the segment's label, as in J_AB. The step adds its own label."""
        return f"{name}_{self.segment}" if self.segment else name

    def wants(self, name: str) -> bool:
        """Whether anything uses this result."""
        return self.step.wants(name) if self.segment is None else name in self.used
