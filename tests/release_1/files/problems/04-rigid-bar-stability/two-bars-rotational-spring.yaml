title: Two hinged bars with a rotational spring at the base
statement: |
  Two rigid bars, each of length $L/2$, are joined by a frictionless hinge at $C$. The end $A$ slides vertically,
  and a rotational spring of stiffness $K$ restrains the lower bar at the pin $B$. Find the critical load.
given: {L: symbol(m), K: symbol(N*m/rad), P: symbol(N)}
steps:
  - stability:
      points: {B: [0, 0], C: [0, L/2], A: [0, L]}
      members: [A-C, C-B]
      supports: {B: pin, A: wall-roller}
      springs:
        - {at: B, rotational: K}
      loads:
        - {force: P, at: A}
      critical: P
find: {P_cr: symbolic}
