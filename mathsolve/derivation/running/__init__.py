"""Running a problem's givens, steps and answers in order."""
