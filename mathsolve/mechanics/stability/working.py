"""Telling the equilibrium of the displaced system, from the degrees of freedom to the linear equations."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Words, by_count, listed
from mathsolve.linear.equations import row_of
from mathsolve.linear.showing import Elimination
from mathsolve.maths.expr import ONE, Add, Expr, Mul, Num, Sym, add, call, eq, is_zero, mul, rel
from mathsolve.maths.notation import Brackets
from mathsolve.maths.plain import plain
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import RIGHT, UP, Direction
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.equations import BarEquation, SolvedForces
from mathsolve.mechanics.stability.figures.free_bodies import displaced_free_body
from mathsolve.mechanics.stability.figures.scenes import displaced_scene
from mathsolve.mechanics.stability.meanings import buckled, forces
from mathsolve.mechanics.stability.springs import LinearSpring
from mathsolve.mechanics.statics.planning.network import called

_COUNTS = dict(enumerate(("two", "three", "four", "five", "six", "seven", "eight", "nine"), 2))
_ROTATIONS = {
    1: (
        "Let {} be the small counter-clockwise rotation of {}.",
        "Let {} be the small counter-clockwise rotations of {}.",
    ),
    -1: ("Let {} be the small clockwise rotation of {}.", "Let {} be the small clockwise rotations of {}."),
}
_DEFLECTIONS = {
    RIGHT: (
        "Let {} be the small deflection of {} to the right.",
        "Let {} be the small deflections of {} to the right.",
    ),
    UP: ("Let {} be the small upward deflection of {}.", "Let {} be the small upward deflections of {}."),
}
_MOVES = {
    (RIGHT, 1): ("Point {} moves to the right by {}.", "Points {} move to the right by {}."),
    (RIGHT, -1): ("Point {} moves to the left by {}.", "Points {} move to the left by {}."),
    (UP, 1): ("Point {} moves up by {}.", "Points {} move up by {}."),
    (UP, -1): ("Point {} moves down by {}.", "Points {} move down by {}."),
}
_FORCES = ("The spring at {} resists with the force {}.", "The springs at {} resist with the forces {}.")
_COUPLES = ("The spring at {} resists with the couple {}.", "The springs at {} resist with the couples {}.")
_REACTIONS = (
    "The reaction {} is taken in the sense drawn.",
    "The reactions {} are taken in the senses drawn.",
)
_PINS = ("The pin force {} is taken in the sense drawn.", "The pin forces {} are taken in the senses drawn.")
_RESULTANTS = (
    "The load spread over {} is replaced by its resultant {}, at its centroid.",
    "The load spread over {} is replaced by the resultants {} of its parts.",
)
_SLACK = (
    "{} is zero before buckling, so the small change in its arm is negligible.",
    "{} are zero before buckling, so the small changes in their arms are negligible.",
)


def write_equilibrium(w: Writer, bars: AnalysedSystem, loads: Sequence[Sym]) -> None:
    analysis = bars.analysis
    figures = _FreeBodies(w, bars)
    w.heading("Displaced position")
    _write_freedoms(w, bars)
    _write_springs(w, bars)
    _write_resultants(w, bars)
    _name_unknowns(w, bars)
    if analysis.redundants:
        w.say(
            "Statics cannot find every force in this system. Carry {} as unknown: the critical load does not "
            "depend on how the bars share the load.",
            listed(analysis.redundants),
        )
    figures.draw_missing_bars()
    with w.letters(buckled(analysis, loads)), w.letters(forces(analysis.before)):
        _write_before(w, bars, figures)
        with w.letters(forces(analysis.after)):
            for solved in analysis.after:
                _write_solved(w, solved, figures.introduce)
            for line, cells in zip(analysis.finals, analysis.cells, strict=True):
                figures.introduce(line)
                _write_final(w, analysis, line, cells)


class _FreeBodies:
    """Draws each free body once, before its equations, unless it would show nothing new."""

    def __init__(self, w: Writer, bars: AnalysedSystem) -> None:
        self._w, self._bars = w, bars
        analysis = bars.analysis
        before = [line for each in analysis.before for line in each.lines]
        self._after = [*(line for each in analysis.after for line in each.lines), *analysis.finals]
        # Moments need the arms of their own free body. A sum of forces needs only to have seen the forces.
        self._lines: dict[frozenset[int], BarEquation] = {}
        for line in (*self._after, *before):
            if line.about:
                self._lines.setdefault(line.bodies, line)
        for line in (*self._after, *before):
            unseen = (each for each in analysis.actions if not any(map(each.acts_on, self._lines)))
            if any(each.acts_on(line.bodies) for each in unseen):
                self._lines[line.bodies] = line
        self._waiting = dict(self._lines)

    def draw_missing_bars(self) -> None:
        """The displaced system, if the free bodies leave out some of it."""
        if len(frozenset[int]().union(*self._lines)) < len(self._bars.model.members):
            self._w.figure(lambda: [displaced_scene(self._w, self._bars)])

    def introduce(self, line: BarEquation) -> None:
        self._w.heading(self._bars.title(line.bodies))
        self.draw(line.bodies)

    def is_due_before_buckling(self, bodies: frozenset[int]) -> bool:
        return bodies in self._waiting and not any(self._waiting[bodies] is each for each in self._after)

    def draw(self, bodies: frozenset[int]) -> None:
        if self._waiting.pop(bodies, None):
            self._w.figure(lambda: [displaced_free_body(self._w, self._bars, bodies)])


def _say_in_groups(w: Writer, entries: Iterable[tuple[tuple[str, str], Words, Words]]) -> None:
    """Entries that share a sentence, which has a singular and a plural form, fill its two slots together."""
    groups: dict[tuple[str, str], list[tuple[Words, Words]]] = {}
    for forms, one, other in entries:
        groups.setdefault(forms, []).append((one, other))
    for forms, pairs in groups.items():
        w.say(by_count(len(pairs), *forms), *map(listed, zip(*pairs, strict=True)))


def _write_freedoms(w: Writer, bars: AnalysedSystem) -> None:
    freedoms = bars.analysis.freedoms
    _write_datums(w, bars)
    if len(freedoms) > 1:
        w.say("The system has {} degrees of freedom.", _COUNTS.get(len(freedoms), str(len(freedoms))))
    _say_in_groups(
        w,
        (
            (_DEFLECTIONS[each.along], each.symbol, Sym(each.at))
            if each.body is None
            else (_ROTATIONS[each.sense], each.symbol, bars.symbol(frozenset({each.body})))
            for each in freedoms
        ),
    )
    if len(bars.model.members) > 1:
        _write_moves(w, bars.analysis)


def _write_datums(w: Writer, bars: AnalysedSystem) -> None:
    datums = bars.analysis.datums
    if datums:
        w.say("The bars are free to slide, but the loads balance, so sliding plays no part in buckling.")
    for at in dict.fromkeys(each.at for each in datums):
        ways = [each.direction for each in datums if each.at == at]
        if len(ways) > 1:
            w.say("Measure the displacements from {}.", Sym(at))
        elif ways == [UP]:
            w.say("Measure the vertical displacements from {}.", Sym(at))
        else:
            w.say("Measure the horizontal displacements from {}.", Sym(at))


def _write_moves(w: Writer, analysis: Analysis) -> None:
    """How the hinges and the loaded or sprung points move, where that is not a degree of freedom itself."""
    system = analysis.system
    marked = {each.at for each in (*system.springs, *system.loads)} | {at for at, _, _ in system.hinges}
    own = {(each.at, each.along) for each in analysis.freedoms}
    alike: dict[tuple[Direction, int, Expr], list[Sym]] = {}
    for name in filter(marked.__contains__, system.named_points):
        for way, amount in zip((RIGHT, UP), analysis.moves[name], strict=True):
            if not is_zero(amount) and (name, way) not in own:
                alike.setdefault((way, *split_sign(amount)), []).append(Sym(name))
    for (way, sign, size), names in alike.items():
        w.say(by_count(len(names), *_MOVES[way, sign]), listed(names), size)


def _write_springs(w: Writer, bars: AnalysedSystem) -> None:
    analysis, definitions = bars.analysis, bars.step.scope.definitions
    own = dict.fromkeys(
        eq(name, formula)
        for name in (each.stiffness for each in bars.springs)
        if isinstance(name, Sym)
        and definitions[name].step == bars.step.number
        and isinstance(formula := definitions[name].formula, Num)
    )
    if own:
        w.say(by_count(len(own), "Write {} for the stiffness.", "Write {} for the stiffnesses."), listed(own))
    springs = [(analysis.system.springs[index], size) for index, size in analysis.springs]
    at_points = []
    for spring, size in springs:
        if isinstance(spring, LinearSpring) and spring.other:
            ends = Sym(spring.at), Sym(spring.other)
            w.say("The spring between {} and {} resists with the force {}.", *ends, size)
        else:
            at_points.append(
                (_FORCES if isinstance(spring, LinearSpring) else _COUPLES, Sym(spring.at), size)
            )
    _say_in_groups(w, at_points)
    if analysis.exact is not None and any(isinstance(each, LinearSpring) for each, _ in springs):
        w.say("A spring's force keeps its direction as the bar turns.")


def _name_unknowns(w: Writer, bars: AnalysedSystem) -> None:
    """The reactions and the forces in the pins that the equations go on to find."""
    analysis = bars.analysis
    found = forces((*analysis.before, *analysis.after))
    for forms, inner in ((_REACTIONS, False), (_PINS, True)):
        actions = (each for each in analysis.actions if (each.partner is not None) == inner)
        if names := sorted({each.size for each in actions if each.size in found}, key=plain):
            w.say(by_count(len(names), *forms), listed(names))


def _write_resultants(w: Writer, bars: AnalysedSystem) -> None:
    spread: dict[tuple[str, ...], list[Expr]] = {}
    for load, action in zip(bars.analysis.system.loads, bars.analysis.actions, strict=False):
        if load.span:
            spread.setdefault(load.span, []).append(action.size)
    for span, sizes in spread.items():
        w.say(by_count(len(sizes), *_RESULTANTS), called(*span), listed(sizes))


def _write_before(w: Writer, bars: AnalysedSystem, figures: _FreeBodies) -> None:
    """The forces that act through small arms. One that a single sum of forces gives takes a sentence."""
    analysis = bars.analysis
    lines = [line for each in analysis.before for line in each.lines]
    if len(lines) == 1 and not lines[0].about and not figures.is_due_before_buckling(lines[0].bodies):
        (line,), (result,) = lines, analysis.before[0].results
        if bars.is_whole(line.bodies):
            w.say("The balance of forces on the whole system gives {} before buckling.", result)
        else:
            w.say("The balance of forces on {} gives {} before buckling.", bars.symbol(line.bodies), result)
    elif lines:
        w.heading("Forces before buckling")
        w.say("No spring is strained yet.")
        named: list[frozenset[int]] = []

        def introduce(line: BarEquation) -> None:
            if [line.bodies] != named[-1:] and bars.is_whole(line.bodies):
                w.say("For the whole system,")
            elif [line.bodies] != named[-1:] and len(bars.model.members) > 1:
                w.say("For {},", bars.symbol(line.bodies))
            named.append(line.bodies)
            if figures.is_due_before_buckling(line.bodies):
                figures.draw(line.bodies)

        for solved in analysis.before:
            _write_solved(w, solved, introduce)
        w.say("These forces hardly change, so they keep these values in any term with a small arm.")
    if analysis.slack:
        w.say(by_count(len(analysis.slack), *_SLACK), listed(analysis.slack))


def _write_solved(w: Writer, solved: SolvedForces, introduce: Callable[[BarEquation], None]) -> None:
    for line in solved.lines:
        introduce(line)
        beside = solved.results if len(solved.lines) == 1 else ()
        w.equation(*dict.fromkeys([eq(line.total, 0), *beside]), label=line.label)
    if len(solved.lines) > 1:
        results = {each.args[0].symbols[0]: each for each in solved.results}
        w.say("These equations must be solved together for {}.", listed(results))
        rows = [row_of(line.total, results) for line in solved.lines]
        Elimination(w, rows, list(results), None).write(lambda force: w.equation(results[force]))


def _write_final(w: Writer, analysis: Analysis, line: BarEquation, cells: Iterable[Expr]) -> None:
    pairs = zip(cells, analysis.freedoms, strict=True)
    gathered = eq(add(*(_times(cell, each.symbol) for cell, each in pairs if not is_zero(cell))), 0)
    if analysis.exact is not None:
        w.equation(eq(analysis.exact, 0), label=line.label)
        small = _approximations(analysis.exact, analysis.freedoms[0].symbol)
        w.say("For a small angle, {}, so", listed(map(general_law, small)))
        w.equation(gathered)
    elif line.substituted is None:
        w.equation(eq(line.total, 0), gathered, label=line.label)
    else:
        w.equation(eq(line.total, 0), label=line.label)
        w.equation(eq(line.substituted, 0), gathered)


def _approximations(total: Expr, angle: Sym) -> Iterator[Expr]:
    """Those that turn an exact sum of forces times arms into a linear one."""
    nodes, sine = set(total.walk()), call("sin", angle)
    for function, value in ((sine, angle), (call("cos", angle), ONE)):
        if function in nodes:
            yield rel(function, "~", value)
    products = (node for node in nodes if isinstance(node, Mul))
    if any(sum(sine in factor.walk() for factor in each.args) > 1 for each in products):
        yield rel(angle**2, "~", 0)


def _times(cell: Expr, freedom: Sym) -> Expr:
    return Mul((Brackets((cell,)), freedom)) if isinstance(cell, Add) else mul(cell, freedom)
