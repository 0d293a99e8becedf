"""The whole symbolic analysis of a system. It is done in names, so every variant of a problem shares it."""

from dataclasses import dataclass, replace
from itertools import product

import sympy

from mathsolve.document.prose import listed, plain_text
from mathsolve.maths.bridge import Algebraic
from mathsolve.maths.exact.matrices import determinant_of
from mathsolve.maths.expr import ZERO, Expr
from mathsolve.maths.independence import TINY
from mathsolve.maths.timelimit import remembered
from mathsolve.mechanics.stability.actions import (
    Action,
    Role,
    load_actions,
    spring_actions,
    strain,
    unknown_actions,
    work,
)
from mathsolve.mechanics.stability.characteristic import Characteristic, Factor, sign_of
from mathsolve.mechanics.stability.equations import Line, Solved, Statics
from mathsolve.mechanics.stability.exact import dot
from mathsolve.mechanics.stability.motion import Frame, Freedom, Pose, displaced, swung
from mathsolve.mechanics.stability.plan import Balance, Planner
from mathsolve.mechanics.stability.redundants import redundants
from mathsolve.mechanics.stability.slides import idle_slides
from mathsolve.mechanics.stability.system import Restraint, System, Unsolvable

MECHANISM_REMEDY = "Add a spring or a support that resists this motion."


@dataclass(frozen=True)
class Shown:
    """An action as it is drawn and told: along `way`, or a couple in the sense `spin`."""

    role: Role
    at: str
    body: int
    partner: int | None
    size: Expr
    way: tuple[Expr, Expr] | None
    spin: int


@dataclass(frozen=True)
class Analysis:
    """`moves` gives each point's (x, y) displacement for a unit of each freedom, and `travels` the sum.

    `springs` pairs the number of each strained spring with its force. `before` finds the forces that act
    before buckling, and `after` those in the displaced position; `slack` are those with a small arm that are
    zero before. `exact` is a single bar's equation before it is linearised. `matrix` has a row for each of
    `finals`, with the constant and the coefficient of the load in each entry, and `cells` as it is printed.
    The system is stable under small loads if each of `stable` is positive; if not, and no spring resists some
    motion, `loose` says which. `divisors` must not vanish for any of this to hold. The displacements of a
    system that is free to slide are measured from its `datums`.
    """

    system: System
    freedoms: tuple[Freedom, ...]
    moves: dict[str, tuple[tuple[Expr, Expr], ...]]
    travels: dict[str, tuple[Expr, Expr]]
    actions: tuple[Shown, ...]
    springs: tuple[tuple[int, Expr], ...]
    redundants: tuple[Expr, ...]
    before: tuple[Solved, ...]
    slack: tuple[Expr, ...]
    after: tuple[Solved, ...]
    finals: tuple[Line, ...]
    exact: Expr | None
    matrix: tuple[tuple[tuple[Expr, Expr], ...], ...]
    cells: tuple[tuple[Expr, ...], ...]
    polynomial: Expr
    zero_roots: int
    factors: tuple[Factor, ...]
    stable: tuple[Expr, ...]
    loose: str
    divisors: tuple[Expr, ...]
    datums: tuple[Restraint, ...]


@remembered
def analyse(system: System) -> Analysis | Unsolvable:
    """A refusal is returned, not raised, so that it is remembered too."""
    try:
        return _analyse(Frame(system))
    except Unsolvable as refusal:
        return refusal


def _analyse(frame: Frame) -> Analysis:
    system, exact, back = frame.system, frame.exact, frame.exact.back
    loads = load_actions(frame)
    slides = idle_slides(frame, loads)
    freedoms, q, pose = displaced(frame, slides.datums)
    unknowns = unknown_actions(frame)
    spare = redundants(frame, unknowns, pose, q)
    loose = _loose(frame, pose, q)
    _check_loads(frame, loads, pose, q, loose)
    springs = [spring_actions(frame, each, pose) for each in system.springs]
    actions = [
        *loads,
        *(a for each in springs for a in each),
        *(replace(a, role="redundant") if a.size in spare else a for a in unknowns),
    ]
    planner = Planner(frame, actions)
    route = planner.plan(len(q), slides.motions)
    statics = Statics(frame, actions, route, pose, q)
    balances = sorted((stage.balances[0] for stage in route.finals), key=lambda each: len(each.bodies))
    algebra = Characteristic(exact, frame.load)
    grid = [algebra.cleared([total.diff(each) for each in q]) for total in map(statics.total, balances)]
    determinant = algebra.coefficients(determinant_of(grid))
    if not determinant:
        raise Unsolvable("springs", loose, MECHANISM_REMEDY)
    (polynomial,) = algebra.cleared([sum(each * frame.load**k for k, each in enumerate(determinant))])
    factors = algebra.factors(polynomial)
    dead = any(each.size.subs(frame.load, 0) != 0 for each in loads)
    stable = _stability(frame, statics, algebra, q) if dead or loose else []
    cells = tuple(tuple(map(algebra.written, row)) for row in grid)
    if len(q) == 1:
        cells = ((algebra.bracket(statics.total(balances[0]).diff(q[0])) or cells[0][0],),)
    whole = None
    if pivot := _pivot(frame, freedoms, balances[0], statics):
        springs = [spring_actions(frame, each, pivot) for each in system.springs]
        statics.actions = [a for a in statics.actions if a.role != "spring"] + [a for s in springs for a in s]
        arms = ((a, sum(statics.arms(a, balances[0], pivot))) for a in statics.actions)
        whole = statics.written([(a.size, exact.simple(arm)) for a, arm in arms if exact.simple(arm) != 0])
    shown = tuple(_shown(statics, each) for each in statics.actions)
    statics.actions = actions if pivot else statics.actions
    return Analysis(
        system,
        freedoms,
        {
            name: tuple((back(x.diff(each)), back(y.diff(each))) for each in q)
            for name, (x, y) in pose.moves.items()
        },
        {name: (statics.short(x), statics.short(y)) for name, (x, y) in pose.moves.items()},
        shown,
        tuple((index, statics.short(each[0].size)) for index, each in enumerate(springs) if each),
        tuple(map(back, spare)),
        _before(planner, balances, statics),
        tuple(back(name) for name, value in statics.before.items() if name in statics.leaning and value == 0),
        tuple(statics.solved(stage, buckled=True) for stage in statics.stages),
        tuple(map(statics.final, balances)),
        whole,
        tuple(tuple(_pair(algebra, entry) for entry in row) for row in grid),
        cells,
        algebra.written(polynomial),
        next(power for power, each in enumerate(determinant) if each != 0),
        tuple(factors),
        tuple(dict.fromkeys(back(each) for each in stable if each != 1)),
        loose,
        tuple(back(each) for each in dict.fromkeys(exact.divisors) if not each.is_nonzero),
        slides.datums,
    )


