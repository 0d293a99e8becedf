title: Heated bar that closes a gap
statement: |
  A bronze bar {{L}} long and {{d}} in diameter is fixed at $A$. At $B$ there is a gap of {{s}} to a rigid wall.
  With $E$ = {{E}} and $\alpha$ = {{alpha}}, find the compressive stress and the force in the bar after its temperature
  rises by {{Delta_T}}.
given:
  L: 30 in
  d: 1.5 in
  s: {value: 0.02 in, means: gap}
  E: 15e3 ksi
  alpha: 9.8e-6/°F
  Delta_T: 120 °F
steps:
  - bar:
      points: {A: 0, B: L}
      d: d
      E: E
      alpha: alpha
      DeltaT: Delta_T
      supports: {A: fixed, B: {gap: s}}
  - let: [sigma = -sigma_AB, F = -N_AB]
    say: "**Compression.** The magnitudes are"
find:
  sigma: {unit: ksi, ask: the compressive stress}
  F: {unit: kip, ask: the force in the bar}
vary:
  L: {from: 24 in, to: 40 in, step: 2 in}
  s: [0.01 in, 0.015 in, 0.02 in, 0.025 in]
  Delta_T: {from: 60 °F, to: 160 °F, step: 10 °F}
