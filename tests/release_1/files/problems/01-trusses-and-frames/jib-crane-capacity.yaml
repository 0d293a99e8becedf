title: Capacity of a jib crane
statement: |
  The boom $ABD$ of a wall crane weighs {{w}} and is propped by a pin-ended bar $BC$, {{b}} square, of steel with
  $E$ = {{E}}. What is the largest load $P$ that may hang from $D$, if the bar must have a factor of safety of {{n}}
  against buckling?
given: {w: 40 lb/ft, a: 4 ft, L: 9 ft, h: 5 ft, b: 1.5 in, E: 29000 ksi, n: 2.5, P: symbol(kip)}
steps:
  - structure:
      points: {A: [0, 0], B: [a, 0], D: [L, 0], C: [0, -h]}
      members: [A-B-D, B-C]
      supports: {A: pin, C: pin}
      loads:
        - {distributed: w, from: A, to: D}
        - {force: P, at: D}
  - section: {shape: rectangle, b: b, h: b}
  - column: {member: B-C, E: E, I: I_min}
  - solve: FS = n
    for: P
find:
  P: {unit: kip, ask: the largest load}
vary:
  a: {from: 3 ft, to: 5 ft, step: 0.5 ft}
  L: {from: 8 ft, to: 12 ft, step: 1 ft}
  b: [1.25 in, 1.5 in, 1.75 in]
