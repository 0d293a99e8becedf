"""Telling the equilibrium of the displaced system, from the degrees of freedom to the linear equations."""

from collections.abc import Iterable, Iterator, Sequence

from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, Words, listed, prose
from mathsolve.document.scene import Scene
from mathsolve.linear.equations import row_of
from mathsolve.linear.showing import Elimination
from mathsolve.maths.expr import ONE, Add, Expr, Mul, Num, Sym, add, call, eq, is_zero, mul, rel
from mathsolve.maths.notation import Brackets
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import RIGHT, UP
from mathsolve.mechanics.stability.equations import Line, Solved
from mathsolve.mechanics.stability.meanings import buckled, forces
from mathsolve.mechanics.stability.motion import Freedom
from mathsolve.mechanics.stability.springs import Linear
from mathsolve.mechanics.stability.view import View

_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def write_equilibrium(w: Writer, view: View, loads: Sequence[Sym]) -> None:
    analysis = view.analysis
    w.heading("Displaced position")
    _write_freedoms(w, view)
    _write_springs(w, view)
    _write_resultants(w, view)
    _name_unknowns(w, view)
    w.figure(lambda: _scenes(w, view))
    if analysis.redundants:
        w.say(
            "Statics cannot find every force in this system. Carry {} as unknown: the critical load does not "
            "depend on how the bars share the load.",
            listed(analysis.redundants),
        )
    with w.letters(buckled(analysis, loads)), w.letters(forces(analysis.before)):
        _write_before(w, view)
        with w.letters(forces(analysis.after)):
            for solved in analysis.after:
                _write_solved(w, view, solved)
            for line, cells in zip(analysis.finals, analysis.cells, strict=True):
                _write_final(w, view, line, cells)


def _scenes(w: Writer, view: View) -> list[Scene]:
    from mathsolve.mechanics.stability.figures import displaced_scene
    from mathsolve.mechanics.stability.free_bodies import free_body_scene

    analysis = view.analysis
    lines = [*(line for each in (*analysis.after, *analysis.before) for line in each.lines), *analysis.finals]
    groups = sorted(dict.fromkeys(line.bodies for line in lines), key=len)
    return [displaced_scene(w, view), *(free_body_scene(w, view, bodies) for bodies in groups)]


def _write_freedoms(w: Writer, view: View) -> None:
    freedoms = view.analysis.freedoms
    count = _in_words(len(freedoms))
    _write_datums(w, view)
    w.say("The system has {} {} of freedom.", count, "degree" if len(freedoms) == 1 else "degrees")
    small = "" if view.analysis.exact else "small "
    groups: dict[str, list[Freedom]] = {}
    for each in freedoms:
        groups.setdefault(_meaning(each), []).append(each)
    parts: list[Prose] = []
    for meaning, alike in groups.items():
        whats = (Sym(each.at) if each.body is None else view.symbol(frozenset({each.body})) for each in alike)
        named = prose(meaning, "s" if len(alike) > 1 else "", listed(whats))
        parts.append(
            prose("{} {}the {}{}", listed(e.symbol for e in alike), "" if parts else "be ", small, named)
        )
    w.say("Let {}.", listed(parts))
    clauses: Prose = ()
    for motion, names in _followers(view).items():
        verb = "move" if len(names) > 1 else "moves"
        clauses += prose("{}{} {} {}", "; " if clauses else "", listed(names), verb, motion)
    if clauses and len(view.model.members) > 1:
        w.say("Since the bars are rigid, {}.", clauses)


def _write_datums(w: Writer, view: View) -> None:
    datums = view.analysis.datums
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


def _in_words(count: int) -> str:
    return _COUNTS[count] if count < len(_COUNTS) else str(count)


def _meaning(freedom: Freedom) -> str:
    """A template that takes a plural's s, and then the points or the bodies."""
    if freedom.body is not None:
        return ("counter-clockwise" if freedom.sense > 0 else "clockwise") + " rotation{} of {}"
    return "upward deflection{} of {}" if freedom.along == UP else "deflection{} of {} to the right"


def _followers(view: View) -> dict[Prose, list[Sym]]:
    """How the hinges and the loaded or sprung points move, where that is not a degree of freedom itself."""
    analysis = view.analysis
    system = analysis.system
    marked = {each.at for each in (*system.springs, *system.loads)} | {at for at, _, _ in system.hinges}
    motions: dict[Prose, list[Sym]] = {}
    for name in filter(marked.__contains__, system.named_points):
        parts = []
        for axis, senses in enumerate((("to the right", "to the left"), ("up", "down"))):
            amount = analysis.travels[name][axis]
            own = any(each.at == name and each.along == (RIGHT, UP)[axis] for each in analysis.freedoms)
            if not is_zero(amount) and not own:
                sign, size = split_sign(amount)
                parts.append(prose("{} by {}", senses[sign < 0], size))
        if parts:
            motions.setdefault(listed(parts), []).append(Sym(name))
    return motions


