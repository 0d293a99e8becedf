title: Reliability index and the central factor of safety
statement: |
  A member's resistance $R$ and its load $S$ are independent and normal, with the coefficients of variation
  $V_R$ and $V_S$. The mean resistance is $n$ times the mean load $\mu_S$. Express the reliability index and the
  probability of failure in terms of $n$, $V_R$ and $V_S$.
given:
  n: symbol
  V_R: symbol
  V_S: symbol
  mu_S: symbol(kN)
  R: normal(n*mu_S, cov=V_R)
  S: normal(mu_S, cov=V_S)
steps:
  - reliability: {margin: R - S}
find:
  beta: symbolic
  p_f: symbolic
