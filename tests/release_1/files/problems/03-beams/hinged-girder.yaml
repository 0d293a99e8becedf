title: Girder with a hinge
statement: |
  A girder is built in at $A$, has a hinge at $B$ and rests on a roller at $D$. It carries {{w}} from $A$ to $B$
  and a force of {{P}} at $C$. Find the reactions, and the largest shear and bending moment.
given:
  a: 10 ft
  b: 6 ft
  c: 9 ft
  w: 1.2 kip/ft
  P: 15 kip
steps:
  - beam:
      points: {A: 0, B: a, C: a + b, D: a + b + c}
      supports: {A: fixed, D: roller}
      hinges: [B]
      loads:
        - {distributed: w, from: A, to: B}
        - {force: P, at: C}
find:
  A_y: {unit: kip, ask: the force at the wall}
  M_A: {unit: kip*ft, ask: the couple at the wall}
  D_y: {unit: kip, ask: the reaction at $D$}
  V_peak: {unit: kip, ask: the largest shear}
  M_peak: {unit: kip*ft, ask: the largest bending moment}
vary:
  a: {from: 8 ft, to: 12 ft, step: 1 ft}
  w: {from: 0.8 kip/ft, to: 1.6 kip/ft, step: 0.2 kip/ft}
  P: {from: 10 kip, to: 20 kip, step: 1 kip}
