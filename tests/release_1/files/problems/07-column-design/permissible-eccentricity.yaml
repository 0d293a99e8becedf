title: Permissible eccentricity of a column load
statement: |
  A pin-ended {{shape}} column {{L}} long is braced against bending about its weak axis. It carries {{P}} in the plane
  of its web. With $E$ = {{E}} and $\sigma_Y$ = {{sigma_Y}}, how far from the centroid may the load act if the factor of
  safety against first yield is to be {{n}}? The depth of the section is {{d}}.
given:
  shape: W10x45
  d: 10.1 in
  L: 20 ft
  P: 120 kip
  e: symbol(in)
  n: {value: 2, means: factor of safety}
  E: 29000 ksi
  sigma_Y: 50 ksi
steps:
  - section: {catalog: shape}
  - column: {E: E, I: I_x, A: A, length: L, load: P, eccentricity: e, c: d/2, yield: sigma_Y}
  - solve: FS = n
    for: e
find:
  e: {unit: in, ask: the greatest eccentricity}
vary:
  shape, d: [[W8x40, 8.25 in], [W10x45, 10.1 in], [W12x50, 12.2 in]]
  L: {from: 14 ft, to: 24 ft, step: 2 ft}
  P: {from: 80 kip, to: 160 kip, step: 10 kip}
