"""Reading a column: its material, its load, and each plane in which it may bend."""

from dataclasses import dataclass

from mathsolve.derivation.definition import Telling
from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.step import Keys, Step
from mathsolve.document.notes import explained
from mathsolve.document.prose import Prose, Words, prose
from mathsolve.maths.expr import ONE, ZERO, Div, Expr, Num, Sym, call, decimal, eq, is_one, rel
from mathsolve.maths.units import AREA, FORCE, LENGTH, PURE, SECOND_MOMENT, STRESS, Dim, Unit
from mathsolve.mechanics.column.differential import derived_factor
from mathsolve.mechanics.column.keys import ENDS, IMPERFECTIONS, PLANE_KEYS, Ends
from mathsolve.mechanics.position import MemberInput
from mathsolve.problem.fields import Field

_SYMBOLS = {"eccentricity": "e", "bow": "delta_0", "eta": "eta"}
_LEAD_INS = {
    "length": "The length between supports is",
    "c": "The distance from the centroid to the extreme fibre is",
}


@dataclass(frozen=True)
class Imperfection:
    """`kind` is one of `IMPERFECTIONS`. `c` is None with `eta`, or if no stress is asked for."""

    kind: str
    size: Expr
    c: Expr | None


@dataclass(frozen=True)
class Plane:
    """`axis` is x or y, or empty for a column's only plane. `restraint` is the sentence that gives K."""

    axis: str
    I: Expr
    length: Expr
    K: Expr
    ends: Ends | None
    restraint: Prose
    imperfection: Imperfection | None

    def named(self, name: str) -> str:
        return f"{name}_{self.axis}" if self.axis else name


@dataclass(frozen=True)
class ColumnModel:
    """`name` is the member's or the step's label. Headings give it only if the step `is_labelled`, as one of
    several."""

    E: Expr
    A: Expr | None
    planes: tuple[Plane, ...]
    load: Expr | None
    yield_stress: Expr | None
    keeps_euler: bool
    derived: bool
    name: Words
    is_member: bool
    is_labelled: bool

    @property
    def imperfect(self) -> Plane | None:
        return next((plane for plane in self.planes if plane.imperfection), None)

    @property
    def uses_johnson(self) -> bool:
        return self.yield_stress is not None and not self.keeps_euler and self.imperfect is None

    @property
    def inputs(self) -> list[Expr]:
        """Those that must be positive."""
        own = (each for plane in self.planes for each in (plane.I, plane.length, plane.K))
        arms = (plane.imperfection.c for plane in self.planes if plane.imperfection)
        return [each for each in (self.E, self.A, self.load, self.yield_stress, *own, *arms) if each]

    def caution(self, words: Words) -> Prose:
        """A warning, which stands at the foot of the page and so must say which column it is about."""
        if not self.name:
            return prose("{}", words)
        return prose("Member {}: {}" if self.is_member else "Column {}: {}", self.name, words)

    def heading(self, topic: str) -> Prose:
        if not self.is_labelled:
            return (topic,)
        return prose("{} of {}" if self.is_member else "{}, column {}", topic, self.name)

    def plane_heading(self, plane: Plane, topic: str) -> Prose:
        """Each of two planes has one heading for all its working."""
        if not plane.axis:
            return self.heading(topic)
        if not self.is_labelled:
            return prose("Buckling about the {} axis", Sym(plane.axis))
        if self.is_member:
            return prose("Buckling of {} about the {} axis", self.name, Sym(plane.axis))
        return prose("Buckling of column {} about the {} axis", self.name, Sym(plane.axis))


class _SharedInputs:
    """Reads each field once, since both planes may share it."""

    def __init__(self, step: Step) -> None:
        self._step = step
        self._read: dict[Field, Expr] = {}

    def input(self, keys: Keys, key: str, name: str, dim: Dim, axis: str = "") -> Expr | None:
        field = keys.get(key)
        if field is not None and field not in self._read:
            own = axis and field is not self._step.keys.get(key)
            self._read[field] = self._step.input(
                field, f"{name}_{axis}" if own else name, dim, say=_LEAD_INS.get(key, "")
            )
        return self._read[field] if field else None


def read_column(step: Step) -> ColumnModel:
    keys, reader = step.keys, _SharedInputs(step)
    E = step.input(keys["E"], "E", STRESS)
    A = reader.input(keys, "A", "A", AREA)
    yield_stress = reader.input(keys, "yield", "sigma_Y", STRESS)
    load, length, name = _member(step, keys["member"]) if "member" in keys else (None, None, step.label)
    load = reader.input(keys, "load", "P", FORCE) or load
    derived = "derive" in keys and keys["derive"].flag()
    planes = tuple(
        _plane(step, reader, axis, own, E, length, derived) for axis, own in _plane_keys(step).items()
    )
    if sum(plane.imperfection is not None for plane in planes) > 1:
        raise keys["planes"].error(
            "bending about both axes at once is not supported", "Give an imperfection in one plane only."
        )
    _refuse_position(step, keys, "E", E)
    _refuse_position(step, keys, "A", A)
    if A is None and yield_stress is not None:
        raise keys["yield"].error("yield needs the area, to find the stress", "Add A to the column.")
    keeps_euler = "theory" in keys and step.word(keys["theory"]).word(["auto", "euler"]) == "euler"
    return ColumnModel(
        E, A, planes, load, yield_stress, keeps_euler, derived, name, "member" in keys, bool(step.label)
    )


