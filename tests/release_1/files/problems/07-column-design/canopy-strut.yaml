title: Timber strut under a canopy
statement: |
  The beam $ABD$ of a canopy is pinned to a wall at $A$ and carries {{w}} over its whole length of {{L}}. A square timber
  strut $BC$ props it at $B$, {{b}} from the wall, and is pinned to the wall at $C$, {{h}} below $A$. With $E$ = {{E}}, find
  the force in the strut and the least side of its section for a factor of safety of {{n}} against buckling.
given:
  w: 6 kN/m
  L: 3.6 m
  b: 2.4 m
  h: 1.8 m
  a: symbol(mm)
  E: 11 GPa
  n: {value: 3, means: factor of safety}
steps:
  - structure:
      points: {A: [0, 0], B: [b, 0], D: [L, 0], C: [0, -h]}
      members: [A-B-D, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {distributed: w, from: A, to: D}
  - section: {shape: rectangle, b: a, h: a}
  - column: {member: B-C, E: E, I: I_min}
  - solve: FS = n
    for: a
find:
  F_BC: {unit: kN, ask: the force in the strut}
  a: {unit: mm, ask: the least side}
vary:
  w: {from: 4 kN/m, to: 9 kN/m, step: 0.5 kN/m}
  L: {from: 3.2 m, to: 4.2 m, step: 0.2 m}
  h: {from: 1.4 m, to: 2.2 m, step: 0.2 m}
