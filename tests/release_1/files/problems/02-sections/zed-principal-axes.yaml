title: Principal axes of a Z section
statement: |
  A Z section is {{h}} deep overall and {{t}} thick throughout. Each flange stands out {{a}} beyond the web.
  Find its principal second moments of area and the direction of the axis about which it is stiffest.
given:
  h: 6 in
  a: 3 in
  t: 0.5 in
steps:
  - section:
      parts:
        - {shape: rectangle, b: t, h: h}
        - {shape: rectangle, b: a, h: t, at: [-(a + t)/2, (h - t)/2]}
        - {shape: rectangle, b: a, h: t, at: [(a + t)/2, -(h - t)/2]}
find:
  I_max: {unit: in^4, ask: the greatest second moment}
  I_min: {unit: in^4, ask: the least second moment}
  theta_p: {unit: deg, ask: the direction of the stiffest axis}
vary:
  h: {from: 5 in, to: 8 in, step: 0.5 in}
  a: {from: 2 in, to: 3.5 in, step: 0.25 in}
  t: [0.375 in, 0.5 in]
