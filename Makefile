PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test check docs bench setup prolog

demo: setup
	$(BIN)/ccglog parse english "United serves Miami"
	$(BIN)/ccglog parse latin "mur um balb us aedificat"

test: setup
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n auto --dist loadfile

check: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: setup
	$(BIN)/mkdocs build --strict

bench: setup
	$(BIN)/pip install -q -e ".[bench]"
	$(BIN)/pip install -q --no-deps depccg==3.0.0
	$(BIN)/python benchmarks/parsing.py
	$(BIN)/python benchmarks/scaling.py
	$(BIN)/python benchmarks/astar.py
	$(BIN)/python benchmarks/training.py

setup: prolog .venv/installed

prolog:
	@sh scripts/install-prolog.sh

.venv/installed: pyproject.toml
	@echo "Creating .venv, with the development extras."
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e ".[dev]"
	@$(BIN)/python -m compileall -q ccglog
	@touch $@
