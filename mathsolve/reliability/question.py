"""What a reliability step asks, read from its keys and checked."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from mathsolve.derivation.step import Step
from mathsolve.general.solve.selection import Selection, read_selection
from mathsolve.limits import MAX_SAMPLES
from mathsolve.maths.expr import ONE, ZERO, Expr, Rel, Sym, add, rel
from mathsolve.maths.plain import plain
from mathsolve.maths.units import PURE
from mathsolve.problem.fields import Field
from mathsolve.problem.names import normal_name

METHODS = ("auto", "fosm", "form", "sorm", "monte-carlo", "sampling")
MEANINGS = {"beta": "reliability index", "p_f": "probability of failure"}
SYSTEMS = ("series", "parallel")

_DEFAULT_SAMPLES = 1_000_000
_LARGEST_SEED = 2**64
_LETTERS = "YgZGW"
_ABBREVIATIONS = {"fosm": "FOSM", "form": "FORM", "sorm": "SORM", "mc": "MC", "sampling": "sim"}


@dataclass(frozen=True)
class Correlation:
    one: Sym
    other: Sym
    rho: Expr
    field: Field


class LastCorrelations(list[Correlation]):
    """The correlations of the last step that gave any. The steps of a problem share one such list."""


class _MarginLetters(dict[tuple[Expr, ...], tuple[Sym, ...]]):
    """The letters under which each set of margins is printed."""


def among(correlations: Iterable[Correlation], variables: Collection[Sym]) -> tuple[Correlation, ...]:
    return tuple(pair for pair in correlations if pair.one in variables and pair.other in variables)


@dataclass(frozen=True)
class Goal:
    """A design of the symbol `x`. Its `target` is a probability or, if `is_index`, a value of β."""

    x: Sym
    target: Expr
    is_index: bool
    selection: Selection


@dataclass(frozen=True)
class Question:
    """The keys of a step. `letters` name the margins in print, and `system` is empty for one margin."""

    step: Step
    margins: tuple[Expr, ...]
    letters: tuple[Sym, ...]
    system: str
    variables: tuple[Sym, ...]
    correlations: tuple[Correlation, ...]
    method: str
    samples: int
    seed: int
    goal: Goal | None
    beta: Sym
    p_f: Sym

    @property
    def is_wanted(self) -> bool:
        """Whether an answer or a later step needs the probability, so that its working is printed."""
        return self.step.wants("beta") or self.step.wants("p_f")

    def written_out(self, margin: Expr, at_means: bool = False) -> Expr:
        """A margin in the basic variables, so that one which enters twice is one variable."""
        return self.step.scope.expand_in(margin, self.variables, at_means)

    @property
    def subjects(self) -> list[Expr]:
        """Everything that the result rests on."""
        return [*self.margins, *map(self.written_out, self.margins), *(c.rho for c in self.correlations)]

    @property
    def free(self) -> list[Sym]:
        """The symbols that have no value yet, in the order of the givens."""
        scope = self.step.scope
        found = frozenset().union(*map(scope.free, self.subjects))
        return [symbol for symbol in scope.definitions if symbol in found]


def read_question(step: Step) -> Question:
    keys = step.keys
    fields, system = _margin_fields(step)
    margins = tuple(step.expr(field) for field in fields)
    for field, margin in zip(fields, margins, strict=True):
        if not step.scope.randoms(margin):
            raise no_random_variable(field, margin)
    method = step.word(keys["method"]).word(METHODS) if "method" in keys else "auto"
    if "samples" in keys and "method" not in keys:
        method = "monte-carlo"
    if "samples" in keys and method != "monte-carlo":
        raise keys["samples"].error(
            f"samples has no meaning for the method {method}", "Leave it out, or use method: monte-carlo."
        )
    if system and method == "fosm":
        raise keys["method"].error(
            "fosm takes one margin, not a system", "Leave out method, or give each margin a step of its own."
        )
    return Question(
        step,
        margins,
        _letters(step, margins),
        system,
        tuple(step.scope.randoms(add(*margins))),
        _correlations(step),
        method,
        _whole(step, "samples", _DEFAULT_SAMPLES, 1, MAX_SAMPLES),
        _whole(step, "seed", 0, 0, _LARGEST_SEED),
        _goal(step, margins),
        _result(step, "beta"),
        _result(step, "p_f", positive=True),
    )


def _result(step: Step, name: str, positive: bool = False) -> Sym:
    """The symbol for β or p_f. A label that names a method becomes its abbreviation, as in β_FORM."""
    label = _ABBREVIATIONS.get(step.label.lower(), step.label)
    return step.symbol(f"{name}_{label}" if label else name, positive=positive)


def no_random_variable(field: Field, margin: Expr) -> Exception:
    return field.error(
        f"the margin {plain(margin)} depends on no random variable, so it has no probability of failure",
        "Declare a given as random, as in P: normal(7 kN, 0.5 kN), or check the margin with require.",
    )


def _margin_fields(step: Step) -> tuple[tuple[Field, ...], str]:
    keys = step.keys
    if ("margin" in keys) == ("margins" in keys):
        raise step.field.error(
            "reliability needs either margin or margins", "Write margin: R - S, where failure is margin < 0."
        )
    if "margin" in keys:
        if "system" in keys or keys["margin"].elements is not None:
            raise keys.get("system", keys["margin"]).error(
                "a system takes margins, not margin", "Write margins: [first, second] and system: series."
            )
        return (keys["margin"],), ""
    fields = keys["margins"].items()
    if not fields:
        raise keys["margins"].error("margins is empty", "List the margin of each way of failing.")
    if "system" not in keys and len(fields) > 1:
        raise keys["margins"].error(
            "margins needs the key 'system'",
            "Add system: series if any one margin fails the whole, or system: parallel if all must fail.",
        )
    system = step.word(keys["system"]).word(SYSTEMS) if "system" in keys else ""
    return fields, system if len(fields) > 1 else ""


def _letters(step: Step, margins: tuple[Expr, ...]) -> tuple[Sym, ...]:
    """The author's own name for a margin, or a letter that the author has not used, even as a subscript.

    Steps that take the same margins share their letters.
    """
    known = step.shared(_MarginLetters)
    taken = {part for name in step.names.reserved for part in name.split("_")}
    letter = next((each for each in _LETTERS if each not in taken), _LETTERS[0])
    letter = f"{letter}_{topic(step)}" if topic(step) else letter

    def name(number: int, margin: Expr) -> Sym:
        if isinstance(margin, Sym) and step.scope.written(margin):
            return margin
        spelling = f"{letter}_{number}" if len(margins) > 1 else letter
        symbol = step.new_symbol(step.names.unused(spelling), margin)
        step.explain(symbol, margin)
        return symbol

    if margins not in known:
        known[margins] = tuple(name(number, margin) for number, margin in enumerate(margins, 1))
    return known[margins]


def topic(step: Step) -> str:
    """The step's label, unless that only names its method."""
    return "" if step.label.lower() in (*METHODS, "mc", "exact") else step.label


