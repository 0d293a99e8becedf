title: Spacing of two laced channels
statement: |
  Two {{channel}} channels are laced together, back to back, to form a column. Neglecting the lacing, find the
  distance $s$ between their centroids at which the column is equally stiff about both axes, and its radius of
  gyration at that spacing.
given:
  channel: C10x20
  s: symbol(in)
steps:
  - section:
      parts:
        - {catalog: channel, at: [-s/2, 0], mirror: y}
        - {catalog: channel, at: [s/2, 0]}
  - solve: I_y = I_x
    for: s
find:
  s: {unit: in, ask: the spacing}
  r_x: {unit: in, ask: the radius of gyration}
vary:
  channel: [C8x11.5, C9x15, C10x20, C10x25, C12x25, C12x30, C15x40]
