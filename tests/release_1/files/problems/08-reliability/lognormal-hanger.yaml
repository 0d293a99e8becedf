title: Hanger rod with lognormal load and strength
statement: |
  A round hanger rod carries a pull $P \sim$ {{P}}. Its steel yields at $S_Y \sim$ {{S_Y}}, independently of the
  pull. Find the least diameter that gives a reliability index of {{beta_0}} against yielding.
given:
  mu_P: 20 kN
  P: lognormal(mu_P, cov=0.25)
  S_Y: lognormal(300 MPa, 24 MPa)
  beta_0: 3.8
  d: symbol(mm)
steps:
  - let: sigma = 4*P/(pi*d^2)
    say: The stress in the rod is
  - reliability: {margin: S_Y - sigma, design: d, target_beta: beta_0}
find:
  d: mm
vary:
  mu_P: {from: 12 kN, to: 60 kN, step: 2 kN}
  beta_0: [3.1, 3.3, 3.8, 4.3]
