title: Stepped shaft fixed at both ends
statement: |
  A solid steel shaft $ABC$ is fixed at $A$ and $C$. Part $AB$ is {{L_1}} long and {{d_1}} in diameter, and part $BC$ is
  {{L_2}} long and {{d_2}} in diameter. A torque of {{T}} acts at $B$. With $G$ = {{G}}, find the torque at each wall, the
  greatest shear stress, and the angle through which $B$ turns.
figure: stepped-shaft-between-walls.png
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
  - section: {shape: circle, d: d_1}
    as: 1
  - section: {shape: circle, d: d_2}
    as: 2
  - solve: [T_A + T_C = T, T_A*L_1/(G*J_1) = T_C*L_2/(G*J_2)]
    for: [T_A, T_C]
    say: "**Equilibrium and compatibility.** The walls share the torque, and both parts twist through the same angle."
  - let:
      - tau_1 = T_A*(d_1/2)/J_1
      - tau_2 = T_C*(d_2/2)/J_2
      - tau_max = max(tau_1, tau_2)
    unit: MPa
    say: "**Shear stresses.** In each part the stress is greatest at the surface."
  - let: phi_B = T_A*L_1/(G*J_1)
find:
  T_A: N*m
  T_C: N*m
  tau_max: {unit: MPa, ask: the greatest shear stress}
  phi_B: {unit: deg, ask: the angle of twist}
vary:
  L_1: {from: 400 mm, to: 900 mm, step: 100 mm}
  d_2: {from: 30 mm, to: 42 mm, step: 2 mm}
  T: {from: 1.0 kN*m, to: 2.0 kN*m, step: 0.1 kN*m}
