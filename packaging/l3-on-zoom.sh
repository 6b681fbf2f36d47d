#!/bin/sh
# The l3 command on a machine for which l3 makes no native code: its bytecode, run by zoom.
self=$0
# macOS before 13 has no realpath.
while [ -L "$self" ]; do
    target=$(readlink -- "$self")
    case $target in
        /*) self=$target ;;
        *) self=$(dirname -- "$self")/$target ;;
    esac
done
bin=$(dirname -- "$self")
ZOOM=${ZOOM:-$bin/zoom} exec "$bin/zoom" "$bin/../share/l3/l3.mbc" "$@"
