# make fuzz-rename   rename and quick fixes, on many more generated workspaces; part of make fuzz

.PHONY: fuzz fuzz-rename
RENAME_SEEDS ?= 500

fuzz: fuzz-rename

fuzz-rename: build/l3 $(TEST_TOOLS)
	RENAME_SEEDS=$(RENAME_SEEDS) $(PYTHON) -m pytest -q -n auto tests/editors/test_rename.py
