#!/bin/sh
# The l3 command on a machine for which l3 makes no native code: its bytecode, run by zoom.
bin=$(dirname "$(realpath "$0")")
ZOOM=${ZOOM:-$bin/zoom} exec "$bin/zoom" "$bin/../share/l3/l3.mbc" "$@"
