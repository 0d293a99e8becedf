title: Collar falling on to a flange
statement: |
  A collar weighing {{W}} falls {{h}} on to a flange at the foot $A$ of a steel rod {{L}} long and {{d}} in diameter. The rod
  has $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}. Assuming that no energy is lost, find the greatest elongation and the
  greatest stress. Show how the stress depends on the height of the fall.
given:
  W: 40 lb
  h: 6 in
  L: 5 ft
  d: 0.75 in
  E: 29e6 psi
  sigma_Y: 50 ksi
  delta: symbol(in)
steps:
  - bar:
      points: {A: 0, B: L}
      d: d
      E: E
      supports: {B: fixed}
      loads: [{force: W, at: A, direction: down}]
    say: "**Static load.** First let the collar rest on the flange."
  - let: k = W/delta_AB
    say: "**Stiffness.** The rod acts as a spring."
  - solve: W*(h + delta) = k*delta^2/2
    for: delta
    say: "**Energy.** At the lowest point, the work done by the weight is stored in the rod."
  - let: sigma_max = E*delta/L
  - require: sigma_max < sigma_Y
  - table: [delta, sigma_max]
    over: {h: [0 in, 1 in, 2 in, 4 in, 8 in]}
    say: "**Effect of the height.** Even with no fall, a load applied suddenly doubles the static stress."
find:
  delta: {unit: in, ask: the greatest elongation}
  sigma_max: {unit: ksi, ask: the greatest stress}
vary:
  W: {from: 20 lb, to: 60 lb, step: 5 lb}
  h: {from: 3 in, to: 8 in, step: 1 in}
  L: {from: 4 ft, to: 8 ft, step: 1 ft}
