#!/bin/sh
# install.sh install|uninstall. Both walk the one list at the end of this file.
# install.mk passes the settings in the environment.
# shellcheck disable=SC2153,SC2154,SC2016
set -eu

action=$1

# A folder under the prefix is written relative to it, so that the whole prefix can move.
relative_to_prefix() {
    case $1 in
    "$prefix"/*) printf '${prefix}/%s' "${1#"$prefix"/}" ;;
    *) printf '%s' "$1" ;;
    esac
}

# The way to the prefix from folder $1, whose own location the variable named $2 holds.
prefix_from() {
    case $1 in
    "$prefix"/*) printf '${%s}/%s' "$2" "$(printf '%s' "${1#"$prefix"/}" | sed 's|[^/][^/]*|..|g')" ;;
    *) printf '%s' "$prefix" ;;
    esac
}

# pkg-config splits its flags at a bare space.
escaped() {
    sed 's/[ #]/\\&/g'
}

# pkg-config does not follow a link to ctsp.pc, so the way from that file is given only on request.
pc_prefix() {
    if [ "$RELOCATABLE" = 1 ]; then
        prefix_from "$pkgconfigdir" pcfiledir
    else
        printf '%s' "$prefix"
    fi
}

# A sed command that replaces @$1@ with the text $2.
replace() {
    printf 's|@%s@|%s|g\n' "$1" "$(printf '%s' "$2" | sed 's/[\\&|]/\\&/g')"
}

substitutions() {
    replace PC_PREFIX "$(pc_prefix | escaped)"
    replace PC_INCLUDEDIR "$(relative_to_prefix "$includedir" | escaped)"
    replace PC_LIBDIR "$(relative_to_prefix "$libdir" | escaped)"
    replace CMAKE_PREFIX "$(prefix_from "$libdir/cmake/ctsp" here)"
    replace BINDIR "$(relative_to_prefix "$bindir")"
    replace INCLUDEDIR "$(relative_to_prefix "$includedir")"
    replace LIBDIR "$(relative_to_prefix "$libdir")"
    replace VERSION "$VERSION"
    replace MAJOR "$MAJOR"
    replace POINTER_SIZE "$POINTER_SIZE"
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
put program "$BUILD/ctsp$EXE" "$bindir/ctsp$EXE"
for header in include/ctsp/*.h* include/ctsp/cpp/*; do
    put data "$header" "$includedir/${header#include/}"
done
put data "$BUILD/libctsp.a" "$libdir/libctsp.a"
if [ -n "$IMPORT_LIBRARY" ]; then
    put program "$BUILD/$SHARED" "$bindir/$SHARED"
    put data "$BUILD/$IMPORT_LIBRARY" "$libdir/$IMPORT_LIBRARY"
else
    put program "$BUILD/$SHARED" "$libdir/$SHARED"
fi
for link in $SHARED_LINKS; do
    put link "$SHARED" "$libdir/$link"
done
put template pkgconfig/ctsp.pc.in "$pkgconfigdir/ctsp.pc"
put template pkgconfig/ctsp-config.cmake.in "$libdir/cmake/ctsp/ctsp-config.cmake"
put template pkgconfig/ctsp-config-version.cmake.in "$libdir/cmake/ctsp/ctsp-config-version.cmake"
put data docs/ctsp.1 "$man1dir/ctsp.1"
put data examples/cli/completion.bash "$datadir/bash-completion/completions/ctsp"
put data LICENSE "$docdir/LICENSE"

if [ "$action" = uninstall ]; then
    rmdir "$DESTDIR$includedir/ctsp/cpp" "$DESTDIR$includedir/ctsp" \
        "$DESTDIR$libdir/cmake/ctsp" "$DESTDIR$docdir" 2> /dev/null || true
    echo "Removed libctsp from $DESTDIR$prefix"
else
    echo "Installed libctsp $VERSION in $DESTDIR$prefix"
fi
