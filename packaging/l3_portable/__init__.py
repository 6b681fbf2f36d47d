"""The commands of the portable wheel: l3.wasm and the programs that it compiles, on wasmtime."""
