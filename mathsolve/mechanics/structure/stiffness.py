"""Reading `EA`: one stiffness for all the two-force members, or one for each."""

from mathsolve.maths.expr import ZERO, Expr, rel
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.plane.reading import find_member
from mathsolve.mechanics.statics.planning.network import Unknown
from mathsolve.mechanics.statics.working.geometry import Geometry
from mathsolve.problem.fields import Field


class Stiffness:
    def __init__(self, geometry: Geometry, field: Field) -> None:
        self.geometry, self.field = geometry, field
        network = geometry.network
        if field.entries is None:
            self.values = dict.fromkeys(network.links, self._read(field))
            return
        links = {link.member: link for link in network.links}
        self.values = {}
        for key, value in field.entries:
            member = find_member(key, network.model)
            if member not in links:
                raise key.error(
                    f"{member.name} is not a two-force member: it bends, which EA does not describe",
                    "Leave it out of EA, and it is taken as rigid.",
                )
            if links[member] in self.values:
                raise key.error(f"the member {key.text()} appears twice in EA", "Keep one of the two.")
            self.values[links[member]] = self._read(value)

    def _read(self, field: Field) -> Expr:
        step = self.geometry.step
        value = step.expr(field, FORCE)
        step.require(rel(value, ">", ZERO), "EA must be positive, but {}", "Check its value.", field.where)
        return value

    def of(self, link: Unknown) -> Expr:
        """The stiffness of a member whose change of length counts."""
        name = "-".join(link.points)
        if not self.geometry.is_straight(link):
            raise self.field.error(
                f"the member {joined(*link.points)} is bent, so EA does not give its change of length",
                "Displacements and redundants can be found only with straight members.",
            )
        if link not in self.values:
            raise self.field.error(f"EA lacks the member {name}", f"Add {name}: ... to it.")
        return self.values[link]

    def check_rigid_bodies(self) -> None:
        """One EA for all cannot say that the members which bend are to be taken as rigid."""
        network = self.geometry.network
        bodies = [part.member.name for part in network.parts if part.member]
        if bodies and self.field.entries is None:
            example = "-".join(network.links[0].points) if network.links else "A-B"
            raise self.field.error(
                f"the displacements of this frame depend on the bending of {', '.join(bodies)}, "
                "which is not supported",
                f"To take that as rigid, give EA for the two-force members alone: {{{example}: E*A}}.",
            )
