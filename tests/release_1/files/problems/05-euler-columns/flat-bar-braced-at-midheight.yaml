title: Flat bar braced at mid-height
statement: |
  A pin-ended bar of length $L$ and modulus $E$ has a rectangular section of width $b$ and depth $h$. A brace at
  mid-height stops it from moving in the direction of $b$ only. Given that $h > 2b$, find the critical load and the
  critical stress.
given:
  b: symbol(mm)
  h: symbol(mm)
  L: symbol(m)
  E: symbol(GPa)
assume: [h > 2*b]
steps:
  - section: {shape: rectangle, b: b, h: h}
  - column:
      E: E
      A: A
      length: L
      planes:
        x: {I: I_x}
        y: {I: I_y, length: L/2}
find:
  P_cr: {unit: symbolic, ask: the critical load}
  sigma_cr: {unit: symbolic, ask: the critical stress}
