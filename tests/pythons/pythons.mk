# make test-pythons   stage 0 on the newest Python, and pip on 3.9 and 3.10; needs micromamba

.PHONY: test-pythons

PYTHONS = build/pythons
NEWEST_PYTHON = $(PYTHONS)/newest/bin/python

$(PYTHONS)/%/bin/python:
	micromamba create --yes --quiet --override-channels --channel conda-forge \
	  --prefix "$(CURDIR)/$(PYTHONS)/$*" python$(if $(filter newest,$*),,=$*) pip

$(PYTHONS)/newest/installed: requirements.txt requirements-test.txt $(NEWEST_PYTHON)
	$(NEWEST_PYTHON) -m pip install --quiet --disable-pip-version-check -r requirements.txt \
	  --constraint requirements-test.txt pytest pytest-xdist pytest-asyncio
	@touch $@

# Of the test programs, this runs the engines stage0 and python.
test-pythons: build/l3 build/mr-e $(PYTHONS)/newest/installed $(PYTHONS)/3.9/bin/python \
              $(PYTHONS)/3.10/bin/python
	$(NEWEST_PYTHON) --version
	ROUTE=$(ROUTE) ZOOM=$(ZOOM) $(NEWEST_PYTHON) -m pytest -q $(PYTEST_FLAGS) tests/pythons
	ROUTE=$(ROUTE) ZOOM=$(ZOOM) $(NEWEST_PYTHON) -m pytest -q -n auto $(PYTEST_FLAGS) \
	  --noconftest -o python_files='test_stage0.py test_python_route.py' -k 'stage0 or python'
