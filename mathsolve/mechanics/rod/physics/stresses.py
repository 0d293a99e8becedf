"""Stress, strain, yielding and strain energy: what follows in each element from its force."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.document.prose import prose
from mathsolve.maths.expr import PI, ZERO, Call, Expr, Sym, add, call, is_zero
from mathsolve.maths.units import MOMENT, PURE
from mathsolve.mechanics.member.on_demand import NoValue, QuantityNames
from mathsolve.mechanics.member.segment_quantity import SegmentQuantity
from mathsolve.mechanics.rod.model import RodElement
from mathsolve.mechanics.rod.physics.deformation import elastic_change, over_length, strain
from mathsolve.mechanics.rod.physics.equilibrium import Equilibrium
from mathsolve.mechanics.rod.work import RodWork

STRAIN = QuantityNames("epsilon", "strain", "Strain", PURE)


class Stresses:
    """In a shaft, the `stress` of an element is the largest magnitude over its section."""

    def __init__(self, work: RodWork, statics: Equilibrium) -> None:
        self._work, self._forces = work, statics.symbols
        self.stress, self._peak = cache(self._define_stress), cache(self._define_peak)

    def formula(self, element: RodElement) -> Expr:
        """With the sign of its force."""
        force, size = self._forces[element], element.properties.size
        if not self._work.words.twists:
            return force / size.constant
        if size.section:
            return size.section.shear_stress(force)
        if not size.diameters:
            raise NoValue(*self._work.unstated.need(size.constant))
        return force * size.diameters[0] / (2 * size.constant)

    def _define_stress(self, element: RodElement) -> Sym:
        work, names, force = self._work, self._work.words.stress, self._forces[element]
        formula, telling = self.formula(element), work.telling(names)
        if work.words.twists and (work.scope.randoms(force) or work.forms.proved_sign(force) != 1):
            size: Expr = call("abs", force)
            if work.open(formula) and not work.open(force):  # Kept whole, so that no minus sign appears.
                size = work.step.local(
                    f"|{force.name}|", size, Telling(shown_as=size, timing="never"), positive=True
                )
            formula = formula.subs({force: size})
        return work.result(f"{names.letter}_{element.name}", names.dim, formula, telling)

    def strain(self, element: RodElement) -> Sym:
        formula = strain(element, self._forces[element])
        return self._work.result(f"{STRAIN.letter}_{element.name}", PURE, formula, self._work.telling(STRAIN))

    def _define_peak(self, element: RodElement) -> Expr:
        """The largest magnitude of the stress in it."""
        work, names, formula = self._work, self._work.words.stress, self.formula(element)
        if not work.varies(formula) or work.unstated.within(formula):
            return self.stress(element) if work.words.twists else call("abs", self.stress(element))
        name = f"tau_{element.name}" if work.words.twists else f"sigma_peak_{element.name}"
        if len(work.rod.elements) == 1 and work.step.wants(f"{names.letter}_peak"):
            name = f"{names.letter}_peak"
        return SegmentQuantity(work, names, [element.segment], lambda _: formula).peak(name)

    def contenders(self, group: Sequence[RodElement]) -> list[RodElement]:
        """Of elements with one size and known forces, only that with the largest can govern."""
        sample, forces = self._work.step.sample, self._forces
        best: dict[object, RodElement] = {}
        for each in group:
            size = each.properties.size
            key = each if self._work.scope.open(forces[each]) or self._work.varies(size.constant) else size
            if key not in best or abs(sample(forces[each])) > abs(sample(forces[best[key]])):
                best[key] = each
        chosen = [each for each in group if each in best.values()]
        for each in chosen:
            self._peak(each)
        return chosen

    def largest(self, group: Sequence[RodElement], name: str) -> Expr:
        work, names = self._work, self._work.words.stress
        if not (chosen := self.contenders(group)):
            raise NoValue("needs a segment with a size", "Give one a size.")
        peaks = list(map(self._peak, chosen))
        if len(group) == 1 and isinstance(peaks[0], Sym) and peaks[0].name == work.step.labelled(name):
            return peaks[0]
        formula: Expr = call("max", *peaks)
        before = work.needing(*(self._forces[each] for each in group))
        telling = Telling(
            f"Largest {names.noun}",
            after=(before,),
            means=f"largest {names.noun}",
            branches=tuple(Branch(e.name) for e in chosen),
        )
        if len(peaks) == 1 or not work.scope.open(formula):
            element, formula = max(
                zip(chosen, peaks, strict=True), key=lambda each: work.step.sample(each[1])
            )
            sentence = "The {} is largest in magnitude in {}."
            if len(group) > len(chosen) > 1:
                sentence = "For one section only the largest {2} counts. So the {0} is largest in {1}."
            elif len(chosen) == 1:
                sentence = (
                    "The section is the same throughout, so the {0} is largest where the {2} is, in {1}."
                )
            say = prose(sentence, names.noun, element.in_words, work.words.force.noun) if group[1:] else ""
            telling = replace(telling, say=say, branches=(), after=(before, work.needing(*peaks)))
            work.step.report(name, element.name)
            if (
                isinstance(formula, Call)
                and not work.scope.randoms(formula)
                and work.forms.proved_sign(formula.args[0]) == 1
            ):
                formula = formula.args[0]
        return work.result(name, names.dim, formula, telling)

    def yielding(self, name: str, element: RodElement) -> Expr:
        """`name` starts with T_Y or T_p."""
        strength, size = element.properties.strength, element.properties.size
        if not strength or not size.diameters:
            raise NoValue("needs a round segment with a yield stress", "Give the segment d and yield.")
        outer, inner = size.diameters
        if name.startswith("T_Y"):
            formula, say = 2 * strength * size.constant / outer, "The surface begins to yield at"
        else:
            formula = PI * strength * (outer**3 - (ZERO if is_zero(inner) else inner**3)) / 12
            say = "When the whole section has yielded, it carries"
        return self._work.result(name, MOMENT, formula, Telling("Yielding", say))

    def energy(self) -> Sym:
        work, heading = self._work, "Strain energy"

        def total(worked: bool) -> Expr:
            terms = []
            for element in work.rod.elements:
                made, square = element.properties, self._forces[element] ** 2
                if made.modulus:
                    rigidity = 2 * made.modulus * made.size.constant
                    terms.append(over_length(work, element, square, rigidity, heading if worked else None))
                elif made.spring:
                    terms.append(elastic_change(work, element, square, heading if worked else None) / 2)
            return add(*terms)

        law, formula = total(worked=False), total(worked=True)
        before = work.needing(*(self._forces[each] for each in work.rod.elements))
        telling = Telling(
            heading,
            lead=(law,) if law != formula else (),
            after=(before,),
            timing="known",
            means="strain energy",
        )
        return work.result("U", MOMENT, formula, telling)
