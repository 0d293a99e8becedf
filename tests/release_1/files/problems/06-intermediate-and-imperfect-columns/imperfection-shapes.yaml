title: Does the shape of an imperfection matter?
statement: |
  A column with a yield stress of {{sigma_Y}} and an Euler stress of {{sigma_c}} has an imperfection ratio $\eta$ = {{eta}}.
  Find the mean stress at first yield if the imperfection is (1) an eccentric load, (2) a parabolic bow and (3) a sine bow.
  Repeat for $\eta = 1$, and compare the three amplification factors as series in $\psi = \sigma/\sigma_c$.
figure: imperfection-shapes.png
given:
  sigma_Y: 200 MPa
  sigma_c: 150 MPa
  eta: 0.1
  sigma_1: symbol(MPa)
  sigma_2: symbol(MPa)
  sigma_3: symbol(MPa)
  psi: symbol
steps:
  - text: The column first yields when $\sigma(1 + \eta f) = \sigma_Y$, where $f$ is the factor by which the load amplifies the imperfection.
  - solve: sigma_1*(1 + eta*sec(pi/2*sqrt(sigma_1/sigma_c))) = sigma_Y
    for: sigma_1
    between: [0, sigma_c]
    say: "**Eccentric load.** The factor is the secant."
  - solve: sigma_2*(1 + 8*eta*sigma_c/(pi^2*sigma_2)*(sec(pi/2*sqrt(sigma_2/sigma_c)) - 1)) = sigma_Y
    for: sigma_2
    between: [0, sigma_c]
    say: "**Parabolic bow.** A constant initial curvature acts as a pair of end moments."
  - solve: sigma_3*(1 + eta/(1 - sigma_3/sigma_c)) = sigma_Y
    for: sigma_3
    between: [0, sigma_c]
    say: "**Sine bow.** The bow has the shape of the buckling mode, which gives Perry's formula."
  - table: [sigma_1, sigma_2, sigma_3]
    over: {eta: [0.1, 1]}
    say: "**Comparison.**"
  - let: f_1 = series(sec(pi/2*sqrt(psi)), psi, 3)
  - let: f_2 = series(8/(pi^2*psi)*(sec(pi/2*sqrt(psi)) - 1), psi, 3)
  - let: f_3 = series(1/(1 - psi), psi, 3)
  - text: The three stresses differ by a few percent at most, so the size of an imperfection matters far more than its shape.
find:
  sigma_1: {unit: MPa, published: 121.7 MPa}
  sigma_2: {unit: MPa, published: 124.6 MPa}
  sigma_3: {unit: MPa, published: 125.0 MPa}
  f_1: symbolic
  f_2: symbolic
  f_3: symbolic
vary:
  sigma_Y: {from: 180 MPa, to: 300 MPa, step: 10 MPa}
  sigma_c: {from: 120 MPa, to: 220 MPa, step: 10 MPa}
