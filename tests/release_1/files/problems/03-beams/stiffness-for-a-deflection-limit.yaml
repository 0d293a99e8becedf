title: Steel beam sized for deflection
statement: |
  A steel beam is simply supported over {{L}}. It carries {{w}} along the whole span and a force of {{P}}
  at {{a}} from $A$. It supports a plaster ceiling, so it may not deflect by more than 1/360 of its span.
  Find the second moment of area that it needs, with $E$ = {{E}}.
given:
  L: 24 ft
  a: 8 ft
  w: 0.9 kip/ft
  P: 12 kip
  E: 29000 ksi
  I: symbol(in^4)
steps:
  - beam:
      points: {A: 0, C: a, B: L}
      supports: {A: pin, B: roller}
      loads:
        - {distributed: w, from: A, to: B}
        - {force: P, at: C}
      EI: E*I
  - solve: v_peak = L/360
    for: I
find:
  I: {unit: in^4, ask: the second moment of area needed}
vary:
  L: {from: 20 ft, to: 28 ft, step: 2 ft}
  w: {from: 0.6 kip/ft, to: 1.2 kip/ft, step: 0.1 kip/ft}
  P: {from: 8 kip, to: 16 kip, step: 1 kip}
