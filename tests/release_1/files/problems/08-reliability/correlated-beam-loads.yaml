title: Beam under two correlated loads
statement: |
  A simply supported beam of span {{L}} and section modulus {{S}} carries a uniform load $w \sim$ {{w}} and a
  force $P \sim$ {{P}} at midspan. Both come from one stored material, and their correlation is {{rho}}. The yield
  stress, $F_y \sim$ {{F_y}}, is independent of them. Find the mean and standard deviation of the greatest bending
  moment, and the probability that the beam yields.
given:
  L: 20 ft
  S: 64.7 in^3
  w: normal(1.5 kip/ft, cov=0.12)
  P: normal(14 kip, cov=0.2)
  F_y: normal(40 ksi, 3.5 ksi)
  rho: 0.6
steps:
  - beam:
      points: {A: 0, C: L/2, B: L}
      supports: {A: pin, B: roller}
      loads:
        - {distributed: w, from: A, to: B}
        - {force: P, at: C}
  - let: M_C = M(L/2)
    say: By symmetry the moment is greatest at midspan.
  - reliability:
      margin: F_y - M_C/S
      correlation: [[w, P, rho]]
find:
  M_C: {unit: kip*ft, ask: greatest moment}
  p_f: {unit: 1, ask: probability of yielding}
vary:
  L: {from: 16 ft, to: 22 ft, step: 1 ft}
  rho: {from: 0.2, to: 0.8, step: 0.1}
