title: Bore of a tube with a given section modulus
statement: |
  A tube of outside diameter {{d}} must have a section modulus of {{S_req}}.
  Find the largest inside diameter that it can have, and the area of its wall.
given:
  d: 90 mm
  S_req: 30e3 mm^3
  d_i: symbol(mm)
steps:
  - section: {shape: tube, d: d, d_i: d_i}
  - solve: S_x = S_req
    for: d_i
find:
  d_i: {unit: mm, ask: the inside diameter}
  A: {unit: mm^2, ask: the area}
vary:
  d: {from: 85 mm, to: 110 mm, step: 5 mm}
  S_req: {from: 24e3 mm^3, to: 40e3 mm^3, step: 2e3 mm^3}
