# make listings   rewrite the golden listings of tests/optimizer/ and docs/walkthrough.md

.PHONY: listings

listings: build/l3 $(TEST_TOOLS)
	PYTHONPATH=. $(PYTHON) tests/listings.py
