title: Purlin continuous over three spans
statement: |
  A purlin is continuous over three spans of {{L}} and carries {{w}} of roofing and snow. An air handler
  hangs from the middle of the centre span and weighs {{P}}. Find the reactions at $A$ and $B$, and the
  largest bending stress if the section modulus is {{S}}.
given:
  L: 20 ft
  w: 180 lb/ft
  P: 1200 lb
  S: 5.6 in^3
steps:
  - beam:
      points: {A: 0, B: L, C: 2*L, D: 3*L}
      supports: {A: pin, B: roller, C: roller, D: roller}
      loads:
        - {distributed: w, from: A, to: D}
        - {force: P, at: 3*L/2}
  - let: sigma_max = M_peak/S
    say: The flexure formula gives the stress in the outer fibres.
find:
  A_y: lb
  B_y: lb
  sigma_max: {unit: ksi, ask: the largest bending stress}
vary:
  L: {from: 16 ft, to: 22 ft, step: 2 ft}
  w: {from: 140 lb/ft, to: 200 lb/ft, step: 10 lb/ft}
  P: {from: 800 lb, to: 1600 lb, step: 100 lb}
