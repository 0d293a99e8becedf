"""`section`: the area, centroid, second moments and torsion constant of a cross-section.

`reading` turns the keys into the parts of `geometry`, and `assembly` makes a `CrossSection` of them.
`properties` defines its results, `figures` draws it, and `checks` works it out again another way.
`segment` offers all this to the segments of a bar or a shaft.
"""

from mathsolve.derivation.kind import StepKind
from mathsolve.derivation.step import Step
from mathsolve.mechanics.section.assembly import assemble
from mathsolve.mechanics.section.checks.comparison import add_check
from mathsolve.mechanics.section.cross_section import CrossSections
from mathsolve.mechanics.section.figures.scenes import section_sketch
from mathsolve.mechanics.section.keys import SECTION_KEYS
from mathsolve.mechanics.section.properties.derived import define_derived
from mathsolve.mechanics.section.properties.moments import define_moments
from mathsolve.mechanics.section.source import SectionSource

_DEFINES = {
    "A": "The area.",
    "x_bar": "The x coordinate of the centroid.",
    "y_bar": "The y coordinate of the centroid.",
    "I_x": "The second moment of area about the centroidal x axis.",
    "I_y": "The second moment of area about the centroidal y axis.",
    "I_xy": "The product of inertia, the integral of xy dA, about the centroidal axes.",
    "I_min": "The least principal second moment.",
    "I_max": "The greatest principal second moment.",
    "theta_p": "The angle from the x axis, counter-clockwise, to the axis of I_max.",
    "r_x": "The radius of gyration about the x axis.",
    "r_y": "The radius of gyration about the y axis.",
    "r_min": "The least radius of gyration.",
    "S_x": "The section modulus about the x axis, to the farthest fibre.",
    "S_y": "The section modulus about the y axis, to the farthest fibre.",
    "J": "The torsion constant of a round section, a rectangle, a box or a thin-walled path.",
}

_STARTER = """\
title: Centroid and second moment of a tee
statement: |
  A tee has a {{b}} by {{t}} flange on a web {{h}} deep and {{t}} thick.
  Locate its centroid, and find its second moment and section modulus about the x axis.
given:
  b: 120 mm
  h: 100 mm
  t: 20 mm
steps:
  # One shape needs no parts: {shape: tube, d: 60 mm, t: 5 mm}, or {catalog: W10x22}.
  - section:
      parts:
        # `at` is the part's centroid. Add `hole: true` to take a part away.
        - {shape: rectangle, b: t, h: h, at: [0, h/2]}
        - {shape: rectangle, b: b, h: t, at: [0, h + t/2]}
find:
  y_bar: mm
  I_x: mm^4
  S_x: mm^3
"""


def _derive(step: Step) -> None:
    for name in _DEFINES:
        step.offer(name, None)
    section = assemble(SectionSource(step, step.field, step.keys))
    define_moments(section)
    define_derived(section)
    add_check(section)
    step.shared(CrossSections).append(section)
    step.sketch(lambda w: section_sketch(w, section))


KIND = StepKind(
    "section",
    "Works out the area, centroid and second moments of a shape, a catalogue section or a built-up section.",
    _derive,
    keys=SECTION_KEYS,
    defines=_DEFINES,
    starter=_STARTER,
)
