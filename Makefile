# make bootstrap            build zoom and stages 1 to 3, and check that stage 2 equals stage 3
# make bootstrap-bytecode   the part of that which needs only zoom
# make bootstrap-wasm       the same fixed point for build/l3.wasm, which must also make build/l3
# make bootstrap-python     reach the same compiler with no zoom, C compiler or Python 2
# make test                 the bootstrap, the linters and every test; PYTEST_FLAGS='-k zoom' narrows
# make clean
#
# ZOOM=path and VENV=path use an existing VM or virtual environment in place of building one.
# Where zoom cannot be had, the Python route is taken. ROUTE=zoom or ROUTE=python decides instead.

.DELETE_ON_ERROR:
.SUFFIXES:
.DEFAULT_GOAL := bootstrap
.PHONY: bootstrap bootstrap-bytecode bootstrap-python bootstrap-wasm has-node route test lint clean

PYTHON3 ?= python3
HOST ?= $(shell uname -sm)
ZOOM ?= build/zoom
VENV ?= build/venv
PYTHON = $(VENV)/bin/python
STAGES = $(PYTHON) scripts/stages.py

ifeq ($(VENV),build/venv)
STAGE0_TOOLS = $(VENV)/requirements.installed
WASM_TOOLS = $(VENV)/requirements-portable.installed
TEST_TOOLS = $(VENV)/requirements-test.installed
endif

SOURCES := $(shell find selfhost stdlib -type f -name '*.*' ! -name '.*')
EXTRAS = selfhost/comp.l3 \
         selfhost/interpreters/% selfhost/languages/% selfhost/tools/%