def _refuse_position(step: Step, keys: Keys, key: str, value: Expr | None) -> None:
    """Refuse an input that is written in x, unless x is a size that a later step solves for."""
    for symbol in step.scope.free(value) - step.scope.awaited if value else ():
        if symbol.name == "x" and symbol.dim == step.dim(LENGTH):
            raise MemberInput(keys[key], key).written_in_x()


def _member(step: Step, field: Field) -> tuple[Expr, Expr, Words]:
    if not step.follows("structure"):
        raise field.error(
            "member needs a structure step before this one", "Add one, or give length and load."
        )
    from mathsolve.mechanics.statics.planning.network import called
    from mathsolve.mechanics.structure.outputs import Structures

    force, length, name = step.shared(Structures)[-1].member(field)
    step.require(
        rel(force, "<", ZERO),
        f"{name} is in tension or unloaded, so it cannot buckle: {{}}",
        "Check the directions of the loads, or name a member that is in compression.",
        field.where,
    )
    shown = called(*(point.strip() for point in field.text().split("-")))
    size = Telling(timing="never", shown_as=call("abs", force))
    return step.local("P" if step.label == name else f"P_{name}", -force, size, positive=True), length, shown


def _unnamed(step: Step, length: Expr) -> Expr:
    """A length that only renames another, or a whole share of one such as L/2, is written as that."""
    own = step.scope.definitions.get(length) if isinstance(length, Sym) else None
    match own.formula if own and own.step and not own.always else None:
        case Sym() | Div((Sym(), Num(unit=Unit(factors=())))) as short:
            return short
    return length


def _plane_keys(step: Step) -> dict[str, Keys]:
    """Each plane's keys: its own, and the column's where it has none."""
    keys = step.keys
    if "planes" not in keys:
        return {"": keys}
    for key in IMPERFECTIONS:
        if key in keys:
            raise keys[key].error(
                f"with planes, {key} belongs inside the plane that it bends", "Move it under x or y."
            )
    fields = keys["planes"].record(["x", "y"])
    if not fields:
        raise keys["planes"].error("planes is empty", "Give x, y or both, or leave it out.")
    merged: dict[str, Keys] = {}
    for axis in sorted(fields):
        own = read_keys(fields[axis], PLANE_KEYS)
        shared = {
            key: field
            for key, field in keys.items()
            if not (key in ("ends", "K") and {"ends", "K"} & set(own))
        }
        merged[axis] = {**shared, **own}
    return merged


def _plane(
    step: Step,
    reader: _SharedInputs,
    axis: str,
    keys: Keys,
    E: Expr,
    member_length: Expr | None,
    derived: bool,
) -> Plane:
    I = reader.input(keys, "I", "I", SECOND_MOMENT, axis)
    length = reader.input(keys, "length", "L", LENGTH, axis) or member_length
    if I is None or length is None:
        missing = "I" if I is None else "length"
        where = f" for the {axis} plane" if axis else ""
        raise step.field.error(f"column needs the key '{missing}'{where}", f"Add {missing}: ... to it.")
    _refuse_position(step, keys, "I", I)
    length = _unnamed(step, length)
    if "K" in keys and ("ends" in keys or derived):
        other = "ends" if "ends" in keys else "derive"
        raise keys["K"].error(f"K and {other} both fix the effective length", "Keep one of the two.")
    name = f"K_{axis}" if axis else "K"
    over = prose(" over the length {}", length) if axis else ()
    ends = None if "K" in keys else _ends(step, keys)
    if ends is None:
        K = step.input(keys["K"], name, PURE, Telling(timing="never"))
        value = step.scope.written(K) if isinstance(K, Sym) else None
        restraint = prose("The effective length factor is {}{}.", eq(K, value) if value else K, over)
    elif derived:
        K, restraint = derived_factor(step, (ends.base, ends.top), E, I, length, axis), ()
    else:
        factor = decimal(ends.factor)
        K = ONE if is_one(factor) else step.local(name, factor, Telling(timing="never"))
        stated = explained(eq(Sym("K"), factor), {Sym("K"): K}) if is_one(K) else eq(K, factor)
        restraint = prose("{}, so {}{}.", ends.words, stated, over)
    return Plane(axis, I, length, K, ends, restraint, _imperfection(step, reader, keys, axis))


def _ends(step: Step, keys: Keys) -> Ends:
    if "ends" not in keys:
        return ENDS["pinned-pinned"]
    field = step.word(keys["ends"])
    if (both := f"{field.text()}-{field.text()}".lower()) in ENDS:
        raise field.error(f"'{field.text()}' names only one end", f"If both are alike, write {both}.")
    return ENDS[field.word(ENDS)]


def _imperfection(step: Step, reader: _SharedInputs, keys: Keys, axis: str) -> Imperfection | None:
    kinds = [kind for kind in IMPERFECTIONS if kind in keys]
    if len(kinds) > 1:
        raise keys[kinds[1]].error(
            f"a column takes {kinds[0]} or {kinds[1]}, not both", "Keep one of the two."
        )
    if not kinds:
        if "c" in keys and not axis:
            raise keys["c"].error(
                "c is used only with eccentricity or bow", "Add one of them, or leave out c."
            )
        return None
    kind = kinds[0]
    size = step.input(keys[kind], _SYMBOLS[kind], PURE if kind == "eta" else LENGTH, or_zero=True)
    return Imperfection(kind, size, reader.input(keys, "c", "c", LENGTH))
