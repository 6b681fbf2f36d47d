#!/bin/sh
# Prints the path of a working Python 2.7, which RPython needs. Each candidate is run, because a
# python2 on the path may be a pyenv shim that only fails. RPython knows no Mac but Intel's.

pyenv_root() {
    pyenv root 2>/dev/null || echo "${PYENV_ROOT:-$HOME/.pyenv}"
}

search() {
    for candidate in "$PYTHON2" pypy pypy2 python2.7 python2 \
        "$(pyenv_root)"/versions/pypy2*/bin/python "$(pyenv_root)"/versions/2.7*/bin/python; do
        "$candidate" -c 'import ctypes, platform, sys
assert sys.version_info[:2] == (2, 7)
assert (sys.platform, platform.machine()) != ("darwin", "arm64")
print(sys.executable)' 2>/dev/null && exit 0
    done
}

search
if [ "$(uname -sm)" = "Darwin arm64" ]; then
    echo "On Apple silicon, RPython needs a Python built for x86-64, run by Rosetta." >&2
elif command -v pyenv >/dev/null; then
    echo "No Python 2.7 found: installing one with pyenv." >&2
    pyenv install --skip-existing 2.7.18 >&2 && search
fi
cat >&2 <<'END'
error: building zoom needs Python 2.7, and none was found. Do one of these:
  - install pyenv (https://github.com/pyenv/pyenv), then run: pyenv install 2.7.18
  - unpack PyPy 2.7 (https://pypy.org/download.html), then run: make PYTHON2=/path/to/bin/pypy
  - use a zoom that is already built: make ZOOM=/path/to/zoom
END
exit 1
