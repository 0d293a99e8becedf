title: Two angles welded back to back
statement: |
  Two L152 × 102 × 12.7 angles are welded with their long legs together to form a strut of effective length {{L_e}}.
  Each angle has an area of {{A_1}} and centroidal second moments of {{I_x1}} and {{I_y1}},
  and its centroid lies {{x_1}} from the back of the long leg.
  Taking $E$ = {{E}} and a factor of safety of {{FS}}, find the least second moment of the pair and the allowable load.
given:
  L_e: 7 m
  E: 200 GPa
  FS: 2.2
  A_1: 3060 mm^2
  I_x1: 7.20e6 mm^4
  I_y1: 2.59e6 mm^4
  x_1: 24.9 mm
steps:
  - section:
      parts:
        - {A: A_1, I_x: I_x1, I_y: I_y1, at: [-x_1, 0]}
        - {A: A_1, I_x: I_x1, I_y: I_y1, at: [x_1, 0]}
  - column: {E: E, I: I_min, length: L_e}
  - let: P_all = P_cr/FS
find:
  I_min: {unit: mm^4, ask: the least second moment}
  P_all: {unit: kN, ask: the allowable load, published: 164.0 kN}
vary:
  L_e: {from: 5.5 m, to: 9 m, step: 0.25 m}
  FS: {from: 1.8, to: 3.0, step: 0.1}
