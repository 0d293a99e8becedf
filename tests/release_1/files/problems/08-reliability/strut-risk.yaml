title: Strut sized for a probability of failure
statement: |
  Bar $AB$ is pinned to a wall at $A$, propped by the strut $BC$, and loaded at $D$ by a force $P \sim$ {{P}}.
  The strut's modulus, $E \sim$ {{E}}, is independent of the load. Its end pins turn about its $x$ axis only, so
  about the $y$ axis its ends are fixed, and $I_x < I_y$. Find the least $I_x$ for which the probability that
  the strut buckles is no more than {{p}}.
given:
  a: 1 m
  b: 1.7 m
  h: 2 m
  mu_P: 7 kN
  P: normal(mu_P, 0.5 kN)
  E: normal(200 GPa, 20 GPa)
  p: 1e-6
  I_x: symbol(m^4)
  I_y: symbol(m^4)
assume: [I_x < I_y]
steps:
  - structure:
      points: {A: [0, 0], D: [a, 0], B: [b, 0], C: [0, -h]}
      members: [A-D-B, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {force: P, at: D}
  - column:
      E: E
      member: B-C
      planes:
        x: {I: I_x, ends: pinned-pinned}
        y: {I: I_y, ends: fixed-fixed}
  - reliability: {margin: P_cr + F_BC, design: I_x, target: p}
find:
  I_x: {unit: m^4, published: 1.49e-8 m^4}
vary:
  a: {from: 0.8 m, to: 1.4 m, step: 0.1 m}
  h: {from: 1.5 m, to: 2.5 m, step: 0.1 m}
  mu_P: {from: 5 kN, to: 10 kN, step: 0.5 kN}
  p: [1e-4, 1e-5, 1e-6]
