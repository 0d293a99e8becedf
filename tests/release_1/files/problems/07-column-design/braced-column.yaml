title: Longest braced column
statement: |
  A steel bar of rectangular section, {{b}} by {{d}}, is used as a column of height $2L$ with pinned ends.
  A brace at mid-height stops it from bending about its weak axis there, but not about its strong axis.
  The column must carry {{P}} with a factor of safety of {{n}} against buckling.
  Taking $E$ = {{E}}, find the largest allowable $L$.
given:
  b: 12 mm
  d: 22 mm
  P: 3.8 kN
  E: 200 GPa
  n: {value: 3.2, means: factor of safety}
  L: symbol(m)
steps:
  - section: {shape: rectangle, b: b, h: d}
  - column:
      E: E
      planes:
        x: {I: I_x, length: 2*L}
        y: {I: I_y, length: L}
  - solve: P_cr = n*P
    for: L
find:
  L: {unit: mm, published: 657 mm}
vary:
  P: {from: 2 kN, to: 8 kN, step: 0.1 kN}
  b: {from: 8 mm, to: 16 mm, step: 1 mm}
  d: {from: 18 mm, to: 30 mm, step: 1 mm}
keep:
  - L > 0.4 m
