title: Allowable load on a wide-flange column
statement: |
  A {{shape}} steel column is {{L}} long, and its ends are {{ends}}. It may buckle in any direction. With $E$ = {{E}}
  and a factor of safety of {{n}}, find the allowable axial load. Confirm that the critical stress is below the
  proportional limit of {{sigma_pl}}.
given:
  shape: W8x31
  ends: fixed-pinned
  L: 28 ft
  E: 29000 ksi
  sigma_pl: {value: 36 ksi, means: proportional limit}
  n: {value: 2.5, means: factor of safety}
steps:
  - section: {catalog: shape}
  - column: {E: E, I: I_min, A: A, length: L, ends: ends}
  - require: sigma_cr < sigma_pl
    say: Euler's formula holds only while the steel is elastic.
find:
  P_allow: {value: P_cr/n, unit: kips, ask: the allowable load}
  sigma_cr: {unit: ksi, ask: the critical stress}
vary:
  shape: [W6x20, W8x31, W10x33, W10x45, W12x40]
  ends: [pinned-pinned, fixed-pinned, fixed-fixed, fixed-free]
  L: {from: 14 ft, to: 32 ft, step: 2 ft}
keep:
  - lambda < 200
