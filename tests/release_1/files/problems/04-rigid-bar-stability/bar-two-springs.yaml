title: Rigid bar held by two springs
statement: |
  A rigid mast stands on a pin at $A$. Two like springs, which act in both tension and compression, hold it at
  $D$ and $C$. With $h$ = {{h}} and $k$ = {{k}}, find the load $P$ at which the mast buckles.
given: {h: 2 ft, k: 2 kip/in, P: symbol(kip)}
steps:
  - stability:
      points: {A: [0, 0], D: [0, h], C: [0, 3h], B: [0, 4h]}
      members: [A-D-C-B]
      supports: {A: pin}
      springs:
        - {at: D, k: k, direction: x}
        - {at: C, k: k, direction: x}
      loads:
        - {force: P, at: B}
      critical: P
find: {P_cr: kip}
vary:
  h: {from: 1.5 ft, to: 4 ft, step: 0.25 ft}
  k: {from: 1 kip/in, to: 4 kip/in, step: 0.25 kip/in}
