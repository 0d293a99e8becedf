"""Sections of every form, as (givens, section, answers)."""

from tests.support import solved

UNITS = {"A": "mm^2", "I": "mm^4", "J": "mm^4", "S": "mm^3", "t": "deg"}

SAMPLES = {
    "rectangle": ("b: 40 mm, h: 90 mm", "{shape: rectangle, b: b, h: h}", "A I_min r_min S_x"),
    "circle": ("", "{shape: circle, d: 50 mm}", "I_min r_min J"),
    "tube": ("d: 80 mm, t: 5 mm", "{shape: tube, d: d, t: t}", "A I_x I_y S_x"),
    "box": ("t: 8 mm", "{shape: box, b: 100 mm, h: 150 mm, t: t}", "I_x I_min S_y"),
    "tee": (
        "b: 120 mm, h: 100 mm, t: 20 mm",
        "{parts: [{shape: rectangle, b: t, h: h, at: [0, h/2]},"
        " {shape: rectangle, b: b, h: t, at: [0, h + t/2]}]}",
        "x_bar y_bar I_x S_x",
    ),
    "symbolic girder": (
        "b: symbol(mm), h: symbol(mm), t: symbol(mm)",
        "{parts: [{shape: rectangle, b: b, h: t, at: [0, (h + t)/2]}, {shape: rectangle, b: t, h: h},"
        " {shape: rectangle, b: b, h: t, at: [0, -(h + t)/2]}]}",
        "A I_x I_y S_x",
    ),
    "angle by vertices": (
        "a: 100 mm, b: 60 mm, t: 10 mm",
        "{shape: polygon, vertices: [[0, 0], [b, 0], [b, t], [t, t], [t, a], [0, a]]}",
        "I_min I_max theta_p",
    ),
    "triangle": (
        "b: symbol(mm), h: symbol(mm)",
        "{shape: polygon, vertices: [[0, 0], [b, 0], [0, h]]}",
        "y_bar I_x I_xy",
    ),
    "trapezium": (
        "",
        "{shape: polygon, vertices: [[0, 0], [80 mm, 0], [50 mm, 60 mm], [10 mm, 60 mm]]}",
        "A y_bar I_x",
    ),
    "plate with holes": (
        "a: 80 mm, b: 60 mm, d: 40 mm",
        "{parts: [{shape: rectangle, b: a, h: a, at: [-a/2, a/2]},"
        " {shape: polygon, vertices: [[0, 0], [b, a], [0, a]]},"
        " {shape: circle, d: d, at: [-a/2, a/2], hole: true}]}",
        "x_bar y_bar I_xy",
    ),
    "notched": (
        "",
        "{parts: [{shape: rectangle, b: 100 mm, h: 60 mm},"
        " {shape: rectangle, b: 80 mm, h: 50 mm, at: [0, 5 mm], hole: true}]}",
        "I_y S_x",
    ),
    "turned": ("", "{shape: rectangle, b: 20 mm, h: 60 mm, rotate: 30 deg}", "I_x I_xy"),
    "wide flange": ("", "{catalog: W10x22}", "A I_min r_min S_x"),
    "rolled angle": ("", "{catalog: L6x4x1/2}", "x_bar y_bar I_xy theta_p r_min"),
    "rolled tee": ("", "{catalog: WT6x20}", "y_bar I_x"),
    "pipe": ("", "{catalog: Pipe 4 STD}", "I_min J"),
    "hollow": ("", "{catalog: HSS6x4x1/4, rotate: 90 deg}", "I_x r_x"),
    "channels": (
        "s: 6 in",
        "{parts: [{catalog: C10x20, at: [s/2, 0]}, {catalog: C10x20, at: [-s/2, 0], mirror: y}]}",
        "I_min",
    ),
    "cover plate": (
        "",
        "{parts: [{catalog: W10x22}, {shape: rectangle, b: 8 in, h: 0.5 in, at: [0, 5.35 in]}]}",
        "I_x S_x",
    ),
    "star": (
        "",
        "{parts: [{catalog: L4x4x1/2, at: [1.43 in, 1.43 in]},"
        " {catalog: L4x4x1/2, at: [-1.43 in, -1.43 in], rotate: 180 deg}]}",
        "I_min",
    ),
    "tabulated": (
        "A_1: 3060 mm^2, I_1: 7.20e6 mm^4, I_2: 2.59e6 mm^4, x_1: 24.9 mm",
        "{parts: [{A: A_1, I_x: I_1, I_y: I_2, at: [-x_1, 0]}, {A: A_1, I_x: I_1, I_y: I_2, at: [x_1, 0]}]}",
        "I_min",
    ),
}


def problem(givens, section, names, steps=""):
    """A problem file that asks for some outputs, in millimetres or as formulas."""
    symbolic = "symbol" in givens and not steps
    length = "in" if "catalog" in section else "mm"
    units = (
        f"{name}: {'symbolic' if symbolic else UNITS.get(name[0], 'mm').replace('mm', length)}"
        for name in names.split()
    )
    return f"given: {{{givens}}}\nsteps:\n  - section: {section}\n{steps}find: {{{', '.join(units)}}}\n"


def answers(givens, section, names, steps=""):
    return {each.name: each.value for each in solved(problem(givens, section, names, steps)).answers}
