title: Stress in a tie
statement: A tie of area {{A}} carries {{P}}. With $E$ = {{E}}, find its stress and its factor of safety.
given: {P: 6 kN, A: 200 mm^2, E: 200 GPa, sigma_Y: 250 MPa}
steps:
  - let: sigma = P/A
  - let: FS = sigma_Y/sigma
find: {sigma: MPa, FS: 1}
vary:
  P: {from: 6 kN, to: 10 kN, step: 1 kN}
  E, sigma_Y: [[200 GPa, 250 MPa], [70 GPa, 95 MPa]]
keep:
  - FS > 2
