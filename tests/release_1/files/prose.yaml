title: Every piece of text, with $\sigma_1$
source: Lecture notes
statement: |
  A *round* **steel** bar of diameter {{d}}, marked `B7`, is in [the table](https://example.org/bars).\
  It carries {{P}}.

  1. Find $A$.
  2. Find $\sigma$.

  - Neglect its weight.

  > Tension is positive.

  $$\sigma = \frac{P}{A}$$

  | Bar | Length |
  |---|---|
  | B7 | $1.25$ |
  | B8 | $10.5$ |

  Students write 压杆 or عمود for a column.
given: {d: 20 mm, P: 40 kN}
steps:
  - section: {shape: circle, d: d}
  - let: sigma = P/A
find: {A: mm^2, sigma: {unit: MPa, published: 172.3}}
vary: {P: [10 kN, 20 kN, 30 kN]}
