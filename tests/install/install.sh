#!/bin/sh
# Installs from the tarball, outside the checkout, and builds clients as users do.
# shellcheck disable=SC2046 # pkg-config's output is a list of words
set -eu

source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset BUILD CHECKED CFLAGS DESTDIR PREFIX PKG_CONFIG_PATH LD_LIBRARY_PATH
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

# The folder is kept from call to call, which saves testing the compilers again.
cmake_clients() {
    quietly cmake -S . -B cmake -U ctsp_DIR -DCMAKE_PREFIX_PATH="$1"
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
cp -R examples/from_arrays.c examples/from_cpp.cpp tests/install/CMakeLists.txt \
    tests/install/fetch tests/install/versions "$work/client"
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

step 'no assertions in what is installed'
! nm "$work/prefix/lib/libctsp.a" "$work/prefix/bin/ctsp" 2>&1 | grep __assert || fail 'it asserts'

step "CMake's versions, ranges and pointer sizes"
quietly cmake -S versions -B versions/build -DCMAKE_PREFIX_PATH="$work/prefix" \
    -DVERSION="$(pkg-config --modversion ctsp)"

step 'through links to ctsp.pc and to the CMake files'
mkdir -p "$work/links/lib/cmake/ctsp"
ln -s "$work/prefix/lib/pkgconfig/ctsp.pc" "$work/links"
ln -s "$work"/prefix/lib/cmake/ctsp/* "$work/links/lib/cmake/ctsp"
cc from_arrays.c $(PKG_CONFIG_LIBDIR=$work/links pkg-config --cflags --libs ctsp) -o linked
solves env LD_LIBRARY_PATH="$work/prefix/lib" ./linked
cmake_clients "$work/links"

step 'after the prefix has moved'
mv "$work/prefix" "$work/moved"
cmake_clients "$work/moved"
cc from_arrays.c -o moved \
    $(PKG_CONFIG_LIBDIR=$work/moved/lib/pkgconfig pkg-config --define-prefix --cflags --libs ctsp)
quietly make -C "$tree" install PREFIX="$work/prefix" CFLAGS=-O0 RELOCATABLE=1
mv "$work/prefix" "$work/relocated"
pkg_config_clients "$work/relocated"

step "GNU's lower-case variables"
# shellcheck disable=SC2016 # Debian's packaging leaves these to make
set -- DESTDIR="$work/gnu" 'prefix=/p q' exec_prefix=/e 'libdir=${prefix}/l' includedir=/i \
    datarootdir=/r mandir=/m CFLAGS=-O0
quietly make -C "$tree" install "$@"
for file in e/bin/ctsp 'p q/l/libctsp.a' i/ctsp/ctsp.h m/man1/ctsp.1 r/doc/ctsp/LICENSE; do
    [ -f "$work/gnu/$file" ] || fail "$file was not installed"
done
flags=$(PKG_CONFIG_LIBDIR="$work/gnu/p q/l/pkgconfig" pkg-config --cflags --libs ctsp)
[ "${flags% }" = '-I/i -L/p\ q/l -lctsp' ] || fail "ctsp.pc gives $flags"
quietly make -C "$tree" uninstall "$@"
! find "$work/gnu" ! -type d | grep . || fail 'uninstall left these'

step 'DESTDIR, LIBDIR, a space in the path, and uninstall'
set -- DESTDIR="$work/staging area" PREFIX=/opt/ctsp LIBDIR=/opt/ctsp/lib/arch CFLAGS=-O0 \
    RELOCATABLE=1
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

step 'the builds that are refused'
for flags in -ffast-math -Ofast -ffinite-math-only '-x c++'; do
    # shellcheck disable=SC2086
    ! cc $flags -E dropped/ctsp.c 2> refusal > /dev/null || fail "$flags was accepted"
    grep -q '#error.*libctsp' refusal || fail "$flags was refused without its cause"
done
! make -C "$tree" static BUILD=fast CFLAGS=-ffast-math > refusal 2>&1 || fail 'make takes fast math'
grep -q '#error.*libctsp' refusal || fail 'make refuses fast math without its cause'

# What git would commit of the tarball, so that this also tests work that is not committed yet.
step 'FetchContent, from a git repository'
quietly git init "$tree"
quietly git -C "$tree" add --all -- . ':!fast'
quietly git -C "$tree" -c user.name=test -c user.email=test@example.invalid commit -m release
quietly git -C "$tree" tag release
quietly cmake -S fetch -B fetch/build -DURL="file://$tree" -DCMAKE_C_FLAGS=-O0
quietly cmake --build fetch/build
for client in c cxx; do solves "fetch/build/$client"; done
quietly cmake fetch/build -DBUILD_SHARED_LIBS=ON -DFETCHCONTENT_UPDATES_DISCONNECTED=ON
quietly cmake --build fetch/build --target c
is_shared fetch/build/c || fail 'BUILD_SHARED_LIBS is ignored'
solves fetch/build/c

step 'ctsp.h and ctsp.hpp include every header'
echo '#include <ctsp/ctsp.hpp>' | c++ -std=c++17 -I"$tree/include" -MM -x c++ - > included
for header in "$tree"/include/ctsp/*.h "$tree"/include/ctsp/cpp/*; do
    grep -q "ctsp/${header##*/ctsp/}" included || fail "nothing includes ${header##*/}"
done

# The tarball is known to install, so a clone that holds the same sources does too.
if [ -e "$source/.git" ]; then
    step 'a clone holds all that the tarball does'
    git -C "$source" ls-files > tracked
    ! git -C "$tree" ls-files | grep -vxFf tracked || fail 'git does not track these files'
fi
