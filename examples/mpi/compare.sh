#!/bin/sh
# compare.sh BUILD [VERTICES CLUSTERS SECONDS SEEDS]
#   Measures two islands against the better of two separate runs with the same seeds and time
#   limit, and against those two merged. With the defaults it takes a minute, on two idle cores.
# compare.sh --test BUILD
#   Checks that tours pass between two ranks, and that one may end early or fail.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# islands SECONDS_OF_RANK_0 SECONDS_OF_RANK_1 SEED
# Two ranks on this machine: shared memory between them, and loopback to the launcher.
# They may share a core, and run as root in a container.
islands() {
    rm -f "$work/islands.tour"
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
        mpirun --oversubscribe --bind-to none --mca plm isolated --mca pml ob1 \
        --mca btl self,vader --mca btl_vader_single_copy_mechanism none \
        --mca oob_tcp_if_include lo \
        -n 1 "$build/examples/mpi/islands" "$work/map.gtsp" "$1" "$3" "$work/islands.tour" : \
        -n 1 "$build/examples/mpi/islands" "$work/map.gtsp" "$2" "$3" < /dev/null
}

cost() {
    "$build/ctsp" check "$work/map.gtsp" "$work/$1.tour" | sed 's/.* //'
}

generate() {
    "$build/ctsp" generate --vertices "$1" --clusters "$2" --output "$work/map.gtsp"
}

fail() {
    cat "$work/printed"
    echo "islands: expected $1" >&2
    exit 1
}

# try SECONDS_OF_RANK_0 SECONDS_OF_RANK_1 EXIT_STATUS PATTERN...
try() {
    status=0
    islands "$1" "$2" 1 > "$work/printed" 2>&1 || status=$?
    [ "$status" = "$3" ] || fail "exit status $3, not $status"
    shift 3
    merged=$(cost islands)
    for pattern in "^merged: cost $merged," "$@"; do
        grep -q "$pattern" "$work/printed" || fail "a line like '$pattern'"
    done
    awk -v merged="$merged" '/^rank .: cost/ && $4 + 0 < merged + 0 { exit 1 }' "$work/printed" ||
        fail "no rank to beat the merged tour"
}

if [ "$1" = --test ]; then
    build=$2
    export MPIEXEC_TIMEOUT=60 # so that a deadlock fails the test
    generate 3000 30
    try 1 1 0 '^rank 0: .* with [1-9]' '^rank 1: .* with [1-9]'
    # Rank 0 ends at once, and still has to merge what rank 1 finds later.
    try 0 0.3 0 '^rank 0: cost' '^rank 1: cost'
    # A negative time limit makes a rank fail.
    try -1 0.3 1 '^rank 0: the time limit' '^rank 1: cost'
    try 0.3 -1 1 '^rank 0: cost' '^rank 1: the time limit'
    exit
fi

build=$1 seconds=${4:-6}
generate "${2:-10000}" "${3:-100}"
echo 'seed separate merged islands'
for seed in $(seq "${5:-5}"); do
    for run in 0 1; do
        "$build/ctsp" solve "$work/map.gtsp" --seed $((2 * seed + run)) --threads 1 --quiet \
            --time-limit "$seconds" --output "$work/$run.tour" &
    done
    wait
    "$build/ctsp" merge "$work/map.gtsp" "$work/0.tour" "$work/1.tour" -q -o "$work/merged.tour"
    islands "$seconds" "$seconds" "$seed" > /dev/null
    echo "$seed $( (cost 0 && cost 1) | sort -n | head -n 1) $(cost merged) $(cost islands)"
done | awk '{ print; for (i = 2; i <= 4; i++) sum[i] += $i }
    END { printf "mean %.0f %.0f %.0f\n", sum[2] / NR, sum[3] / NR, sum[4] / NR }'
