title: Centroid and section modulus of a welded tee
statement: |
  A tee is welded from a flange {{b}} wide and a web {{h}} deep, both cut from plate {{t}} thick.
  Locate the centroid above the foot of the web, and find the second moment of area and the section modulus
  for bending about the horizontal centroidal axis.
given:
  b: 150 mm
  h: 180 mm
  t: 12 mm
steps:
  - section:
      parts:
        - {shape: rectangle, b: t, h: h, at: [0, h/2]}
        - {shape: rectangle, b: b, h: t, at: [0, h + t/2]}
find:
  y_bar: {unit: mm, ask: the height of the centroid}
  I_x: {unit: mm^4, ask: the second moment of area}
  S_x: {unit: mm^3, ask: the section modulus}
vary:
  b: {from: 120 mm, to: 200 mm, step: 10 mm}
  h: {from: 140 mm, to: 240 mm, step: 10 mm}
  t: [10 mm, 12 mm, 16 mm]
