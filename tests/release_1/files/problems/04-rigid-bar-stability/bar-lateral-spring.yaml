title: Rigid bar held by a spring at its top
statement: |
  The rigid bar $AB$ of length $L$ stands on a pin at $B$. A horizontal spring of stiffness $k$ holds its top,
  and is unstretched when the bar is upright. Find the critical value of the vertical load $P$.
given: {L: symbol(m), k: symbol(N/m), P: symbol(N)}
steps:
  - stability:
      points: {B: [0, 0], A: [0, L]}
      members: [A-B]
      supports: {B: pin}
      springs:
        - {at: A, k: k, direction: x}
      loads:
        - {force: P, at: A}
      critical: P
find: {P_cr: symbolic}
