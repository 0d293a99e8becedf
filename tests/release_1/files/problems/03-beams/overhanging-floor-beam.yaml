title: Floor beam with an overhang
statement: |
  A floor beam spans {{L}} between $A$ and $B$ and runs on for {{a}} to carry a balcony post at $C$.
  The floor loads the span with {{w}}, and the post brings down {{P}}. Draw the shear and bending-moment
  diagrams, and find the reactions and the greatest sagging and hogging moments.
given:
  L: 6 m
  a: 1.5 m
  w: 14 kN/m
  P: 20 kN
steps:
  - beam:
      points: {A: 0, B: L, C: L + a}
      supports: {A: pin, B: roller}
      loads:
        - {distributed: w, from: A, to: B}
        - {force: P, at: C}
find:
  A_y: {unit: kN, ask: the reaction at $A$}
  B_y: {unit: kN, ask: the reaction at $B$}
  M_max: {unit: kN*m, ask: the greatest sagging moment}
  M_min: {unit: kN*m, ask: the greatest hogging moment}
vary:
  L: {from: 5 m, to: 8 m, step: 0.5 m}
  w: {from: 10 kN/m, to: 18 kN/m, step: 1 kN/m}
  P: {from: 12 kN, to: 28 kN, step: 2 kN}
