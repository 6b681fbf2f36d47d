#!/bin/sh
# Usage: install-rpython.sh PYTHON2 FOLDER
# Installs the pinned RPython in FOLDER, and nothing anywhere else.
set -e
host=$1
folder=$2

# A Python 2.7 without pip still carries one as a wheel, which runs without being installed.
wheels=$("$host" -c 'import glob, os
try:
    import pip
except ImportError:
    import ensurepip
    print(":".join(glob.glob(os.path.dirname(ensurepip.__file__) + "/_bundled/*.whl")))')

PYTHONPATH=$wheels PIP_NO_PYTHON_VERSION_WARNING=1 "$host" -m pip install --quiet --no-deps \
    --disable-pip-version-check --target "$folder" -r "$(dirname "$0")/requirements.txt"
