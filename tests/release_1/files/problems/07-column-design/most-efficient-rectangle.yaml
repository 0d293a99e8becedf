title: The most efficient rectangular strut
statement: |
  A steel strut {{L}} long has a solid rectangular section of width $b$ and depth $h$. Its forked ends act as pins for
  bending about the $x$ axis and as fixed ends for bending about the $y$ axis. With $E$ = {{E}}, find the section of least
  area that carries {{P}} with a factor of safety of {{n}} against buckling.
given:
  b: symbol(mm)
  h: symbol(mm)
  L: 1.5 m
  P: 25 kN
  n: {value: 2.5, means: factor of safety}
  E: 200 GPa
steps:
  - section: {shape: rectangle, b: b, h: h}
  - column:
      E: E
      length: L
      planes:
        x: {I: I_x, ends: pinned-pinned}
        y: {I: I_y, ends: fixed-fixed}
  - solve: [P_cr_x = P_cr_y, P_cr_x = n*P]
    for: [b, h]
    say: No material is wasted when the strut is equally strong about both axes.
find:
  b: {unit: mm, ask: the width}
  h: {unit: mm, ask: the depth}
vary:
  L: {from: 1.2 m, to: 2.4 m, step: 0.1 m}
  P: {from: 10 kN, to: 40 kN, step: 2.5 kN}
