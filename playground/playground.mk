# make playground   the static site, in build/playground
# make serve        the same, served on this machine alone; PORT=8000

.PHONY: playground serve

PORT = 8000

playground: build/playground/index.html

build/playground/index.html: $(wildcard playground/*.* playground/src/* editors/*.* examples/*.*) \
                             build/l3 $(WEB_TOOLS)
	rm -rf $(@D) && mkdir -p $(@D)
	$(ESBUILD) playground/src/main.ts playground/src/worker.ts playground/src/style.css --minify \
	  --format=esm --outdir=$(@D)
	build/l3 run playground/slim.l3 -- --target wasm playground/l3.l3 -o build/playground.wasm
	$(PYTHON) playground/pack.py build/playground.wasm $(@D)
	cp playground/index.html $@

serve: playground
	$(PYTHON) playground/serve.py build/playground $(PORT)

include playground/manual/manual.mk
