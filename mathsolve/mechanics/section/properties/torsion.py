"""The torsion constant J of a section, and the largest shear stress that a torque T causes in it.

| Section      | J                      | Stress           |
|--------------|------------------------|------------------|
| round        | the polar moment       | T c/J            |
| rectangle    | c_2 a b³               | T/(c_1 a b²)     |
| closed walls | 4 A_m²/Σ(s/t)          | T/(2 A_m t_min)  |
| open walls   | Σ s t³/3               | T t_max/J        |
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from mathsolve.derivation.definition import Branch, Telling
from mathsolve.derivation.writer import Writer
from mathsolve.document.notes import explained, general_law
from mathsolve.errors import InputError
from mathsolve.maths.algebra import tidy
from mathsolve.maths.expr import Computed, Expr, Num, Sym, add, call, eq, lift, rel
from mathsolve.maths.units import PURE
from mathsolve.mechanics.section.cross_section import TORSION_CONSTANT, CrossSection, shortened
from mathsolve.mechanics.section.geometry.parts import Ring, SectionPart, Wall, letters, product
from mathsolve.mechanics.section.properties import saint_venant
from mathsolve.mechanics.section.properties.dissection import dissected, without_needless_vertices
from mathsolve.mechanics.section.properties.moments import gathered
from mathsolve.mechanics.section.properties.polygon import area_of
from mathsolve.mechanics.section.properties.sum_tables import SumColumn, sum_of

_S, _T = letters("s t")
_COEFFICIENTS = {"c_1": saint_venant.stress_coefficient, "c_2": saint_venant.twist_coefficient}


@dataclass(frozen=True)
class Torsion:
    """The torsion constant, and the function that turns a torque into the largest shear stress."""

    J: Sym
    stress: Callable[[Expr], Expr]


def is_round(section: CrossSection) -> bool:
    """Whether it is made of circles about one centre."""
    centre = section.parts[0].centre
    return all(part.is_round and all(map(section.coincide, part.centre, centre)) for part in section.parts)


def why_no_torsion(section: CrossSection) -> InputError | None:
    """The refusal for a section whose torsion constant is not known."""
    if _method(section):
        return None
    first = section.as_read[0]
    if len(section.as_read) > 1:
        cause = "the torsion constant J of a section made of parts is not known, since it is no sum over them"
    elif first.catalog:
        cause = f"the catalogue has no torsion constant J for the {first.catalog}"
    elif first.rings:
        cause = "the torsion constant J of this polygon has no formula"
    else:
        cause = "the torsion constant J does not follow from tabulated values"
    remedy = (
        "J is known for a round section, a rectangle, a box and shape: thin-walled. "
        "If the walls are thin, give their centre line as a path."
    )
    return InputError(cause, section.source.entry.where, remedy)


def define_torsion(section: CrossSection) -> Torsion:
    if error := why_no_torsion(section):
        raise error
    method = _method(section)
    assert method is not None
    return method(section)


def _method(section: CrossSection) -> Callable[[CrossSection], Torsion] | None:
    if is_round(section):
        return _round
    if path := len(section.as_read) == 1 and section.as_read[0].path:
        return _closed_path if path.closed else _open_path
    if len(section.parts) > 1:
        return None
    return {"rectangle": _rectangle, "square": _rectangle, "box": _box}.get(section.parts[0].noun)


def _round(section: CrossSection) -> Torsion:
    direct = section.parts[0].direct if len(section.parts) == 1 else {}
    J = section.define("J", *direct.get("J", (2 * section["I_x"], Telling())))
    diameters = (part.rings[0].d for part in section.parts if not part.hole)
    outer = max(filter(None, diameters), key=section.drawn)
    radius = section.local("c", outer / 2, Telling(timing="demand"))
    return Torsion(J, lambda torque: torque * radius / J)


def _rectangle(section: CrossSection) -> Torsion:
    sides = [each.value for each in section.parts[0].sizes]
    if section.step.scope.randoms(tidy(sides[0] / sides[1])):
        return _random_rectangle(section, *sides)
    a, b, is_sure = _long_and_short(section)
    coefficients = _Coefficients(section, a, b, is_sure)

    def powers(count: int) -> Expr:
        return a ** (count + 1) if a == b else product(a, b**count)

    telling = Telling(after=(coefficients.passage,), means=TORSION_CONSTANT)
    J = section.define("J", coefficients["c_2"] * powers(3), telling)
    return Torsion(J, lambda torque: torque / (coefficients["c_1"] * powers(2)))


def _random_rectangle(section: CrossSection, width: Expr, height: Expr) -> Torsion:
    """A rectangle with a random side, which may be the longer in one sample and the shorter in the next."""

    def pure(name: str, formula: Expr, say: str = "") -> Sym:
        telling = section.told(Telling(say=say))
        return section.step.local(section.source.name(name), formula, telling, positive=True, dim=PURE)

    def side(name: str, choice: str, outcome: str) -> Sym:
        return section.local(
            name, call(choice, width, height), Telling(branches=(Branch(outcome=outcome),) * 2)
        )

    a, b = side("a_long", "max", "it is the long side"), side("a_short", "min", "it is the short side")
    r = pure("r", a / b)
    say = "The leading terms of Saint-Venant's series for torsion give"
    c_2 = pure("c_2", saint_venant.leading_terms(r), say)
    c_1 = pure("c_1", saint_venant.leading_terms(r, c_2))
    J = section.define("J", c_2 * a * b**3, Telling(means=TORSION_CONSTANT))
    return Torsion(J, lambda torque: torque / (c_1 * a * b**2))


def _long_and_short(section: CrossSection) -> tuple[Expr, Expr, bool]:
    """The sides of a rectangle, and whether it is known which is the longer."""
    a, b = sorted((each.value for each in section.parts[0].sizes), key=section.drawn, reverse=True)
    if a == b or not tidy(a / b).symbols:
        return a, b, True
    option = section.step.decide(rel(a, ">=", b)).option
    return (b, a, True) if option == 0 else (a, b, option is not None)


class _Coefficients:
    """c_1 and c_2 of a rectangle with the long side a and the short side b. Each is defined on first use."""

    def __init__(self, section: CrossSection, a: Expr, b: Expr, is_sure: bool) -> None:
        self._section, self._a, self._b, self._is_sure = section, a, b, is_sure
        self._ratio = tidy(a / b) if a.symbols and b.symbols else a / b
        self._defined: dict[str, Sym] = {}
        self.passage = section.step.passage(self._write)

    def __getitem__(self, name: str) -> Sym:
        if name not in self._defined:
            section, function = self._section, _COEFFICIENTS[name]
            formula: Expr = Computed((self._ratio,), name, function, False)
            if not formula.symbols:
                formula = Num(function(section.drawn(self._ratio)))
            telling = section.told(Telling(shown_by=self.passage))
            self._defined[name] = section.step.local(
                section.source.name(name), formula, telling, positive=True, dim=PURE
            )
        return self._defined[name]

    def _write(self, w: Writer) -> None:
        ratio = self._a / self._b
        w.show(ratio)
        (self._write_values if w.known(self._ratio) else self._write_series)(w, ratio)
        w.mark_shown(*self._defined.values())

    def _write_values(self, w: Writer, ratio: Expr) -> None:
        values = [eq(each, w.number(each)) for _, each in sorted(self._defined.items())]
        if self._a == self._b:
            self._section.begin(w, "For a square, Saint-Venant's solution for torsion gives")
            w.equation(*values)
            return
        self._section.begin(w, "Saint-Venant's solution for torsion depends on the ratio of the sides:")
        w.equation(eq(*w.chain(ratio)) if w.known(ratio) else eq(ratio, self._ratio), *values)

    def _write_series(self, w: Writer, ratio: Expr) -> None:
        self._section.begin(w)
        if not self._is_sure:
            w.say("Take {} as the longer side. If it is the shorter, exchange it with {}.", self._a, self._b)
        words = "Saint-Venant's solution for torsion depends on the ratio {}. With sums over odd {},"
        w.say(words, explained(eq(Sym("r"), ratio), {Sym("r"): ratio}), Sym("n"))
        series = saint_venant.printed_series()
        for name in self._defined:
            w.equation(general_law(series[name]))


def _box(section: CrossSection) -> Torsion:
    b, h, t = (each.value for each in section.parts[0].sizes)
    width, depth = (shortened(each - t) for each in (b, h))
    if b == h:
        return _bredt(section, width**2, {t: 4 * width})
    return _bredt(section, product(width, depth), {t: 2 * width + 2 * depth})


def _closed_path(section: CrossSection) -> Torsion:
    part = section.as_read[0]
    assert part.path is not None
    cell = [wall for wall in _walls(section) if wall.in_cell]
    order = [cell[0].start, cell[0].end]
    while len(order) < len(cell):
        ends = ({each.start, each.end} for each in cell)
        order += next(each - {order[-1]} for each in ends if order[-1] in each and order[-2] not in each)
    ring = Ring(tuple(part.path.points[index] for index in order))
    polygon = without_needless_vertices(section, replace(part, noun="polygon", rings=(ring,), path=None))
    return _bredt(section, _enclosed(section, polygon), _lengths_by_thickness(section, cell), cell)


def _enclosed(section: CrossSection, polygon: SectionPart) -> Expr:
    simple = dissected(section, polygon)
    return add(*(each.own.A for each in simple)) if simple else shortened(area_of(polygon.rings[0].corners))


def _bredt(
    section: CrossSection, enclosed: Expr, lengths: dict[Expr, Expr], cell: Sequence[Wall] = ()
) -> Torsion:
    """The torsion of a tube. `lengths` gives the length of its centre line at each thickness."""
    say = "The section is a closed tube, whose centre line encloses the area"
    if cell and len(cell) < len(section.parts):
        say = "The open walls carry next to no torque. The centre line of the closed ones encloses the area"
    area = section.local("A_m", enclosed, Telling(say=say))
    lead: tuple[Expr, ...] = ()
    if len(lengths) == 1:
        ((t, length),) = lengths.items()
        perimeter = section.local("s_m", length, Telling(remark="length of the centre line"))
        formula = 4 * area**2 * t / perimeter
    else:
        formula = 4 * area**2 / add(*(length / t for t, length in lengths.items()))
        lead = (4 * area**2 / _sum_over(_S / _T, cell),)
    J = section.define("J", formula, Telling(say="By Bredt's formula,", lead=lead, means=TORSION_CONSTANT))
    thinnest = _extreme_thickness(section, list(lengths), "min")
    return Torsion(J, lambda torque: torque / (2 * area * thinnest))


def _open_path(section: CrossSection) -> Torsion:
    walls = _walls(section)
    lengths = _lengths_by_thickness(section, walls)
    formula = add(*(length * t**3 for t, length in lengths.items())) / 3
    say = "The section is open, so in torsion each wall acts as a narrow rectangle."
    lead = lift(1) / 3 * _sum_over(_S * _T**3, walls)
    J = section.define("J", formula, Telling(say=say, lead=(lead,), means=TORSION_CONSTANT))
    thickest = _extreme_thickness(section, list(lengths), "max")
    return Torsion(J, lambda torque: torque * thickest / J)


def _walls(section: CrossSection) -> list[Wall]:
    return [part.wall for part in section.parts if part.wall]


def _lengths_by_thickness(section: CrossSection, walls: Sequence[Wall]) -> dict[Expr, Expr]:
    thicknesses = dict.fromkeys(wall.t for wall in walls)
    return {
        t: shortened(gathered(section, [wall.length for wall in walls if wall.t == t])) for t in thicknesses
    }


def _sum_over(term: Expr, walls: Sequence[Wall]) -> Expr:
    lengths, thicknesses = tuple(wall.length for wall in walls), tuple(wall.t for wall in walls)
    return sum_of(term, [SumColumn(_S, lengths, 1), SumColumn(_T, thicknesses, 1)])


def _extreme_thickness(section: CrossSection, thicknesses: Sequence[Expr], choice: str) -> Expr:
    """The thinnest wall of a closed section, or the thickest of an open one: where the stress is largest."""
    if len(thicknesses) == 1:
        return thicknesses[0]
    if choice == "min":
        say = "The shear flow is the same all round, so the stress is largest in the thinnest wall."
    else:
        say = "The stress is largest in the thickest wall."
    formula: Expr = call(choice, *thicknesses)
    if not formula.symbols:
        formula = (min if choice == "min" else max)(thicknesses, key=section.drawn)
    branches = tuple(Branch() for _ in thicknesses) if formula.symbols else ()
    return section.local(f"t_{choice}", formula, Telling(say=say, branches=branches))
