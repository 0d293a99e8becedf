"""`solve: lhs = rhs` with `for: x` finds symbols from equations."""

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import Key, StepKind
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import by_count, prose
from mathsolve.errors import InputError
from mathsolve.general.solve.newton import by_newton
from mathsolve.general.solve.reduction import reduce
from mathsolve.general.solve.residual import satisfied
from mathsolve.general.solve.selection import SELECTION_KEYS, Selection, read_selection
from mathsolve.general.solve.system import EquationSystem, eliminate
from mathsolve.general.solve.working import RootSearch
from mathsolve.maths.expr import Expr, Rel, Sym, symbols_of
from mathsolve.maths.plain import plain
from mathsolve.problem.fields import Field

_STARTER = """\
title: Size of a tie rod
statement: A round rod must carry {{P}} at a stress of no more than {{sigma_all}}. Find its least diameter.
given:
  P: 40 kN
  sigma_all: 150 MPa
  d: symbol(mm)        # positive, and unknown until a step solves for it
steps:
  - let: A = pi*d^2/4
  # Lists of equations and of symbols make a system.
  - solve: P/A = sigma_all
    for: d
find:
  d: mm
"""


def _equation(step: Step, field: Field) -> Rel:
    remedy = "Write it as left = right. For a limit such as P <= P_cr, solve the equality."
    if "=" not in field.text():
        raise field.error(f"'{field.text()}' is not an equation", remedy)
    equation = step.condition(field)
    if not isinstance(equation, Rel) or equation.ops != ("=",):
        raise field.error(f"'{field.text()}' is not one equation", remedy)
    return equation


def _unknowns(step: Step, equations: list[Rel]) -> list[Sym]:
    field = step.keys["for"]
    unknowns = [step.unknown(item) for item in field.items()]
    if len(set(unknowns)) != len(equations) or len(unknowns) != len(equations) or not equations:
        raise field.error(
            f"solve has {len(equations)} equation(s) and {len(set(unknowns))} different unknown(s)",
            "Give as many equations as symbols, each symbol once.",
        )
    for unknown in unknowns:
        if not any(unknown in step.scope.open(equation) for equation in equations):
            raise field.error(
                f"the equation does not depend on {unknown.name}", "Check the equation and for."
            )
    return unknowns


def _derive(step: Step) -> None:
    equations = [_equation(step, item) for item in step.field.items()]
    unknowns = _unknowns(step, equations)
    selection = read_selection(step, unknowns)
    inputs = {name for equation in equations for name in step.scope.below(equation)}.difference(unknowns)
    if system := eliminate(step, equations, unknowns):
        _by_substitution(step, system, unknowns, selection)
    else:
        by_newton(step, equations, unknowns, selection)
    step.scope.found_from |= dict.fromkeys(step.scope.numerical.intersection(unknowns), inputs)
    step.conditions.solved(equations)
    subject = ", ".join(unknown.name for unknown in unknowns)
    what = by_count(len(unknowns), "{} satisfies {}", "{} satisfy {}")
    for equation in equations:
        _check(step, equation, what.format(subject, plain(equation)))


def _check(step: Step, equation: Rel, what: str) -> None:
    """Put the roots back. If they hold symbols that are solved for later, those may yet spoil them."""

    def once_known(w: Writer) -> None:
        if (passed := satisfied(w.scope, equation)) is False:
            cause = f"{plain(equation)} has no root at the values that the later steps find"
            raise InputError(cause, step.where, "Check the equations and the givens.")
        if passed:
            step.check(what, True)

    if step.scope.pending(equation):
        step.at_end(once_known)
    elif (passed := satisfied(step.scope, equation)) is not None:
        step.check(what, passed)


def _by_substitution(step: Step, system: EquationSystem, unknowns: list[Sym], selection: Selection) -> None:
    scope, x = step.scope, system.unknown
    search = RootSearch(step, x, selection, dict(scope.solutions), system.others)
    working = reduce(search, system.equation)
    chosen = search.choose(working, system.equation)
    solution: dict[Sym, Expr] = {x: search.for_every_sample(working, chosen), **system.others}
    step.solved(solution)
    scope.numerical.update([x] if chosen.numerical else [])
    search.keep_conditions(chosen)
    step.conditions.keep_samples_within(*(chosen.provided))
    for unknown in solution:
        scope.samples.make_real(unknown)

    def write(w: Writer) -> None:
        if system.rows and not chosen.by_cases:
            system.write_elimination(w, unknowns, solution)
            return
        with w.solving([solution]):
            system.write(w)
        silent = system.others or step.preface
        say = "" if silent else prose("Solve for {}:", x)
        heading = "" if system.others else step.asked_heading(x.name)
        working.tell(w, search, Telling(heading, say, law=(system.equation,)), chosen)
        search.say_choice(w, working, chosen)
        w.scope.reveal(solution)
        w.mark_shown(x, *working.required)
        if w.known(x):
            w.lines.units[x] = w.unit_for(x, x)
        if chosen.by_cases and x not in scope.asked:
            w.result(x, telling=Telling(say="Putting the cases together,"))
        if system.others:
            w.say("Substituting back,")
        for other in reversed(system.others):
            w.result(other)

    uses = symbols_of([*working.uses, *system.uses])
    needed = [each for each in uses if scope.definitions[each].telling.timing != "demand"]
    step.passage(write, needed, always=True)


KIND = StepKind(
    "solve",
    "Solves an equation or a system: by rearranging where it can, and else by trials.",
    _derive,
    keys=(Key("for", "The symbol to solve for, or a list of them.", "any", required=True), *SELECTION_KEYS),
    model=False,
    starter=_STARTER,
    solves=lambda keys: [item.text() for item in keys["for"].items()],
)
