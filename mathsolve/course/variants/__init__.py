"""A different version of a problem or an exam for every student. `exam.load_exam` is the way in."""
