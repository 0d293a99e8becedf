title: Plastic moment by two first-order methods
statement: |
  A steel beam has the yield stress $F_y \sim$ {{F_y}} and the plastic modulus $Z \sim$ {{Z}}. The largest bending
  moment in its lifetime is $M \sim$ {{M}}. The three are independent. Find the reliability index against
  plastic collapse by the mean-value method and by FORM, and compare each with sampling.
given:
  F_y: lognormal(50 ksi, cov=0.1)
  mu_Z: 54 in^3
  Z: normal(mu_Z, cov=0.05)
  mu_M: 1200 kip*in
  M: gumbel(mu_M, cov=0.2)
steps:
  - reliability: {margin: F_y*Z - M, method: fosm}
    as: fosm
  - reliability: {margin: F_y*Z - M, method: form}
    as: form
find:
  beta_fosm: {unit: 1, ask: mean-value method}
  beta_form: {unit: 1, ask: FORM}
notes: The mean-value method sees only means and deviations, so it misses the long upper tail of the moment.
vary:
  mu_Z: {from: 50 in^3, to: 66 in^3, step: 2 in^3}
  mu_M: {from: 1000 kip*in, to: 1400 kip*in, step: 50 kip*in}
