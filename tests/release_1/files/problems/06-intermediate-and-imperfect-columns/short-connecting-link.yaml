title: A link of intermediate length
statement: |
  A solid round steel link of diameter {{d}} is {{L}} long between its pins and carries a thrust of {{P}}. The steel has
  $E$ = {{E}} and a yield stress of {{sigma_Y}}. Decide whether Euler's formula or Johnson's applies, and find the
  critical load and the factor of safety.
given:
  d: 1.25 in
  L: 22 in
  P: 14 kip
  E: 30e6 psi
  sigma_Y: 54 ksi
steps:
  - section: {shape: circle, d: d}
  - column: {E: E, I: I_min, A: A, length: L, yield: sigma_Y, load: P}
find:
  P_cr: {unit: kip, ask: the critical load}
  FS: {unit: 1, ask: the factor of safety}
vary:
  d: {from: 1 in, to: 1 3/4 in, step: 1/8 in}
  L: {from: 16 in, to: 36 in, step: 2 in}
  P: {from: 10 kip, to: 24 kip, step: 2 kip}
keep:
  - 1.5 < FS < 5
