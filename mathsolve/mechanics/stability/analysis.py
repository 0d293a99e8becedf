"""The whole symbolic analysis of a system. It is done in names, so every variant of a problem shares it."""

from dataclasses import dataclass, replace
from itertools import chain

from mathsolve.document.prose import listed, plain_text
from mathsolve.maths.exact.matrices import determinant_of
from mathsolve.maths.expr import ONE, ZERO, Expr, Sym, add, is_plainly_positive, is_zero
from mathsolve.maths.independence import TINY, null_space
from mathsolve.maths.timelimit import remembered
from mathsolve.mechanics.stability.actions import (
    BarAction,
    load_actions,
    spring_actions,
    strain,
    unknown_actions,
)
from mathsolve.mechanics.stability.characteristic import (
    Factor,
    bracket,
    cleared,
    factors_of,
    in_load,
    sign_of,
    written,
)
from mathsolve.mechanics.stability.equations import BarEquation, BarStatics, SolvedForces
from mathsolve.mechanics.stability.geometry import BarGeometry, Vector, dot
from mathsolve.mechanics.stability.motion import Freedom, Pose, displaced, swung
from mathsolve.mechanics.stability.plan import BarBalance, BarPlanner
from mathsolve.mechanics.stability.restraint import datums_of, idle_slides, redundants
from mathsolve.mechanics.stability.system import Restraint, System, Unsolvable

MECHANISM_REMEDY = "Add a spring or a support that resists this motion."


@dataclass(frozen=True)
class Analysis:
    """`moves` gives the displacement of each point, in terms of the freedoms.

    `actions` open with the loads. `springs` pairs the number of each strained spring with its force. `before`
    finds the forces that act before buckling, and `after` those in the displaced position; `slack` are those
    with a small arm that are zero before. `exact` is a single bar's equation before it is linearised. `cells`
    has a row for each of `finals`, with the coefficient of each freedom. The system is stable under small
    loads if each of `stable` is positive; if not, and no spring resists some motion, `loose` says which.
    `divisors` must not vanish for any of this to hold. The displacements of a system that is free to slide
    are measured from its `datums`.
    """

    system: System
    freedoms: tuple[Freedom, ...]
    moves: dict[str, Vector]
    actions: tuple[BarAction, ...]
    springs: tuple[tuple[int, Expr], ...]
    redundants: tuple[Expr, ...]
    before: tuple[SolvedForces, ...]
    slack: tuple[Expr, ...]
    after: tuple[SolvedForces, ...]
    finals: tuple[BarEquation, ...]
    exact: Expr | None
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
        return _analyse(BarGeometry(system))
    except Unsolvable as refusal:
        return refusal


def _analyse(geometry: BarGeometry) -> Analysis:
    system, shown = geometry.system, geometry.shown
    loads, unknowns = list(load_actions(geometry)), unknown_actions(geometry)
    slides = idle_slides(geometry, loads, unknowns)
    datums = datums_of(geometry, slides)
    freedoms, pose = displaced(geometry, datums)
    q = [each.symbol for each in freedoms]
    spare = redundants(geometry, unknowns, pose, q)
    loose = _loose(geometry, pose, q)
    _check_loads(geometry, loads, pose, q, loose)
    springs = _springs(geometry, pose)
    unknowns = [replace(each, kind="redundant") if each.size in spare else each for each in unknowns]
    actions = [*loads, *chain(*springs), *unknowns]
    planner = BarPlanner(geometry, actions)
    plan = planner.plan(len(q), slides)
    statics = BarStatics(geometry, actions, plan, pose)
    balances = sorted((stage.balances[0] for stage in plan.finals), key=lambda each: len(each.bodies))
    rows = [geometry.slopes(statics.total(each), q) for each in balances]
    grid = [cleared(geometry, row) for row in rows]
    (determinant,) = cleared(geometry, [determinant_of(grid)])
    if is_zero(determinant):
        raise Unsolvable("springs", loose, MECHANISM_REMEDY)
    lone = bracket(geometry, rows[0][0]) if len(q) == 1 else None
    has_constant_loads = any(
        not is_zero(geometry.simple(each.size.subs({geometry.load: ZERO}))) for each in loads
    )
    drawn, exact = statics.actions, None
    if turned := _exact_pose(geometry, freedoms, balances[0], pose):
        springs = _springs(geometry, turned)
        drawn = [*(each for each in drawn if each.kind != "spring"), *chain(*springs)]
        exact = statics.written(
            [(each.size, add(*statics.arms(each, balances[0], turned))) for each in drawn]
        )
    return Analysis(
        system,
        freedoms,
        moves={name: (shown(x), shown(y)) for name, (x, y) in pose.moves.items()},
        actions=tuple(replace(each, size=shown(each.size)) for each in drawn),
        springs=tuple((index, shown(each[0].size)) for index, each in enumerate(springs) if each),
        redundants=spare,
        before=_before(planner, balances, statics),
        slack=tuple(
            name for name, each in statics.before.items() if name in statics.leaning and is_zero(each)
        ),
        after=tuple(statics.solved(stage, buckled=True) for stage in statics.stages),
        finals=tuple(map(statics.final, balances)),
        exact=exact,
        cells=((lone,),) if lone else tuple(tuple(written(geometry, each) for each in row) for row in grid),
        polynomial=written(geometry, determinant),
        zero_roots=next(
            power for power, each in enumerate(in_load(geometry, determinant)) if not is_zero(each)
        ),
        factors=factors_of(geometry, determinant),
        stable=_stability(geometry, statics, q) if has_constant_loads or loose else (),
        loose=loose,
        divisors=tuple(each for each in dict.fromkeys(geometry.divisors) if not is_plainly_positive(each)),
        datums=datums,
    )


