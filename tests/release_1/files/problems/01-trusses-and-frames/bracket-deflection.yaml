title: Deflection of a cantilever truss
statement: |
  Every bar of the wall truss has the axial stiffness $EA$. Use virtual work to find how far the tip $C$ moves
  vertically under the load $P$, and give the force in the bar $DE$.
given: {a: symbol(m), P: symbol(kN), E: symbol(GPa), A: symbol(mm^2)}
steps:
  - structure:
      points: {A: [0, 0], B: [a, 0], C: [2*a, 0], D: [a, a], E: [0, a]}
      members: [A-B, B-C, C-D, D-E, B-D, A-D]
      supports: {A: pin, E: pin}
      loads:
        - {force: P, at: C}
      EA: E*A
find:
  v_C: symbolic
  F_DE: symbolic
