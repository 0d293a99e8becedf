title: Allowable load on a timber joist
statement: |
  A timber joist, {{b}} wide and {{h}} deep, is simply supported over {{L}}. The bending stress may not exceed
  {{sigma_all}}. Find the largest uniform load that it can carry, and its largest deflection under that load
  if $E$ = {{E}}.
given:
  b: 75 mm
  h: 225 mm
  L: 4.2 m
  sigma_all: 9 MPa
  E: 11 GPa
  w: symbol(kN/m)
steps:
  - section: {shape: rectangle, b: b, h: h}
  - beam:
      points: {A: 0, B: L}
      supports: {A: pin, B: roller}
      loads:
        - {distributed: w, from: A, to: B}
      EI: E*I_x
  - solve: M_peak = sigma_all*S_x
    for: w
    say: The load is largest when the outer fibres reach the allowable stress.
find:
  w: {unit: kN/m, ask: the allowable load}
  v_peak: {unit: mm, ask: the largest deflection}
vary:
  h: [175 mm, 200 mm, 225 mm, 250 mm]
  L: {from: 3.6 m, to: 4.8 m, step: 0.3 m}
  sigma_all: {from: 7 MPa, to: 11 MPa, step: 1 MPa}
