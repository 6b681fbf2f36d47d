# make fuzz                every fuzzer's long run; each adds itself to this target
# make fuzz-differential   generated programs on every engine; FUZZ_FLAGS='--programs 5000 --seed 1'

.PHONY: fuzz fuzz-differential

fuzz: fuzz-differential

fuzz-differential: build/l3 $(ZOOM) $(TEST_TOOLS)
	ZOOM=$(ZOOM) L3=build/l3 PYTHONPATH=.:tests $(PYTHON) -m differential $(FUZZ_FLAGS)
