title: Pile held by friction
statement: |
  A pile of length $L$, area $A$ and modulus $E$ carries a load $P$ at its head $B$. The soil holds it by friction alone,
  which grows in proportion to the depth, to $2P/L$ per unit length at the toe $C$.
  Find the axial force at a height $x$ above the toe, and the change in the length of the pile.
given:
  P: symbol(kN)
  L: symbol(m)
  A: symbol(m^2)
  E: symbol(GPa)
  x: symbol(m)
steps:
  - bar:
      points: {C: 0, B: L}
      A: A
      E: E
      loads:
        - {force: P, at: B, direction: down}
        - {distributed: [2*P/L, 0], from: C, to: B, direction: up}
find:
  N_x: {value: N(x), unit: symbolic, ask: the axial force}
  delta_CB: {unit: symbolic, ask: the change of length}
