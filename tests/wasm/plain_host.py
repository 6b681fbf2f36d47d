"""plain_host.py FOLDERS MODULE ARG...: runs a module on wasmtime's own WASI, as others would.

FOLDERS is JSON, and gives the folder that is opened under each name.
"""

import json
import sys

import wasmtime

wasi = wasmtime.WasiConfig()
wasi.argv = sys.argv[2:]
wasi.inherit_env()
wasi.inherit_stdin()
wasi.inherit_stdout()
wasi.inherit_stderr()
for name, folder in json.loads(sys.argv[1]).items():
    wasi.preopen_dir(folder, name)
store = wasmtime.Store()
store.set_wasi(wasi)
linker = wasmtime.Linker(store.engine)
linker.define_wasi()
instance = linker.instantiate(store, wasmtime.Module.from_file(store.engine, sys.argv[2]))
try:
    instance.exports(store)["_start"](store)
except wasmtime.ExitTrap as ending:
    sys.exit(ending.code)
