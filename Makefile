# make bootstrap            build zoom and stages 1 to 3, and check that stage 2 equals stage 3
# make bootstrap-bytecode   the half of that which runs on any host
# make test                 the bootstrap, the linters and every test; PYTEST_FLAGS='-k zoom' narrows
# make clean
#
# ZOOM=path and VENV=path use an existing VM or virtual environment in place of building one.

.DELETE_ON_ERROR:
.SUFFIXES:
.DEFAULT_GOAL := bootstrap
.PHONY: bootstrap bootstrap-bytecode test lint clean

PYTHON3 ?= python3
HOST ?= $(shell uname -sm)
ZOOM ?= build/zoom
VENV ?= build/venv
PYTHON = $(VENV)/bin/python
STAGES = $(PYTHON) scripts/stages.py

ifeq ($(VENV),build/venv)
STAGE0_TOOLS = $(VENV)/requirements.installed
TEST_TOOLS = $(VENV)/requirements-test.installed
endif

SOURCES := $(shell find selfhost stdlib -name '*.l3' -o -name '*.l3m')
EXTRAS = selfhost/comp.l3 \
         selfhost/interpreters/% selfhost/languages/% selfhost/tools/%
CORE_SOURCES = $(filter-out $(EXTRAS),$(SOURCES))
STAGE0_SOURCES = $(wildcard bootstrap/*.py) bootstrap/grammar.lark

BYTECODE_STAGES = build/stage2.mbc build/stage3.mbc
NATIVE_STAGES = build/stage2 build/stage3

# The Python environment

build/venv/requirements.installed: requirements.txt
	@$(PYTHON3) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo 'error: Python 3.11 or later is needed; name one with PYTHON3=path' >&2; exit 1; }
	$(PYTHON3) -m venv build/venv
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps -r $<
	@touch $@

build/venv/requirements-test.installed: requirements-test.txt build/venv/requirements.installed
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps -r $<
	@touch $@

# The stages

build/mr-e: $(STAGE0_SOURCES) $(CORE_SOURCES) $(STAGE0_TOOLS)
	@$(STAGES) build $@ $(PYTHON) -m bootstrap selfhost/mr-e.l3

build/stage2.mbc: build/mr-e $(ZOOM) $(SOURCES)
	@$(STAGES) build $@ $(ZOOM) build/mr-e --target zoom selfhost/comp.l3

build/stage3.mbc: build/stage2.mbc
	@$(STAGES) build $@ $(ZOOM) build/stage2.mbc --target zoom selfhost/comp.l3

build/stage2: build/mr-e $(ZOOM) $(SOURCES)
	@$(STAGES) build $@ $(ZOOM) build/mr-e --target x86-64 selfhost/comp.l3

build/stage3: build/stage2
	@$(STAGES) build $@ build/stage2 --target x86-64 selfhost/comp.l3

bootstrap-bytecode: $(BYTECODE_STAGES)
	@$(STAGES) report build/mr-e $(BYTECODE_STAGES)
	@$(STAGES) compare $(BYTECODE_STAGES)

# build/l3 is stage 3, and is made only from a stage 3 that equals its stage 2.
ifeq ($(HOST),Linux x86_64)
build/l3: $(NATIVE_STAGES)
	@cmp -s $(NATIVE_STAGES) || $(STAGES) compare $(NATIVE_STAGES)
	cp build/stage3 $@.tmp && mv $@.tmp $@

bootstrap: $(BYTECODE_STAGES) build/l3
	@$(STAGES) report build/mr-e $(BYTECODE_STAGES) $(NATIVE_STAGES)
	@$(STAGES) compare $(BYTECODE_STAGES)
	@$(STAGES) compare $(NATIVE_STAGES)
else
build/l3: $(BYTECODE_STAGES)
	@cmp -s $(BYTECODE_STAGES) || $(STAGES) compare $(BYTECODE_STAGES)
	printf '#!/bin/sh\nexec "%s" "%s" "$$@"\n' \
	  "$(abspath $(ZOOM))" "$(CURDIR)/build/stage3.mbc" > $@.tmp
	chmod +x $@.tmp && mv $@.tmp $@

bootstrap: bootstrap-bytecode build/l3
endif

# The tests

lint: $(TEST_TOOLS)
	$(PYTHON) -m ruff check .
	$(PYTHON) -m mypy

test: bootstrap lint
	ZOOM=$(ZOOM) L3=build/l3 $(PYTHON) -m pytest -q -n auto --dist worksteal $(PYTEST_FLAGS)

clean:
	rm -rf build dist selfhost/comp *.egg-info .hypothesis .mypy_cache .pytest_cache .ruff_cache
	find . -name __pycache__ -prune -exec rm -rf {} +

# Targets that belong to one part of the project stand beside it.
include $(wildcard */*.mk tests/*/*.mk)
