#!/usr/bin/env bash
# Makes the header and the libraries for people without Rust.
#
#   dist.sh FOLDER [TARGET...]
#
# It writes FOLDER/include/waypost.h and FOLDER/lib/TARGET/libwaypost.a. A TARGET is one of rustup's, or
# `host`. The default is Cortex-M0, Cortex-M4 in both float ABIs, and RV32. It needs cmake and ar.
set -euo pipefail
if [ $# = 0 ] || [[ $1 == -* ]]; then
    sed -n '2,7s/^# \{0,1\}//p' "$0" >&2
    exit 2
fi
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
mkdir -p "$1/include"
folder=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || set -- thumbv6m-none-eabi thumbv7em-none-eabi thumbv7em-none-eabihf riscv32imc-unknown-none-elf

cp "$here/include/waypost.h" "$folder/include/"
for target in "$@"; do
    [ "$target" = host ] || [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ] || rustup target add "$target"
    lib=$folder/lib/$target
    mkdir -p "$lib"
    cmake -DCARGO=cargo -DRUST_TARGET="${target#host}" -DBUILDS="${CARGO_TARGET_DIR:-$here/target}" \
        -DOBJECT="$lib/waypost.o" -P "$here/cmake/object.cmake"
    rm -f "$lib/libwaypost.a"
    ar rcsD "$lib/libwaypost.a" "$lib/waypost.o"
    rm "$lib/waypost.o"
    echo "$lib/libwaypost.a"
done