def _write_springs(w: Writer, view: View) -> None:
    analysis, definitions = view.analysis, view.step.scope.definitions
    own = dict.fromkeys(
        eq(name, formula)
        for name in (each.stiffness for each in view.springs)
        if isinstance(name, Sym)
        and definitions[name].step == view.step.number
        and isinstance(formula := definitions[name].formula, Num)
    )
    if own:
        w.say("Write {} for the {}.", listed(own), "stiffnesses" if len(own) > 1 else "stiffness")
    kinds: dict[str, list[Prose]] = {}
    for index, size in analysis.springs:
        spring = analysis.system.springs[index]
        place: Words = prose("at {}", Sym(spring.at))
        if isinstance(spring, Linear) and spring.other:
            place = prose("between {} and {}", Sym(spring.at), Sym(spring.other))
        kinds.setdefault("force" if isinstance(spring, Linear) else "couple", []).append(
            prose("{} {}", size, place)
        )
    if kinds:
        several = len(analysis.springs) > 1
        parts = (
            prose("the {}{} {}", kind, "s" * (len(each) > 1), listed(each)) for kind, each in kinds.items()
        )
        w.say("The {} with {}.", "springs resist" if several else "spring resists", listed(parts))
    if analysis.exact is not None and "force" in kinds:
        w.say("A spring's force keeps its direction as the bar turns.")


def _name_unknowns(w: Writer, view: View) -> None:
    """The reactions and the forces in the pins that the equations go on to find."""
    analysis = view.analysis
    found = {result.args[0] for each in (*analysis.before, *analysis.after) for result in each.results}
    for noun, inner in (("reaction", False), ("pin force", True)):
        actions = (each for each in analysis.actions if (each.partner is not None) == inner)
        names = list(dict.fromkeys(each.size for each in actions if each.size in found))
        if len(names) > 1:
            w.say("The {}s {} are taken in the senses drawn.", noun, listed(names))
        elif names:
            w.say("The {} {} is taken in the sense drawn.", noun, names[0])


def _write_resultants(w: Writer, view: View) -> None:
    spread: dict[str, list[Expr]] = {}
    for action in view.analysis.actions:
        for load in view.analysis.system.loads:
            if load.span and action.role == "load" and action.at == load.at:
                spread.setdefault(load.span, []).append(action.size)
    for span, sizes in spread.items():
        if len(sizes) == 1:
            w.say("The load spread over {} is replaced by its resultant {}, at its centroid.", span, *sizes)
        else:
            w.say(
                "The load spread over {} is replaced by the resultants {} of its parts.", span, listed(sizes)
            )


def _write_before(w: Writer, view: View) -> None:
    analysis = view.analysis
    if analysis.before:
        w.heading("Forces before buckling")
        w.say("No spring is strained yet.")
    last = None
    for solved in analysis.before:
        for line in solved.lines:
            if line.bodies != last and len(view.model.members) > 1:
                w.say(
                    "For {},", "the whole system" if view.is_whole(line.bodies) else view.symbol(line.bodies)
                )
            last = line.bodies
            w.equation(eq(line.total, 0), *(solved.results if _says_more(solved) else ()), label=line.label)
        _write_together(w, solved)
    if analysis.before:
        w.say("These forces hardly change, so they keep these values in any term with a small arm.")
    if analysis.slack:
        verb = ("is", "its") if len(analysis.slack) == 1 else ("are", "their")
        w.say(
            "{} {} zero before buckling, so the small change in {} arm is negligible.",
            listed(analysis.slack),
            *verb,
        )


def _says_more(solved: Solved) -> bool:
    """Whether a result is worth printing beside its one equation."""
    return len(solved.lines) == 1 and eq(solved.lines[0].total, 0) != solved.results[0]


def _write_together(w: Writer, solved: Solved) -> None:
    if len(solved.lines) > 1:
        results = {each.args[0].symbols[0]: each for each in solved.results}
        w.say("These equations must be solved together for {}.", listed(results))
        rows = [row_of(line.total, results) for line in solved.lines]
        Elimination(w, rows, list(results), None).write(lambda force: w.equation(results[force]))


def _write_solved(w: Writer, view: View, solved: Solved) -> None:
    for line in solved.lines:
        w.heading(view.title(line.bodies))
        w.equation(eq(line.total, 0), *(solved.results if _says_more(solved) else ()), label=line.label)
    _write_together(w, solved)


def _write_final(w: Writer, view: View, line: Line, cells: Iterable[Expr]) -> None:
    analysis = view.analysis
    pairs = zip(cells, analysis.freedoms, strict=True)
    gathered = add(*(_times(cell, each.symbol) for cell, each in pairs if not is_zero(cell)))
    w.heading(view.title(line.bodies))
    if analysis.exact is not None:
        w.equation(eq(analysis.exact, 0), label=line.label)
        w.say(
            "For a small angle, {}.",
            listed(map(general_law, _approximations(analysis.exact, analysis.freedoms[0].symbol))),
        )
        w.equation(eq(line.total, 0), eq(gathered, 0))
    elif line.substituted is None:
        w.equation(eq(line.total, 0), eq(gathered, 0), label=line.label)
    else:
        w.equation(eq(line.total, 0), label=line.label)
        w.equation(eq(line.substituted, 0), eq(gathered, 0))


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
