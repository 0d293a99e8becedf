title: Strength of a round bar of any length
statement: |
  A solid round bar of diameter $d$ and length $L$ stands fixed at its base and free at its top. Its material has the
  modulus $E$ and the yield stress $\sigma_Y$. Using Euler's formula for a long bar and Johnson's for a short one, find
  the critical stress as a function of the length.
given:
  d: symbol(mm)
  L: symbol(m)
  E: symbol(GPa)
  sigma_Y: symbol(MPa)
steps:
  - section: {shape: circle, d: d}
  - column: {E: E, I: I_min, A: A, length: L, ends: fixed-free, yield: sigma_Y}
find:
  sigma_cr: {unit: symbolic, ask: the critical stress}
