title: Midterm exam
problems:
  - tie.yaml
  - {file: prose.yaml, set: {d: 25 mm}}
