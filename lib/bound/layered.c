/*
 * Each cluster gets a table of its best paths, for every entry and exit. The tour is then a
 * shortest path from one entry of the smallest cluster back to it; each of these is tried.
 */
#include "bound/layered.h"

#include "bound/subsets.h"
#include "bound/verdict.h"
#include "problem/only_order.h"

#include <string.h>

struct layered {
    ctsp_search *search;
    const struct problem *problem;
    int32_t count;
    int32_t *sequence;    /* of the clusters, round the cycle */
    int32_t small;        /* a larger cluster keeps its path in search->tour */
    int32_t largest;      /* of the others */
    struct subsets paths; /* inside one cluster, whose nodes count from 0 */
    uint64_t *arc;
    size_t *table_start; /* per cluster, into `through` */
    uint64_t *through;   /* [entry * size + exit] */

    /* Per node. The best way to leave by it, and where that enters; and the exit before that. */
    uint64_t *length;
    int32_t *entry, *source;
};

/* Never negative, and with no crossings, of which every tour has as many. */
static uint64_t layered_length(const struct problem *problem, int32_t from, int32_t to)
{
    return (uint64_t)(problem_length(problem, from, to) + problem->scale.breach);
}

/* Finds the paths through a cluster from one node of it. False if the search was told to stop. */
static bool layered_fill(struct layered *l, int32_t cluster, int32_t entry)
{
    struct subsets *paths = &l->paths;
    int32_t first = l->problem->clusters.start[cluster];
    int32_t size = problem_cluster_size(l->problem, cluster);
    paths->size = paths->width = size;
    paths->count = size - 1;
    for (int32_t a = 0; a < size; a++) {
        paths->blocks[(a + 2 * size - 1 - entry) % size] = (struct block){a, a + 1, 0, 0};
        for (int32_t b = 0; b < size; b++) {
            l->arc[b * size + a] = a == b ? 0 : layered_length(l->problem, first + a, first + b);
        }
    }
    return ctsp__subsets_fill(paths, entry);
}

static bool layered_is_kept(const struct layered *l, int32_t cluster)
{
    return problem_cluster_size(l->problem, cluster) > l->small;
}

/* How many gates a cluster has: all of its nodes, or the two ends of a path that is kept. */
static int32_t layered_width(const struct layered *l, int32_t cluster)
{
    return layered_is_kept(l, cluster) ? 2 : problem_cluster_size(l->problem, cluster);
}

static int32_t layered_gate(const struct layered *l, int32_t cluster, int32_t index)
{
    int32_t first = l->problem->clusters.start[cluster];
    if (!layered_is_kept(l, cluster)) {
        return first + index;
    }
    struct pair gates = ctsp__tour_gates(&l->search->tour, first);
    return index == 0 ? gates.first : gates.second;
}

static void layered_keep(const struct layered *l, int32_t cluster, uint64_t *through)
{
    through[0] = through[3] = SUBSETS_NO_PATH;
    through[1] = through[2] = 0;
    for (int32_t node = layered_gate(l, cluster, 0), exit = layered_gate(l, cluster, 1);
         node != exit;) {
        int32_t next = tour_next(&l->search->tour, node);
        through[1] += layered_length(l->problem, node, next);
        through[2] += layered_length(l->problem, next, node);
        node = next;
    }
}

static bool layered_tabulate(struct layered *l)
{
    for (int32_t c = 0; c < l->count; c++) {
        int32_t size = layered_width(l, c);
        uint64_t *through = l->through + l->table_start[c];
        if (layered_is_kept(l, c)) {
            layered_keep(l, c, through);
            continue;
        }
        for (int32_t entry = 0; entry < size; entry++) {
            if (!layered_fill(l, c, entry)) {
                return false;
            }
            for (int32_t exit = 0; exit < size; exit++) {
                *through++ = ctsp__subsets_length(&l->paths, exit);
            }
        }
        if (ctsp_search_should_stop(l->search)) {
            return false;
        }
    }
    return true;
}

/* The shortest way to a node from the exits of a cluster; notes which exit that is. */
static uint64_t layered_arrive(const struct layered *l, int32_t cluster, int32_t node)
{
    uint64_t least = UINT64_MAX;
    for (int32_t i = 0; i < layered_width(l, cluster); i++) {
        int32_t exit = layered_gate(l, cluster, i);
        uint64_t length = l->length[exit] + layered_length(l->problem, exit, node);
        if (length < least) {
            least = length;
            l->source[node] = exit;
        }
    }
    return least;
}

