#!/usr/bin/env bash
# Runs the example, and holds core to every limit in docs/firmware.md. This is `firmware-example/run.sh check`.
#
#   check.sh [yes | no]    whether to install missing tools first
set -euo pipefail
install=${1:-no}
[ -z "${WAYPOST_DATA:-}" ] || WAYPOST_DATA=$(cd "$WAYPOST_DATA" && pwd)
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
example=$here/../../firmware-example
source "$example/tools.sh"
cd "$here"

OTHER_TARGETS=(thumbv7em-none-eabihf riscv32imc-unknown-none-elf wasm32-unknown-unknown)
SOFT_FLOAT='__aeabi_([fd]|u?[il]2[fd])|__[a-z]+[sd]f[0-9a-z]*$'

# need_c_tools yes|no: installs first if asked, and names whatever is still missing.
need_c_tools() {
    has_c_tools() { has cmake && has arm-none-eabi-gcc && [ -f "$(arm-none-eabi-gcc -print-file-name=libc.a)" ]; }
    local packages=(cmake make gcc-arm-none-eabi libnewlib-arm-none-eabi)
    has_c_tools || [ "$1" != yes ] || apt_install "${packages[@]}"
    if ! has_c_tools; then
        echo "missing C tools: apt-get install --no-install-recommends ${packages[*]}" >&2
        exit 2
    fi
}

# For the images that are only linked, which need no maps and no debugger.
build_calls() { build --no-default-features --features calls --config profile.release.package.waypost-measuring.debug=false "$@"; }

file_flash_bytes() { size "$1" | awk 'NR == 2 { print $1 + $2 }'; }
flash_bytes() { file_flash_bytes "$(elf "$1")"; }

clippy() { cross clippy --quiet --release --locked --target "$M0" --bins --lib --all-features -- -D warnings; }

check_example() {
    local image
    CARGO_TARGET_DIR=$BUILDS "$example/run.sh" demo
    image=$(CARGO_TARGET_DIR=$BUILDS "$example/run.sh" board)
    [ -f "$image" ] || fail "run.sh board printed $image"
    echo "the micro:bit image builds: $(file_flash_bytes "$image") B of flash"
    (cd "$example/images" && clippy)
}

# Fails if an image has a symbol that matches a pattern.
forbid() {
    local symbols
    symbols=$(nm "$(elf "$1")")
    grep -q ' Reset$' <<<"$symbols" || fail "cannot read the symbols of $1"
    if grep -E "$2" <<<"$symbols"; then fail "$1 has $3"; fi
}

check_sizes() {
    local name most added
    while read -r name most; do
        added=$(($(flash_bytes "size-$name") - $(flash_bytes size-none)))
        echo "$name adds $added B of flash (at most $most)"
        [ "$added" -gt 0 ] && [ "$added" -le "$most" ] || fail "the size of $name"
        forbid "size-$name" '__aeabi_u?[il]div|__u?(div|mod)' "a division routine"
    done <<<$'astar 6144\nbfs 6144\njps 10240\nhierarchy 10240'
    grep -qE ' [bB] STATIC_PLANNER$' <<<"$(nm "$(elf size-jps)")" || fail "a static planner is not in .bss"
    echo "a static planner is in .bss"
}

check_no_panic() {
    local log
    build_calls --bin no-panic --bin no-panic-floats
    forbid no-panic '__rust_alloc|__rg_alloc|malloc' "an allocator"
    forbid no-panic-floats '__rust_alloc|__rg_alloc|malloc' "an allocator"
    forbid no-panic "$SOFT_FLOAT" "a soft-float routine"
    grep -qE ' [bB] ALL_EMPTY$' <<<"$(nm "$(elf no-panic)")" || fail "some empty map, planner or table is not in .bss"
    echo "every empty map, planner and table is in .bss"
    if log=$(build_calls --bin canary 2>&1); then fail "a panicking index linked"; fi
    grep -q 'undefined symbol: a_panic_is_reachable' <<<"$log" || fail "the canary broke for another reason: $log"
    echo "no panic, allocator or soft float is linked, and a panicking index breaks the link"
}

check_every_function_is_called() {
    local image=$CARGO_TARGET_DIR/$M0/debug/every-call uncalled
    # With no passes at all, even what is always inlined keeps a symbol.
    RUSTFLAGS=-Cno-prepopulate-passes cross build --quiet --locked --target "$M0" --bin every-call \
        --no-default-features --features calls
    nm "$image" | awk '$2 ~ /[tT]/ { print $1 }' | addr2line -e "$image" >"$image.lines"
    # shellcheck disable=SC2046
    uncalled=$(awk -f uncalled.awk "$image.lines" $(find ../../core/src -name '*.rs' | sort))
    [[ $uncalled =~ ^[1-9][0-9]*\ functions$ ]] || fail "tests/firmware/src/calls does not reach these of core's: $uncalled"
    echo "the no-panic images call all $uncalled that core offers"
}

