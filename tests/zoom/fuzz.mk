# make fuzz-zoom   a long run of the fuzzer for zoom's loader; part of make fuzz

.PHONY: fuzz fuzz-zoom
ZOOM_FUZZ_COUNT ?= 100000

fuzz: fuzz-zoom

fuzz-zoom: $(ZOOM) $(TEST_TOOLS)
	ZOOM=$(ZOOM) PYTHONPATH=.:tests $(PYTHON) tests/zoom/zoom_fuzz.py $(ZOOM_FUZZ_COUNT)
