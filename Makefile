PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
# Compiling every module ahead would treble the time to install.
# So each is compiled on first use, and must be kept.
unexport PYTHONDONTWRITEBYTECODE
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check --no-compile

.PHONY: run setup test test-sweep test-install test-hosting test-browsers check check-js bench

run: $(VENV)/.app
	$(BIN)/lpviz $(ARGS)

setup: $(VENV)/.dev

test: $(VENV)/.dev
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

test-sweep: $(VENV)/.dev
	$(BIN)/pytest -n 2 --dist worksteal -m sweep tests/browser/test_homework.py tests/ui/test_pages.py $(ARGS)

test-install: $(VENV)/.dev
	$(BIN)/pytest -m install tests/browser/test_installed.py $(ARGS)

test-hosting: $(VENV)/.dev
	$(BIN)/pytest -m hosting tests/browser/test_hosting.py $(ARGS)

test-browsers: $(VENV)/.dev
	xvfb-run -a -s '-screen 0 1400x1000x24' $(BIN)/pytest -m browsers tests/browser/test_other_browsers.py $(ARGS)

check: $(VENV)/.dev check-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check-js: node_modules/.installed
	node_modules/.bin/eslint .
	node .ci/tsc.js

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit("lpviz needs Python 3.11 or newer: try make PYTHON=python3.12" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: pyproject.toml | $(BIN)/pip
	$(INSTALL) -e .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/pip
	$(INSTALL) -e '.[dev]'
	touch $@ $(VENV)/.app

# A lock file would hold the registry's address.
node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make check needs Node.js 18.18 or newer, with npm"; exit 1; }
	npm install --silent --no-package-lock --no-audit --no-fund
	touch $@
