#!/bin/sh
# Installs cmocka with the system's package manager, unless $CC can already link against it.
# The argument is a folder for scratch files.
set -eu

mkdir -p "$1"
probe=$1/cmocka-probe

fail() {
    echo "$*" >&2
    exit 1
}

has() {
    command -v "$1" > /dev/null
}

# links HEADER [LIBRARY]: whether $CC can build a program with them.
links() {
    printf '#include <%s.h>\n' stdarg stddef stdint setjmp "$1" > "$probe.c"
    echo 'int main(void) { return 0; }' >> "$probe.c"
    # shellcheck disable=SC2086 # CC carries flags
    ${CC:-cc} "$probe.c" ${2:+"-l$2"} -o "$probe" 2> "$probe.log"
}

links cmocka cmocka && exit
links stdio || fail "The C compiler does not work: $(cat "$probe.log")"

# One unreachable package source fails an update, so the install is tried all the same.
if has apt-get; then
    install='apt-get update; apt-get install -y --no-install-recommends libcmocka-dev'
elif has dnf; then
    install='dnf install -y libcmocka-devel'
elif has pacman; then
    install='pacman -S --noconfirm cmocka'
elif has apk; then
    install='apk add cmocka-dev'
elif has brew; then
    install='brew install cmocka'
else
    fail 'The tests need cmocka (https://cmocka.org). Install it, then run: make check'
fi

sudo=
if [ "$(id -u)" -ne 0 ] && [ "${install%% *}" != brew ]; then
    has sudo || fail "The tests need cmocka, which is missing. As root, run: $install"
    sudo=sudo
fi
echo "The tests need cmocka, which is missing. Running${sudo:+ with sudo}: $install"
$sudo sh -c "$install" || fail 'cmocka was not installed. Install it, then run: make check'
links cmocka cmocka ||
    fail "cmocka is installed, but CPPFLAGS and LDFLAGS must point to it: $(cat "$probe.log")"
