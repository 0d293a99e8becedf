"""Defining the critical loads in rising order, and telling how they follow from the determinant."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

from mathsolve.derivation.definition import Passage, Telling
from mathsolve.derivation.step import Step
from mathsolve.derivation.writer import Writer
from mathsolve.document.prose import listed
from mathsolve.maths.algebra import polynomial
from mathsolve.maths.expr import Expr, Root, Sym, call, eq, mul, power, rel
from mathsolve.maths.notation import Matrix
from mathsolve.mechanics.stability.analysis import Analysis
from mathsolve.mechanics.stability.conditions import never_buckles, provisos
from mathsolve.mechanics.stability.modes import write_modes
from mathsolve.mechanics.stability.roots import Roots, positive_roots
from mathsolve.mechanics.stability.view import View

_FORMULAS = {2: "The quadratic formula", 3: "The trigonometric solution of a cubic"}


@dataclass
class _Loads:
    """The roots of each factor by name, and all of them in rising order at the stand-in values."""

    view: View
    conditions: list[Expr]
    groups: list[tuple[Roots, list[Sym]]]
    rising: list[Sym]


def define_critical_loads(view: View, working: Passage) -> list[Sym]:
    """Define P_cr, P_cr_2, ... Gives the roots in rising order, each as often as it repeats."""
    step, analysis = view.step, view.analysis
    P = analysis.system.critical
    conditions = provisos(step, analysis)
    groups = [positive_roots(step, factor, P) for factor in analysis.factors]
    found = [(group, each) for group in groups for each in group.formulas]
    if not found:
        raise never_buckles(step, P)
    loads = _Loads(view, conditions, [(group, []) for group in groups], [])
    roots = step.passage(lambda w: _write(w, loads), always=working.always)
    told = Telling(after=(working,), shown_by=roots, means="critical load")
    live = [group for group in groups if group.formulas]
    in_order = len(live) == 1 or len({group.factor.scale or id(group) for group in live}) == 1
    for group, formula in sorted(found, key=lambda each: step.sample(each[1])):
        number = len(loads.rising) + 1
        if in_order:
            name = _define(step, P, number, formula, told)
        else:
            name = step.local(f"{P.name}_{len(set(loads.rising)) + 1}", formula, told, positive=True)
        loads.groups[groups.index(group)][1].append(name)
        loads.rising += [name] * group.factor.times
        for again in range(1, group.factor.times if in_order else 0):
            _define(step, P, number + again, name, Telling(say="A repeated root counts once for each mode."))
    if not in_order:
        chains = [[name for name in names for _ in range(each.factor.times)] for each, names in loads.groups]
        for number in range(1, len(loads.rising) + 1):
            wanted = number == 1 or step.wants(f"P_cr_{number}")
            if wanted:
                _define(
                    step, P, number, _ranked([each for each in chains if each], number), _ordering(number)
                )
            else:
                step.offer(f"P_cr_{number}", None)
    _withhold(step, len(loads.rising))
    return loads.rising


def _define(step: Step, P: Sym, number: int, formula: Expr, telling: Telling) -> Sym:
    """A load that is not called P is printed under its own letter, as w_cr."""
    mark = "cr" if number == 1 else f"cr_{number}"
    own = step.labelled(f"{P.name}_{mark}")
    if P.name != "P" and not P.name.startswith("P_") and own not in step.derivation.names.reserved:
        telling = replace(telling, shown_as=Sym(own, P.dim))
    return step.define(f"P_{mark}", formula, telling, positive=True, dim=P.dim)


def _ordering(number: int) -> Telling:
    if number == 1:
        return Telling("Critical load", "The system buckles at the lowest root.", means="critical load")
    return Telling("Higher critical loads")


def _ranked(chains: list[list[Sym]], rank: int) -> Expr:
    """The formula for the root of this rank among several rising chains: the least, over all ways to take that
    many from their starts, of the greatest taken."""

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
    analysis = loads.view.analysis
    several = len(analysis.freedoms) > 1
    if several:
        _write_determinant(w, analysis)
    else:
        nonzero = rel(analysis.freedoms[0].symbol, "!=", 0)
        w.say("A displaced position ({}) is in equilibrium only if the bracket vanishes.", nonzero)
    if loads.conditions:
        w.say("What follows holds provided that {}.", listed(loads.conditions))
    for roots, names in sorted(loads.groups, key=lambda each: not each[1]):
        if several:
            _introduce(w, roots, analysis)
        for name in names:
            _write_root(w, name)
    if several:
        write_modes(w, loads.view, loads.rising)


def _write_determinant(w: Writer, analysis: Analysis) -> None:
    P, count = analysis.system.critical, len(analysis.freedoms)
    w.heading("Characteristic equation")
    w.say(
        "These equations allow a displaced position, with {} not {} zero, only if their determinant vanishes.",
        listed(each.symbol for each in analysis.freedoms),
        "both" if count == 2 else "all",
    )
    w.equation(eq(Matrix(tuple(cell for row in analysis.cells for cell in row), count, determinant=True), 0))
    factors = [power(each.shown, each.times) for each in analysis.factors]
    factored = mul(power(P, analysis.zero_roots) if analysis.zero_roots else 1, *factors)
    forms = dict.fromkeys([analysis.polynomial, factored])
    w.say("Multiplied out and factored, this is" if len(forms) > 1 else "Multiplied out, this is")
    w.equation(*(eq(each, 0) for each in forms))
    if analysis.zero_roots:
        w.say("The root {} is the unloaded system, not a critical load.", eq(P, 0))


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
    subject = ("this",) if alone else ("the factor ", factor.shown)

    if roots.standard is not None:
        w.say("Write {} as {}, with", subject, eq(roots.standard, 0))
        w.show(*roots.named)
    elif factor.degree > 2 and factor.reduced and factor.scale and factor.scale.symbols:
        ratio = Sym("lambda" if "lambda" not in analysis.system.taken else "xi")
        over = P / factor.scale
        w.say("With {}, {} becomes", eq(ratio, over), subject)
        w.equation(eq(polynomial(factor.reduced, ratio), 0))
    elif not alone:
        w.say("Take {}.", subject)
    numerical = roots.numerical or (factor.degree > 2 and factor.scale is not None)
    method = "Solving it numerically" if numerical else _FORMULAS[factor.degree]
    if roots.rejected:
        w.say("A negative root would reverse the load, and is rejected.")
    w.say("{} gives", method)


def _write_root(w: Writer, name: Sym) -> None:
    formula = w.scope.written(name)
    if isinstance(formula, Root) and w.known(name):
        w.mark_shown(name)
        w.equation(eq(name, w.number(name)))
    elif isinstance(formula, Root):
        w.mark_shown(name)
        w.say("{}, which can be found once the coefficients are known.", name)
    else:
        w.result(name)
