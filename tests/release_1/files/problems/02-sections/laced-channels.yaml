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
  channel: [C6x8.2, C6x10.5, C6x13, C7x9.8, C7x12.25, C7x14.75, C8x11.5, C8x13.75, C8x18.75, C9x13.4, C9x15, C9x20,
            C10x15.3, C10x20, C10x25, C10x30, C12x20.7, C12x25, C12x30, C15x33.9, C15x40, C15x50]
