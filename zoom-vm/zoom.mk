# make build/zoom   translate the VM; PYTHON2=path names the Python 2.7 that runs RPython
# make zoom-jit     the same source with RPython's tracing JIT, as build/zoom-jit
# make test-jit     the bytecode fixed point and every test, on build/zoom-jit

.PHONY: zoom-jit test-jit lint-zoom

ZOOM_SOURCES = $(wildcard zoom-vm/*.py zoom-vm/zoom/*.py zoom-vm/zoom/*/*.py)
RPYTHON_HOST = build/rpython/python2

# gcc 15 defaults to C23, and gcc 14 makes errors of these warnings in RPython's C.
ZOOM_CFLAGS = -std=gnu11 -w -Wno-error=incompatible-pointer-types -Wno-error=int-conversion \
              -Wno-error=implicit-function-declaration -fno-strict-aliasing

# These keep gcc from merging or vectorising the handlers, and the dispatch to a single jump.
ZOOM_TUNING = -fno-gcse -fno-crossjumping -fno-tree-slp-vectorize -fcf-protection=none
zoom_accepted = $(foreach flag,$1,$(shell $(CC) -Werror $(flag) -E - </dev/null >/dev/null 2>&1 \
                                          && echo $(flag)))
ZOOM_LINUX = $(filter Linux,$(HOST))

# On macOS RPython ignores CFLAGS, so there the flags are part of the compiler's name.
ZOOM_MACOS_CC = $(if $(filter Darwin,$(HOST)),CC='$(CC) -arch x86_64 $(ZOOM_CFLAGS)')

# Usage: $(call translate,OPTIONS). RPython runs a make of its own, which must not inherit ours.
define translate
rm -rf $@.work && mkdir $@.work
cd $@.work && env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL PYPY_USESSION_DIR="$$PWD" \
  PYTHONPATH=../rpython ZOOM_WITH_JIT=$(if $(findstring jit,$1),1,0) \
  CFLAGS='$(ZOOM_CFLAGS) $(call zoom_accepted,$(ZOOM_TUNING)) $(if $(ZOOM_LINUX),-fno-pie)' \
  LDFLAGS='$(if $(ZOOM_LINUX),-no-pie)' $(ZOOM_MACOS_CC) \
  ../../$(RPYTHON_HOST) -m rpython --batch $1 $(RPYTHON_FLAGS) --output zoom \
  ../../zoom-vm/target.py > log 2>&1 || \
  { tail -n 40 log >&2; echo 'To build l3 without zoom, run: make ROUTE=python' >&2; exit 1; }
mv $@.work/zoom $@ && rm -rf $@.work
endef

$(RPYTHON_HOST): zoom-vm/requirements.txt
	rm -rf build/rpython && mkdir -p build/rpython
	host=$$(PYTHON2='$(PYTHON2)' sh zoom-vm/find-python2.sh) && \
	  PYTHON3='$(PYTHON3)' sh zoom-vm/install-rpython.sh "$$host" build/rpython && \
	  printf '#!/bin/sh\nexec "%s" "$$@"\n' "$$host" > $@.tmp
	chmod +x $@.tmp && mv $@.tmp $@

build/zoom: $(ZOOM_SOURCES) $(RPYTHON_HOST)
	@echo 'Translating zoom, which takes a minute or two.'
	@$(call translate,-O2)

# Two translations must not overlap, since each clears RPython's cache.
build/zoom-jit: $(ZOOM_SOURCES) $(RPYTHON_HOST) | $(filter build/zoom,$(ZOOM))
	@echo 'Translating zoom with the JIT, which takes 10 to 25 minutes.'
	@$(call translate,-Ojit)

zoom-jit: build/zoom-jit

# Most tests end before anything in them is hot, so the second run traces nearly all that they do.
test-jit: build/zoom-jit
	$(MAKE) --assume-new=build/zoom-jit test ZOOM=build/zoom-jit
	L3_JIT=threshold=3,trace_eagerness=2 ZOOM=build/zoom-jit \
	  $(PYTHON) -m pytest -q -n auto --dist worksteal -k 'zoom or stage0 or differential'

# The VM's modules form a package of their own, and RPython has no type stubs.
lint: lint-zoom
lint-zoom: $(TEST_TOOLS)
	$(PYTHON) -m mypy --config-file= --strict --ignore-missing-imports $(ZOOM_SOURCES)
