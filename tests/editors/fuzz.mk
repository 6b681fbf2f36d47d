# make fuzz-rename   rename and quick fixes, on many more generated workspaces; RENAME_SEEDS=500

.PHONY: fuzz-rename

RENAME_SEEDS = 500

fuzz-rename: build/l3 $(TEST_TOOLS)
	RENAME_SEEDS=$(RENAME_SEEDS) $(PYTHON) -m pytest -q -n auto tests/editors/test_rename.py
