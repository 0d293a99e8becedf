title: Propped flood barrier
statement: |
  A panel $ABC$ of a flood barrier is hinged to the ground at $A$ and held by the prop $BD$. The water pressure
  gives a load that falls linearly from $w_0$ at the bottom to zero at the top. Find the force in the prop and
  the reaction at $A$.
given: {w_0: symbol(kN/m), h: symbol(m)}
steps:
  - structure:
      points: {A: [0, 0], B: [0, 2*h/3], C: [0, h], D: [h/2, 0]}
      members: [A-B-C, B-D]
      supports: {A: pin, D: pin}
      loads:
        - {distributed: [w_0, 0], from: A, to: C, direction: right}
find:
  F_BD: symbolic
  A_x: symbolic
  A_y: symbolic
