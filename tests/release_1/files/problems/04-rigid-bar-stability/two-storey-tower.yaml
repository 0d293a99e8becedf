title: Two-storey tower with flexible joints
statement: |
  A tower is modelled as two rigid lengths, {{a}} and {{b}}, with rotational springs of {{K_A}} at the base and
  {{K_B}} at the splice. The splice carries twice the load $P$ on the top. Find the two critical values of $P$,
  and the allowable value for a factor of safety of {{n}}.
given:
  a: 12 ft
  b: 9 ft
  K_A: 900 kip*ft/rad
  K_B: 300 kip*ft/rad
  n: 2.5
  P: symbol(kip)
steps:
  - stability:
      points: {A: [0, 0], B: [0, a], C: [0, a + b]}
      members: [A-B, B-C]
      supports: {A: pin}
      springs:
        - {at: A, rotational: K_A}
        - {at: B, rotational: K_B, between: [A-B, B-C]}
      loads:
        - {force: 2P, at: B}
        - {force: P, at: C}
      critical: P
find:
  P_cr: {unit: kip, ask: the buckling load}
  P_cr_2: {unit: kip, ask: the second critical load}
  P_all: {unit: kip, value: P_cr/n, ask: the allowable load}
vary:
  a: {from: 10 ft, to: 16 ft, step: 1 ft}
  b: {from: 7 ft, to: 12 ft, step: 1 ft}
  K_A: {from: 700 kip*ft/rad, to: 1200 kip*ft/rad, step: 50 kip*ft/rad}
  K_B: {from: 200 kip*ft/rad, to: 450 kip*ft/rad, step: 50 kip*ft/rad}
