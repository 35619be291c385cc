# make run  [ARGS="--port 8600"]   start the app
# make test [ARGS="-k briefing"]   run the tests
# make lint                        check style and types
PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint

run: .venv/has-app
	$(BIN)/python -m relief_core app $(ARGS)

test: .venv/has-tools
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

.venv/has-app: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/has-tools: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable ".[dev]"
	@touch .venv/has-app $@

$(BIN)/pip:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11))" 2>/dev/null || { \
		echo "Relief Planner needs Python 3.11 or later, but $(PYTHON) is $$($(PYTHON) --version 2>/dev/null || echo missing)."; \
		echo "Install a newer one and name it, as in: make $(or $(MAKECMDGOALS),run) PYTHON=python3.13"; \
		exit 1; } >&2
	$(PYTHON) -m venv --clear .venv
