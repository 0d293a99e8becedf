title: Three planks, two arrangements
statement: |
  Three planks, each of width $d$ and thickness $d/3$, are glued together to make a pinned column of length $L$
  and modulus $E$. They may be arranged as a solid square, section $a$, or as an I shape, section $b$.
  Find the least second moment of the I shape, and the ratio of the two buckling loads.
given:
  d: symbol(mm)
  L: symbol(m)
  E: symbol(GPa)
steps:
  - section: {shape: rectangle, b: d, h: d}
    as: a
  - section:
      parts:
        - {shape: rectangle, b: d, h: d/3, at: [0, 2*d/3]}
        - {shape: rectangle, b: d/3, h: d, at: [0, 0]}
        - {shape: rectangle, b: d, h: d/3, at: [0, -2*d/3]}
    as: b
  - column: {E: E, I: I_min_a, length: L}
    as: a
  - column: {E: E, I: I_min_b, length: L}
    as: b
find:
  I_min_b: {unit: symbolic, ask: the least second moment of the I shape}
  ratio: {value: P_cr_a/P_cr_b, unit: 1, ask: the ratio of the loads, published: 1.421}
