title: Built-in beam with an off-centre force
statement: |
  A beam of constant $EI$ is built in at both ends. A force $P$ acts at $C$, a distance $a$ from $A$ and $b$
  from $B$. Find the couples at the walls and the deflection under the force.
given:
  P: symbol(kN)
  a: symbol(m)
  b: symbol(m)
  E: symbol(GPa)
  I: symbol(mm^4)
steps:
  - beam:
      points: {A: 0, C: a, B: a + b}
      supports: {A: fixed, B: fixed}
      loads:
        - {force: P, at: C}
      EI: E*I
find:
  M_A: {unit: symbolic, ask: the couple at $A$}
  M_B: {unit: symbolic, ask: the couple at $B$}
  v_C: {value: v(C), unit: symbolic, ask: the deflection at $C$}