def _whole(step: Step, key: str, default: int, least: int, most: int) -> int:
    if key not in step.keys:
        return default
    expr = step.expr(step.keys[key], PURE)
    value = None if step.scope.open(expr) else step.scope.value(expr)
    if value is None or value != int(value) or not least <= value <= most:
        raise step.keys[key].error(
            f"{key} should be a whole number from {least} to {most:,}, but it is {plain(expr)}",
            "For a very small probability use method: sampling." if key == "samples" else "Write seed: 1.",
        )
    return int(value)


def _fixed(step: Step, field: Field, what: str) -> Expr:
    expr = step.expr(field, PURE)
    if step.scope.randoms(expr):
        raise field.error(f"{what} cannot be random", "Give it a fixed value.")
    return expr


def _correlations(step: Step) -> tuple[Correlation, ...]:
    field = step.keys.get("correlation")
    entries = field.items() if field else ()
    if field and entries and all(entry.scalar is not None for entry in entries):
        entries = (field,)
    found: dict[frozenset[Sym], Correlation] = {}
    for entry in entries:
        if len(entry.items()) != 3:
            raise entry.error(
                "each correlation names two variables and their coefficient",
                "Write correlation: [[X, Y, 0.3]].",
            )
        *names, coefficient = entry.items()
        one, other = (step.names.symbol(normal_name(each.text()), each.where) for each in names)
        for symbol in (one, other):
            if not step.scope.random(symbol):
                raise entry.error(
                    f"{symbol.name} is not a random given, so it has no correlation",
                    "Name two random givens.",
                )
        pair = frozenset((one, other))
        if one == other or pair in found:
            fault = "with itself" if one == other else f"with {other.name} twice"
            raise entry.error(f"{one.name} is given a correlation {fault}", "List each pair once.")
        rho = _fixed(step, coefficient, "a correlation")
        cause = (
            f"the correlation of {one.name} and {other.name} is {plain(rho)}, which is not between -1 and 1"
        )
        step.require(Rel((-ONE, rho, ONE), ("<=", "<=")), cause, "Correct the coefficient.", entry.where)
        found[pair] = Correlation(one, other, rho, entry)
    return tuple(found.values())


def _goal(step: Step, margins: tuple[Expr, ...]) -> Goal | None:
    keys = step.keys
    if "design" not in keys:
        for key in ("target", "target_beta", "between", "root"):
            if key in keys:
                raise keys[key].error(f"{key} needs design", "Name the symbol to solve for, as in design: A.")
        return None
    if ("target" in keys) == ("target_beta" in keys):
        raise keys["design"].error(
            "design needs either target or target_beta", "Add target: 1e-4 or target_beta: 3, but not both."
        )
    x = step.unknown(keys["design"])
    if x not in step.scope.open(add(*margins)):
        raise keys["design"].error(f"the margin does not depend on {x.name}", "Check margin and design.")
    field = keys.get("target") or keys["target_beta"]
    target = _fixed(step, field, "a target")
    if x in step.scope.open(target):
        raise field.error(f"the target depends on {x.name} itself", "Give it a fixed value.")
    for condition in (rel(target, ">", ZERO), rel(target, "<", ONE)) if "target" in keys else ():
        cause = f"the target {plain(target)} is not a probability between 0 and 1"
        step.require(condition, cause, "For a reliability index, use target_beta.", field.where)
    return Goal(x, target, "target_beta" in keys, read_selection(step, [x]))
