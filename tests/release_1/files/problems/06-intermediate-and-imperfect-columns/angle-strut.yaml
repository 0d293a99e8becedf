title: Slightly bent angle strut
statement: |
  An 80 × 80 × 10 angle, {{L}} long and pinned at both ends, is bowed by a thousandth of its length.
  Its area is {{A}}, its least second moment is {{I_min}}, and its centroid lies {{x_c}} from the back of each leg.
  The steel yields at {{sigma_Y}} and has $E$ = {{E}}.
  Find the slenderness of the strut, and the load that it may carry with a factor of safety of {{n}} on first yield.
given:
  L: 1 m
  A: 1510 mm^2
  I_min: 36.3e4 mm^4
  a: {value: 80 mm, means: leg}
  t: {value: 10 mm, means: thickness}
  x_c: 23.4 mm
  sigma_Y: 250 MPa
  E: 207 GPa
  n: {value: 2, means: factor of safety}
  e: {value: L/1000, tex: '\hat e', means: initial bow}
steps:
  - let: y_a = sqrt(2)*x_c
    say: The extreme fibre about the weak axis is either the heel, at $y_a$, or a toe, at $y_b$.
  - let: y_b = (a + t)/sqrt(2) - y_a
  - let: c = max(y_a, y_b)
  - column: {E: E, I: I_min, A: A, length: L, yield: sigma_Y, bow: e, c: c}
  - let: F = P_Y/n
find:
  lambda: {unit: 1, ask: the slenderness, published: 6.45}
  F: {unit: kN, ask: the allowable load, published: 153 kN}
vary:
  L: {from: 0.8 m, to: 2.4 m, step: 0.1 m}
  sigma_Y: [235 MPa, 250 MPa, 275 MPa, 355 MPa]
