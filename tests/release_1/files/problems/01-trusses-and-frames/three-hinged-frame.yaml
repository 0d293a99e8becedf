title: Three-hinged frame on a slope
statement: |
  Two rigid halves of a portal frame are hinged together at $C$ and pinned to footings $A$ and $E$ at different
  levels. Snow puts {{w}} on $BC$, and the wind acts with $H$ = {{H}} at $B$ and half as much at $K$.
  Find the reactions.
given: {w: 6 kN/m, H: 10 kN}
steps:
  - structure:
      points: {A: [0, 0], B: [0, 5 m], C: [4 m, 5 m], D: [7 m, 5 m], K: [7 m, 3.5 m], E: [7 m, 2 m]}
      members: [A-B-C, C-D-K-E]
      supports: {A: pin, E: pin}
      loads:
        - {distributed: w, from: B, to: C}
        - {force: H, at: B, direction: right}
        - {force: H/2, at: K, direction: right}
find:
  A_x: kN
  A_y: kN
  E_x: kN
  E_y: kN
vary:
  w: {from: 4 kN/m, to: 9 kN/m, step: 0.5 kN/m}
  H: {from: 6 kN, to: 16 kN, step: 2 kN}
