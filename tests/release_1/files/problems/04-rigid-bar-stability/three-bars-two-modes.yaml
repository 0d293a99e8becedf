title: Three bars with two buckling modes
statement: |
  Three rigid bars of equal length $a$ model a strut. Each of the hinges $B$ and $C$ has a rotational spring of
  stiffness $K$ between the two bars that meet there. Find both critical values of the thrust $P$, and sketch
  the mode that goes with each.
given: {a: symbol(m), K: symbol(N*m/rad), P: symbol(N)}
steps:
  - stability:
      points: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0]}
      members: [A-B, B-C, C-D]
      supports: {A: pin, D: roller}
      springs:
        - {at: B, rotational: K, between: [A-B, B-C]}
        - {at: C, rotational: K, between: [B-C, C-D]}
      loads:
        - {force: P, at: D, direction: left}
      critical: P
find:
  P_cr: {unit: symbolic, ask: the symmetric mode}
  P_cr_2: {unit: symbolic, ask: the antisymmetric mode}
