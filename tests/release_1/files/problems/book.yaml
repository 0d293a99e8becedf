title: Worked Problems in Mechanics
chapters:
  - 01-trusses-and-frames
  - 02-sections
  - 03-beams
  - {title: Rigid-bar stability, problems: 04-rigid-bar-stability}
  - 05-euler-columns
  - 06-intermediate-and-imperfect-columns
  - 07-column-design
  - 08-reliability
  - {title: "Axial load, torsion and stress", problems: 09-axial-load-torsion-and-stress}
