#!/bin/sh
# abi.sh check|record FOLDER: compares the shared library's ABI with the baseline, or records it.
# The baseline is that of x86-64 Linux. FOLDER takes the builds.
set -eu

baseline=tests/install/libctsp.abi
folder=$2

# describe TREE OUT builds the library in a source tree, and writes its public ABI.
describe() {
    make -s -C "$1" shared BUILD="$folder" CC=gcc CFLAGS='-O0 -g' SANITIZE= PORTABLE= > /dev/null
    (cd "$1" && abidw --suppressions tests/install/private.suppr --drop-private-types --exported-interfaces-only \
        --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
        --no-parameter-names --type-id-style hash "$folder/libctsp.so") > "$2"
}

mkdir -p "$folder"
describe . "$folder/libctsp.abi"
if [ "$1" = record ]; then
    cp "$folder/libctsp.abi" "$baseline"
    echo "Recorded $baseline"
    exit
fi

if ! abidiff --harmless "$baseline" "$folder/libctsp.abi"; then
    echo 'The ABI differs from the baseline. If docs/compatibility.md allows the change, run:' >&2
    echo '    make abi-baseline' >&2
    exit 1
fi
echo '  ABI  equals the baseline'

# To show that the check can fail: change an enum's value, remove a function and grow a struct.
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -R Makefile .mk pkgconfig include lib tests "$copy"
sed -i 's/CTSP_PRESET_G5 = 5/CTSP_PRESET_G5 = 15/' "$copy/include/ctsp/config.h"
sed -i 's/local:/& ctsp_version;/' "$copy/pkgconfig/libctsp.map"
sed -i 's/char message\[504\]/char message[512]/' "$copy/include/ctsp/base.h"
describe "$copy" "$folder/broken.abi"
report=$(! abidiff "$baseline" "$folder/broken.abi")
for broken in CTSP_PRESET_G5 ctsp_version 'char message\[504\]'; do
    if ! echo "$report" | grep -q "$broken"; then
        echo "The ABI check missed a break of $broken" >&2
        exit 1
    fi
done
echo '  ABI  three deliberate breaks are caught'
