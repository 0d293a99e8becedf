title: Factor of safety of two struts
statement: |
  A bracket is made of two solid steel rods, pinned at their ends: $AB$ of diameter {{d_1}} and $BC$ of diameter
  {{d_2}}. A cable pulls on the pin $B$ with {{P}}, at {{alpha}} below the horizontal. Taking $E$ = {{E}}, find
  the force in each rod and the factor of safety of the bracket against buckling in its plane.
given: {P: 5.2 kN, alpha: 70 deg, a: 1.2 m, d_1: 18 mm, d_2: 22 mm, E: 200 GPa}
steps:
  - structure:
      points: {A: [0, 0], B: [0, a], C: [a, 0]}
      members: [A-B, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {force: P, at: B, direction: -alpha}
  - section: {shape: circle, d: d_1}
    as: AB
  - column: {member: A-B, E: E, I: I_min_AB}
    as: AB
  - section: {shape: circle, d: d_2}
    as: BC
  - column: {member: B-C, E: E, I: I_min_BC}
    as: BC
  - let: FS = min(FS_AB, FS_BC)
find:
  F_AB: kN
  F_BC: kN
  FS: {unit: 1, ask: the factor of safety}
vary:
  P: {from: 3 kN, to: 7 kN, step: 0.2 kN}
  alpha: {from: 55 deg, to: 80 deg, step: 5 deg}
  a: {from: 0.9 m, to: 1.4 m, step: 0.1 m}
keep:
  - FS > 1.3
