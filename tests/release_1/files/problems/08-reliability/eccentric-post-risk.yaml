title: Eccentrically loaded post sized by FORM
statement: |
  A pinned steel post of solid round section and length {{L}} carries a load $P \sim$ {{P}} at an eccentricity
  of {{e}}. Its modulus is $E \sim$ {{E}} and its yield stress $S_Y \sim$ {{S_Y}}. The three are independent. Use the
  secant formula to find the least diameter for which the probability of first yield is no more than {{p}}.
given:
  L: 2 m
  e: 10 mm
  P: gumbel(60 kN, cov=0.2)
  E: lognormal(200 GPa, cov=0.05)
  S_Y: lognormal(280 MPa, cov=0.08)
  p: 1e-4
  d: symbol(mm)
steps:
  - section: {shape: circle, d: d}
  - column: {E: E, I: I_x, A: A, length: L, load: P, eccentricity: e, c: d/2}
  - reliability: {margin: S_Y - sigma_max, design: d, target: p}
find:
  d: mm
vary:
  L: {from: 1.4 m, to: 2.6 m, step: 0.2 m}
  e: {from: 8 mm, to: 20 mm, step: 2 mm}
