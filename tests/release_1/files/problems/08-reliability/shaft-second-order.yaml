title: Shaft in bending and torsion, by SORM and by simulation
statement: |
  A solid shaft of diameter {{d}} carries a bending moment $M \sim$ {{M}} and a torque $T \sim$ {{T}}. Its steel
  yields at $S_Y \sim$ {{S_Y}}. The three are independent. By the maximum-shear-stress criterion, find the
  probability of yielding with Breitung's second-order formula, and by Monte Carlo simulation.
given:
  d: 40 mm
  M: normal(700 N*m, 180 N*m)
  mu_T: 900 N*m
  T: normal(mu_T, 200 N*m)
  S_Y: lognormal(300 MPa, 24 MPa)
steps:
  - let: sigma_e = 32*sqrt(M^2 + T^2)/(pi*d^3)
    say: Twice the greatest shear stress is
  - reliability: {margin: S_Y - sigma_e, method: sorm}
    as: sorm
  - reliability: {margin: S_Y - sigma_e, method: monte-carlo, samples: 500000}
    as: mc
find:
  p_f_sorm: {unit: 1, ask: second-order}
  p_f_mc: {unit: 1, ask: simulation}
vary:
  d: {from: 37 mm, to: 41 mm, step: 0.5 mm}
  mu_T: {from: 800 N*m, to: 1000 N*m, step: 50 N*m}
