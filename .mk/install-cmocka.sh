#!/bin/sh
# Installs cmocka with the system's package manager, unless $CC can already link against it.
# The argument is a folder for scratch files.
set -eu

mkdir -p "$1"
probe=$1/cmocka-probe
printf '#include <%s.h>\n' stdarg stddef stdint setjmp cmocka > "$probe.c"
echo 'int main(void) { return 0; }' >> "$probe.c"
# shellcheck disable=SC2086 # CC carries flags
if ${CC:-cc} "$probe.c" -lcmocka -o "$probe" 2> /dev/null; then
    exit 0
fi

has() {
    command -v "$1" > /dev/null
}

as_root() {
    echo "The tests need cmocka, which is missing. Running: $*"
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

if has apt-get; then
    as_root sh -c 'apt-get update && apt-get install -y libcmocka-dev'
elif has dnf; then
    as_root dnf install -y libcmocka-devel
elif has pacman; then
    as_root pacman -S --noconfirm cmocka
elif has apk; then
    as_root apk add cmocka-dev
elif has brew; then
    echo 'The tests need cmocka, which is missing. Running: brew install cmocka'
    brew install cmocka
else
    echo 'The tests need cmocka (https://cmocka.org). Install it, then run: make check' >&2
    exit 1
fi
