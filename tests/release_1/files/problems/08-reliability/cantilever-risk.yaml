title: Square cantilever sized for shear, then checked in bending
statement: |
  A timber cantilever of square section and length {{L}} carries at its free end a force $P \sim$ {{P}} and a
  couple $M_B \sim$ {{M_B}}. The timber fails at an average shear stress of $\tau_a \sim$ {{tau_a}} or a bending
  stress of $S_a \sim$ {{S_a}}. All four are independent. Find the area that holds the probability of failure in
  shear to {{p}}, and the reliability of that beam in bending.
given:
  L: 120 in
  mu_P: 400 lb
  P: normal(mu_P, 50 lb)
  M_B: normal(20 in*lb, 4 in*lb)
  tau_a: normal(20 psi, 4 psi)
  S_a: normal(1900 psi, 200 psi)
  p: 1e-4
  A: symbol(in^2)
steps:
  - beam:
      points: {O: 0, B: L}
      supports: {O: fixed}
      loads:
        - {force: P, at: B}
        - {couple: M_B, at: B, direction: ccw}
  - let: tau = V_peak/A
    say: The average shear stress is
  - reliability: {margin: tau_a - tau, design: A, target: p}
    as: V
  - let: S = A^(3/2)/6
    say: A square of side $\sqrt{A}$ has the section modulus
  - let: sigma = M_peak/S
  - reliability: {margin: S_a - sigma}
    as: M
find:
  A: {unit: in^2, ask: least area, published: 33 in^2}
  beta_M: {unit: 1, ask: reliability index in bending}
  p_f_M: {unit: 1, ask: probability of failure in bending}
vary:
  L: {from: 96 in, to: 168 in, step: 12 in}
  mu_P: {from: 300 lb, to: 600 lb, step: 25 lb}
  p: [1e-2, 1e-3, 1e-4]
