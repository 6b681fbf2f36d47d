# make manual   README.md and docs/ as pages of the site, as a part of make playground

.PHONY: manual

MANUAL = build/playground/manual

playground: manual

# A page may link to any file of the project, so the manual is always made anew.
manual: build/playground/index.html
	rm -rf $(MANUAL)
	$(ESBUILD) playground/manual/build.ts --platform=node --format=esm --outfile=build/manual.mjs
	node build/manual.mjs . build/l3 $(MANUAL)
	$(ESBUILD) playground/manual/reader.ts playground/manual/manual.css --minify --format=esm \
	  --outdir=$(MANUAL)
