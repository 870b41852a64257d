#!/usr/bin/env bash
# Tests the C library as its users meet it. It needs cc, c++, cmake, valgrind and arm-none-eabi-gcc.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
here=$PWD
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$here/../../target}/c
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
strict=(-Wall -Wextra -pedantic -Werror)
baked=../../tests/tests/formats/baked/v2

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

cargo clippy --quiet --locked --all-targets -- -D warnings
cargo test --quiet --locked
# A lock file would need a published core.
cargo package --quiet --allow-dirty --no-verify --exclude-lockfile

for header in include/waypost.h "$baked"/*.h; do
    for compiler in "cc -xc -std=c99" "c++ -xc++ -std=c++17"; do
        echo "#include \"$header\"" | $compiler "${strict[@]}" -I. -Iinclude -fsyntax-only -
    done
done
echo "the header and baked headers are clean C99 and C++17"

(cd .. && CARGO_TARGET_DIR=$(realpath --relative-to=. "$CARGO_TARGET_DIR") capi/dist.sh "$work" host >/dev/null)
if [ -d "$(rustc --print sysroot)/lib/rustlib/thumbv7em-none-eabi" ] || rustup target add thumbv7em-none-eabi; then
    ./dist.sh "$work" >/dev/null
    toolchains=("" "$work/cortex-m4.cmake")
else
    echo "NOT RUN: the libraries for microcontrollers, since rustup cannot add their targets"
    toolchains=("")
fi
declared=$(grep -oP '^(waypost_status |const char \*|extern const waypost_algorithm )\Kwaypost_\w+' include/waypost.h | sort)
for library in "$work"/lib/*/libwaypost.a; do
    [ "$(nm --defined-only --extern-only "$library" | awk 'NF == 3 { print $3 }' | sort)" = "$declared" ] ||
        fail "$library does not define just what the header declares"
    # `abort` would be the panic handler's, and `malloc` an allocator's.
    if nm --undefined-only "$library" | awk 'NF == 2 { print $2 }' |
        grep -vE '^(__aeabi_.*|__[a-z]+[sd]i[23]|mem(set|cpy|move|cmp)|bcmp|strlen|_GLOBAL_OFFSET_TABLE_)$'; then
        fail "$library needs more than the compiler's routines"
    fi
done
echo "each library defines the header's $(wc -l <<<"$declared") names and no other, and needs no panic or allocator"

build_tests() {
    cc -std=c99 "${strict[@]}" -O1 -g -Iinclude -I"$baked" -DHEADER_PATH='"include/waypost.h"' "$@" tests/*.c \
        -L"$work/lib/host" -lwaypost
}
build_tests -o "$work/tests"
valgrind --quiet --error-exitcode=1 "$work/tests"
build_tests -o "$work/tests" -fsanitize=address,undefined -fno-sanitize-recover=all
ASAN_OPTIONS=detect_leaks=0 "$work/tests"

echo '#include "waypost.h"
int main() { return waypost_cancel(nullptr) != WAYPOST_ERR_NULL; }' |
    c++ -xc++ -std=c++17 -Iinclude - -L"$work/lib/host" -lwaypost -o "$work/cpp"
"$work/cpp" || fail "a call from C++"

# The guide's blocks, as one program.
sed s/HALL/FLOOR/g "$baked/hierarchy.h" >"$work/floor.h"
sed -n '/^```c$/,/^```$/{/^```/!p}' ../../docs/c.md | cat - tests/guide.inc |
    cc -xc -std=c99 "${strict[@]}" -Iinclude -I"$work" - -L"$work/lib/host" -lwaypost -o "$work/guide"
"$work/guide" || fail "the code in docs/c.md"

cp examples/{CMakeLists.txt,cortex-m4.cmake,first.c} "$work"
for toolchain in "${toolchains[@]}"; do
    build=$work/build${toolchain:+-arm}
    cmake -S "$work" -B "$build" -DWAYPOST="$here" -DWAYPOST_CARGO_DIR="$CARGO_TARGET_DIR" \
        -DCMAKE_TOOLCHAIN_FILE="$toolchain" >/dev/null
    cmake --build "$build" >/dev/null
    echo "a CMake project outside the checkout builds for $(basename "${toolchain:-the host}")"
done
"$work/build/first"
[ "${#toolchains[@]}" = 2 ] || exit 0

grep -q 'VFP_args: VFP' <<<"$(readelf -A "$work/build-arm/first")" || fail "CMake did not build for ARM"
# With no --gc-sections, every function must link. The system calls are semihosting's, since newer
# versions of newlib warn of each stub in nosys.specs.
while read -r target flags; do
    # shellcheck disable=SC2086
    arm-none-eabi-gcc -mthumb $flags --specs=rdimon.specs -Wl,-z,noexecstack,--fatal-warnings -Iinclude examples/first.c \
        -L"$work/lib/$target" -lwaypost -o "$work/first.elf"
done <<'END'
thumbv6m-none-eabi -mcpu=cortex-m0
thumbv7em-none-eabi -mcpu=cortex-m4 -mfloat-abi=softfp -mfpu=fpv4-sp-d16
thumbv7em-none-eabihf -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16
END
echo "the ARM libraries link beside libgcc and newlib"

# Debian builds no newlib for RISC-V, but its fork picolibc.
if [[ $(riscv64-unknown-elf-gcc -print-file-name=picolibc.specs 2>/dev/null) == /* ]]; then
    riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32 --specs=picolibc.specs --oslib=semihost \
        -Wl,--defsym=__flash_size=1M,--no-gc-sections,-z,noexecstack -Iinclude examples/first.c \
        -L"$work/lib/riscv32imc-unknown-none-elf" -lwaypost -o "$work/first.elf"
    echo "the RV32 library links beside libgcc and picolibc"
else
    echo "NOT RUN: linking for RV32, which needs gcc-riscv64-unknown-elf and picolibc-riscv64-unknown-elf"
fi
