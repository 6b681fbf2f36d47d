# make install     put l3 and zoom in $(DESTDIR)$(PREFIX)/bin
# make uninstall   take them out again
# make wheel-portable   l3.wasm and its launcher as a wheel for any machine, in dist/
# make release     both wheels, the kit, l3, l3.wasm and their hashes, in dist/
# make dist        the minimal kit, from which l3 can be made without stage 0, in dist/

.PHONY: install uninstall wheel-portable release dist

PREFIX ?= /usr/local
DIST ?= dist

# A shell does not expand the ~ in PREFIX=~/.local unless it is bash.
INSTALL_PREFIX = $(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(HOME)$(PREFIX:~%=%),$(PREFIX))
INSTALL_BIN = $(DESTDIR)$(INSTALL_PREFIX)/bin
INSTALL_SHARE = $(DESTDIR)$(INSTALL_PREFIX)/share/l3

# Where there is no native l3, it is its bytecode and a script that starts zoom on it.
install: build/l3 $(if $(ON_ZOOM),$(ZOOM))
ifeq ($(NATIVE)$(ON_ZOOM),)
	@echo 'error: here l3 runs on wasmtime, so install it with: pip install .' >&2; exit 1
endif
	install -d "$(INSTALL_BIN)"
	$(if $(ON_ZOOM),install -m 755 "$(ZOOM)" "$(INSTALL_BIN)/zoom")
ifneq ($(NATIVE),)
	install -m 755 build/l3 "$(INSTALL_BIN)/l3"
else
	install -d "$(INSTALL_SHARE)"
	install -m 644 build/stage3.mbc "$(INSTALL_SHARE)/l3.mbc"
	install -m 755 packaging/l3-on-zoom.sh "$(INSTALL_BIN)/l3"
endif

uninstall:
	rm -f "$(INSTALL_BIN)/l3" "$(INSTALL_BIN)/zoom" "$(INSTALL_SHARE)/l3.mbc"
	if [ -d "$(INSTALL_SHARE)" ]; then rmdir "$(INSTALL_SHARE)"; fi

wheel-portable: build/l3.wasm
	@$(PYTHON3) packaging/wheels.py $< "$(DIST)"

release: build/l3 wheel-portable dist
	$(PYTHON) -m pip wheel --quiet --no-deps --wheel-dir "$(DIST)" .
	cp build/l3 build/l3.wasm "$(DIST)"
	cd "$(DIST)" && sha256sum l3* > SHA256SUMS

dist: build/mr-e
	@$(PYTHON3) packaging/make_kit.py "$(DIST)"