def _springs(geometry: BarGeometry, pose: Pose) -> list[list[BarAction]]:
    return [spring_actions(geometry, each, strain(geometry, each, pose)) for each in geometry.system.springs]


def _before(planner: BarPlanner, finals: list[BarBalance], statics: BarStatics) -> tuple[SolvedForces, ...]:
    """The working for the forces that lean on a small arm."""
    wanted = {name for name in statics.leaning if not is_zero(statics.before[name])}
    used = [*finals, *(each for stage in statics.stages for each in stage.balances)]
    route = planner.route(wanted, frozenset(each.bodies for each in used))
    return tuple(statics.solved(stage, buckled=False) for stage in route)


def _exact_pose(
    geometry: BarGeometry, freedoms: tuple[Freedom, ...], balance: BarBalance, pose: Pose
) -> Pose | None:
    """The position at any angle, if the system is one body that turns about the moment point."""
    held = {each.at for each in geometry.system.restraints}
    if len(geometry.system.bodies) > 1 or len(freedoms) > 1 or held != {balance.about} or freedoms[0].at:
        return None
    return swung(geometry, balance.about, pose.turns[0])


def _moving(geometry: BarGeometry, pose: Pose, q: list[Sym], amounts: list[float]) -> str:
    """The points that move when the freedoms take these values."""
    sizes = {
        at: sum(
            abs(dot(list(map(geometry.number, geometry.slopes(part, q))), amounts)) for part in pose.moves[at]
        )
        for at in geometry.system.named_points
    }
    return plain_text(listed(at for at, size in sizes.items() if size > TINY * max(sizes.values())))


def _loose(geometry: BarGeometry, pose: Pose, q: list[Sym]) -> str:
    """The cause to give if the system falls by a motion that strains no spring. Empty if there is none."""
    strains = (geometry.slopes(strain(geometry, spring, pose), q) for spring in geometry.system.springs)
    rows = [list(map(geometry.number, row)) for row in strains]
    free = null_space([[each / max(map(abs, row)) for each in row] for row in rows if any(row)], len(q))
    if not free:
        return ""
    points = _moving(geometry, pose, q, free[0])
    return f"the system is a mechanism: {points} can move without straining any spring"


def _check_loads(geometry: BarGeometry, loads: list[BarAction], pose: Pose, q: list[Sym], loose: str) -> None:
    for freedom, work in zip(q, geometry.slopes(add(*(each.work(pose) for each in loads)), q), strict=True):
        if is_zero(work):
            continue
        if loose:
            raise Unsolvable("springs", loose, MECHANISM_REMEDY)
        raise Unsolvable(
            "loads",
            "the drawn position is not in equilibrium with the springs unstretched: "
            f"the loads move {_moving(geometry, pose, [freedom], [1])} from the start",
            "Check each load's point and direction. The bars and supports alone must carry the loads.",
        )


def _stability(geometry: BarGeometry, statics: BarStatics, q: list[Sym]) -> tuple[Expr, ...]:
    """What must be positive for the stiffness matrix to be positive definite as the load rises from zero."""
    pose = statics.pose
    squares = [
        (each.stiffness, geometry.slopes(strain(geometry, each, pose), q)) for each in geometry.system.springs
    ]
    for body, turn in enumerate(pose.turns):
        forces = (each for each in statics.actions if each.part == body and each.kind != "spring")
        pulls = (
            statics.before.get(a.size, a.size) * dot(a.way, geometry.places[a.at.name])
            for a in forces
            if a.way
        )
        squares.append((add(*pulls), geometry.slopes(turn, q)))
    places = range(len(q))
    stiffness = [
        [geometry.simple(add(*(k * e[a] * e[b] for k, e in squares))) for b in places] for a in places
    ]
    minors = (in_load(geometry, determinant_of([row[: n + 1] for row in stiffness[: n + 1]])) for n in places)
    signs = (sign_of(geometry, next((each for each in minor if not is_zero(each)), -ONE)) for minor in minors)
    return tuple(dict.fromkeys(each for each in signs if each != ONE))
