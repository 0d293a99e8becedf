PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
COMPILE := $(BIN)/python -m compileall -q mathsolve

.PHONY: manual test lint bench examples

manual: .venv/installed
	$(BIN)/mathsolve manual problems -o output/manual.pdf

test: .venv/installed-test
	$(BIN)/python -m pytest --numprocesses auto

lint: .venv/installed-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks

examples: .venv/installed
	$(BIN)/python -m tests.examples
	$(BIN)/python -m tests.snapshots.pages

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	$(COMPILE)
	touch $@

.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[$*]'
	$(COMPILE)
	touch $@