/* The length of the shortest cycle that enters the first cluster by its gate `origin`. */
static uint64_t layered_sweep(const struct layered *l, int32_t origin)
{
    for (int32_t i = 0; i < l->count; i++) {
        int32_t cluster = l->sequence[i];
        int32_t width = layered_width(l, cluster);
        for (int32_t out = 0; out < width; out++) {
            l->length[layered_gate(l, cluster, out)] = SUBSETS_NO_PATH;
        }
        for (int32_t in = i > 0 ? 0 : origin; in < (i > 0 ? width : origin + 1); in++) {
            int32_t entry = layered_gate(l, cluster, in);
            uint64_t arrival = i > 0 ? layered_arrive(l, l->sequence[i - 1], entry) : 0;
            const uint64_t *through = l->through + l->table_start[cluster] + (ptrdiff_t)in * width;
            for (int32_t out = 0; out < width; out++) {
                int32_t exit = layered_gate(l, cluster, out);
                if (arrival + through[out] < l->length[exit]) {
                    l->length[exit] = arrival + through[out];
                    l->entry[exit] = entry;
                }
            }
        }
    }
    return layered_arrive(l, l->sequence[l->count - 1], layered_gate(l, l->sequence[0], origin));
}

/* Writes a cluster's path between two gates. False if the search was told to stop. */
static bool layered_write(struct layered *l, int32_t cluster, struct pair gates, int32_t *path)
{
    int32_t first = l->problem->clusters.start[cluster];
    int32_t size = problem_cluster_size(l->problem, cluster);
    if (layered_is_kept(l, cluster)) {
        path[0] = layered_gate(l, cluster, 0);
        for (int32_t i = 1; i < size; i++) {
            path[i] = tour_next(&l->search->tour, path[i - 1]);
        }
        ctsp__order_reverse(path, path[0] == gates.first ? 0 : size);
        return true;
    }
    struct pair steps[SUBSETS_MAX_BLOCKS + 1];
    if (!layered_fill(l, cluster, gates.first - first)) {
        return false;
    }
    ctsp__subsets_trace(&l->paths, (struct pair){gates.first - first, gates.second - first}, steps);
    for (int32_t i = 0; i < size; i++) {
        path[i] = first + steps[i].first;
    }
    return true;
}

static bool layered_trace(struct layered *l, int32_t origin, int32_t *order)
{
    int32_t *path = order + l->problem->size;
    int32_t entry = layered_gate(l, l->sequence[0], origin);
    for (int32_t i = l->count - 1; i >= 0; i--) {
        int32_t exit = l->source[entry];
        entry = l->entry[exit];
        path -= problem_cluster_size(l->problem, l->sequence[i]);
        if (!layered_write(l, l->sequence[i], (struct pair){entry, exit}, path)) {
            return false;
        }
    }
    return true;
}

/* Also turns the sequence to begin with its smallest cluster. */
static double layered_work(struct layered *l)
{
    double work = 0.0;
    int32_t smallest = 0;
    for (int32_t i = 0; i < l->count; i++) {
        int32_t size = layered_width(l, l->sequence[i]);
        work += ldexp(size * size * (size + 8.0), size - 2);
        l->largest = size > l->largest ? size : l->largest;
        smallest = size < layered_width(l, l->sequence[smallest]) ? i : smallest;
    }
    ctsp__order_rotate(l->sequence, l->count, smallest);
    return work;
}

static bool layered_equip(struct layered *l, struct arena *arena)
{
    size_t cells = (size_t)l->largest * (size_t)l->largest;
    l->table_start = CTSP_NEW(arena, size_t, l->count + 1);
    for (int32_t c = 0; l->table_start && c < l->count; c++) {
        size_t size = (size_t)layered_width(l, c);
        l->table_start[c + 1] = l->table_start[c] + size * size;
    }
    l->through = CTSP_NEW_RAW(arena, uint64_t, l->table_start ? l->table_start[l->count] : 0);
    l->arc = CTSP_NEW_RAW(arena, uint64_t, cells);
    l->paths = (struct subsets){
        .search = l->search, .arc = l->arc, .through = CTSP_NEW(arena, uint64_t, cells)};
    l->paths.length = CTSP_NEW_RAW(arena, uint64_t, (size_t)l->largest << (l->largest - 1));
    l->paths.reached = CTSP_NEW_RAW(arena, bool, (size_t)1 << (l->largest - 1));
    l->length = CTSP_NEW_RAW(arena, uint64_t, l->problem->size);
    l->entry = CTSP_NEW_RAW(arena, int32_t, l->problem->size);
    l->source = CTSP_NEW_RAW(arena, int32_t, l->problem->size);
    return !arena->failed;
}

