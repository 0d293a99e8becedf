title: Principal stresses at a point
statement: |
  At a point on the free surface of a steel bracket, $\sigma_x$ = {{sigma_x}}, $\sigma_y$ = {{sigma_y}} and
  $\tau_{xy}$ = {{tau_xy}}. Find the principal stresses and the direction of the greater one. If the yield stress is
  {{sigma_Y}}, what is the factor of safety by the von Mises criterion?
figure: principal-stresses.png
given:
  sigma_x: 84 MPa
  sigma_y: -30 MPa
  tau_xy: -32 MPa
  sigma_Y: 250 MPa
steps:
  - let:
      - sigma_avg = (sigma_x + sigma_y)/2
      - R = sqrt(((sigma_x - sigma_y)/2)^2 + tau_xy^2)
    say: "**Mohr's circle.** Find its centre and its radius."
  - let: [sigma_1 = sigma_avg + R, sigma_2 = sigma_avg - R]
    say: "**Principal stresses.** They lie at the ends of the horizontal diameter."
  - let: theta_p = atan(2*tau_xy/(sigma_x - sigma_y))/2
    say: Since $\sigma_x > \sigma_y$, the greater one acts within 45° of the $x$ axis. Counter-clockwise is positive.
  - let: [sigma_vM = sqrt(sigma_1^2 - sigma_1*sigma_2 + sigma_2^2), FS = sigma_Y/sigma_vM]
    say: "**Yielding.** The third principal stress is zero."
assume: [sigma_x > sigma_y]
find:
  sigma_1: MPa
  sigma_2: MPa
  theta_p: {unit: deg, ask: the direction of the greater principal stress}
  FS: {unit: 1, ask: the factor of safety}
vary:
  sigma_x: {from: 50 MPa, to: 110 MPa, step: 2 MPa}
  sigma_y: [-50 MPa, -30 MPa, -10 MPa, 20 MPa, 40 MPa]
  tau_xy: [-48 MPa, -32 MPa, -20 MPa, 25 MPa, 40 MPa]
