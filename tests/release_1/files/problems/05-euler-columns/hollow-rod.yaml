title: Solid rod replaced by a lighter tube
statement: |
  A solid aluminium strut $S$ has a diameter of {{d_o}} and an effective length of {{L}}.
  To save {{saving}} of its weight, it is replaced by a hollow strut $H$ of the same outer diameter.
  Taking $E$ = {{E}}, find the bore, the share of the buckling load that is lost, and the load that remains.
given:
  L: 20 in
  d_o: 1 in
  E: 10.6e6 psi
  saving: {value: 25 %, tex: s, means: share of the weight saved}
  d_i: symbol(in)
steps:
  - section: {shape: circle, d: d_o}
    as: S
  - section: {shape: tube, d: d_o, d_i: d_i}
    as: H
  - solve: A_H = (1 - saving)*A_S
    for: d_i
    say: Weight is proportional to area.
  - column: {E: E, I: I_min_S, length: L}
    as: S
  - column: {E: E, I: I_min_H, length: L}
    as: H
find:
  d_i: {unit: in, ask: the bore}
  reduction: {value: (P_cr_S - P_cr_H)/P_cr_S, unit: percent, ask: the share lost, published: 6.25 %}
  P_cr_H: {unit: kip, ask: the load that remains, published: 12.04 kips}
vary:
  saving: [20 %, 25 %, 30 %, 35 %, 40 %, 50 %]
  L: {from: 18 in, to: 36 in, step: 2 in}
