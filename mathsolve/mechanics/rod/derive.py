"""The whole derivation of a bar or a shaft. Each of its names is worked out only if something asks for it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import permutations

from mathsolve.derivation.step import Step
from mathsolve.maths.expr import Expr, add
from mathsolve.maths.functions import MathsError
from mathsolve.mechanics.member.force_method.solving import RedundantSolver
from mathsolve.mechanics.member.model import Place
from mathsolve.mechanics.member.on_demand import NoValue
from mathsolve.mechanics.plane.model import joined
from mathsolve.mechanics.rod.checks import RodInNumbers
from mathsolve.mechanics.rod.figures import problem_sketch
from mathsolve.mechanics.rod.functions import RodFunctions
from mathsolve.mechanics.rod.model import RodElement
from mathsolve.mechanics.rod.physics.compatibility import Compatibility
from mathsolve.mechanics.rod.physics.deformation import Deformation
from mathsolve.mechanics.rod.physics.equilibrium import Equilibrium
from mathsolve.mechanics.rod.physics.stresses import Stresses
from mathsolve.mechanics.rod.vocabulary import Vocabulary
from mathsolve.mechanics.rod.work import RodWork

Groups = dict[str, list[RodElement]]
"""The elements that each subscript speaks of."""


def derive(words: Vocabulary, step: Step) -> None:
    work = RodWork(step, words)
    step.sketch(partial(problem_sketch, work))
    statics = Equilibrium(work)
    moved = Deformation(work, statics)
    compatibility = Compatibility(work, statics, moved) if statics.tree.redundants else None
    statics.define(RedundantSolver(compatibility.equations).solve() if compatibility else ())
    stresses, numbers, pairs = Stresses(work, statics), RodInNumbers(work, statics.symbols), _pairs(work)
    groups = _groups(work, pairs)
    for name, group in groups.items():
        _offer_common(work, words.force.letter, name, group, statics.symbols.__getitem__)
    for support in work.rod.supports:
        work.offer(work.name_of(support), partial(statics.symbols.__getitem__, support))
    _offer_stresses(work, stresses, groups)
    _offer_movements(work, moved, groups, pairs)
    energy = work.offer("U", stresses.energy)
    for element in compatibility.strained if compatibility else ():
        moved.change(element)
    along = RodFunctions(work, stresses, moved, numbers)
    along.offer_functions()
    along.add_diagrams()
    step.at_end(lambda _: numbers.check(moved.changes, moved.movements, energy))


def _offer_common(
    work: RodWork, letter: str, name: str, group: Sequence[RodElement], value: Callable[[RodElement], Expr]
) -> None:
    """A name for the one value that holds all along some elements."""

    def common() -> Expr:
        if len({each.segment for each in group}) < len(group):
            remedy = f"Write {' or '.join(f'{letter}_{each.name}' for each in group)}."
            raise NoValue("does not tell which of the segments there is meant", remedy)
        first, *others = values = list(map(value, group))
        if any(map(work.varies, values)) or not all(work.step.is_zero(first - each) for each in others):
            function = work.step.labelled(letter)
            remedy = (
                f"Ask for it at a position, as in {function}({group[0].segment.left.name}) or {function}(x)."
            )
            raise NoValue(
                "varies along its segment",
                "Work it out with let." if "_" in letter or letter == "J" else remedy,
            )
        return first

    work.offer(f"{letter}_{name}", common)


def _offer_stresses(work: RodWork, stresses: Stresses, groups: Groups) -> None:
    peak = f"{work.words.stress.letter}_peak"
    sized = [each for each in work.rod.elements if each.properties.has_stress]
    if work.step.wants(peak):  # So that the stresses are worked in the order of the segments.
        with suppress(NoValue, MathsError):
            stresses.contenders(sized)
    for name, group in groups.items():
        if work.words.twists:
            _offer_common(work, "J", name, group, lambda each: each.properties.size.constant)
            work.offer(f"tau_{name}", partial(stresses.largest, group, f"tau_{name}"))
        else:
            _offer_common(work, "sigma", name, group, stresses.stress)
    work.offer(peak, partial(stresses.largest, sized, peak))
    for name, group in groups.items():
        for letter in ("T_Y", "T_p") if work.words.twists else ():
            _offer_common(work, letter, name, group, partial(stresses.yielding, f"{letter}_{name}"))
        if not work.words.twists:
            _offer_common(work, "epsilon", name, group, stresses.strain)


def _offer_movements(
    work: RodWork, moved: Deformation, groups: Groups, pairs: Sequence[tuple[Place, Place]]
) -> None:
    names = work.words.change

    def total(name: str, formula: Callable[[], Expr]) -> Expr:
        if work.is_called(value := formula(), name):
            return value
        return work.result(name, names.dim, value, work.telling(names, timing="known"))

    def of_segment(group: Sequence[RodElement]) -> Expr:
        return add(*map(moved.change, group))

    formulas = {name: partial(of_segment, group) for name, group in groups.items()}
    formulas |= {joined(start.name, end.name): partial(moved.between, start, end) for start, end in pairs}
    for subscript, formula in formulas.items():
        work.offer(name := f"{names.letter}_{subscript}", partial(total, name, formula))
    for place in work.stations:
        work.offer(f"{work.words.movement.letter}_{place.name}", partial(moved.movement, place))


def _pairs(work: RodWork) -> list[tuple[Place, Place]]:
    """Neighbours, and any other two points that a name speaks of."""
    spelt = " ".join(work.step.mentioned)
    near = [(each.left, each.right) for line in work.rod.lines for each in line.segments]
    named = permutations((each for each in work.stations if each.name in spelt), 2)
    return list(dict.fromkeys([*near, *((a, b) for a, b in named if joined(a.name, b.name) in spelt)]))


def _groups(work: RodWork, pairs: Sequence[tuple[Place, Place]]) -> Groups:
    elements = work.rod.elements
    groups = {each.name: [each] for each in elements}
    for made in dict.fromkeys(each.properties for each in elements if each.properties.is_named):
        groups[made.label] = [each for each in elements if each.properties is made]
    for start, end in pairs:
        if passed := work.rod.between(start, end):
            groups.setdefault(joined(start.name, end.name), passed)
    return groups
