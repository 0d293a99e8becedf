title: Square bar with an off-centre bore
statement: |
  A square bar of side $a$ has a bore of diameter $a/2$, whose centre lies $a/8$ above that of the square.
  Locate the centroid relative to the centre of the square, and find the second moment of area about the vertical
  centroidal axis.
given:
  a: symbol(mm)
steps:
  - section:
      parts:
        - {shape: rectangle, b: a, h: a}
        - {shape: circle, d: a/2, at: [0, a/8], hole: true}
find:
  y_bar: {unit: symbolic, ask: the height of the centroid}
  I_y: {unit: symbolic, ask: the second moment of area}
