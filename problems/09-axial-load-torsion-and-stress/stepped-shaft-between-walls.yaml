title: Stepped shaft fixed at both ends
statement: |
  A solid steel shaft $ABC$ is fixed at $A$ and $C$. Part $AB$ is {{L_1}} long and {{d_1}} in diameter, and part $BC$ is
  {{L_2}} long and {{d_2}} in diameter. A torque of {{T}} acts at $B$. With $G$ = {{G}}, find the torque at each wall, the
  greatest shear stress, and the angle through which $B$ turns.
given:
  L_1: 600 mm
  d_1: 50 mm
  L_2: 400 mm
  d_2: 35 mm
  T: 1.5 kN*m
  G: 77 GPa
  T_A: symbol(N*m)
  T_C: symbol(N*m)
steps:
  - shaft:
      points: {A: 0, B: L_1, C: L_1 + L_2}
      G: G
      segments:
        - {from: A, to: B, d: d_1}
        - {from: B, to: C, d: d_2}
      supports: {A: fixed, C: fixed}
      loads: [{torque: T, at: B}]
  - solve: T_A = T_AB
    for: T_A
    say: "**Torques at the walls.** Each opposes $T$, and is as large as the torque in the part that it holds."
  - solve: T_C = -T_BC
    for: T_C
  - let: tau_max = tau_peak
find:
  T_A: N*m
  T_C: N*m
  tau_max: {unit: MPa, ask: the greatest shear stress}
  phi_B: {unit: deg, ask: the angle of twist}
vary:
  L_1: {from: 400 mm, to: 900 mm, step: 100 mm}
  d_2: {from: 30 mm, to: 42 mm, step: 2 mm}
  T: {from: 1.0 kN*m, to: 2.0 kN*m, step: 0.1 kN*m}
