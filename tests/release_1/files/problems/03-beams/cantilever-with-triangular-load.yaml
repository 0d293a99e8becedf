title: Cantilever under a triangular load
statement: |
  A cantilever of length $L$ carries a load that falls linearly from $w_0$ at the wall to nothing at the
  free end. Its flexural rigidity $EI$ is constant. Find the equation of the elastic curve, and the slope and
  deflection of the free end.
given:
  w_0: symbol(kN/m)
  L: symbol(m)
  E: symbol(GPa)
  I: symbol(mm^4)
  x: symbol(m)
steps:
  - beam:
      points: {A: 0, B: L}
      supports: {A: fixed}
      loads:
        - {distributed: [w_0, 0], from: A, to: B}
      EI: E*I
find:
  y: {value: v(x), unit: symbolic, ask: the elastic curve}
  theta_B: {value: theta(B), unit: symbolic, ask: the slope at $B$}
  v_B: {value: v(B), unit: symbolic, ask: the deflection at $B$}
