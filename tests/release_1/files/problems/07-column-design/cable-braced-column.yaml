title: Wide-flange column held by cables
statement: |
  A W10 × 22 column is fixed at its base. Taut cables keep its top from swaying by bending about the weak axis,
  and leave it free to sway the other way. It must carry {{P}} with a factor of safety of {{n}} against buckling.
  Taking $E$ = {{E}}, find the greatest height that the column may have.
given:
  P: 15 kips
  n: {value: 2.2, means: factor of safety}
  E: 29e6 psi
  L: symbol(ft)
steps:
  - section: {catalog: W10x22}
  - column:
      E: E
      length: L
      planes:
        x: {I: I_x, ends: fixed-free}
        y: {I: I_y, ends: fixed-pinned}
  - solve: P_cr = n*P
    for: L
find:
  L: {unit: ft, published: 37.4 ft}
vary:
  P: {from: 10 kips, to: 30 kips, step: 0.5 kips}
  n: {from: 1.8, to: 3.0, step: 0.1}
