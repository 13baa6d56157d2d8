#!/bin/sh
# same_tours.sh CTSP OTHER...: two builds of the command must give the same results for a seed.
# OTHER may be several words, such as an emulator and a program.
set -eu

reference=$1
shift
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Everything but the time is compared: the tour, its cost to the last digit, the iterations.
results() {
    for style in kmeans clouds overlapping; do
        "$@" generate --style $style --vertices 150 --clusters 7 --seed 3 | tee "$work/$style.gtsp"
    done
    while read -r case; do
        # shellcheck disable=SC2086 # a case is a list of words
        "$@" solve $case --seed 5 --threads 2 --json > "$work/result"
        sed 's/"seconds":[^,}]*//' "$work/result"
    done <<CASES
$work/kmeans.gtsp
$work/kmeans.gtsp --algorithm g4 --iterations 20
$work/clouds.gtsp --algorithm g5 --iterations 20
$work/clouds.gtsp --start 1 --open --precedence 3 2 --iterations 40
$work/overlapping.gtsp --iterations 40 --bound
examples/data/deliveries.csv --start Depot
examples/data/capitals.csv
examples/data/times.csv --clusters examples/data/times-zones.csv --algorithm exact
examples/data/order.csv --layout examples/data/warehouse.layout --end packing
CASES
}

results "$reference" > "$work/expected"
results "$@" > "$work/found"
diff "$work/expected" "$work/found"
echo "  SAME $*"
