title: Aluminium strut with an initial bow
statement: |
  A pin-ended aluminium strut {{L}} long has a solid square section of side {{a}}. Before it is loaded, its axis is bowed
  parallel to one face in a half sine wave of amplitude $L/500$. With $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}, use Perry's
  formula to find the greatest stress under a load of {{P}}, and the load at first yield. By what percentage does that
  load fall short of Euler's?
given:
  a: 2 in
  L: 5 ft
  delta_0: {value: L/500, means: initial bow}
  P: 20 kips
  E: 10,000 ksi
  sigma_Y: 35 ksi
steps:
  - section: {shape: rectangle, b: a, h: a}
  - column: {E: E, I: I_x, A: A, length: L, load: P, bow: delta_0, c: a/2, yield: sigma_Y}
find:
  sigma_max: {unit: ksi, ask: the greatest stress}
  P_Y: {unit: kips, ask: the load at first yield}
  shortfall: {value: 1 - P_Y/P_cr, unit: percent, ask: the loss of strength}
vary:
  a: {from: 1.75 in, to: 2.5 in, step: 0.25 in}
  L: {from: 4 ft, to: 7 ft, step: 0.5 ft}
  P: {from: 12 kips, to: 30 kips, step: 2 kips}
keep:
  - 1.3 < FS < 3
