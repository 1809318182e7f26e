# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts: finds the checkout, installs what is missing, and builds.
# All of them must run in macOS's bash 3.2.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TI980_BUILD:-$root/build}
[[ $build = /* ]] || build=$PWD/$build
jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# A need is KIND:NAME:PACKAGE: a program, library or file, and the package that Debian has it in.
build_needs=(program:cc:gcc program:make:make program:cmake:cmake program:pkg-config:pkg-config
    library:zlib:zlib1g-dev library:libedit:libedit-dev library:nettle:nettle-dev program:curl:curl)

# Debian's packages, where Homebrew, Fedora or Arch calls them otherwise. A dash means that it
# has none.
other_names='
pkg-config             pkgconf     pkgconf-pkg-config  pkgconf
zlib1g-dev             zlib        zlib-devel          zlib
libedit-dev            libedit     libedit-devel       libedit
nettle-dev             nettle      nettle-devel        nettle
libcmocka-dev          cmocka      libcmocka-devel     cmocka
python3                python      python3             python
clang                  llvm        clang               clang
clang-19               llvm@19     clang19             -
clang-format           llvm        clang-tools-extra   clang
clang-tidy             llvm        clang-tools-extra   clang
libclang-rt-dev        llvm        compiler-rt         compiler-rt
flake8                 flake8      python3-flake8      flake8
mypy                   mypy        python3-mypy        mypy
shellcheck             shellcheck  ShellCheck          shellcheck
simh                   simh        simh                -
nodejs                 node        nodejs              nodejs
npm                    node        npm                 npm
firefox-esr            firefox     firefox             firefox
emscripten             emscripten  -                   emscripten
gcc-aarch64-linux-gnu  -           gcc-aarch64-linux-gnu  aarch64-linux-gnu-gcc
libc6-dev-arm64-cross  -           -                   aarch64-linux-gnu-glibc
qemu-user              -           qemu-user           qemu-user'

has() { command -v "$1" >/dev/null; }

# name_packages DEBIAN-PACKAGE...: says how to get them with this system's package manager.
name_packages() {
    local column command package row name known='' unknown=''
    if has dnf; then
        column=2 command='sudo dnf install'
    elif has pacman; then
        column=3 command='sudo pacman -S --needed'
    elif has brew; then
        column=1 command='brew install'
    else
        echo "On Debian, the packages are: $*"
        return
    fi
    for package in "$@"; do
        name=$package
        while read -r -a row; do
            [ "${row[0]:-}" != "$package" ] || name=${row[column]}
        done <<<"$other_names"
        if [ "$name" = - ]; then
            unknown+=" $package"
        elif [[ "$known " != *" $name "* ]]; then
            known+=" $name"
        fi
    done
    [ -z "$known" ] || echo "    $command$known"
    [ -z "$unknown" ] || echo "No package is known here for Debian's$unknown"
    [[ $known != *llvm* ]] || echo "Homebrew's llvm must then be put on PATH; brew says how."
}

# Homebrew keeps these out of pkg-config's sight, because macOS has its own.
if has brew; then
    for keg in libedit zlib; do
        PKG_CONFIG_PATH=${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$(brew --prefix)/opt/$keg/lib/pkgconfig
    done
    export PKG_CONFIG_PATH
fi

require() {
    local need kind name package packages=() names=() as_root=env
    for need in "$@"; do
        IFS=: read -r kind name package <<<"$need"
        case $kind in
        program) has "$name" && continue ;;
        library) pkg-config --exists "$name" 2>/dev/null && continue ;;
        file) [ -e "$name" ] && continue ;;
        esac
        names+=("$name")
        packages+=("$package")
    done
    [ ${#packages[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=sudo
    if ! has apt-get || ! has "$as_root"; then
        echo "Please install: ${names[*]}" >&2
        name_packages "${packages[@]}" >&2
        exit 2
    fi
    echo "Installing ${packages[*]}" >&2
    "$as_root" apt-get update -qq >&2 </dev/null
    "$as_root" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y "${packages[@]}" \
        >&2 </dev/null
}

# Standard output belongs to the program that is run afterwards, so only a failure is shown.
quietly() {
    local log
    log=$("$@" 2>&1 </dev/null) || {
        sed '/^\[ *[0-9]*%\] /d' <<<"$log" >&2 # without make's progress
        exit 2
    }
}

# build_native TARGET: builds as a user would, in $build.
build_native() {
    require "${build_needs[@]}"
    [ -f "$build/Makefile" ] || quietly cmake -S "$root" -B "$build" -DTI980_TESTS=OFF
    cmake --build "$build" --target "$1" --parallel "$jobs" >/dev/null 2>&1 </dev/null && return
    # scripts/test may have left warnings as errors, which must not stop a user.
    quietly cmake -S "$root" -B "$build" -DTI980_WERROR=OFF
    quietly cmake --build "$build" --target "$1" --parallel "$jobs"
}

# build_cross wasm32|arm64 TARGET [CMAKE-OPTION...]: builds on the engine alone, in $build-wasm32
# or $build-arm64.
build_cross() {
    local machine=$1 target=$2 configure=(cmake)
    shift 2
    if [ "$machine" = wasm32 ]; then
        require program:emcc:emscripten program:node:nodejs
        if [ "$(command -v emcc)" = /usr/bin/emcc ]; then # Debian's goes with Debian's modules
            export NODE_PATH=/usr/share/nodejs EMSDK_PYTHON=/usr/bin/python3
        fi
        configure=(emcmake cmake)
    else
        require program:aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu program:qemu-aarch64:qemu-user \
            file:/usr/aarch64-linux-gnu/include/stdio.h:libc6-dev-arm64-cross
        configure=(cmake "-DCMAKE_TOOLCHAIN_FILE=$root/cmake/arm64.cmake")
    fi
    build_native generated
    quietly "${configure[@]}" -S "$root" -B "$build-$machine" -DTI980_NATIVE="$build" \
        -DTI980_ENGINE_ONLY=ON "$@"
    quietly cmake --build "$build-$machine" --target "$target" --parallel "$jobs"
}
