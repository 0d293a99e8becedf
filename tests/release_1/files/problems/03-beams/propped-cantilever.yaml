title: Propped cantilever under a uniform load
statement: |
  A beam of length $L$ and constant $EI$ is built in at $A$ and propped at $B$. It carries a uniform load $w$.
  Find the force in the prop, the couple at the wall, the greatest sagging moment and the largest deflection.
given:
  w: symbol(kN/m)
  L: symbol(m)
  E: symbol(GPa)
  I: symbol(mm^4)
steps:
  - beam:
      points: {A: 0, B: L}
      supports: {A: fixed, B: roller}
      loads:
        - {distributed: w, from: A, to: B}
      EI: E*I
find:
  B_y: {unit: symbolic, ask: the force in the prop}
  M_A: {unit: symbolic, ask: the couple at the wall}
  M_max: {unit: symbolic, ask: the greatest sagging moment}
  v_peak: {unit: symbolic, ask: the largest deflection}
