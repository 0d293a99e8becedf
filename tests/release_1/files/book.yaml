format: 1
title: Mechanics of Materials II
authors: [Department of Civil Engineering]
paper: letter
units: si
chapters:
  - title: Stress
    problems:
      - prose.yaml
      - {file: tie.yaml, set: {P: 9 kN}, id: 1.A, title: A heavier tie, units: us}
  - title: Buckling
    number: 3
    problems:
      - file: problems/07-column-design/braced-column.yaml
        set: {P: 6 kN}
      - problems/09-axial-load-torsion-and-stress/falling-collar.yaml
