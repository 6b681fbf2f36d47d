#!/bin/sh
# Prints the path of a working Python 2.7, which RPython needs. Each candidate is run, because a
# python2 on the path may be a pyenv shim that only fails. RPython knows no Mac but Intel's.

pyenv_root() {
    pyenv root 2>/dev/null || echo "${PYENV_ROOT:-$HOME/.pyenv}"
}

search() {
    for candidate in "$PYTHON2" pypy pypy2 python2.7 python2 "$PWD/build/python2/bin/python2.7" \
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
elif [ -f scripts/get_python2.py ] && [ ! -d build/python2 ]; then
    "${PYTHON3:-python3}" scripts/get_python2.py build/python2 && search
fi
[ "$1" = --quiet ] || cat >&2 <<'END'
error: building zoom needs Python 2.7, and none was found. Do one of these:
  - unpack PyPy 2.7 (https://pypy.org/download.html), then run: make PYTHON2=/path/to/bin/pypy
  - use a zoom that is already built: make ZOOM=/path/to/zoom
END
exit 1
