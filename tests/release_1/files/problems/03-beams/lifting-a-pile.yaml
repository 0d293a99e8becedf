title: Where to sling a concrete pile
statement: |
  A precast pile is {{L}} long and weighs {{w}}. It is lifted level by two vertical slings, each a distance
  $a$ from an end. The bending is least when the sagging moment at the middle equals the hogging moment at the
  slings. Find that distance, and the moment that the pile must then resist.
given:
  L: 14 m
  w: 3 kN/m
  a: symbol(m)
steps:
  - beam:
      points: {A: 0, B: a, C: L - a, D: L}
      supports: {B: pin, C: roller}
      loads:
        - {distributed: w, from: A, to: D}
  - let: M_sling = M(B)
  - let: M_mid = M(L/2)
  - solve: M_mid = -M_sling
    for: a
find:
  a: {unit: m, ask: the distance of each sling from its end}
  M_mid: {unit: kN*m, ask: the moment to be resisted}
vary:
  L: {from: 10 m, to: 18 m, step: 1 m}
  w: {from: 2.2 kN/m, to: 3.8 kN/m, step: 0.2 kN/m}