CORE_SOURCES = $(filter-out $(EXTRAS),$(SOURCES))
STAGE0_SOURCES = $(wildcard bootstrap/*.py) bootstrap/grammar.lark

# The route. To find out whether zoom can be had may mean getting Python 2.7.

ROUTELESS = clean has-node vscode helix lint uninstall bootstrap-bytecode bootstrap-python zoom-jit build/zoom% \
            build/mr-e build/rpython/% build/venv/%
ifneq ($(filter-out build/zoom,$(ZOOM))$(wildcard build/zoom),)
ROUTE ?= zoom
else ifeq ($(filter-out $(ROUTELESS),$(or $(MAKECMDGOALS),bootstrap)),)
ROUTE ?= $(if $(filter bootstrap-python,$(MAKECMDGOALS)),python,zoom)
else ifndef ROUTE
ROUTE := $(shell HOST='$(HOST)' CC='$(CC)' PYTHON2='$(PYTHON2)' PYTHON3='$(PYTHON3)' \
                 PYTHON2_URL='$(PYTHON2_URL)' sh scripts/choose-route.sh)
endif
ON_ZOOM = $(filter zoom,$(ROUTE))
NATIVE = $(and $(filter Linux,$(HOST)),$(filter x86_64,$(HOST)))

route:
	@echo $(ROUTE)

# The Python environment

build/venv/requirements.installed: requirements.txt
	@$(PYTHON3) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
	  { echo 'error: Python 3.11 or later is needed; name one with PYTHON3=path' >&2; exit 1; }
	$(PYTHON3) -m venv build/venv
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps -r $<
	@touch $@

build/venv/requirements-%.installed: requirements-%.txt build/venv/requirements.installed
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps -r $<
	@touch $@

build/venv/requirements-test.installed: $(WASM_TOOLS)

# What builds and checks the playground and the VS Code extension.

HAS_NODE := $(shell command -v npm >/dev/null && node -p \
  'const [a, b] = process.versions.node.split(".").map(Number); a * 100 + b >= 2019 || ""')
NEEDS_NODE = this needs npm, and Node 20.19 or later
NODE_BIN = "$(CURDIR)/node_modules/.bin"
ESBUILD = $(NODE_BIN)/esbuild --bundle --log-level=warning
WEB_TOOLS = node_modules/.installed

has-node:
	@echo $(HAS_NODE)

$(WEB_TOOLS): package.json package-lock.json
	$(if $(HAS_NODE),,$(error $(NEEDS_NODE)))
	npm ci --no-audit --no-fund --loglevel=error
	@touch $@

# The stages. Usage: $(call compile,COMPILER,TARGET)

compile = $(STAGES) build $@ $1 --target $2 selfhost/comp.l3
RUN_WASM = env XDG_CACHE_HOME="$(CURDIR)/build/cache" $(PYTHON) packaging/l3_wasm.py

build/mr-e: $(STAGE0_SOURCES) $(CORE_SOURCES) $(STAGE0_TOOLS)
	@$(STAGES) build $@ $(PYTHON) -m bootstrap selfhost/mr-e.l3

build/stage2.mbc: build/mr-e $(ZOOM) $(SOURCES)
	@$(call compile,$(ZOOM) build/mr-e,zoom)

build/stage3.mbc: build/stage2.mbc
	@$(call compile,$(ZOOM) build/stage2.mbc,zoom)

build/stage2-python: $(STAGE0_SOURCES) $(wildcard bootstrap/python/*.py) $(SOURCES) $(STAGE0_TOOLS)
	@echo 'Running mr-e in Python, which takes a few minutes. Each pass reports as it ends.'
	@$(call compile,$(PYTHON) -m bootstrap --run selfhost/mr-e.l3 -- --time,$(if $(NATIVE),x86-64,wasm))

# Stage 2 for this machine comes from the route. Where that is native, it writes the module too.
OWN_STAGE2 = build/stage2$(if $(NATIVE),,.wasm)

ifneq ($(ON_ZOOM),)
build/stage2: build/mr-e $(ZOOM) $(SOURCES)
	@$(call compile,$(ZOOM) build/mr-e,x86-64)
else
$(OWN_STAGE2): build/stage2-python
	cp $< $@ && cp $<.seconds $@.seconds
endif

build/stage3: build/stage2
	@$(call compile,build/stage2,x86-64)

ifneq ($(NATIVE),)
build/stage2.wasm: build/stage2
	@$(call compile,build/stage2,wasm)
else ifneq ($(ON_ZOOM),)
build/stage2.wasm: build/stage2.mbc
	@$(call compile,$(ZOOM) build/stage2.mbc,wasm)
endif

build/stage3.wasm: build/stage2.wasm $(WASM_TOOLS)
	@$(call compile,$(RUN_WASM) build/stage2.wasm,wasm)

build/stage3-from-wasm: build/stage2.wasm $(WASM_TOOLS)
	@$(call compile,$(RUN_WASM) build/stage2.wasm,x86-64)

# A compiler is made only from a stage 3 that equals its stage 2.

BYTECODE_STAGES = build/stage2.mbc build/stage3.mbc
NATIVE_STAGES = build/stage2 build/stage3
WASM_STAGES = build/stage2.wasm build/stage3.wasm
agreed = cmp -s $1 || $(STAGES) compare $1
script = printf '\#!/bin/sh\n%s "$$@"\n' '$1' > $@.tmp && chmod +x $@.tmp && mv $@.tmp $@

build/l3.wasm: $(WASM_STAGES)
	@$(call agreed,$^)
	cp build/stage3.wasm $@

ifneq ($(NATIVE),)
OWN_STAGES = $(NATIVE_STAGES)
build/l3: $(NATIVE_STAGES)
	@$(call agreed,$^)
	cp build/stage3 $@.tmp && mv $@.tmp $@
else ifneq ($(ON_ZOOM),)
build/l3: $(BYTECODE_STAGES)
	@$(call agreed,$^)
	$(call script,exec "$(abspath $(ZOOM))" "$(CURDIR)/build/stage3.mbc")
else
OWN_STAGES = $(WASM_STAGES)
build/l3: build/l3.wasm
	$(call script,L3_MODULE="$(CURDIR)/$<" exec "$(abspath $(PYTHON))" "$(CURDIR)/packaging/l3.py")
endif

bootstrap: $(if $(ON_ZOOM),$(BYTECODE_STAGES)) build/l3
	@$(STAGES) report $(if $(ON_ZOOM),build/mr-e $(BYTECODE_STAGES)) $(OWN_STAGES)
	@$(if $(ON_ZOOM),$(STAGES) compare $(BYTECODE_STAGES))
	@$(if $(OWN_STAGES),$(STAGES) compare $(OWN_STAGES))

bootstrap-bytecode: $(BYTECODE_STAGES)
	@$(STAGES) report build/mr-e $(BYTECODE_STAGES)
	@$(STAGES) compare $(BYTECODE_STAGES)

bootstrap-wasm: build/l3.wasm $(if $(NATIVE),build/stage3-from-wasm)
	@$(STAGES) report $(WASM_STAGES) $(filter build/stage3-%,$^)
	@$(STAGES) compare $(WASM_STAGES)
	@$(if $(NATIVE),$(STAGES) compare build/stage2 build/stage3-from-wasm)

# With zoom at hand, this holds the two routes to the same bytes.
bootstrap-python: build/stage2-python $(subst stage2,stage3,$(OWN_STAGE2)) build/l3
	@$(STAGES) report $(wordlist 1,2,$^)
	@$(STAGES) compare $(wordlist 1,2,$^)

# The tests

lint: $(TEST_TOOLS) $(if $(HAS_NODE),$(WEB_TOOLS))
	$(PYTHON) -m ruff check .
	$(PYTHON) -m mypy
	$(if $(HAS_NODE),$(NODE_BIN)/tsc && $(NODE_BIN)/eslint .,@echo 'Skipped tsc and eslint: $(NEEDS_NODE)')

test: bootstrap bootstrap-wasm lint $(if $(HAS_NODE),playground vscode)
	ROUTE=$(ROUTE) ZOOM=$(ZOOM) L3=build/l3 $(PYTHON) -m pytest -q -n auto --dist worksteal $(PYTEST_FLAGS)

clean:
	rm -rf build dist node_modules selfhost/comp *.egg-info .hypothesis .mypy_cache .pytest_cache .ruff_cache
	find . -name __pycache__ -prune -exec rm -rf {} +

# Targets that belong to one part of the project stand beside it.
include $(wildcard */*.mk tests/*/*.mk)
