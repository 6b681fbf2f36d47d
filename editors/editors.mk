# make vscode   the VS Code extension, as build/l3.vsix
# make helix    Helix's grammar and queries, in HELIX_RUNTIME; takes tree-sitter and a C compiler

.PHONY: vscode helix

vscode: build/l3.vsix

build/l3.vsix: $(wildcard editors/vscode/* editors/*.ts editors/*.json) $(WEB_TOOLS)
	rm -rf build/vscode && mkdir -p build/vscode
	$(ESBUILD) editors/vscode/contributions.ts --platform=node | node - build/vscode
	$(ESBUILD) editors/vscode/extension.ts --platform=node --external:vscode --minify \
	  --outfile=build/vscode/extension.js
	cd build/vscode && $(NODE_BIN)/vsce package --no-dependencies --allow-missing-repository \
	  --skip-license --out ../l3.vsix >/dev/null

HELIX_RUNTIME ?= $(or $(XDG_CONFIG_HOME),$(HOME)/.config)/helix/runtime

helix:
	@command -v tree-sitter >/dev/null || { echo 'error: this needs tree-sitter' >&2; exit 1; }
	mkdir -p build/helix "$(HELIX_RUNTIME)/grammars" "$(HELIX_RUNTIME)/queries/l3"
	cd build/helix && tree-sitter generate --abi 14 ../../editors/helix/grammar.json
	$(CC) -shared -fPIC -O2 build/helix/src/parser.c -o build/helix/l3.so
	install build/helix/l3.so "$(HELIX_RUNTIME)/grammars"
	cp editors/helix/queries/*.scm "$(HELIX_RUNTIME)/queries/l3"
