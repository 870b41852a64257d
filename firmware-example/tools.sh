# shellcheck shell=bash
# Finds or installs the tools for bare-metal targets, and builds and runs the images of the current folder.
# `need_tools` defines `cross`, which is cargo for those targets, and `with_compiler`, which runs a command
# so that its `cargo` is that one.

M0=thumbv6m-none-eabi
DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy)
PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
BUILDS=${CARGO_TARGET_DIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/target}
[[ $BUILDS == /* ]] || BUILDS=$PWD/$BUILDS

has() { command -v "$1" >/dev/null; }

apt_install() {
    local as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

rustup_has() {
    local target
    [ "${WAYPOST_COMPILER:-}" != debian ] || return 1
    for target in "$@"; do
        compgen -G "$(rustc --print sysroot)/lib/rustlib/$target/lib/libcore-*" >/dev/null || return 1
    done
}

debian_has_rust() {
    [ -x /usr/bin/rustc ] && [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]
}

# need_tools yes|no TARGET...: installs first if asked, and names whatever is still missing.
need_tools() {
    local install=$1 missing=()
    shift
    if [ "$install" = yes ]; then
        has qemu-system-arm && has nm || apt_install qemu-system-arm binutils
        has defmt-print || cargo install --quiet --locked defmt-print
        if ! rustup_has "$@" && [ "${WAYPOST_COMPILER:-}" != debian ]; then
            timeout 120 rustup target add "$@" || echo "rustup cannot add the targets; using Debian's compiler"
        fi
        rustup_has "$@" || debian_has_rust || apt_install "${DEBIAN_RUST[@]}"
    fi
    has qemu-system-arm || missing+=("qemu-system-arm: apt-get install qemu-system-arm")
    has nm && has size || missing+=("nm and size: apt-get install binutils")
    has defmt-print || missing+=("defmt-print: cargo install --locked defmt-print")
    if rustup_has "$@"; then
        export CARGO_TARGET_DIR="$BUILDS/firmware/rustup"
        with_compiler() { "$@"; }
        cross() { cargo "$@"; }
    elif debian_has_rust; then
        export CARGO_TARGET_DIR="$BUILDS/firmware/debian"
        # Debian's compiler has the sources of `core` but no linker; rustup's toolchain has one.
        LINKER_FOLDER="$(dirname "$(rustc --print target-libdir)")/bin"
        with_compiler() {
            PATH="/usr/bin:$LINKER_FOLDER:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=core "$@"
        }
        cross() {
            local command=(/usr/bin/cargo "$1")
            [ "$1" != clippy ] || command=(/usr/bin/cargo-clippy clippy)
            with_compiler "${command[@]}" "${@:2}"
        }
    else
        missing+=("a compiler for $*: rustup target add $*, or apt-get install ${DEBIAN_RUST[*]}")
    fi
    if [ "${#missing[@]}" -gt 0 ]; then
        printf 'missing %s\n' "${missing[@]}" >&2
        echo "Install these, or run again with --install first." >&2
        exit 2
    fi
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

build() { cross build --quiet --release --locked --target "$M0" "$@"; }
elf() { echo "$CARGO_TARGET_DIR/$M0/release/$1"; }

qemu() {
    timeout 300 qemu-system-arm -M microbit -nographic -monitor none -serial none -icount shift=4 \
        -semihosting-config enable=on,target=native -kernel "$(elf "$1")" "${@:2}" </dev/null
}

# Shows an image's log, and keeps it beside the image.
emulate() {
    qemu "$@" | defmt-print -e "$(elf "$1")" --log-format '{s}' | tee "$(elf "$1").log" || fail "the image $1"
}
