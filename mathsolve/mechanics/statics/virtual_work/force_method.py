"""An indeterminate truss by the force method: equilibrium, force and elongation, and compatibility."""

from collections.abc import Sequence

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import general_law
from mathsolve.document.prose import Prose, by_count, listed, prose
from mathsolve.linear.equations import LinearEquation
from mathsolve.maths.expr import ZERO, Expr, Mul, Sym, add, eq, is_zero
from mathsolve.maths.notation import Sum
from mathsolve.maths.units import FORCE
from mathsolve.mechanics.statics.planning.network import Unknown, called
from mathsolve.mechanics.statics.virtual_work.unit_loads import UnitCase, UnitLoads, unit_sketch
from mathsolve.mechanics.statics.virtual_work.work_sums import Forces, WorkSums
from mathsolve.mechanics.statics.working.case import Case
from mathsolve.mechanics.statics.working.solver import solve_for
from mathsolve.mechanics.statics.working.wording import sense_of

_F, _F0, _L, _EA, _DELTA = Sym("F"), Sym("F_0", FORCE), Sym("L"), Sym("EA"), Sym("delta")
_ELONGATION = general_law(eq(_DELTA, _F * _L / _EA))
_MOST_LISTED = 6


def solve_redundant(loads: UnitLoads, real: Case, wanted: Sequence[Unknown], numbered: bool) -> None:
    """Define the redundants and the wanted forces. With `numbered`, even one unit case has a number."""
    redundants = loads.released
    units = [loads.as_redundant(each, str(k) if numbered else "") for k, each in enumerate(redundants, 1)]
    released = _released_case(loads, real)
    strained = [link for unit in units for link in unit.strained]
    loads.working.solve(released, [*strained, *wanted])
    for redundant, unit in zip(redundants, units, strict=True):
        _solve_unit_case(loads, real.symbol(redundant), redundant, unit, wanted)
    _compatibility(loads, real, released, units)
    for unknown in (each for each in loads.network.unknowns if each in wanted and each not in redundants):
        shares = [
            (unit.share(unknown), real.symbol(each)) for unit, each in zip(units, redundants, strict=True)
        ]
        base = released.symbol(unknown)
        formula = base + add(*(share * size for share, size in shares))
        why = prose("The redundants do not affect {}.", real.symbol(unknown)) if formula == base else ""
        real.define(unknown, formula, Telling("Superposition", why, remark=sense_of(real, unknown)))


def _released_case(loads: UnitLoads, real: Case) -> Case:
    step, network, redundants = loads.step, loads.network, loads.released

    def name(unknown: Unknown) -> str:
        return f"F_0_{unknown.name[2:]}" if unknown.kind == "link" else f"{unknown.name}_0"

    def opening(w: Writer) -> None:
        links, joints = len(network.links), len(network.parts)
        w.heading("Equilibrium")
        w.say(
            "There are {} member forces and {} reactions, but the {} joints give only {} equations, "
            "so the truss is statically indeterminate to degree {}.",
            *map(str, (links, len(network.unknowns) - links, joints, 2 * joints, len(redundants))),
        )
        one, several = "Take {} as the redundant.", "Take {} as the redundants."
        w.say(by_count(len(redundants), one, several), listed(map(real.symbol, redundants)))
        w.say("The forces that the loads cause in the released truss have the subscript 0.")
        w.figure(lambda: unit_sketch(step, network, w, redundants, [], "The released truss under the loads."))

    return Case(step, real.loads, name, dict.fromkeys(redundants, ZERO), opening=(step.passage(opening),))


def _solve_unit_case(
    loads: UnitLoads, symbol: Sym, redundant: Unknown, unit: UnitCase, wanted: Sequence[Unknown]
) -> None:
    if redundant.kind == "link":
        words = "Apply only a unit tension in {}, and call the member forces {}."
    else:
        words = "Apply only a unit reaction at {}, and call the member forces {}."
    alt = f"The released truss under a unit value of {symbol.name}."
    told = prose(words, called(*redundant.points), unit.letter)
    loads.solve(unit, prose("Unit value of {}", symbol), told, alt, wanted)


def _compatibility(loads: UnitLoads, real: Case, released: Case, units: list[UnitCase]) -> None:
    """One equation for each redundant: its unit forces do no work in the real elongations."""
    step, symbols = loads.step, [real.symbol(each) for each in loads.released]
    sums = _sums(loads, released, units, symbols)
    count = range(len(units))
    rows = [[sums[max(i, j)][1 + min(i, j)] for j in count] for i in count]
    summed = (step.passage(lambda _: None, (each for own in sums for each in own)),)
    equations = [
        LinearEquation(None, _gap(own[0], row, symbols), after=summed)
        for own, row in zip(sums, rows, strict=True)
    ]
    solve_for(real, equations, loads.released)


def _sums(loads: UnitLoads, released: Case, units: list[UnitCase], symbols: list[Sym]) -> list[list[Expr]]:
    """For each unit case, its sums with the loads, with the earlier unit cases, and with itself."""
    values = [{link: loads.stiffness(link) for link in unit.strained} for unit in units]
    shared = len({each for own in values for each in own.values()}) == 1
    found = [
        symbol for unit in units for case in (released, unit.case) for symbol in case.found(unit.strained)
    ]
    opening = loads.step.passage(lambda w: _explain(w, loads, symbols, units, shared), found)
    others = [Forces(_F0, released.values), *(unit.forces for unit in units)]
    return [
        WorkSums(loads.working.geometry, own, shared, unit.forces, others[: index + 2], opening).sums
        for index, (unit, own) in enumerate(zip(units, values, strict=True))
    ]


def _gap(constant: Expr, row: list[Expr], symbols: list[Sym]) -> Expr:
    terms = (Mul((symbol, entry)) for symbol, entry in zip(symbols, row, strict=True) if not is_zero(entry))
    return add(constant, *terms)


def _explain(w: Writer, loads: UnitLoads, symbols: list[Sym], units: list[UnitCase], shared: bool) -> None:
    letters = [unit.letter for unit in units]
    w.heading("Force and elongation")
    if len(units) <= _MOST_LISTED:
        w.say("By superposition, the force in each member and its elongation are")
        force = add(_F0, *(letter * symbol for letter, symbol in zip(letters, symbols, strict=True)))
        w.equation(general_law(eq(_F, force)), _ELONGATION)
    else:
        w.say("The force {} in each member is {} plus each redundant times its unit force.", _F, _F0)
        w.say("Its elongation is {}.", _ELONGATION)
    w.heading("Compatibility")
    w.say("{} By virtual work, {}.", _fit(loads.released), _conditions(letters))
    if shared:
        w.say("{} is the same throughout, and cancels.", _EA)


def _fit(redundants: list[Unknown]) -> Prose:
    if len(redundants) > 1:
        return ("The elongations must open no gap at any release.",)
    name = called(*redundants[0].points)
    if redundants[0].kind == "link":
        return prose("The elongations must leave {} fitting between its joints.", name)
    return prose("The elongations must leave {} on its support.", name)


def _conditions(letters: list[Sym]) -> Prose:
    if len(letters) == 1:
        return (general_law(eq(Sum((letters[0] * _DELTA,)), 0)),)
    return prose("{} for each unit case {}", general_law(eq(Sum((Sym("f_i") * _DELTA,)), 0)), Sym("i"))
