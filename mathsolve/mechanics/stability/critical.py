"""Defining the critical loads in rising order, and telling how they follow from the determinant."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law, one_of, supposed
from mathsolve.document.prose import listed
from mathsolve.maths.algebra import polynomial
from mathsolve.maths.expr import Expr, Sym, call, eq, mul, power, rel
from mathsolve.maths.notation import Matrix
from mathsolve.maths.plain import plain
from mathsolve.mechanics.stability.analysed import AnalysedSystem
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.conditions import never_buckles, provisos
from mathsolve.mechanics.stability.modes import write_modes
from mathsolve.mechanics.stability.roots import Roots, positive_roots

_MEANINGS = {1: "critical load", 2: "second critical load", 3: "third critical load"}
_METHODS = {2: "The quadratic formula gives", 3: "The trigonometric solution of a cubic gives"}


@dataclass
class _Loads:
    """The roots of each factor by name, and all of them in rising order at the stand-in values."""

    bars: AnalysedSystem
    conditions: list[Expr]
    groups: dict[Roots, list[Sym]]
    rising: list[Sym]


def define_critical_loads(bars: AnalysedSystem, working: Passage) -> list[Sym]:
    """Define P_cr, P_cr_2, ... Gives the roots in rising order, each as often as it repeats."""
    step, analysis = bars.step, bars.analysis
    P = analysis.system.critical
    conditions = provisos(step, analysis)
    groups = [positive_roots(step, factor, P) for factor in analysis.factors]
    found = sorted(((g, each) for g in groups for each in g.formulas), key=lambda each: step.sample(each[1]))
    if not found:
        raise never_buckles(step, P)
    loads = _Loads(bars, conditions, {group: [] for group in (*(g for g, _ in found), *groups)}, [])
    roots = step.passage(lambda w: _write(w, loads), always=working.always)
    told = Telling(after=(working,), shown_by=roots)
    known = not any(step.scope.open(formula) for _, formula in found)
    in_order = known or len({group.factor.scale or group for group, _ in found}) == 1
    for index, (group, formula) in enumerate(found, 1):
        number = len(loads.rising) + 1
        if in_order:
            name = _define(step, P, number, formula, told)
            for again in range(1, group.factor.times):
                _define(
                    step, P, number + again, name, Telling(say="A repeated root counts once for each mode.")
                )
        else:
            name = step.local(f"{P.name}_{index}", formula, told, positive=True)
        loads.groups[group].append(name)
        loads.rising += [name] * group.factor.times
    if not in_order:
        _define_by_rank(step, P, loads)
    if len(groups) > 1 and known:
        step.report("P_cr", plain(found[0][1]))
    if working.always and len(analysis.freedoms) > 1 and _is_pending(step, loads):
        step.when_known(lambda w: write_modes(w, bars, loads.rising), *loads.rising)
    _withhold(step, len(loads.rising))
    return loads.rising


def _is_pending(step: Step, loads: _Loads) -> bool:
    return any(map(step.scope.pending, loads.rising))


def _define_by_rank(step: Step, P: Sym, loads: _Loads) -> None:
    """For roots whose order depends on symbols."""
    chains = [[n for n in names for _ in range(g.factor.times)] for g, names in loads.groups.items() if names]
    lowest = Telling("Critical load", "The system buckles at the lowest root.")
    _define(step, P, 1, _ranked(chains, 1), lowest)
    for number in range(2, len(loads.rising) + 1):
        if step.wants(f"P_cr_{number}"):
            _define(step, P, number, _ranked(chains, number), Telling("Higher critical loads"))
        else:
            step.offer(f"P_cr_{number}", None)


def _define(step: Step, P: Sym, number: int, formula: Expr, telling: Telling) -> Sym:
    """A load that is not called P is printed under its own letter, as w_cr."""
    mark = "cr" if number == 1 else f"cr_{number}"
    telling = replace(telling, means=_MEANINGS.get(number, "higher critical load"))
    own = step.labelled(f"{P.name}_{mark}")
    if P.name != "P" and not P.name.startswith("P_") and own not in step.names.reserved:
        telling = replace(telling, shown_as=Sym(own, P.dim))
    return step.define(f"P_{mark}", formula, telling, positive=True, dim=P.dim)


def _ranked(chains: list[list[Sym]], rank: int) -> Expr:
    """The formula for the root of this rank among several rising chains: the least, over all ways to take
    that many from their starts, of the greatest taken."""

    def extreme(name: str, parts: Iterator[Expr]) -> Expr:
        distinct = list(dict.fromkeys(parts))
        return call(name, *distinct) if len(distinct) > 1 else distinct[0]

    ways = (
        counts for counts in product(*(range(len(each), -1, -1) for each in chains)) if sum(counts) == rank
    )
    taken = (extreme("max", (c[n - 1] for c, n in zip(chains, counts, strict=True) if n)) for counts in ways)
    return extreme("min", taken)


def _withhold(step: Step, count: int) -> None:
    has = "only one critical load" if count == 1 else f"only {count} critical loads"
    for number in range(count + 1, count + 20):
        step.withhold(f"P_cr_{number}", f"there is no P_cr_{number}: this system has {has}", "Leave it out.")
    step.withhold("P_cr_1", "the first critical load is called P_cr, not P_cr_1", "Write P_cr.")


# The working


def _write(w: Writer, loads: _Loads) -> None:
    analysis = loads.bars.analysis
    several = len(analysis.freedoms) > 1
    if several:
        with w.letters({analysis.system.critical: one_of(loads.rising, "the modes")}):
            _write_determinant(w, analysis)
    else:
        nonzero = supposed(rel(analysis.freedoms[0].symbol, "!=", 0))
        w.say("A displaced position ({}) is in equilibrium only if the bracket vanishes.", nonzero)
    if loads.conditions:
        w.say("What follows holds provided that {}.", listed(map(supposed, loads.conditions)))
    all_linear = len(analysis.factors) > 1 and all(g.formulas and g.factor.degree == 1 for g in loads.groups)
    if all_linear:
        w.say("Each factor gives a critical load.")
    for roots, names in loads.groups.items():
        if several and not all_linear:
            with w.letters({analysis.system.critical: one_of(names, "the modes")} if names else {}):
                _introduce(w, roots, analysis)
        _write_roots(w, roots, names)
    if len(set(loads.rising)) > 1 and all(map(w.known, loads.rising)):
        w.say("The system buckles at the lowest of these, {}.", loads.rising[0])
    if several and not _is_pending(loads.bars.step, loads):
        write_modes(w, loads.bars, loads.rising)


def _write_determinant(w: Writer, analysis: Analysis) -> None:
    P, count = analysis.system.critical, len(analysis.freedoms)
    w.heading("Characteristic equation")
    w.say(
        "These equations allow {} to differ from zero only if their determinant vanishes.",
        listed(each.symbol for each in analysis.freedoms),
    )
    w.equation(eq(Matrix(tuple(cell for row in analysis.cells for cell in row), count, determinant=True), 0))
    factors = [power(each.shown, each.times) for each in analysis.factors]
    factored = mul(power(P, analysis.zero_roots) if analysis.zero_roots else 1, *factors)
    forms = dict.fromkeys([analysis.polynomial, factored])
    w.say("Multiplied out and factored, this is" if len(forms) > 1 else "Multiplied out, this is")
    w.equation(*(eq(each, 0) for each in forms))
    if analysis.zero_roots:
        w.say("The root {} is the unloaded system, not a critical load.", supposed(eq(P, 0)))


def _introduce(w: Writer, roots: Roots, analysis: Analysis) -> None:
    """How the roots of one factor are found."""
    factor, P = roots.factor, analysis.system.critical
    alone = len(analysis.factors) == 1 and not analysis.zero_roots and factor.times == 1
    if not roots.formulas:
        w.say("The factor {} has no positive root: it belongs to a reversed load.", factor.shown)
        return
    if factor.degree == 1:
        if not alone:
            w.say("The factor {} gives", factor.shown)
        return
    if not alone:
        w.say("Take the factor {}.", factor.shown)
    if roots.standard is not None:
        w.say("Write this as {}, with", eq(roots.standard, 0))
        w.show(*roots.named)
    elif factor.degree > 2 and factor.reduced and factor.scale and factor.scale.symbols:
        ratio = Sym("lambda" if "lambda" not in analysis.system.taken else "xi")
        over = P / factor.scale
        w.say("With {}, this becomes", general_law(eq(ratio, over)))
        w.equation(explained(eq(polynomial(factor.reduced, ratio), 0), {ratio: over}))
    if roots.rejected:
        w.say("A negative root would reverse the load, and is rejected.")
    numerical = roots.numerical or (factor.degree > 2 and factor.scale is not None)
    w.say("Solving it numerically gives" if numerical else _METHODS[factor.degree])


def _write_roots(w: Writer, roots: Roots, names: list[Sym]) -> None:
    if not roots.numerical:
        for name in names:
            w.result(name)
        return
    w.mark_shown(*names)
    if all(map(w.known, names)):
        w.equation(*(eq(name, w.number(name)) for name in names))
    else:
        w.say("The roots {} follow in rising order once the coefficients are known.", listed(names))
