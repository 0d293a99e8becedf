title: Load shared by three rods
statement: |
  A load of {{P}} hangs from three rods. The middle one is steel ($E_s$ = {{E_s}}) with an area of {{A_s}}; the
  outer two are aluminium ($E_a$ = {{E_a}}) with an area of {{A_a}} each. Find the forces in $BD$ and $AD$, the
  stress in the steel, and how far $D$ moves.
given: {P: 18 kip, b: 36 in, h: 48 in, E_s: 29000 ksi, A_s: 0.5 in^2, E_a: 10000 ksi, A_a: 0.75 in^2}
steps:
  - structure:
      points: {A: [-b, h], B: [0, h], C: [b, h], D: [0, 0]}
      members: [A-D, C-D, B-D]
      supports: {A: pin, B: pin, C: pin}
      loads:
        - {force: P, at: D}
      EA: {A-D: E_a*A_a, B-D: E_s*A_s, C-D: E_a*A_a}
  - let: sigma_s = F_BD/A_s
find:
  F_BD: kip
  F_AD: kip
  sigma_s: {unit: ksi, ask: the stress in the steel}
  v_D: in
vary:
  P: {from: 10 kip, to: 22 kip, step: 1 kip}
  b: {from: 24 in, to: 60 in, step: 6 in}
  A_a: [0.5 in^2, 0.75 in^2, 1 in^2]
