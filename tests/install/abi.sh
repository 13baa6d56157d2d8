#!/bin/sh
# abi.sh check|record FOLDER NODE: compares the shared library's ABI with each release's, or records
# it as that of a release. They are of x86-64 Linux. FOLDER takes the build, and NODE is the symbol
# version that new functions must have.
set -eu

releases=tests/install/abi
folder=$2
node=$3

# Lists an ABI's symbols as "name version".
symbols() {
    sed -n "/<elf-symbol /{s/.* name='\([^']*\)'\( size='[^']*'\)*\( version='\([^']*\)'\)*.*/\1 \4/p;}" "$1" |
        sort
}

# Leaves out of the ABI in file $2 the enum values that the one in $1 has no name for.
without_new_values() {
    awk -F "'" 'NR == FNR { if (/<enumerator /) known[$2]; next } !/<enumerator / || $2 in known' \
        "$1" "$2"
}

# Fails, and says why, unless the ABI in file $1 only adds to that of every release.
only_adds() {
    cat "$releases"/*.abi | symbols - | uniq > "$folder/released"
    symbols "$1" | comm -13 "$folder/released" - > "$folder/added"
    if [ -e "$releases/$node.abi" ] && grep . "$folder/added"; then
        echo "$node is released: raise the version before adding these."
        return 1
    fi
    if grep -v "^ctsp_[a-z][a-z0-9_]* $node\$" "$folder/added"; then
        echo "These are new: list each by name under $node in pkgconfig/libctsp.map."
        return 1
    fi
    for release in "$releases"/*.abi; do
        without_new_values "$release" "$1" > "$folder/compared.abi"
        abidiff --harmless --no-added-syms "$release" "$folder/compared.abi" || return 1
    done
}

make -s shared BUILD="$folder" CC=gcc CFLAGS='-O0 -g' SANITIZE= CHECKED= PORTABLE= > /dev/null
abidw --suppressions tests/install/private.suppr --drop-private-types --exported-interfaces-only \
    --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
    --no-parameter-names --type-id-style hash "$folder/libctsp.so" > "$folder/libctsp.abi"

if ! only_adds "$folder/libctsp.abi" > "$folder/report"; then
    cat "$folder/report" >&2
    echo 'The ABI does more than add to that of a release: see docs/compatibility.md.' >&2
    exit 1
fi
if [ "$1" = record ]; then
    [ ! -e "$releases/$node.abi" ] || { echo "$node is recorded already." >&2 && exit 1; }
    cp "$folder/libctsp.abi" "$releases/$node.abi"
    echo "Recorded $releases/$node.abi"
    exit
fi
for release in "$releases"/*.abi; do
    added=$(($(symbols "$folder/libctsp.abi" | wc -l) - $(symbols "$release" | wc -l)))
    echo "  ABI  keeps $(basename "$release" .abi), and adds $added functions"
done

# To show that the check can fail, each of these edits breaks the description of the ABI.
while read -r name edit; do
    sed "$edit" "$folder/libctsp.abi" > "$folder/broken.abi"
    if only_adds "$folder/broken.abi" > "$folder/report" || ! grep -q "$name" "$folder/report"; then
        echo "The ABI check missed a break of $name" >&2
        exit 1
    fi
done << 'BREAKS'
CTSP_PRESET_G5 s/'CTSP_PRESET_G5' value='5'/'CTSP_PRESET_G5' value='15'/
CTSP_PRESET_G4 s/'CTSP_PRESET_G4'/'CTSP_PRESET_FOUR'/
ctsp_error s/'ctsp_error' size-in-bits='4096'/'ctsp_error' size-in-bits='4160'/
ctsp_version /<elf-symbol name='ctsp_version'/d
ctsp_solve /<elf-symbol name='ctsp_solve'/s/CTSP_1.0/CTSP_9.9/
ctsp_extra /<elf-symbol name='ctsp_merge'/{p;s/ctsp_merge/ctsp_extra/;}
ctsp_repair /<function-decl name='ctsp_repair'/{n;d;}
ctsp_move s/'ctsp_move' size-in-bits='128'/'ctsp_move' size-in-bits='160'/
BREAKS
echo '  ABI  eight deliberate breaks are caught'
