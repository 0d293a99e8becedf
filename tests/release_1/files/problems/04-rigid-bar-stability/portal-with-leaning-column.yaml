title: Bracing for a frame with a leaning column
statement: |
  The rigid columns $AB$ and $DC$ are pinned at both ends and linked by the rigid beam $BC$, so that only the brace
  at $C$, a spring of stiffness $k$, resists sway. Column $AB$ carries a dead load of {{W}}, and column $DC$ a live
  load $P$ of {{P_live}}. Find the stiffness for which the live load could grow {{n}} times before the frame sways.
given:
  h_1: 4 m
  h_2: 3 m
  b: 5 m
  W: 120 kN
  P_live: 90 kN
  n: 2.5
  k: symbol(kN/m)
  P: symbol(kN)
steps:
  - stability:
      points: {A: [0, 0], B: [0, h_1], C: [b, h_1], D: [b, h_1 - h_2]}
      members: [A-B, B-C, D-C]
      supports: {A: pin, D: pin}
      springs:
        - {at: C, k: k, direction: x}
      loads:
        - {force: W, at: B}
        - {force: P, at: C}
      critical: P
  - solve: P_cr = n*P_live
    for: k
find:
  k: {unit: kN/m, ask: the stiffness of the brace}
vary:
  h_1: {from: 3.6 m, to: 5 m, step: 0.2 m}
  h_2: {from: 2.4 m, to: 3.4 m, step: 0.2 m}
  W: {from: 80 kN, to: 200 kN, step: 10 kN}
  P_live: {from: 60 kN, to: 150 kN, step: 10 kN}
