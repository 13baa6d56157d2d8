#!/bin/sh
# install.sh install|uninstall. Both walk the one list at the end of this file.
# install.mk passes the settings in the environment.
# shellcheck disable=SC2153,SC2016
set -eu

action=$1

# A folder under the prefix is written relative to it, so that the whole prefix can move.
relative_to_prefix() {
    case $1 in
    "$PREFIX"/*) printf '${prefix}/%s' "${1#"$PREFIX"/}" ;;
    *) printf '%s' "$1" ;;
    esac
}

# The way to the prefix from folder $1, whose own location the variable named $2 holds.
prefix_from() {
    case $1 in
    "$PREFIX"/*) printf '${%s}/%s' "$2" "$(printf '%s' "${1#"$PREFIX"/}" | sed 's|[^/][^/]*|..|g')" ;;
    *) printf '%s' "$PREFIX" ;;
    esac
}

# pkg-config leaves the system's own folders out of its flags only if they are spelled plainly.
pc_prefix() {
    if [ "$PREFIX" = /usr ]; then echo /usr; else prefix_from "$LIBDIR/pkgconfig" pcfiledir; fi
}

# A sed command that replaces @$1@ with the text $2.
replace() {
    printf 's|@%s@|%s|g\n' "$1" "$(printf '%s' "$2" | sed 's/[\\&|]/\\&/g')"
}

substitutions() {
    replace PC_PREFIX "$(pc_prefix)"
    replace CMAKE_PREFIX "$(prefix_from "$LIBDIR/cmake/ctsp" here)"
    replace BINDIR "$(relative_to_prefix "$BINDIR")"
    replace INCLUDEDIR "$(relative_to_prefix "$INCLUDEDIR")"
    replace LIBDIR "$(relative_to_prefix "$LIBDIR")"
    replace VERSION "$VERSION"
    replace MAJOR "$MAJOR"
    replace SHARED "$SHARED"
    replace SONAME "$SONAME"
    replace IMPORT_LIBRARY "$IMPORT_LIBRARY"
    replace SYSTEM_LIBS "$SYSTEM_LIBS"
}

# put data|program|template|link SOURCE DESTINATION. The old file is removed first, so that a
# program that is running from it is not harmed.
put() {
    destination=$DESTDIR$3
    rm -f "$destination"
    [ "$action" = install ] || return 0
    mkdir -p "${destination%/*}"
    case $1 in
    data) install -m 644 "$2" "$destination" ;;
    program) install -m 755 "$2" "$destination" ;;
    template) sed "$(substitutions)" "$2" > "$destination" ;;
    link) ln -s "$2" "$destination" ;;
    esac
}

umask 022
put program "$BUILD/ctsp$EXE" "$BINDIR/ctsp$EXE"
for header in include/ctsp/*.h* include/ctsp/cpp/*; do
    put data "$header" "$INCLUDEDIR/${header#include/}"
done
put data "$BUILD/libctsp.a" "$LIBDIR/libctsp.a"
if [ -n "$IMPORT_LIBRARY" ]; then
    put program "$BUILD/$SHARED" "$BINDIR/$SHARED"
    put data "$BUILD/$IMPORT_LIBRARY" "$LIBDIR/$IMPORT_LIBRARY"
else
    put program "$BUILD/$SHARED" "$LIBDIR/$SHARED"
fi
for link in $SHARED_LINKS; do
    put link "$SHARED" "$LIBDIR/$link"
done
put template pkgconfig/ctsp.pc.in "$LIBDIR/pkgconfig/ctsp.pc"
put template pkgconfig/ctsp-config.cmake.in "$LIBDIR/cmake/ctsp/ctsp-config.cmake"
put template pkgconfig/ctsp-config-version.cmake.in "$LIBDIR/cmake/ctsp/ctsp-config-version.cmake"
put data docs/ctsp.1 "$DATADIR/man/man1/ctsp.1"
put data examples/cli/completion.bash "$DATADIR/bash-completion/completions/ctsp"
put data LICENSE "$DATADIR/doc/ctsp/LICENSE"

if [ "$action" = uninstall ]; then
    rmdir "$DESTDIR$INCLUDEDIR/ctsp/cpp" "$DESTDIR$INCLUDEDIR/ctsp" \
        "$DESTDIR$LIBDIR/cmake/ctsp" "$DESTDIR$DATADIR/doc/ctsp" 2> /dev/null || true
    echo "Removed libctsp from $DESTDIR$PREFIX"
else
    echo "Installed libctsp $VERSION in $DESTDIR$PREFIX"
fi
