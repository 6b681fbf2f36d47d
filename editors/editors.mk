# make vscode   the VS Code extension, as build/l3.vsix

.PHONY: vscode

vscode: build/l3.vsix

build/l3.vsix: $(wildcard editors/vscode/* editors/*.ts editors/*.json) $(WEB_TOOLS)
	rm -rf build/vscode && mkdir -p build/vscode
	$(ESBUILD) editors/vscode/contributions.ts --platform=node | node - build/vscode
	$(ESBUILD) editors/vscode/extension.ts --platform=node --external:vscode --minify \
	  --outfile=build/vscode/extension.js
	cd build/vscode && $(NODE_BIN)/vsce package --no-dependencies --allow-missing-repository \
	  --skip-license --out ../l3.vsix >/dev/null
