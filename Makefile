PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
BUILD := $(BIN)/jupyter-book build . --warningiserror --keep-going

# uv is much quicker. pip takes over where only pip is set up to reach an index.
install = $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(1) \
	|| $(BIN)/python -m pip install --quiet $(1)

.PHONY: book draft test test-site lint lab pdf sabotage bench lock clean

book: $(READY) ## run every chapter and build the site
	$(BUILD) --all
	@echo "The book is at $(CURDIR)/_build/html/index.html"

draft: $(READY) ## the same, rerunning only what an edit can have changed
	$(BUILD)

test: $(READY) ## unit tests, property tests, the API's examples, and every chapter under nbval
	$(BIN)/pytest

test-site: draft ## the built site in Chromium, and its downloadable notebooks
	$(BIN)/pytest tests/site

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

lab: draft ## open your own copies of the chapters in JupyterLab
	@mkdir -p notebooks
	@for built in _build/html/_sources/book/*.ipynb; do \
		copy=notebooks/$${built##*/}; \
		[ -e "$$copy" ] || cp "$$built" "$$copy"; \
		cmp -s "$$built" "$$copy" || echo "Kept $$copy. Delete it to get the book's version."; \
	done
	$(BIN)/jupyter-lab notebooks $(ARGS)

pdf: $(READY)
	@sh tools/require_tex.sh
	LATEXMKOPTS=-silent $(BUILD) --builder pdflatex
	@echo "The PDF is at $(CURDIR)/_build/latex/bactfront.pdf"

sabotage: $(READY) ## plant faults and see the chapters catch them; ARGS=--quick for a few
	$(BIN)/python tools/sabotage.py $(ARGS)

bench: $(READY) ## rewrite benchmarks/results.json; ARGS names the parts to run
	$(call install,--no-build-isolation --constraint requirements.txt --editable ".[bench]")
	$(BIN)/python benchmarks/run.py $(ARGS)

lock: $(READY) ## pin the environment again after editing pyproject.toml
	$(BIN)/uv pip compile pyproject.toml --group book --group checks --universal --quiet \
		--python-version 3.11 --no-annotate --custom-compile-command "make lock" -o requirements.txt

clean:
	rm -rf _build

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint requirements.txt uv
	$(call install,--requirement requirements.txt)
	$(call install,--no-deps --no-build-isolation --editable .)
	touch $@
