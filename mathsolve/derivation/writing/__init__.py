"""The parts of the `Writer`: paragraphs, displays, tables, choices and the statement."""
