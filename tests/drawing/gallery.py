"""Figures that use every symbol of the toolkit."""

import math
from fractions import Fraction

from mathsolve.document.prose import prose
from mathsolve.drawing import Axis, Canvas, Plot, heading
from mathsolve.maths.expr import PI, Sym, decimal, eq, lift, sqrt
from mathsolve.maths.units import unit

L, P, k, w = map(Sym, "LPkw")


def amount(text, name):
    return decimal(text, unit(name))


def frame():
    a, d, b, c = (0, 0), (1, 0), (1.7, 0), (0, -2)
    canvas = Canvas([a, b, c])
    canvas.member([a, b], "body")
    canvas.member([b, c], "link")
    canvas.support(a, "pin", "left")
    canvas.support(c, "pin", "left")
    canvas.pin(b)
    canvas.force(d, "down", eq(P, amount("7", "kN")))
    canvas.member([c, (0.8, -2)], "guide")
    canvas.angle(c, "right", (1.7, 2), Sym("theta"))
    for name, point in zip("ADBC", (a, d, b, c), strict=True):
        canvas.label(point, Sym(name))
    canvas.dimension(a, d, amount("1", "m"), "up")
    canvas.dimension(a, b, amount("1.7", "m"), "up")
    canvas.dimension(a, c, amount("2", "m"), "left")
    canvas.dimension(c, b, Sym("L_BC"), (2, -1.7), offset=16)
    return canvas.scene(
        "A frame.", prose("Free body {} with a caption so long that it has to wrap", Sym("AB"))
    )


def springs():
    a, b, c, d = (0, 0), (0, 1), (0, 2), (0, 3)
    canvas = Canvas([a, d], height=150)
    canvas.member([a, d], "ghost")
    moved = [a, (0.5, 0.95), (0.3, 1.95), (0, 2.9)]
    canvas.member(moved, "link")
    canvas.support(a, "pin")
    canvas.support(moved[3], "roller", "left")
    canvas.pin(moved[1])
    canvas.pin(moved[2])
    canvas.coil(moved[1], (-0.5, -0.95), (-0.2, 1), Sym("K_1"))
    canvas.spring(moved[2], "right", k)
    canvas.force(moved[3], "down", P)
    canvas.dimension(c, moved[2], Sym("delta"), "up", offset=12)
    for low, high in ((a, b), (b, c), (c, d)):
        canvas.dimension(low, high, L / 3, "left")
    return canvas.scene("Bars and springs.")


def supports():
    canvas = Canvas([(0, 0), (6, 2)], width=320)
    for x, kind in enumerate(("pin", "roller", "fixed", "guided", "sleeve")):
        canvas.member([(x, 0), (x, 0.6)], "body")
        canvas.support((x, 0), kind)
        canvas.member([(x, 1.5), (x - 0.3, 1.5 + 0.3 * 3**0.5)])
        canvas.support((x, 1.5), kind, heading(-60))
        canvas.label((x, 0.6), kind, "up")
    canvas.member([(5, 0), (5, 1)], "body")
    canvas.support((5, 0), "pin")
    canvas.coil((5, 0), "up", "right", Sym("beta_R"), grounded=True)
    canvas.couple((6, 1.5), True, Sym("M_A"), "reaction")
    canvas.couple((6, 0.3), False, amount("12", "kN*m"), side="right")
    canvas.force((5, 1.5), (1, 2), Sym("F_BC"), "resultant", by="tail")
    return canvas.scene("Every support.")


