title: Rigid bar on a rotational spring
statement: |
  A rigid post $AB$ of height $L$ is pinned at its foot $B$, where a rotational spring of stiffness $K$ resists
  any tilt. How large a vertical load $P$ can its top carry before the upright position becomes unstable?
given: {L: symbol(m), K: symbol(N*m/rad), P: symbol(N)}
steps:
  - stability:
      points: {B: [0, 0], A: [0, L]}
      members: [A-B]
      supports: {B: pin}
      springs:
        - {at: B, rotational: K}
      loads:
        - {force: P, at: A}
      critical: P
find: {P_cr: symbolic}
