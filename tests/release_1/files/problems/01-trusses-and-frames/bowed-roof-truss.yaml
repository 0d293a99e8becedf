title: Web member of a truss with a sloping chord
statement: |
  The roof truss shown carries {{P}} at each of its three upper joints, and the wind adds {{H}} at $F$. With a
  single section, find the forces in the chord $FG$, the diagonal $FC$ and the tie $BC$.
given: {P: 12 kN, H: 5 kN}
steps:
  - structure:
      points:
        A: [0, 0]
        B: [4 m, 0]
        C: [8 m, 0]
        D: [12 m, 0]
        E: [16 m, 0]
        F: [4 m, 3 m]
        G: [8 m, 4.5 m]
        J: [12 m, 3 m]
      members: [A-B, B-C, C-D, D-E, A-F, F-G, G-J, J-E, B-F, C-G, D-J, F-C, C-J]
      supports: {A: roller, E: pin}
      loads:
        - {force: P, at: F}
        - {force: P, at: G}
        - {force: P, at: J}
        - {force: H, at: F, direction: right}
find:
  F_FG: kN
  F_FC: kN
  F_BC: kN
vary:
  P: {from: 8 kN, to: 20 kN, step: 1 kN}
  H: {from: 3 kN, to: 9 kN, step: 0.5 kN}
