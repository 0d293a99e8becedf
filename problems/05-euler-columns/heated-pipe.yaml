title: Thermal buckling of a pipe
statement: |
  A stainless steel pipe of outside diameter {{d}} and wall thickness {{t}} is built in to two rigid walls {{L}} apart.
  It is free of stress when it is installed. With $E$ = {{E}} and $\alpha$ = {{alpha}}, find the rise in temperature
  at which the pipe buckles, and the stress in it at that moment.
given:
  d: 48 mm
  t: 3 mm
  L: 6 m
  E: 193 GPa
  alpha: {value: 17e-6/°C, means: coefficient of thermal expansion}
  Delta_T: symbol(°C)
steps:
  - section: {shape: tube, d: d, t: t}
  - column: {E: E, I: I_min, A: A, length: L, ends: fixed-fixed}
  - bar:
      points: {A: 0, B: L}
      A: A
      E: E
      alpha: alpha
      DeltaT: Delta_T
      supports: {A: fixed, B: fixed}
  - solve: -N_AB = P_cr
    for: Delta_T
    say: "**Buckling.** The pipe buckles when the thrust reaches the critical load."
find:
  Delta_T: {unit: °C, ask: the rise in temperature}
  sigma_cr: {unit: MPa, ask: the stress at buckling}
vary:
  d, t: [[42 mm, 3 mm], [48 mm, 3 mm], [60 mm, 4 mm], [76 mm, 4 mm]]
  L: {from: 5 m, to: 9 m, step: 0.25 m}
keep:
  - sigma_cr < 150 MPa
