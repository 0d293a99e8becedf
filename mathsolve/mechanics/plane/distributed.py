"""Which members carry a distributed load, and what share of it each has."""

from dataclasses import replace
from itertools import groupby, pairwise

from mathsolve.derivation.step import Step
from mathsolve.maths.exact.as_written import quotient
from mathsolve.maths.exact.rational import gap
from mathsolve.maths.expr import Expr, Num, is_zero
from mathsolve.maths.notation import Brackets
from mathsolve.maths.numerals import exact
from mathsolve.mechanics.plane.alignment import coincide, in_line
from mathsolve.mechanics.plane.directions import split_sign
from mathsolve.mechanics.plane.model import Distributed, Member, Model, Point, joined


def carrier(model: Model, load: Distributed[str]) -> Member:
    """The member under a distributed load of a model that has been read."""
    return _stretches(model, load)[0][0]


def by_member(step: Step, model: Model, load: Distributed[str]) -> list[Distributed[str]]:
    """A load as it is, or cut at each hinge that it runs over."""
    start, end = model.points[load.start], model.points[load.end]
    if coincide(step, start, end):
        raise load.field.error(
            f"this load starts and ends at {load.start}", "Give two different points, or use a force."
        )
    if stretches := _stretches(model, load):
        _check_straight(step, model, load, stretches[0][1])
        return [load]
    hinges = [model.points[name] for name in _hinges(step, model, load)]
    levels = [load.first, *(_intensity(step, load, start, each, end) for each in hinges), load.last]
    return [
        replace(load, start=a.name, end=b.name, first=first, last=last)
        for (a, first), (b, last) in pairwise(zip([start, *hinges, end], levels, strict=True))
    ]


def _stretches(model: Model, load: Distributed[str]) -> list[tuple[Member, tuple[str, ...]]]:
    """Each member that runs from the start of a load to its end, with those points. The shortest is first."""
    found = [
        (member, points[first : points.index(load.end, first) + 1])
        for member in model.members
        for points in (member.points, member.points[::-1])
        for first, name in enumerate(points)
        if name == load.start and load.end in points[first:]
    ]
    return sorted(found, key=lambda each: len(each[1]))


def _check_straight(step: Step, model: Model, load: Distributed[str], names: tuple[str, ...]) -> None:
    start, *between, end = (model.points[name] for name in names)
    for point in between:
        if not in_line(step, start, point, end):
            raise load.field.error(
                f"the member {joined(*names)} bends at {point.name}, under this load",
                "Give a distributed load for each straight part.",
            )


def _hinges(step: Step, model: Model, load: Distributed[str]) -> list[str]:
    """Where one member gives way to the next, along the straight line under a load."""
    start, end = model.points[load.start], model.points[load.end]
    line = {name for name, point in model.points.items() if in_line(step, start, point, end)}
    links = [(member, ends) for member in model.members for ends in member.segments if line >= {*ends}]
    routes: dict[str, list[tuple[Member, str]]] = {load.start: []}
    queue = [load.start]
    for name in queue:
        for member, (a, b) in links:
            if name in (a, b) and (other := b if name == a else a) not in routes:
                routes[other] = [*routes[name], (member, other)]
                queue.append(other)
    if load.end not in routes:
        raise load.field.error(
            f"this load is off the structure: no members run straight from {load.start} to {load.end}",
            "Give a distributed load for each straight part.",
        )
    return [list(run)[-1][1] for _, run in groupby(routes[load.end], key=lambda each: each[0])][:-1]


def _intensity(step: Step, load: Distributed[str], start: Point, point: Point, end: Point) -> Expr:
    """At a point between the ends, by proportion."""
    if load.first == load.last:
        return load.first
    a, at, b = (start.y, point.y, end.y) if step.is_zero(end.x - start.x) else (start.x, point.x, end.x)
    found = quotient(load.first * gap(at, b) + load.last * gap(a, at), Brackets((gap(a, b),)))
    typed = load.last if is_zero(load.first) else load.first
    if found.symbols or not isinstance(unsigned := split_sign(typed)[1], Num):
        return found
    return exact(step.scope.value(found), unsigned.unit)
