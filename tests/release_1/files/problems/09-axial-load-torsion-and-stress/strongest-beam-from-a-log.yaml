title: The strongest beam from a round log
statement: |
  A rectangular beam of width $b$ and depth $h$ is to be sawn from a log of diameter $d$. Find the width and the depth
  that make the bending stress least for a given moment, and the section modulus of that beam.
figure: strongest-beam-from-a-log.png
given:
  d: symbol(mm)
  b: symbol(mm)
steps:
  - let: h = sqrt(d^2 - b^2)
    say: "**Geometry.** The corners of the beam lie on the circle."
  - let: S = b*h^2/6
    say: The stress $M/S$ is least when the section modulus is greatest.
  - solve: diff(S, b) = 0
    for: b
    say: "**Maximum.** The modulus vanishes at $b = 0$ and at $b = d$, and is greatest in between."
find:
  b: {unit: symbolic, ask: the width}
  h: {unit: symbolic, ask: the depth}
  S: {unit: symbolic, ask: the section modulus}
