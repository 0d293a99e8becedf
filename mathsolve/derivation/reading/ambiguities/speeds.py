"""A 2π too many beside rpm, or one too few beside Hz."""

from math import isclose

from mathsolve.derivation.known.rates import Product, Rates
from mathsolve.derivation.reading.ambiguities.reading import Reading, Written
from mathsolve.maths.dimension import dim_of
from mathsolve.maths.expr import ONE, Call, Expr, Sym
from mathsolve.maths.factors import bare_numbers, products
from mathsolve.maths.functions import TRIGONOMETRIC
from mathsolve.maths.plain import plain
from mathsolve.maths.units import LENGTH, PURE, TIME, Number

# Of the handbooks' T = kP/n with n in rpm: in N·m from W, kW and hp, and in lb·ft and lb·in from hp.
_POWER_CONSTANTS = (9.549, 9549, 9.549e6, 7121, 5252, 63025, 33000)


def look(reading: Reading) -> None:
    if not reading.has_time:
        return
    rates = reading.rates()
    doubled = [
        found
        for each in reading.written
        for found in map(rates.product, products(each.expr))
        if found.doubled and not found.cycles
    ]
    # `x = T*f` lacks nothing if it is used as `2*pi*x`.
    completed = {reading.meaning(part) for found in doubled for part, _ in found.parts}
    in_joules = {each.expr for each in reading.written if str(each.unit) in ("J", "kJ")}
    completed |= in_joules | set(map(reading.meaning, in_joules))
    for each in reading.written:
        causes = [_in_product(rates, node, node in completed) for node in products(each.expr)]
        for cause in filter(None, [*causes, *_in_angles(rates, each), _in_answer(rates, each)]):
            reading.warn(each.where, cause)


def _in_product(rates: Rates, expr: Expr, completed: bool) -> str:
    found = rates.product(expr)
    speeds = [part for part, _ in found.parts if rates.of(part)]
    numbers = [value for value, _ in bare_numbers(found.parts)]
    if (speeds or rates.of(expr)) and dim_of(expr) and (60 in numbers or (30 in numbers and found.pi)):
        return (
            f"{plain(expr)} seems to convert between minutes and seconds, but rpm and Hz are converted "
            "already; leave out that factor, with any 2*pi that belongs to it"
        )
    if speeds and (constant := next((each for each in numbers if _is_power_constant(each)), None)):
        return (
            f"{plain(expr)} seems to convert between power, torque and speed by the constant "
            f"{float(constant):g}, but units are converted already; leave out that factor"
        )
    if not speeds or found.guessed:
        return ""
    factor = next((each for each in speeds if dim_of(each)), speeds[0])
    speed = plain(factor) if isinstance(factor, Sym) else f"({plain(factor)})"
    if found.radians * found.pi > 0 and not found.cycles and (found.doubled or _is_rim_speed(expr)):
        return (
            f"{plain(expr)} counts 2π twice, since {speed} in rpm, rev/s or rad/s enters in radians already; "
            f"write ({speed}/(2*pi)) in place of {speed}, or leave out the 2*pi"
        )
    forced = any(dim_of(part).force or _is_radius(part) for part, _ in found.parts)
    completed = completed or rates.has_energy(found.parts)
    if found.cycles and found.cycles * found.pi <= 0 and not found.radians and forced and not completed:
        return _lacking(expr, speed)
    if _is_period(expr, found):
        return f"{plain(expr)} is the time for one radian; for one turn, write 2*pi/{speed}"
    return ""


def _is_power_constant(number: Number) -> bool:
    return any(isclose(number, each, rel_tol=1e-3) for each in _POWER_CONSTANTS)


def _is_radius(expr: Expr) -> bool:
    """A frequency times any other length, such as a wavelength, needs no 2π."""
    return isinstance(expr, Sym) and expr.dim == LENGTH and expr.name.lower().split("_")[0] in ("r", "radius")


def _is_rim_speed(expr: Expr) -> bool:
    """πdn."""
    return dim_of(expr) == LENGTH / TIME


def _is_period(expr: Expr, found: Product) -> bool:
    return dim_of(expr) == TIME and found.radians == -1 and len(found.parts) == 2 and found.parts[0][0] == ONE


def _lacking(expr: Expr, speed: str) -> str:
    return (
        f"{plain(expr)} has no 2π, though {speed} counts turns, as Hz does; "
        f"for an angular speed, write (2*pi*{speed}) in place of {speed}"
    )


def _in_angles(rates: Rates, written: Written) -> list[str]:
    """sin(f*t)."""
    calls = (node for node in written.expr.walk() if isinstance(node, Call) and node.name in TRIGONOMETRIC)
    return [_lacking(each, plain(each.args[0])) for each in calls if rates.of(each.args[0]).cycles == 1]


def _in_answer(rates: Rates, written: Written) -> str:
    count = rates.of(written.expr)
    if (
        written.unit is None
        or written.unit
        or dim_of(written.expr) != PURE
        or count.radians != 1
        or count.cycles
    ):
        return ""
    return f"{plain(written.expr)} is given in radians, as rpm and rad/s count; for turns, ask for it in rev"
