#!/bin/sh
# Installs from the tarball and from a clone, outside the checkout, and builds clients as users do.
# shellcheck disable=SC2046 # pkg-config's output is a list of words
set -eu

source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset BUILD CFLAGS DESTDIR PREFIX PKG_CONFIG_PATH LD_LIBRARY_PATH
export MAKEFLAGS
MAKEFLAGS="-s -j$(nproc)"

step() {
    echo "  TEST install: $*"
}

fail() {
    echo "install.sh: $*" >&2
    exit 1
}

quietly() {
    "$@" > "$work/log" 2>&1 || { cat "$work/log" >&2 && fail "failed: $*"; }
}

# The optimum of the eight points in examples/from_arrays.c.
solves() {
    "$@" | grep -q '^cost 35\.09' || fail "$* did not print the optimum"
}

is_shared() {
    readelf -d "$1" | grep -q 'NEEDED.*libctsp\.so\.1]'
}

pkg_config_clients() {
    export PKG_CONFIG_LIBDIR="$1/lib/pkgconfig"
    [ "ctsp $(pkg-config --modversion ctsp)" = "$("$1/bin/ctsp" --version)" ] ||
        fail 'ctsp.pc and the command give different versions'
    cc from_arrays.c $(pkg-config --cflags --libs ctsp) -o shared
    is_shared shared || fail 'the client does not use the soname'
    solves env LD_LIBRARY_PATH="$1/lib" ./shared
    cc -static from_arrays.c $(pkg-config --static --cflags --libs ctsp) -o static
    solves ./static
}

cmake_clients() {
    rm -rf cmake
    quietly cmake -S . -B cmake -DCMAKE_PREFIX_PATH="$1"
    quietly cmake --build cmake
    is_shared cmake/shared || fail 'ctsp::ctsp is not the shared library'
    ! is_shared cmake/static || fail 'ctsp::static is not the static library'
    for client in shared static cxx; do solves "cmake/$client"; done
}

exports_are_the_public_calls() {
    nm -D --defined-only "$1/lib/libctsp.so" | awk '$2 != "A" { print $3 }' | sort > exported
    cat "$1"/include/ctsp/*.h | tr '\n' ' ' | grep -o 'CTSP_API [^(#]*(' |
        sed -n 's/.*[ *]\(ctsp_[a-z0-9_]*\)($/\1/p' | sort > declared
    sed 's/@@CTSP_[0-9.]*$//' exported | sort | diff - declared || fail 'the exports are wrong'
    ! grep -v @@CTSP_ exported || fail 'these symbols have no version'
    ! nm -g --defined-only "$1/lib/libctsp.a" | grep ' [A-Z] ' | grep -v ' ctsp_' ||
        fail 'the static library defines names outside ctsp_'
}

headers_stand_alone() {
    for header in "$1"/include/ctsp/*.h; do
        echo "#include <ctsp/${header##*/}>" > alone.c
        cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only -I"$1/include" alone.c
        c++ -std=c++11 -pedantic -Wall -Wextra -Werror -fsyntax-only -I"$1/include" -x c++ alone.c
    done
    c++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only -I"$1/include" -x c++ "$1"/include/ctsp/cpp/*
}

mkdir "$work/client"
cp examples/from_arrays.c examples/from_cpp.cpp tests/install/CMakeLists.txt "$work/client"
quietly make dist BUILD="$work"
cd "$work/client"

# Optimising would only make this test slow.
step 'from the tarball'
tar -xzf "$work"/libctsp-*.tar.gz -C "$work"
tree=$(echo "$work"/libctsp-*/)
quietly make -C "$tree" install PREFIX="$work/prefix" CFLAGS=-O0
pkg_config_clients "$work/prefix"
cmake_clients "$work/prefix"

step 'exports, headers and the man page'
exports_are_the_public_calls "$work/prefix"
headers_stand_alone "$work/prefix"
groff -man -ww -z "$work/prefix/share/man/man1/ctsp.1" 2>&1 | (! grep .) || fail 'groff complains'

step 'after the prefix has moved'
mv "$work/prefix" "$work/moved"
pkg_config_clients "$work/moved"
cmake_clients "$work/moved"

step 'DESTDIR, LIBDIR, a space in the path, and uninstall'
set -- DESTDIR="$work/staging area" PREFIX=/opt/ctsp LIBDIR=/opt/ctsp/lib/arch CFLAGS=-O0
quietly make -C "$tree" install "$@"
! grep -rI "$work" "$work/staging area" || fail 'DESTDIR is written into these files'
mv "$work/staging area" "$work/staged"
libdir=$(PKG_CONFIG_LIBDIR=$work/staged/opt/ctsp/lib/arch/pkgconfig pkg-config --variable=libdir ctsp)
[ -f "$libdir/libctsp.so" ] || fail "ctsp.pc points to $libdir"
mv "$work/staged" "$work/staging area"
touch "$work/staging area/opt/ctsp/bin/other"
quietly make -C "$tree" uninstall "$@"
left=$(cd "$work/staging area" && find . ! -type d -o -path './opt/ctsp/*ctsp*')
[ "$left" = ./opt/ctsp/bin/other ] || fail "after uninstall, the prefix holds: $left"

step 'a prefix whose ~ the shell left alone'
# shellcheck disable=SC2088
quietly env HOME="$work/home" make -C "$tree" install PREFIX='~/opt' CFLAGS=-O0
pkg_config_clients "$work/home/opt"

step 'the amalgamation, with no flags'
quietly make -C "$tree" amalgamation
mkdir dropped
cp "$tree"/build/amalgamation/ctsp.[ch]* dropped
sed 's|<ctsp/ctsp.h>|"ctsp.h"|' from_arrays.c > dropped/main.c
(cd dropped && cc main.c ctsp.c -lm -pthread -o main)
solves dropped/main
sed 's|<ctsp/ctsp.hpp>|"ctsp.hpp"|' from_cpp.cpp > dropped/main.cpp
c++ -std=c++17 -fsyntax-only dropped/main.cpp

if [ -e "$source/.git" ]; then
    step 'from a clone'
    git clone -q "file://$source" "$work/clone"
    quietly make -C "$work/clone" install PREFIX="$work/cloned" CFLAGS=-O0
    pkg_config_clients "$work/cloned"
    cmake_clients "$work/cloned"
else
    step 'not from a clone: this tree is no repository'
fi
