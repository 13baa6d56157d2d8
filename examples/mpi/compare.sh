#!/bin/sh
# compare.sh BUILD [VERTICES CLUSTERS SECONDS ROUNDS SEEDS]
#   Measures two islands against the better of two separate runs of the same length, and against
#   those two merged. With the defaults it takes a minute, on two idle cores.
# compare.sh --test BUILD
#   Checks that both ranks end with the same tour cost, and that the tour is feasible.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Two ranks on this machine: shared memory between them, and loopback to the launcher.
# They may share a core, and run as root in a container.
islands() {
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
        mpirun -n 2 --oversubscribe --bind-to none --mca plm isolated --mca pml ob1 \
        --mca btl self,vader --mca btl_vader_single_copy_mechanism none \
        --mca oob_tcp_if_include lo \
        "$build/examples/mpi/islands" "$work/map.gtsp" "$@" "$work/islands.tour" < /dev/null
}

cost() {
    "$build/ctsp" check "$work/map.gtsp" "$work/$1.tour" | sed 's/.* //'
}

generate() {
    "$build/ctsp" generate --vertices "$1" --clusters "$2" --output "$work/map.gtsp"
}

if [ "$1" = --test ]; then
    build=$2
    # The rounds are far too short to reach the optimum, so only swapping makes the ranks agree.
    generate 3000 30
    islands 2 0.1 1 > "$work/printed"
    printf 'rank %s of 2: cost %s\n' 0 "$(cost islands)" 1 "$(cost islands)" > "$work/expected"
    sort "$work/printed" | diff - "$work/expected"
    exit
fi

build=$1 seconds=${4:-6} rounds=${5:-2}
generate "${2:-10000}" "${3:-100}"
echo 'seed separate merged islands'
for seed in $(seq "${6:-5}"); do
    for run in 0 1; do
        "$build/ctsp" solve "$work/map.gtsp" --seed $((2 * seed + run)) --threads 1 --quiet \
            --time-limit "$seconds" --output "$work/$run.tour" &
    done
    wait
    "$build/ctsp" merge "$work/map.gtsp" "$work/0.tour" "$work/1.tour" -q -o "$work/merged.tour"
    islands "$rounds" "$(awk "BEGIN { print $seconds / $rounds }")" "$seed" > /dev/null
    echo "$seed $( (cost 0 && cost 1) | sort -n | head -n 1) $(cost merged) $(cost islands)"
done | awk '{ print; for (i = 2; i <= 4; i++) sum[i] += $i }
    END { printf "mean %.0f %.0f %.0f\n", sum[2] / NR, sum[3] / NR, sum[4] / NR }'
