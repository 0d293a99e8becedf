title: Tubular strut under a loaded beam
statement: |
  A canopy beam $AB$ is pinned to a wall at $A$ and carries a uniform load of {{p_0}}. Its free end rests on a
  pin-ended steel tube $BC$ of outer diameter {{d}} and wall thickness {{t}}. The steel has $E$ = {{E}} and yields
  at {{sigma_Y}}. (a) Find the force in the tube. (b) Decide whether it is a long column.
  (c) Find its factor of safety against buckling.
given: {p_0: 10 kN/m, a: 2 m, h: 1 m, d: 48 mm, t: 5 mm, E: 210 GPa, sigma_Y: 340 MPa}
steps:
  - structure:
      points: {A: [0, 0], B: [a, 0], C: [0, -h]}
      members: [A-B, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {distributed: p_0, from: A, to: B}
  - section: {shape: tube, d: d, t: t}
  - column: {member: B-C, E: E, I: I_min, A: A, yield: sigma_Y}
find:
  F_BC: {unit: kN, ask: the force in the tube, part: a}
  lambda: {unit: 1, ask: its slenderness, part: b}
  lambda_c: {unit: 1, ask: the critical slenderness, part: b}
  FS: {unit: 1, ask: the factor of safety, part: c}
vary:
  p_0: {from: 6 kN/m, to: 14 kN/m, step: 0.5 kN/m}
  d: {from: 44 mm, to: 90 mm, step: 2 mm}
  h: {from: 0.8 m, to: 1.6 m, step: 0.1 m}
keep:
  - FS > 1.5
