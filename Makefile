PYTHON ?= python3
BIN := .venv/bin
FINRDA := $(BIN)/finrda
STARTER := --vocab examples/starter.tsv
MAIN_JOBS := tests/test_main_jobs.py tests/test_api.py tests/fixing/test_output.py

.PHONY: demo check test lowest lint types docs pictures bench constraints

demo: .venv/installed
	@mkdir -p out
	$(FINRDA) convert examples/agents.txt examples/publications.txt $(STARTER) -o out/catalogue.ttl --fail-on violation
	@echo
	$(FINRDA) convert examples/faults.txt $(STARTER) -o out/faults.ttl --report out/faults.html
	@echo
	@echo "The RDF is in out/catalogue.ttl and out/faults.ttl, and the findings in out/faults.html."
	@echo
	$(FINRDA) validate examples/faults.txt $(STARTER) --decisions out/decisions.csv --fail-on never --quiet
	$(FINRDA) fix examples/faults.txt $(STARTER) --decisions out/decisions.csv -o out/fixed.txt
	@echo
	@echo "The corrected records are in out/fixed.txt. To fix more, write a candidate's number in the"
	@echo "decision column of out/decisions.csv, and run make demo again."
	@echo
	$(FINRDA) load examples/agents.txt examples/publications.txt $(STARTER) --db out/catalogue --quiet
	@echo
	@echo "Who was born anywhere within Uusimaa?"
	$(FINRDA) query out/catalogue born-in-region
	@echo
	@echo "To browse it all: $(FINRDA) serve out/catalogue"

check: lint types
	$(BIN)/pytest -n auto -m "not slow"

test: lint types
	$(BIN)/pytest -n auto --cov

# Runs the tests of the main jobs on the lowest version of each library that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv build/lowest
	sed -n '/^dependencies/,/^]/s/^ *"\([^>]*\)>=\([^,"]*\).*/\1==\2/p' pyproject.toml > build/lowest.txt
	PIP_CONSTRAINT=build/lowest.txt build/lowest/bin/pip install --quiet --editable . \
		hypothesis "oxigraph<0.6" pytest pytest-xdist
	build/lowest/bin/pytest -n auto $(MAIN_JOBS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports

types: .venv/installed-dev
	$(BIN)/mypy

docs: .venv/installed
	$(BIN)/python docs/generate.py

pictures: .venv/installed-dev
	$(BIN)/python docs/pictures.py

bench: .venv/installed-dev
	$(BIN)/python benchmarks/run.py
	$(BIN)/python benchmarks/nightly.py
	$(BIN)/python benchmarks/browsing.py
	$(BIN)/python benchmarks/name_table.py
	$(BIN)/python benchmarks/queries.py
	$(BIN)/python benchmarks/costs.py

# Pins the newest versions that pyproject.toml allows. A new environment keeps strays out.
constraints:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install --quiet --no-compile ".[dev]"
	echo '# The versions that CI installs. `make constraints` writes this file.' > constraints.txt
	build/pins/bin/pip list --format freeze --exclude finrda --exclude pip --exclude setuptools >> constraints.txt

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev]"
	@touch $@ .venv/installed

$(BIN)/pip:
	$(PYTHON) -m venv .venv
