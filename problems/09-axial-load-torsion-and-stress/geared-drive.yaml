title: Shaft for a geared drive
statement: |
  A motor at $A$ delivers {{P}} at {{n}} through the gears $B$ and $C$ to a machine at $D$. The shaft $AB$ is {{d_1}} in
  diameter, and both shafts have $G$ = {{G}}. Find the shear stress in $AB$, the diameter of $CD$ for a stress of
  {{tau_all}}, and the twist of $CD$ with that diameter.
given:
  P: 15 kW
  n: 1450 rpm
  d_1: 25 mm
  r_B: 40 mm
  r_C: 120 mm
  a: 0.5 m
  b: 0.8 m
  G: 77 GPa
  tau_all: 50 MPa
  d_2: symbol(mm)
steps:
  - shaft:
      points: {A: 0, B: a, C: a, D: a + b}
      G: G
      segments:
        - {from: A, to: B, d: d_1}
        - {from: C, to: D, d: d_2}
      gears: [{B: r_B, C: r_C}]
      speed: n
      loads:
        - {power: P, at: A}
        - {power: -P, at: D}
  - solve: tau_CD = tau_all
    for: d_2
find:
  tau_AB: MPa
  d_2: mm
  phi_CD: deg
vary:
  P: {from: 10 kW, to: 20 kW, step: 1 kW}
  r_C: {from: 80 mm, to: 160 mm, step: 20 mm}
