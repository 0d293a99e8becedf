title: Three members of a Pratt truss
statement: |
  One truss of a footbridge has four panels, each {{a}} long and {{h}} deep. The deck puts {{P}} on each of the
  joints $B$ and $C$, and a maintenance cart brings the load at $D$ to {{Q}}. Find the forces in $FG$, $FC$ and
  $BC$, and show that $CG$ carries none.
given: {a: 12 ft, h: 9 ft, P: 6 kip, Q: 10 kip}
steps:
  - structure:
      points:
        A: [0, 0]
        B: [a, 0]
        C: [2*a, 0]
        D: [3*a, 0]
        E: [4*a, 0]
        F: [a, h]
        G: [2*a, h]
        H: [3*a, h]
      members: [A-B, B-C, C-D, D-E, A-F, F-G, G-H, H-E, B-F, C-G, D-H, F-C, C-H]
      supports: {A: pin, E: roller}
      loads:
        - {force: P, at: B}
        - {force: P, at: C}
        - {force: Q, at: D}
find:
  F_FG: kip
  F_FC: kip
  F_BC: kip
  F_CG: kip
vary:
  a: {from: 10 ft, to: 16 ft, step: 1 ft}
  h: {from: 7 ft, to: 10 ft, step: 1 ft}
  P: {from: 4 kip, to: 8 kip, step: 0.5 kip}
  Q: {from: 9 kip, to: 14 kip, step: 1 kip}
