"""The analysis that holds at this problem's values, and the conditions under which the system buckles."""

from collections.abc import Iterator, Sequence

from mathsolve.derivation.step import Step
from mathsolve.errors import InputError
from mathsolve.maths.algebra import coefficients, tidy
from mathsolve.maths.expr import ZERO, Div, Expr, Mul, Num, Rel, Sym, rel, size
from mathsolve.mechanics.plane.model import Model
from mathsolve.mechanics.stability.analysis import MECHANISM_REMEDY, Analysis, analyse
from mathsolve.mechanics.stability.system import System, Unsolvable

_SHORT = 7
_LEAST_SHARE = 1e-6
_MOST_NAMES = {1: 30, 2: 9, 3: 5}  # By degrees of freedom; 3 for any more.


def analysed(step: Step, system: System, freedoms: int) -> Analysis:
    """In the author's names if they are unrelated; else with what relates them written out."""
    for version in _versions(step, system, _MOST_NAMES.get(max(freedoms, 1), 3)):
        result = analyse(version)
        if isinstance(result, Analysis) and not any(map(step.is_zero, result.divisors)):
            break
    if isinstance(result, Unsolvable):
        raise step.keys.get(result.key, step.keys["members"]).error(result.cause, result.remedy)
    return result


def givens_in(step: Step, system: System) -> set[Sym]:
    return {given for name in system.symbols for given in step.scope.expand(name).symbols}


def _versions(step: Step, system: System, most_names: int) -> Iterator[System]:
    scope, P = step.scope, system.critical

    def multiple(name: Sym) -> Expr:
        """A name that is only a multiple of one other, such as L/3, is written out."""
        formula = scope.formula(name)
        plain = isinstance(formula, Sym | Mul | Div) and len(formula.symbols) == 1 and size(formula) <= _SHORT
        linear = plain and formula and formula.symbols[0].dim == name.dim
        return named(formula) if linear and formula else name

    def named(expr: Expr) -> Expr:
        expr = scope.expand_in(expr, [P])
        return expr.subs({name: multiple(name) for name in expr.symbols if name != P})

    def in_givens(expr: Expr) -> Expr:
        return expr.subs({name: scope.expand(name) for name in expr.symbols if name != P})

    def in_numbers(expr: Expr) -> Expr:
        return expr.subs({name: scope.formula(name) or name for name in expr.symbols if name != P})

    system = system.changed(named, named)
    _check_critical(step, system)
    if len(system.symbols) > most_names:
        # The determinant in names would fill a page, so known values go in from the start.
        system = system.changed(in_givens, in_givens).changed(in_numbers, in_numbers)
    yield system

    yield (system := system.changed(in_givens))
    yield system.changed(in_numbers)


def _check_critical(step: Step, system: System) -> None:
    P, field = system.critical, step.keys["critical"]
    elsewhere = [
        *(part for _, *parts in system.points for part in parts),
        *(each.stiffness for each in system.springs),
        *(part for each in system.loads if each.direction for part in (each.direction.x, each.direction.y)),
    ]
    if any(isinstance(each, Expr) and P in each.symbols for each in elsewhere):
        raise field.error(
            f"{P.name} sets a length, a direction or a stiffness, but critical must name a load",
            f"Name the load here, and find {P.name} by a later step such as 'solve: P_cr = ...'.",
        )
    sizes = [each.size for each in system.loads if P in each.size.symbols]
    if not sizes:
        raise field.error(
            f"no load depends on {P.name}", f"Write a load in terms of it, as in {{force: {P.name}, at: B}}."
        )
    if any(len(coefficients(each, P) or ()) not in (1, 2) for each in sizes):
        raise step.keys["loads"].error(
            f"a load is not proportional to {P.name}",
            f"Write each load as a multiple of {P.name}, a constant, or the sum of the two.",
        )


def check_lengths(step: Step, model: Model) -> None:
    """Refuse a bar so short beside the others that rounding would hide it."""
    places = {name: complex(step.sample(each.x), step.sample(each.y)) for name, each in model.points.items()}
    bars = [(abs(places[a] - places[b]), a, b, each) for each in model.members for a, b in each.segments]
    length, a, b, member = min(bars, key=lambda bar: bar[0])
    if 0 < length < _LEAST_SHARE * max(bar[0] for bar in bars):
        raise member.field.error(
            f"the bar {a}-{b} is under a millionth as long as another, which is too short to work with",
            "Check the coordinates and their units.",
        )


def check_spread(step: Step, loads: Sequence[float]) -> None:
    """For critical loads that fail their check: refuse them if their own spread explains that."""
    if loads[0] < _LEAST_SHARE * loads[-1]:
        raise step.keys.get("springs", step.keys["members"]).error(
            "the critical loads differ more than a millionfold, so rounding would spoil them",
            "Write a very stiff spring as a support or a rigid joint, and leave out a very soft one.",
        )


def never_buckles(step: Step, P: Sym) -> InputError:
    return step.keys["loads"].error(
        f"the system never buckles: however large {P.name} grows, it does not push the bars further from "
        "their drawn position",
        "Check the direction of the load. It must put the bars in compression, not in tension.",
    )


def provisos(step: Step, analysis: Analysis) -> list[Expr]:
    """Refuse a system that is unstable from the start or never becomes so. Gives the open conditions."""
    scope, P = step.scope, analysis.system.critical
    where = step.keys.get("springs", step.keys["members"]).where
    fallen = (
        InputError(analysis.loose, where, MECHANISM_REMEDY)
        if analysis.loose
        else InputError(
            f"the system buckles under its constant loads alone, before {P.name} is applied",
            where,
            "Make the springs stiffer or the constant loads smaller.",
        )
    )
    wanted = {_positive(each): fallen for each in analysis.stable}
    if [each.degree for each in analysis.factors] == [1]:
        wanted.setdefault(_positive(-analysis.factors[0].sign), never_buckles(step, P))
    for condition, error in wanted.items():
        step.require(condition, error.cause, error.remedy, error.where)
    for condition, error in wanted.items():
        if step.sample(condition.args[0]) <= 0:
            raise error
    conditions: list[Expr] = [*wanted]
    for factor in analysis.factors:
        condition = _positive(factor.sign if step.sample(factor.sign) > 0 else -factor.sign)
        if condition not in conditions and step.decide(condition).truth is None:
            conditions.append(condition)
            step.require(
                condition, "a critical load has changed its sign: {}", "Add an assume line that settles it."
            )
    return [
        each for each in conditions if scope.verdict(each).truth is None and scope.free(each) - scope.awaited
    ]


def _positive(expr: Expr) -> Rel:
    return rel(expr if isinstance(expr, Num) else tidy(expr), ">", ZERO)
