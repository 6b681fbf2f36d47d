#!/bin/sh
# Usage: install-rpython.sh PYTHON2 FOLDER
# Installs the pinned RPython in FOLDER, and nothing anywhere else.
set -e
host=$1
folder=$2
set -- install --quiet --disable-pip-version-check --no-deps --target "$folder" \
    -r "$(dirname "$0")/requirements.txt"

# A Python 2.7 without pip may still carry one as a wheel, which runs without being installed.
wheels=$("$host" -c 'import ensurepip, glob, os
print(":".join(glob.glob(os.path.dirname(ensurepip.__file__) + "/_bundled/*.whl")))' 2>/dev/null) || :

export PIP_NO_PYTHON_VERSION_WARNING=1
for path in "" "$wheels"; do
    if PYTHONPATH=$path "$host" -m pip --version >/dev/null 2>&1; then
        PYTHONPATH=$path exec "$host" -m pip "$@"
    fi
done

# Those of Debian and Ubuntu have neither. The packages are plain Python, so any pip will do.
"${PYTHON3:-python3}" -m venv "$folder/pip"
"$folder/pip/bin/python" -m pip "$@" --python-version 2.7 --no-compile
rm -rf "$folder/pip"
