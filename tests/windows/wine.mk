# make test-wine   the portable wheel on Windows' own Python, under Wine; needs wine and micromamba

.PHONY: test-wine

WINDOWS = build/wine
WINDOWS_PYTHON = 3.11

$(WINDOWS)/python/python.exe:
	micromamba create --yes --quiet --override-channels --channel conda-forge --platform win-64 \
	  --prefix "$(CURDIR)/$(@D)" python=$(WINDOWS_PYTHON)

$(WINDOWS)/wheels/downloaded: requirements.txt requirements-portable.txt $(STAGE0_TOOLS)
	$(PYTHON) -m pip download --quiet --disable-pip-version-check --no-deps --dest $(@D) \
	  --platform win_amd64 --python-version $(WINDOWS_PYTHON) --only-binary :all: \
	  -r requirements.txt -r requirements-portable.txt
	@touch $@

test-wine: build/l3.wasm $(WINDOWS)/python/python.exe $(WINDOWS)/wheels/downloaded $(TEST_TOOLS)
	$(PYTHON) -m pytest -q tests/windows $(PYTEST_FLAGS)
