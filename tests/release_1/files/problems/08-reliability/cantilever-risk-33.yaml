title: Square cantilever of given area
statement: |
  A timber cantilever of length {{L}} has a square section of area {{A}}. Its free end carries a force
  $P \sim$ {{P}} and a couple $M_B \sim$ {{M_B}}. The timber fails at an average shear stress of $\tau_a \sim$ {{tau_a}}
  or a bending stress of $S_a \sim$ {{S_a}}. All four are independent. Find the probability of each kind of failure.
given:
  L: 120 in
  A: 33 in^2
  P: normal(400 lb, 50 lb)
  M_B: normal(20 in*lb, 4 in*lb)
  tau_a: normal(20 psi, 4 psi)
  S_a: normal(1900 psi, 200 psi)
steps:
  - beam:
      points: {O: 0, B: L}
      supports: {O: fixed}
      loads:
        - {force: P, at: B}
        - {couple: M_B, at: B, direction: ccw}
  - let: tau = V_peak/A
    say: The average shear stress is
  - reliability: {margin: tau_a - tau}
    as: V
  - let: b = sqrt(A)
    say: The square has the side
  - section: {shape: rectangle, b: b, h: b}
  - let: sigma = M_peak/S_x
    say: The greatest bending stress is
  - reliability: {margin: S_a - sigma}
    as: M
find:
  p_f_V: {unit: 1, ask: in shear}
  p_f_M: {unit: 1, ask: in bending, published: 0.0834}
notes: A published solution gives this area for a probability of $10^{-4}$ of failure in shear, which it does not achieve.
vary:
  L: {from: 84 in, to: 120 in, step: 6 in}
  A: {from: 33 in^2, to: 48 in^2, step: 1 in^2}
