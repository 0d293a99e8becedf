title: Two-span girder on a settling pier
statement: |
  A girder is continuous over spans of {{L_1}} and {{L_2}} and carries {{w}} throughout. The middle pier
  settles by {{delta}}. With $E$ = {{E}} and $I$ = {{I}}, find the three reactions and the bending moment
  over the pier.
given:
  L_1: 8 m
  L_2: 10 m
  w: 24 kN/m
  delta: 12 mm
  E: 200 GPa
  I: 550e6 mm^4
steps:
  - beam:
      points: {A: 0, B: L_1, C: L_1 + L_2}
      supports: {A: pin, B: roller, C: roller}
      loads:
        - {distributed: w, from: A, to: C}
      EI: E*I
      settlements: {B: -delta}
find:
  A_y: kN
  B_y: kN
  C_y: kN
  M_pier: {value: M(B), unit: kN*m, ask: the bending moment over the pier}
vary:
  L_2: {from: 9 m, to: 12 m, step: 1 m}
  w: {from: 18 kN/m, to: 30 kN/m, step: 2 kN/m}
  delta: {from: 6 mm, to: 18 mm, step: 2 mm}
