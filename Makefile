PYTHON ?= $(if $(filter Windows_NT,$(OS)),python,python3)
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# xdist would leave the files with the fewest tests to the end, and those are among the slowest.
PYTEST := $(BIN)/python -m pytest -n auto --dist loadfile --no-loadscope-reorder

.PHONY: demo test test-system lint serve bench generated catalogues unusable

# Two examples fail on purpose, so status 1 is the expected one.
demo: .venv/with-base
	$(BIN)/stackaudit check examples --map examples/own-files/maps --no-config --html build/report.html || test $$? -eq 1

test: .venv/with-test
	$(PYTEST) -m "not system"

# Those that need another program, or are about how processes start, wait and die.
test-system: .venv/with-test
	$(PYTEST) -m system

lint: .venv/with-test .venv/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict validator
	$(BIN)/lint-imports --no-cache

serve: .venv/with-server
	$(BIN)/stackaudit serve

bench: .venv/with-bench
	$(BIN)/python -m tests.bench.run

# The schemas, the packs' pages and the sample report.
generated: .venv/with-base
	$(BIN)/python -m tools.generate

# Brings the translations in line with the English, and lists what is still to translate.
catalogues: .venv/with-base
	$(BIN)/python -m tools.catalogues

# The stamp of an install outlives the Python that made it, so .venv itself is asked.
.venv/with-%: pyproject.toml $(shell $(PYTHON) tools/make_venv.py --ask)
	@$(PYTHON) tools/make_venv.py
	$(BIN)/python -m pip install --quiet --editable ".$(if $(filter base,$*),,[$*])"
	@$(BIN)/python -c "open('$@', 'w').close()"
