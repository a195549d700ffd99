PYTHON ?= python3
BIN := .venv/bin
WHEEL_TOOLS := build/wheel-tools
# Where scripts/install-prolog.sh puts a Prolog, if the machine has none.
export PATH := $(CURDIR)/.prolog/bin:$(PATH)

.PHONY: demo test check docs wheel check-wheel bench setup prolog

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
	$(BIN)/python benchmarks/readings.py
	$(BIN)/python benchmarks/proofs.py
	$(BIN)/python benchmarks/generation.py
	$(BIN)/python benchmarks/openccg.py
	$(BIN)/python benchmarks/scaling.py
	$(BIN)/python benchmarks/astar.py
	$(BIN)/python benchmarks/english.py
	$(BIN)/python benchmarks/training.py
	$(BIN)/python benchmarks/release.py

wheel: $(WHEEL_TOOLS)/installed
	$(WHEEL_TOOLS)/bin/python scripts/wheel/build.py

check-wheel: wheel
	$(WHEEL_TOOLS)/bin/python scripts/wheel/check.py

setup: prolog .venv/installed
	@[ ! -x .prolog/bin/swipl ] || ln -sf ../../.prolog/bin/swipl $(BIN)/swipl
	@sh scripts/install-wordnet.sh .venv/share/wordnet || true

prolog:
	@sh scripts/install-prolog.sh

.venv/installed: pyproject.toml
	@echo "Creating .venv, with the development extras."
	@sh scripts/make-venv.sh "$(PYTHON)" .venv
	$(BIN)/pip install -q -e ".[dev]"
	@$(BIN)/python -m compileall -q ccglog
	@touch $@

$(WHEEL_TOOLS)/installed: scripts/wheel/requirements.txt
	@sh scripts/make-venv.sh "$(PYTHON)" $(WHEEL_TOOLS)
	$(WHEEL_TOOLS)/bin/pip install -q --no-compile -r $<
	@touch $@
