PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
DEV := $(VENV)/.dev

.PHONY: play test lint oldest check bench mutate pictures clean

play: $(READY)
	@$(BIN)/mathdoku-tui $(ARGS)

test: $(DEV)
	$(BIN)/pytest $(ARGS)

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: test lint

# Starts the app, prints a sheet and runs a host on the lowest version of each dependency that we allow.
oldest: $(DEV)
	$(PYTHON) -m venv $(VENV)/oldest
	$(BIN)/python -m tests.oldest_versions > $(VENV)/oldest/pins.txt
	$(VENV)/oldest/bin/pip install --quiet --disable-pip-version-check \
		--requirement $(VENV)/oldest/pins.txt --editable '.[serve]'
	MATHDOKU_PYTHON=$(abspath $(VENV))/oldest/bin/python $(BIN)/pytest \
		-k "colours_suit or booklet or shown_in_a_terminal or private_host or follow_the_key"

bench: $(DEV)
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[bench]'
	$(BIN)/python -m tests.benchmarks $(ARGS)

mutate: $(DEV)
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[mutate]'
	$(BIN)/python -m tests.mutation $(ARGS)

pictures: $(DEV)
	$(BIN)/python -m tests.build_picture_index

clean:
	rm -rf $(VENV)

$(READY): pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: try make PYTHON=python3.11")'
	@echo "Setting up $(VENV); this happens once."
	@$(PYTHON) -m venv $(VENV)
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(DEV): $(READY)
	@$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev,scan,serve]'
	@touch $@
