title: Bolt tightened in a sleeve and then heated
statement: |
  A steel bolt {{d}} in diameter passes through an aluminium sleeve {{L}} long, of diameters {{d_o}} and {{d_i}}. From snug,
  the nut is given a quarter turn on a thread of pitch {{p}}, and the assembly is then warmed by {{Delta_T}}.
  Find the stress in the bolt and in the sleeve.
given:
  L: 500 mm
  d: 16 mm
  d_o: 32 mm
  d_i: 20 mm
  p: 1.5 mm
  Delta_T: 40 °C
  E_s: 200 GPa
  E_a: 70 GPa
  alpha_s: 12e-6/°C
  alpha_a: 23e-6/°C
steps:
  - bar:
      points: {A: 0, B: L}
      DeltaT: Delta_T
      segments:
        - {from: A, to: B, name: sleeve, d: d_o, d_i: d_i, E: E_a, alpha: alpha_a}
        - {from: A, to: B, name: bolt, d: d, E: E_s, alpha: alpha_s, misfit: -p/4}
find:
  sigma_bolt: MPa
  sigma_sleeve: MPa
vary:
  L: {from: 400 mm, to: 700 mm, step: 50 mm}
  Delta_T: {from: 20 °C, to: 60 °C, step: 10 °C}
