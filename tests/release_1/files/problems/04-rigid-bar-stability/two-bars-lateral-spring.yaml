title: Two hinged bars with a spring at the hinge
statement: |
  The rigid bars $AC$ and $CB$ are hinged together at $C$ and kept in line by a horizontal spring of stiffness $k$.
  The end $A$ is free to move only vertically. Find the critical load.
given: {L: symbol(m), k: symbol(N/m), P: symbol(N)}
steps:
  - stability:
      points: {B: [0, 0], C: [0, 2*L/3], A: [0, L]}
      members: [A-C, C-B]
      supports: {B: pin, A: wall-roller}
      springs:
        - {at: C, k: k, direction: x}
      loads:
        - {force: P, at: A}
      critical: P
find: {P_cr: symbolic}