def _pair(algebra: Characteristic, entry: Algebraic) -> tuple[Expr, Expr]:
    constant, slope, *_ = (*map(algebra.exact.back, algebra.coefficients(entry)), ZERO, ZERO)
    return constant, slope


def _shown(statics: Statics, action: Action) -> Shown:
    back = statics.exact.back
    way = action.way and (back(action.way[0]), back(action.way[1]))
    return Shown(
        action.role, action.at, action.body, action.partner, statics.short(action.size), way, action.spin
    )


def _before(planner: Planner, finals: list[Balance], statics: Statics) -> tuple[Solved, ...]:
    """The working for the forces that lean on a small arm."""
    wanted = {name for name in statics.leaning if statics.before[name] != 0}
    used = [*finals, *(each for stage in statics.stages for each in stage.balances)]
    route = planner.route(wanted, frozenset(each.bodies for each in used))
    return tuple(statics.solved(stage, buckled=False) for stage in route)


def _pivot(frame: Frame, freedoms: tuple[Freedom, ...], balance: Balance, statics: Statics) -> Pose | None:
    """The exact position, if the system is one body that turns about the moment point."""
    held = {each.at for each in frame.system.restraints}
    if len(frame.system.bodies) > 1 or len(freedoms) > 1 or held != {balance.about} or freedoms[0].at:
        return None
    return swung(frame, balance.about, statics.pose.turns[0])


def _moving(frame: Frame, pose: Pose, amounts: dict[Algebraic, complex]) -> str:
    """The points that move when the freedoms take these values."""
    number, points = frame.exact.number, frame.system.named_points
    sizes = [
        sum(
            abs(sum(number(part.diff(each)) * amount for each, amount in amounts.items()))
            for part in pose.moves[at]
        )
        for at in points
    ]
    return plain_text(listed(at for at, size in zip(points, sizes, strict=True) if size > TINY * max(sizes)))


def _loose(frame: Frame, pose: Pose, q: list[Algebraic]) -> str:
    """The cause to give if the system falls by a motion that strains no spring. Empty if there is none."""
    rows = [[strain(frame, spring, pose).diff(each) for each in q] for spring in frame.system.springs]
    free = frame.exact.null_space(rows, len(q))
    if not free:
        return ""
    points = _moving(frame, pose, dict(zip(q, map(frame.exact.number, free[0]), strict=True)))
    return f"the system is a mechanism: {points} can move without straining any spring"


def _check_loads(frame: Frame, loads: list[Action], pose: Pose, q: list[Algebraic], loose: str) -> None:
    total = sympy.Add(*(each.size * work(each, pose) for each in loads))
    for each in q:
        if frame.exact.collected(total.diff(each), [frame.load]) != 0:
            if loose:
                raise Unsolvable("springs", loose, MECHANISM_REMEDY)
            raise Unsolvable(
                "loads",
                "the drawn position is not in equilibrium with the springs unstretched: "
                f"the loads move {_moving(frame, pose, {each: 1})} from the start",
                "Check each load's point and direction. The bars and supports alone must carry the loads.",
            )


def _stability(
    frame: Frame, statics: Statics, algebra: Characteristic, q: list[Algebraic]
) -> list[Algebraic]:
    """What must be positive for the stiffness matrix to be positive definite as the load rises from zero."""
    exact, pose = frame.exact, statics.pose
    squares = [(exact.to(each.stiffness), strain(frame, each, pose)) for each in frame.system.springs]
    for body, turn in enumerate(pose.turns):
        forces = (each for each in statics.actions if each.body == body and each.role != "spring")
        pulls = (statics.before.get(a.size, a.size) * dot(a.way, frame.places[a.at]) for a in forces if a.way)
        squares.append((sympy.Add(*pulls), turn))
    stiffness = {
        (a, b): exact.collected(sympy.Add(*(k * e.diff(a) * e.diff(b) for k, e in squares)), [frame.load])
        for a, b in product(q, q)
    }
    leading = ([[stiffness[a, b] for b in q[:size]] for a in q[:size]] for size in range(1, len(q) + 1))
    minors = (algebra.coefficients(determinant_of(each)) for each in leading)
    return [sign_of(next((each for each in minor if each != 0), sympy.S.NegativeOne)) for minor in minors]
