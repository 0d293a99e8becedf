title: Beam with an inclined pull and a couple
statement: |
  A cable pulls on the beam at $C$ with {{T}}, down and to the right at 60° to the horizontal, and a bracket at
  $D$ applies a clockwise couple of {{M_0}}. Find the reactions, and the bending moment on each side of the
  bracket.
given:
  T: 8 kN
  M_0: 6 kN*m
steps:
  - beam:
      points: {A: 0, C: 1.2 m, D: 2.8 m, B: 4 m}
      supports: {A: pin, B: roller}
      loads:
        - {force: T, at: C, direction: -60 deg}
        - {couple: M_0, at: D, direction: cw}
find:
  A_x: kN
  A_y: kN
  B_y: kN
  M_1: {value: "M(D, left)", unit: kN*m, ask: just left of the bracket}
  M_2: {value: "M(D, right)", unit: kN*m, ask: just right of the bracket}
vary:
  T: {from: 5 kN, to: 12 kN, step: 1 kN}
  M_0: {from: 3 kN*m, to: 9 kN*m, step: 1 kN*m}