# Builds a copy outside the checkout, as a user would.
check_starter() {
    local copy root output
    copy=$(mktemp -d) root=$(cd ../.. && pwd)
    cp -r "$example"/starter/{.cargo,src,Cargo.lock,Cargo.toml,build.rs,memory.x} "$copy"
    sed -i "s|\"../../core\"|\"$root/core\"|" "$copy/Cargo.toml"
    output=$(cd "$copy" && cross clippy --quiet --release --locked -- -D warnings &&
        cross run --quiet --release --locked </dev/null) || fail "the starter project: $output"
    rm -r "$copy"
    [[ $output == *arrived* && $output != *"(24, 32)"* ]] || fail "the starter's route: $output"
    echo "a copy of the starter project builds, goes round its post and arrives"
}

c_build() {
    arm-none-eabi-gcc -std=gnu99 -Wall -Wextra -Werror -mcpu=cortex-m0 -mthumb -Os -ffunction-sections \
        -nostartfiles --specs=nano.specs -Tc/microbit.ld -Wl,--gc-sections,-z,noexecstack \
        -I../../core/capi/include -o "$(elf "$1")" "${@:2}" c/board.c "$(elf waypost.o)"
}

# Holds the C firmware to the Rust images, which have run by now.
check_c() {
    local suites name map algorithm in_c in_rust lines=0
    # With rustup's compiler, core/capi/check.sh builds the same object there.
    local c_builds=$BUILDS/c
    rustup_has "$M0" "${OTHER_TARGETS[@]}" || c_builds=$CARGO_TARGET_DIR/c
    with_compiler cmake -DCARGO=cargo -DRUST_TARGET="$M0" -DBUILDS="$c_builds" \
        -DOBJECT="$(elf waypost.o)" -P ../../core/capi/cmake/object.cmake
    suites=$(build --lib --message-format=json | grep -o '"out_dir":"[^"]*waypost-measuring[^"]*' | cut -d '"' -f 4)
    c_build c-main -I"$suites" c/main.c
    qemu c-main 2>"$(elf c-main).log" || fail "the C firmware: $(cat "$(elf c-main).log")"
    while read -r map algorithm in_c _; do
        in_rust=$(awk -v key="$map $algorithm" '$1 " " $2 == key && $4 == "instructions" { print $3 }' \
            "$(elf textbook).log" "$(elf large-maps).log" "$(elf hierarchy).log")
        echo "from C, $map $algorithm Rust's paths in $in_c instructions a query (Rust: $in_rust)"
        [ $((100 * in_c)) -le $((105 * in_rust)) ] || fail "C takes over 5% more"
        lines=$((lines + 1))
    done <"$(elf c-main).log"
    [ "$lines" = 5 ] || fail "the C firmware printed $lines results"

    c_build c-none -Dsize_none c/size.c
    for name in astar bfs jps hierarchy; do
        c_build "c-$name" "-Dsize_$name" c/size.c
        in_c=$(($(flash_bytes "c-$name") - $(flash_bytes c-none)))
        in_rust=$(($(flash_bytes "size-$name") - $(flash_bytes size-none)))
        echo "from C, $name adds $in_c B of flash (Rust: $in_rust)"
        [ "$in_c" -gt 0 ] && [ "$in_c" -le $((in_rust + 1024)) ] || fail "C takes over 1 KB more"
    done
    c_build c-sliced -Dsize_sliced c/size.c
    in_c=$(($(flash_bytes c-sliced) - $(flash_bytes c-jps)))
    echo "from C, searching in slices adds $in_c B more (at most 512)"
    [ "$in_c" -gt 0 ] && [ "$in_c" -le 512 ] || fail "the size of a sliced search"
}

check_other_targets() {
    cross build --quiet --locked --manifest-path ../../core/Cargo.toml --features geo "${OTHER_TARGETS[@]/#/--target=}" \
        --config profile.dev.package.waypost.opt-level=0
    echo "core builds for ${OTHER_TARGETS[*]}"
}

need_tools "$install" "$M0" "${OTHER_TARGETS[@]}"
need_c_tools "$install"
check_example
check_starter
build --bins
emulate scout-budgets
forbid scout-budgets "$SOFT_FLOAT" "a soft-float routine"
emulate vacuum -global nrf51-soc.sram-size=32768
forbid vacuum "$SOFT_FLOAT" "a soft-float routine"
emulate fleet
[ -n "${WAYPOST_DATA:-}" ] || echo "NOT RUN: the public maps, since WAYPOST_DATA is unset. Using our own maps."
emulate large-maps
emulate hierarchy
emulate textbook -global nrf51-soc.sram-size=262144
check_sizes
check_c
check_no_panic
check_every_function_is_called
clippy
check_other_targets
echo "all firmware checks passed"
