# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts: finds the checkout, installs what is missing, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TI980_BUILD:-$root/build}
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# A need is KIND:NAME:PACKAGE: a program, library or file, and the package that Debian has it in.
build_needs=(program:cc:gcc program:make:make program:cmake:cmake program:pkg-config:pkg-config
    library:zlib:zlib1g-dev library:libedit:libedit-dev library:nettle:nettle-dev program:curl:curl)

require() {
    local need kind name package packages=() names=() as_root=()
    for need in "$@"; do
        IFS=: read -r kind name package <<<"$need"
        case $kind in
        program) command -v "$name" >/dev/null && continue ;;
        library) pkg-config --exists "$name" 2>/dev/null && continue ;;
        file) [ -e "$name" ] && continue ;;
        esac
        names+=("$name")
        packages+=("$package")
    done
    [ ${#packages[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-env}" >/dev/null; then
        echo "Please install: ${names[*]} (on Debian: ${packages[*]})" >&2
        exit 2
    fi
    echo "Installing ${packages[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 </dev/null
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "${packages[@]}" \
        >&2 </dev/null
}

# Standard output belongs to the program that is run afterwards, so only a failure is shown.
quietly() {
    local log
    log=$("$@" 2>&1 </dev/null) || {
        echo "$log" >&2
        exit 2
    }
}
