title: Pipe column with an eccentric load
statement: |
  A pin-ended steel pipe column {{L}} long has an outside diameter of {{d}} and a wall {{t}} thick. A load of {{P}} acts
  {{e}} from its axis at both ends. With $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}, find the greatest deflection, the
  greatest compressive stress, the load at which the pipe first yields, and the factor of safety against yielding.
given:
  d: 114 mm
  t: 6 mm
  L: 4 m
  P: 120 kN
  e: 20 mm
  E: 200 GPa
  sigma_Y: 250 MPa
steps:
  - section: {shape: tube, d: d, t: t}
  - column: {E: E, I: I_x, A: A, length: L, load: P, eccentricity: e, c: d/2, yield: sigma_Y}
find:
  y_max: {unit: mm, ask: the greatest deflection}
  sigma_max: {unit: MPa, ask: the greatest stress}
  P_Y: {unit: kN, ask: the load at first yield}
  FS: {unit: 1, ask: the factor of safety}
vary:
  L: {from: 3 m, to: 5 m, step: 0.25 m}
  P: {from: 80 kN, to: 150 kN, step: 10 kN}
  e: {from: 10 mm, to: 35 mm, step: 5 mm}
keep:
  - FS > 1.3
