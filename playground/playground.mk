# make playground        the static site, in build/playground
# make serve             the same, served on this machine alone; PORT=8000
# make fuzz-playground   ten times as many runs of the tests that two tabs lose no text

.PHONY: playground serve fuzz-playground

PORT = 8000

playground: build/playground/index.html

build/playground/index.html: $(wildcard playground/*.* playground/src/* editors/*.* examples/*.*) \
                             build/l3 $(WEB_TOOLS)
	rm -rf $(@D) && mkdir -p $(@D)
	$(ESBUILD) playground/src/main.ts playground/src/style.css --minify --format=esm --splitting \
	  --outdir=$(@D)
	$(ESBUILD) playground/src/worker.ts --minify --outdir=$(@D)
	$(ESBUILD) playground/src/start-up.ts --minify --target=es2015 --outfile=build/start-up.js
	build/l3 run playground/slim.l3 -- --target wasm playground/l3.l3 -o build/playground.wasm
	$(PYTHON) playground/pack.py build/playground.wasm build/start-up.js $(@D)

serve: playground
	$(PYTHON) playground/serve.py build/playground $(PORT)

fuzz-playground: playground $(TEST_TOOLS)
	PLAYGROUND_EFFORT=10 $(PYTHON) -m pytest -q tests/playground/test_keeping.py -k no_text_is_lost

include playground/manual/manual.mk
