#!/usr/bin/env bash
# Builds and runs the example firmware under QEMU.
#
#   run.sh [--install] [demo | check | board]
#
#   demo       the robots in their simulated worlds (the default)
#   check      the demo and every limit in docs/firmware.md
#   board      build the image for a real micro:bit v1 and print its path
#   --install  first install whatever tool is missing (with rustup, cargo and apt-get)
#
# WAYPOST_DATA names the public test data. WAYPOST_COMPILER=debian forces Debian's compiler.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/tools.sh"

install=no
if [ "${1:-}" = --install ]; then
    install=yes
    shift
fi

case "${1:-demo}" in
demo)
    cd "$here/images"
    need_tools "$install" "$M0"
    build --bin demo --bin scout
    emulate demo
    emulate scout
    ;;
board)
    cd "$here/images"
    need_tools "$install" "$M0"
    build --bin microbit --no-default-features --features board
    elf microbit
    ;;
check)
    exec "$here/../tests/firmware/check.sh" "$install"
    ;;
*)
    sed -n '2,11s/^# \{0,1\}//p' "$here/run.sh" >&2
    exit 2
    ;;
esac