def beam():
    canvas = Canvas([(0, 0), (10, 0)], width=280)
    canvas.member([(0, 0), (10, 0)], "body")
    canvas.support((0, 0), "fixed", "left")
    canvas.support((8, 0), "roller")
    canvas.distributed((0, 0), (4, 0), labels=[amount("3", "kN/m")], peak=1.5)
    canvas.distributed((5, 0), (8, 0), intensities=(0, 1.5), labels=["", Sym("w_0")])
    canvas.force((10, 0), "down", amount("20", "kN"))
    for x, name in ((0, "A"), (8, "B"), (10, "C")):
        canvas.label((x, 0), Sym(name), "down")
    for low, high in ((0, 4), (4, 4.3), (4.3, 5), (5, 8), (8, 10), (0, 10)):
        canvas.dimension((low, 0), (high, 0), amount(f"{high - low:.3g}", "m"))
    points = [(0, 0), (0, 12), (4, 0), (8, -9), (8, 20), (10, 20), (10, 0)]
    shear = Plot(Axis(0, 10, Sym("x"), ticks=()), Axis.around([-9, 20], Sym("V")), height=50, under=canvas)
    shear.curve(points, shade="area")
    for point in (points[1], points[3], points[4]):
        shear.mark(point, decimal(str(point[1])))
    moment = Plot(shear.x, Axis.around([-1, 1], Sym("M")), height=50, under=shear)
    moment.curve([(x / 4, math.sin(x * math.pi / 20)) for x in range(41)], shade="area")
    moment.mark((2.5, 1), w * L**2 / 8)
    moment.mark((7.5, -1), -(sqrt(3) * w * L**2 / 27))
    return moment.scene("A beam and its diagrams.")


def densities():
    plot = Plot(Axis(0, 10, prose("Load and resistance ({})", "kN")), Axis(0, 0.5, Sym("f"), ticks=()))
    for mean, name, style, shade in ((4, "S", "second", "second area"), (7, "R", "curve", "area")):
        points = [(x / 8, 0.4 * math.exp(-((x / 8 - mean) ** 2) / 2)) for x in range(81)]
        plot.curve(points, Sym(f"f_{name}"), style, shade)
    return plot.scene("Two densities.")


def decades():
    plot = Plot(Axis(0.01, 0.05, Sym("I_x")), Axis(1e-9, 1, Sym("p_f"), log=True))
    plot.curve([(x / 1000, 10 ** (3 - x / 4)) for x in range(5, 60)])
    plot.guides((0.036, 1e-6))
    plot.mark((0.036, 1e-6), amount("38.05e-9", "m^4"), (1, 1))
    return plot.scene("A logarithmic axis.")


def bars():
    names = Sym("sigma_Y"), Sym("E"), Sym("P_cr_AB")
    plot = Plot(Axis(0, 1, Sym("alpha") ** 2), Axis.named(names), height=50)
    for row, share in enumerate((0.1, 0.3, 0.6), 1):
        plot.bar((0, row - 0.3), (share, row + 0.3), decimal(str(share)))
    return plot.scene("Importance.")


def lettering():
    canvas = Canvas([(0, 0), (3, 3)], height=70)
    canvas.shape([(0, 0), (3, 0), (3, 3), (0, 3)], [[(0.5, 0.5), (1, 0.5), (1, 1)]])
    canvas.centroid((1.5, 1.5), Sym("C"))
    canvas.axis((1.5, 1.5), "right", Sym("x'"), 50)
    canvas.label((0, 3), eq(Sym("y_bar"), lift(Fraction(2, 3)) * Sym("h"), amount("30", "deg")), "up")
    canvas.label((0, 0), PI**2 * Sym("EI") / sqrt(Sym("a") ** 2 + Sym("e_hat") ** 2), "down")
    canvas.label((3, 0), "50 % & <b> #1_é", (1, -1))
    canvas.distributed((0, 0), (0, 3), "right", (1, -1), [w, w], gap=0.5)
    canvas.distributed((3, 3), (3, 2), "down", labels=[Sym("q")])
    return canvas.scene("Lettering & <markup>.")


def truss(panels=6):
    low, high = [(x, 0) for x in range(panels + 1)], [(x + 0.5, 0.9) for x in range(panels)]
    canvas = Canvas(low + high, width=330)
    for index, top in enumerate(high):
        for ends in (
            (low[index], top),
            (top, low[index + 1]),
            low[index : index + 2],
            high[index : index + 2],
        ):
            canvas.member(ends)
    canvas.support(low[0], "pin")
    canvas.support(low[-1], "roller")
    canvas.force(low[2], "down", P)
    for index, point in enumerate(low + high):
        canvas.pin(point)
        canvas.label(point, Sym(f"J_{index}"), optional=panels > 20)
    canvas.dimension(low[0], low[-1], panels * L)
    return canvas.scene("A truss.")


FIGURES = (frame, springs, supports, beam, densities, decades, bars, lettering, truss)
