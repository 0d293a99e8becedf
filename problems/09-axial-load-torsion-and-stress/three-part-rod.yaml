title: Rod of two metals under three loads
statement: |
  The steel part $AC$ of the rod is {{d_1}} in diameter and has $E_s$ = {{E_s}}. The brass part $CD$ is a tube {{d_2}} in
  diameter with a wall of {{t}}, and has $E_b$ = {{E_b}}. Find the largest stress and the movement of the end $D$.
given:
  a: 400 mm
  b: 600 mm
  d_1: 25 mm
  d_2: 36 mm
  t: 4 mm
  E_s: 200 GPa
  E_b: 105 GPa
  P_1: 50 kN
  P_2: 70 kN
  P_3: 30 kN
steps:
  - bar:
      points: {A: 0, B: a, C: 2*a, D: 2*a + b}
      segments:
        - {from: A, to: C, d: d_1, E: E_s}
        - {from: C, to: D, d: d_2, t: t, E: E_b}
      supports: {A: fixed}
      loads:
        - {force: P_1, at: B}
        - {force: P_2, at: C, direction: left}
        - {force: P_3, at: D}
find:
  sigma_peak: {unit: MPa, ask: the largest stress}
  u_D: {unit: mm, ask: the movement of the end}
vary:
  b: {from: 400 mm, to: 800 mm, step: 100 mm}
  P_1: {from: 40 kN, to: 60 kN, step: 5 kN}
  P_3: {from: 20 kN, to: 40 kN, step: 5 kN}
