PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint elasticsearch test-cluster benchmark

demo: .venv/installed  ## Index the sample and serve it
	$(BIN)/jinshi demo $(ARGS)

test: .venv/installed-dev  ## Run the tests; they start Elasticsearch by themselves where Java and Maven are present
	$(BIN)/pytest -n 2 --dist loadgroup $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

elasticsearch: .venv/installed  ## Fetch Elasticsearch into a cache and run it on 127.0.0.1:9200
	$(BIN)/python -m tools.elasticsearch_node $(ARGS)

test-cluster: .venv/installed-dev  ## Three Elasticsearch nodes behind two portals, with a node killed
	$(BIN)/pytest -m cluster $(ARGS)

benchmark: .venv/installed-benchmark  ## The figures in docs/performance.md
	$(BIN)/python -m benchmarks.performance $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "jinshi needs Python 3.11 or newer: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	@touch $@

.venv/installed-%: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[$*]'
	@touch $@
