#!/bin/sh
# Prints "zoom" if the VM can be built here. If not, says why and prints "python".

without_zoom() {
    echo "zoom cannot be built ($1), so the bootstrap takes the Python route." >&2
    echo python
    exit
}

case $HOST in
    "Darwin arm64" | MINGW* | MSYS* | CYGWIN*) without_zoom "RPython does not know this machine" ;;
esac
echo '#include <stdio.h>' | ${CC:-cc} -E - >/dev/null 2>&1 || without_zoom "there is no C compiler"
sh zoom-vm/find-python2.sh --quiet >/dev/null || without_zoom "there is no Python 2.7"
echo zoom
