# make run  [ARGS="--port 8600"]   start the app
# make test [ARGS="-k briefing"]   run the tests, in JOBS processes; -m 'not browser' leaves out those in Chromium
# make lint                        check style, layers and types
# The first of these Pythons that can install the app is used. Name another with PYTHON=/path/to/python.
PYTHONS := $(if $(PYTHON),"$(PYTHON)",python3 python3.14 python3.13 python3.12 python3.11 python)
JOBS ?= 2
BIN := .venv/bin

.PHONY: run test lint

run: .venv/has-app
	$(BIN)/python -m relief_core app $(ARGS)

test: .venv/has-tools
	$(BIN)/python -m pytest --numprocesses=$(JOBS) $(ARGS)

lint: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy

.venv/has-app: requirements.txt pyproject.toml .venv/has-python
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/has-tools: requirements.txt pyproject.toml .venv/has-python
	$(BIN)/python -m pip install --disable-pip-version-check --editable ".[dev]"
	@touch .venv/has-app $@

.venv/has-python: tools/check_python.py
	@[ -e $(BIN)/pip ] && $(BIN)/python $< 2>/dev/null && exit; \
	for python in $(PYTHONS); do \
		if "$$python" $< >/dev/null 2>&1; then echo "Making .venv with $$python"; exec "$$python" -m venv --clear .venv; fi; \
	done; \
	{ echo "Relief Planner needs 64-bit Python 3.11 to 3.14, and none was found that it can use."; \
	for python in $(PYTHONS); do "$$python" -c "" 2>/dev/null && "$$python" $<; done 2>&1 | sort -u; \
	echo "Install one and try again. If it is not on the PATH, name it: make run PYTHON=/path/to/python3.13"; } >&2; \
	exit 1
	@touch $@
