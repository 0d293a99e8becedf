title: Fixed-pinned column from first principles
statement: |
  A uniform column of length $L$ and flexural rigidity $EI$ is built in at its base. Its top is held sideways by a pin
  that is free to move along the axis. Starting from the differential equation of the deflection curve, find the
  critical load. How many times the critical load of the same column with both ends pinned is it?
given:
  E: symbol(GPa)
  I: symbol(mm^4)
  L: symbol(m)
steps:
  - column: {E: E, I: I, length: L, ends: fixed-pinned, derive: true}
  - let: P_e = pi^2*E*I/L^2
    say: "**Comparison.** With both ends pinned, the column buckles at Euler's load."
find:
  P_cr: {unit: symbolic, ask: the critical load}
  ratio: {value: P_cr/P_e, unit: 1, ask: the ratio of the two loads}