/* No length is more than half a unit above its cost. One that was cut is below it.
 * Without `solved` there is no bound. */
static ctsp_status layered_record(ctsp_search *search, const int32_t *order, bool *solved)
{
    const struct problem *problem = search->problem;
    const struct problem_scale *scale = &problem->scale;
    CTSP_TRY(ctsp__record_cycle(search, order));
    if (!solved) {
        return CTSP_OK;
    }
    weight length = ctsp__tour_weight(&search->tour) - scale->feasible_offset;
    double least = scale->exact ? (double)length : (double)length * (1 - 0x1p-50) - problem->size;
    ctsp__record_least_cost(search, problem_unscale(problem, fmax(least, 0.0)));
    *solved = search->run->best->cost <=
              problem_unscale(problem, least + 4.0 * problem->size) * (1 + 0x1p-48);
    return CTSP_OK;
}

static ctsp_status layered_run(struct layered *l, struct arena *arena, double work, bool *solved)
{
    const struct problem *problem = l->problem;
    struct tour *tour = &l->search->tour;
    l->sequence = CTSP_NEW_RAW(arena, int32_t, l->count + 2);
    int32_t *order = CTSP_NEW_RAW(arena, int32_t, problem->size);
    if (!ctsp__only_order(problem, arena, l->sequence) || layered_work(l) > work ||
        !layered_equip(l, arena) || !layered_tabulate(l)) {
        return arena->failed ? search_fail_memory(l->search) : CTSP_OK;
    }
    int32_t best = 0;
    uint64_t least = UINT64_MAX;
    for (int32_t origin = 0; origin < layered_width(l, l->sequence[0]); origin++) {
        if (ctsp_search_should_stop(l->search)) {
            return CTSP_OK;
        }
        uint64_t length = layered_sweep(l, origin);
        best = length < least ? origin : best;
        least = length < least ? length : least;
    }
    layered_sweep(l, best);
    if (!layered_trace(l, best, order)) {
        return CTSP_OK;
    }
    memcpy(tour->order, order, (size_t)problem->size * sizeof *order);
    ctsp__tour_adopt(tour);
    return ctsp__tour_accept(tour) ? layered_record(l->search, order, solved) : CTSP_OK;
}

/* Each cluster but the first few needs a precedence of its own. */
static bool layered_may_apply(const struct problem *problem)
{
    int32_t pairs = problem->rules.precedence_count;
    return pairs > 0 && pairs + 4 >= problem->clusters.count && !problem->rules.order_inside &&
           !instance_has_stop_rules(problem->instance);
}

static ctsp_status layered_begin(ctsp_search *search, int32_t small, double work, bool *solved)
{
    const struct problem *problem = search->problem;
    struct layered l = {.search = search,
                        .problem = problem,
                        .count = problem->clusters.count,
                        .small = small,
                        .largest = 1};
    struct arena arena = ctsp__arena(&search->arena.allocator);
    ctsp_status status = layered_run(&l, &arena, work, solved);
    ctsp__arena_clear(&arena);
    return status;
}

ctsp_status ctsp__layered_solve(ctsp_search *search, double work, bool *solved)
{
    *solved = false;
    return layered_may_apply(search->problem) &&
                   search->problem->strategy.measures.largest_cluster <= SUBSETS_MAX_BLOCKS
               ? layered_begin(search, SUBSETS_MAX_BLOCKS, work, solved)
               : CTSP_OK;
}

ctsp_status ctsp__layered_improve(ctsp_search *search, int32_t small)
{
    const struct problem *problem = search->problem;
    int32_t count = 0;
    for (int32_t c = 0; layered_may_apply(problem) && c < problem->clusters.count; c++) {
        count += problem_cluster_size(problem, c) <= small;
    }
    if (2 * count <= problem->clusters.count) {
        return CTSP_OK;
    }
    ctsp__tour_read(&search->tour, search->run->best->order);
    return layered_begin(search, small, INFINITY, NULL);
}
