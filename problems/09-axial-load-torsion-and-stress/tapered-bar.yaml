title: Elongation of a tapered bar
statement: |
  A solid round bar of length $L$ and modulus $E$ tapers uniformly from the diameter $d_A$ at its free end to $d_B$ at its
  fixed end. Find its elongation under an axial pull $P$, and the diameter of the uniform bar that would stretch as much.
given:
  P: symbol(kN)
  L: symbol(m)
  E: symbol(GPa)
  d_A: symbol(mm)
  d_B: symbol(mm)
  x: symbol(m)
  d_e: symbol(mm)
steps:
  - bar:
      points: {A: 0, B: L}
      d: d_A + (d_B - d_A)*x/L
      E: E
      supports: {B: fixed}
      loads: [{force: P, at: A, direction: left}]
  - let: delta = delta_AB
  - solve: delta = 4*P*L/(pi*E*d_e^2)
    for: d_e
find:
  delta: {unit: symbolic, ask: the elongation}
  d_e: {unit: symbolic, ask: the equivalent diameter}
