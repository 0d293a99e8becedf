title: Wall thickness of a tubular post
statement: |
  An aluminium tube of outside diameter {{d}} is to serve as a post {{L}} tall, fixed at its base and free at its top.
  With $E$ = {{E}}, find the least wall thickness for which it carries {{P}} with a factor of safety of {{n}} against
  buckling. Check that the critical stress is below the proportional limit of {{sigma_pl}}.
given:
  d: 4 in
  t: symbol(in)
  L: 8 ft
  P: 6 kip
  n: {value: 2.5, means: factor of safety}
  E: 10.6e3 ksi
  sigma_pl: {value: 30 ksi, means: proportional limit}
steps:
  - section: {shape: tube, d: d, t: t}
  - column: {E: E, I: I_min, A: A, length: L, ends: fixed-free, load: P}
  - solve: FS = n
    for: t
  - require: sigma_cr < sigma_pl
find:
  t: {unit: in, ask: the least wall thickness}
vary:
  d: {from: 3.5 in, to: 5 in, step: 0.5 in}
  L: {from: 6 ft, to: 10 ft, step: 1 ft}
  P: {from: 4 kip, to: 10 kip, step: 0.5 kip}
keep:
  - d/30 < t < d/6
