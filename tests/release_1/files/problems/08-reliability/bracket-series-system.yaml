title: Bracket that fails if either bar does
statement: |
  The tie $AB$ and the strut $CB$ of a wall bracket carry a load $P \sim$ {{P}}. The tie breaks at a force
  $R_1 \sim$ {{R_1}} and the strut is crushed at $R_2 \sim$ {{R_2}}. The three are independent. Bound the probability
  that the bracket fails, and estimate it by sampling.
given:
  a: 1.2 m
  h: 0.9 m
  P: gumbel(30 kN, cov=0.15)
  R_1: lognormal(100 kN, cov=0.12)
  R_2: weibull(90 kN, cov=0.1)
steps:
  - structure:
      points: {A: [0, h], B: [a, 0], C: [0, 0]}
      members: [A-B, C-B]
      supports: {A: pin, C: pin}
      loads:
        - {force: P, at: B}
  - reliability:
      margins: [R_1 - F_AB, R_2 + F_CB]
      system: series
find:
  p_f: 1
vary:
  a: {from: 1 m, to: 1.4 m, step: 0.05 m}
  h: {from: 0.8 m, to: 1.1 m, step: 0.05 m}
