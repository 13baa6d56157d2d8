#!/bin/sh
# abi.sh check|record FOLDER NODE: compares the shared library's ABI with the baseline, or records
# it. The baseline is that of the last release, on x86-64 Linux. FOLDER takes the build, and NODE is
# the symbol version that new functions must have.
set -eu

baseline=tests/install/libctsp.abi
folder=$2
node=$3

# Lists an ABI's symbols as "name version".
symbols() {
    sed -n "/<elf-symbol /{s/.* name='\([^']*\)'\( size='[^']*'\)*\( version='\([^']*\)'\)*.*/\1 \4/p;}" "$1" |
        sort
}

# Leaves out the enum values that the baseline has no name for.
without_new_values() {
    awk -F "'" 'NR == FNR { if (/<enumerator /) known[$2]; next } !/<enumerator / || $2 in known' \
        "$baseline" "$1"
}

# Fails, and says why, unless the ABI in file $1 only adds to the baseline.
only_adds() {
    symbols "$baseline" > "$folder/released"
    symbols "$1" | comm -13 "$folder/released" - > "$folder/added"
    if grep -q " $node\$" "$folder/released" && grep . "$folder/added"; then
        echo "$node is released: raise the version before adding these."
        return 1
    fi
    if grep -v "^ctsp_[a-z][a-z0-9_]* $node\$" "$folder/added"; then
        echo "These are new: list each by name under $node in pkgconfig/libctsp.map."
        return 1
    fi
    without_new_values "$1" > "$folder/compared.abi"
    abidiff --harmless --no-added-syms "$baseline" "$folder/compared.abi"
}

make -s shared BUILD="$folder" CC=gcc CFLAGS='-O0 -g' SANITIZE= CHECKED= PORTABLE= > /dev/null
abidw --suppressions tests/install/private.suppr --drop-private-types --exported-interfaces-only \
    --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
    --no-parameter-names --type-id-style hash "$folder/libctsp.so" > "$folder/libctsp.abi"
if [ "$1" = record ]; then
    cp "$folder/libctsp.abi" "$baseline"
    echo "Recorded $baseline"
    exit
fi

if ! only_adds "$folder/libctsp.abi" > "$folder/report"; then
    cat "$folder/report" >&2
    echo 'The ABI does more than add to the baseline: see docs/compatibility.md.' >&2
    exit 1
fi
echo "  ABI  keeps the baseline, and adds $(wc -l < "$folder/added") functions under $node"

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
BREAKS
echo '  ABI  seven deliberate breaks are caught'
