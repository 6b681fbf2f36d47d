# make fuzz-source   a long run of the fuzzer for the reader and the analysis; part of make fuzz

.PHONY: fuzz fuzz-source
SOURCE_FUZZ_COUNT ?= 100000

fuzz: fuzz-source

fuzz-source: build/l3 $(TEST_TOOLS)
	PYTHONPATH=.:tests $(PYTHON) tests/errors/source_fuzz.py $(SOURCE_FUZZ_COUNT)
