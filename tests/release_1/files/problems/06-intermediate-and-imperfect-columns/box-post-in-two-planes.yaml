title: Box post with different supports in two planes
statement: |
  A steel post {{L}} tall is a rectangular tube {{b}} wide and {{h}} deep, with a wall {{t}} thick. Its base is fixed.
  Its top is free to sway in the direction of the depth, but a tie holds it in the direction of the width. With
  $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}, find the critical load for buckling about each axis, and the allowable load
  for a factor of safety of {{n}}.
given:
  b: 80 mm
  h: 160 mm
  t: 6 mm
  L: 3.6 m
  E: 200 GPa
  sigma_Y: 350 MPa
  n: {value: 2.0, means: factor of safety}
steps:
  - section: {shape: box, b: b, h: h, t: t}
  - column:
      E: E
      A: A
      length: L
      yield: sigma_Y
      planes:
        x: {I: I_x, ends: fixed-free}
        y: {I: I_y, ends: fixed-pinned}
find:
  P_cr_x: kN
  P_cr_y: kN
  P_allow: {value: P_cr/n, unit: kN, ask: the allowable load}
vary:
  b, h: [[60 mm, 140 mm], [80 mm, 160 mm], [60 mm, 180 mm], [100 mm, 200 mm]]
  t: [5 mm, 6 mm, 8 mm]
  L: {from: 2.8 m, to: 4.8 m, step: 0.2 m}
