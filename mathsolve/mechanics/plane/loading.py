"""Reading supports and loads. `place` turns an `at`, `from` or `to` into the model's own place."""

from collections.abc import Callable, Iterable, Mapping

from mathsolve.derivation.kind import read_keys
from mathsolve.derivation.step import Step
from mathsolve.document.prose import listed, plain_text
from mathsolve.maths.expr import Expr
from mathsolve.maths.units import FORCE, LINE_LOAD, MOMENT
from mathsolve.mechanics.plane.directions import read_direction
from mathsolve.mechanics.plane.keys import LOAD_KEYS, SUPPORT_WORDS
from mathsolve.mechanics.plane.model import DOWN, RIGHT, UP, Couple, Distributed, Force, Load, Place, Support
from mathsolve.mechanics.position import LOAD, MemberInput
from mathsolve.problem.fields import Field

_NEEDS = {"distributed": ("from", "to"), "couple": ("at", "direction")}
_EXAMPLES = {
    "force": "{force: P, at: B}",
    "distributed": "{distributed: w, from: A, to: B}",
    "couple": "{couple: M, at: B, direction: cw}",
}


def read_supports(step: Step, field: Field, place: Callable[[Field], Place]) -> tuple[Support[Place], ...]:
    return tuple(_support(step, place(name), value) for name, value in field.pairs())


def _support(step: Step, at: Place, field: Field) -> Support[Place]:
    if field.entries is not None:
        along = field.record(["roller"], ["roller"])["roller"]
        return Support(at, "roller", read_direction(step, along), field)
    word = step.word(field).word(SUPPORT_WORDS)
    if word in ("pin", "fixed"):
        return Support(at, "pin" if word == "pin" else "fixed", UP, field)
    return Support(at, "roller", UP if word == "roller" else RIGHT, field)


def read_loads(step: Step, field: Field | None, place: Callable[[Field], Place]) -> tuple[Load[Place], ...]:
    return tuple(_load(step, item, place) for item in field.items()) if field else ()


def intensities(loads: Iterable[Load[Place]]) -> list[tuple[MemberInput, Expr]]:
    spread = (load for load in loads if isinstance(load, Distributed))
    return [(MemberInput(load.field, LOAD), end) for load in spread for end in (load.first, load.last)]


def _load(step: Step, field: Field, place: Callable[[Field], Place]) -> Load[Place]:
    keys = read_keys(field, LOAD_KEYS)
    kind = kind_of_load(field, keys, _EXAMPLES)
    if kind == "couple":
        ccw = step.word(keys["direction"]).word(("cw", "ccw")) == "ccw"
        return Couple(place(keys["at"]), step.expr(keys[kind], MOMENT), ccw, field)
    direction = read_direction(step, keys["direction"]) if "direction" in keys else DOWN
    if kind == "force":
        return Force(place(keys["at"]), step.expr(keys[kind], FORCE), direction, field)
    ends = keys[kind].pair() if keys[kind].elements is not None else (keys[kind], keys[kind])
    first, last = (step.expr(end, LINE_LOAD) for end in ends)
    return Distributed(place(keys["from"]), place(keys["to"]), first, last, direction, field)


def kind_of_load(field: Field, keys: Mapping[str, Field], examples: Mapping[str, str]) -> str:
    """Which of the kinds in `examples` a load is. It must have just the keys that place that kind."""
    kinds = [kind for kind in examples if kind in keys]
    if len(kinds) != 1:
        raise field.error(
            f"a load is one of {plain_text(listed(examples))}, but this has {' and '.join(kinds) or 'none'}",
            f"Write one load to an item, as in {next(iter(examples.values()))}.",
        )
    kind = kinds[0]
    needs, remedy = _NEEDS.get(kind, ("at",)), f"Write it as {examples[kind]}."
    for name in ("at", "from", "to"):
        if name in keys and name not in needs:
            raise keys[name].error(f"a load of the kind {kind} does not take '{name}'", remedy)
    for name in needs:
        if name not in keys:
            raise field.error(f"this load needs the key '{name}'", remedy)
    return kind
