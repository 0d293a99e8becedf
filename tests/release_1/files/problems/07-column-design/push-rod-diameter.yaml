title: Diameter of a push rod
statement: |
  The solid round push rod of a press is {{L}} long and pinned at both ends. It must carry {{P}} with a factor of safety
  of {{n}} against buckling. The steel has $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}. Find the least diameter. It is not
  known beforehand whether the rod is long or of intermediate length.
given:
  d: symbol(mm)
  L: 600 mm
  P: 60 kN
  n: {value: 3, means: factor of safety}
  E: 207 GPa
  sigma_Y: 350 MPa
steps:
  - section: {shape: circle, d: d}
  - column: {E: E, I: I_min, A: A, length: L, yield: sigma_Y}
  - solve: P_cr = n*P
    for: d
find:
  d: {unit: mm, ask: the least diameter}
vary:
  L: {from: 400 mm, to: 1400 mm, step: 100 mm}
  P: {from: 30 kN, to: 90 kN, step: 5 kN}
