# The language server of the playground's editor, as a part of make playground.

playground: build/playground/lsp.wasm.xz

build/playground/index.html: $(wildcard playground/src/assist/*.ts)

build/lsp.wasm.xz: playground/src/assist/server.l3 playground/slim.l3 build/l3 $(STAGE0_TOOLS)
	build/l3 run playground/slim.l3 -- --target wasm $< -o build/lsp.wasm
	$(PYTHON) -c 'import sys; from playground.pack import compressed; \
	  sys.stdout.buffer.write(compressed(sys.stdin.buffer.read()))' < build/lsp.wasm > $@

build/playground/lsp.wasm.xz: build/lsp.wasm.xz build/playground/index.html
	cp $< $@
