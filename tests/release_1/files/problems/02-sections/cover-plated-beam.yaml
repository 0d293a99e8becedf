title: Wide-flange beam with a cover plate
statement: |
  A plate {{b}} wide and {{t}} thick is welded to the top flange of a W12 × 26 beam, which is {{d}} deep.
  How far does the plate raise the centroid? Find the second moment of area and the section modulus of the
  combined section about its horizontal centroidal axis.
given:
  b: 8 in
  t: 0.75 in
  d: 12.2 in
steps:
  - section:
      parts:
        - {catalog: W12x26}
        - {shape: rectangle, b: b, h: t, at: [0, (d + t)/2]}
find:
  y_bar: {unit: in, ask: the rise of the centroid}
  I_x: {unit: in^4, ask: the second moment of area}
  S_x: {unit: in^3, ask: the section modulus}
vary:
  b: {from: 7 in, to: 12 in, step: 0.5 in}
  t: [0.375 in, 0.5 in, 0.625 in, 0.75 in, 1 in]
