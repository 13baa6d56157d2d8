/*
 * Each cluster gets a table of its best paths, for every entry and exit. The tour is then a
 * shortest path from one entry of the smallest cluster back to it; each of these is tried.
 */
#include "bound/layered.h"

#include "bound/subsets.h"
#include "bound/verdict.h"

#include <string.h>

struct layered {
    ctsp_search *search;
    const struct problem *problem;
    int32_t count;
    int32_t *sequence; /* of the clusters, round the cycle */
    int32_t largest;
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

/* Sorts the clusters by the rules. False unless each has to follow the one before it. */
static bool layered_sort(struct layered *l, struct arena *arena)
{
    const struct problem *problem = l->problem;
    const struct problem_rules *rules = &problem->rules;
    const ctsp_instance *instance = problem->instance;
    const int32_t *of = problem->clusters.of;
    int32_t *waiting = CTSP_NEW(arena, int32_t, l->count);
    int32_t *first_pair = CTSP_NEW(arena, int32_t, l->count); /* plus 1, as is the next */
    int32_t *next_pair = CTSP_NEW_RAW(arena, int32_t, rules->precedence_count);
    if (arena->failed) {
        return false;
    }
    bool path = problem->hub >= 0;
    int32_t start = path && instance->start >= 0 ? of[problem->node_of[instance->start]] : -1;
    int32_t end = path && instance->end >= 0 ? of[problem->node_of[instance->end]] : -1;
    for (int32_t i = 0; i < rules->precedence_count; i++) {
        int32_t before = of[rules->precedences[i].first];
        if (before != start) {
            waiting[of[rules->precedences[i].second]]++;
            next_pair[i] = first_pair[before];
            first_pair[before] = i + 1;
        }
    }
    int32_t placed = 0;
    l->sequence[placed++] = of[problem->root];
    l->sequence[placed] = start;
    placed += start >= 0;
    int32_t taken = placed;
    for (int32_t c = 0; c < l->count; c++) {
        if (waiting[c] == 0 && c != l->sequence[0] && c != start && c != end) {
            l->sequence[placed++] = c;
        }
    }
    for (; taken + 1 == placed; taken++) {
        for (int32_t i = first_pair[l->sequence[taken]]; i > 0; i = next_pair[i - 1]) {
            int32_t c = of[rules->precedences[i - 1].second];
            if (--waiting[c] == 0 && c != end) {
                l->sequence[placed++] = c;
            }
        }
    }
    l->sequence[placed] = end;
    return taken + (end >= 0) == l->count;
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

static bool layered_tabulate(struct layered *l)
{
    for (int32_t c = 0; c < l->count; c++) {
        int32_t size = problem_cluster_size(l->problem, c);
        uint64_t *through = l->through + l->table_start[c];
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
    const int32_t *start = l->problem->clusters.start + cluster;
    uint64_t least = UINT64_MAX;
    for (int32_t exit = start[0]; exit < start[1]; exit++) {
        uint64_t length = l->length[exit] + layered_length(l->problem, exit, node);
        if (length < least) {
            least = length;
            l->source[node] = exit;
        }
    }
    return least;
}

/* The length of the shortest cycle that enters the first cluster at `origin`. */
static uint64_t layered_sweep(const struct layered *l, int32_t origin)
{
    for (int32_t i = 0; i < l->count; i++) {
        const int32_t *start = l->problem->clusters.start + l->sequence[i];
        int32_t size = start[1] - start[0];
        for (int32_t exit = start[0]; exit < start[1]; exit++) {
            l->length[exit] = SUBSETS_NO_PATH;
        }
        for (int32_t entry = i ? start[0] : origin; entry < (i ? start[1] : origin + 1); entry++) {
            uint64_t arrival = i > 0 ? layered_arrive(l, l->sequence[i - 1], entry) : 0;
            const uint64_t *through = l->through + l->table_start[l->sequence[i]] +
                                      (size_t)(entry - start[0]) * (size_t)size;
            for (int32_t exit = start[0]; exit < start[1]; exit++, through++) {
                if (arrival + *through < l->length[exit]) {
                    l->length[exit] = arrival + *through;
                    l->entry[exit] = entry;
                }
            }
        }
    }
    return layered_arrive(l, l->sequence[l->count - 1], origin);
}

static bool layered_trace(struct layered *l, int32_t origin, int32_t *order)
{
    int32_t *written = order + l->problem->size;
    for (int32_t i = l->count - 1, entry = origin; i >= 0; i--) {
        int32_t exit = l->source[entry];
        int32_t first = l->problem->clusters.start[l->sequence[i]];
        struct pair steps[SUBSETS_MAX_BLOCKS + 1];
        entry = l->entry[exit];
        if (!layered_fill(l, l->sequence[i], entry - first)) {
            return false;
        }
        ctsp__subsets_trace(&l->paths, (struct pair){entry - first, exit - first}, steps);
        for (int32_t k = l->paths.count; k >= 0; k--) {
            *--written = first + steps[k].first;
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
        int32_t size = problem_cluster_size(l->problem, l->sequence[i]);
        work += size > SUBSETS_MAX_BLOCKS ? INFINITY : ldexp(size * size * (size + 8.0), size - 2);
        l->largest = size > l->largest ? size : l->largest;
        smallest = size < problem_cluster_size(l->problem, l->sequence[smallest]) ? i : smallest;
    }
    ctsp__order_rotate(l->sequence, l->count, smallest);
    return work;
}

static bool layered_equip(struct layered *l, struct arena *arena)
{
    size_t cells = (size_t)l->largest * (size_t)l->largest;
    l->table_start = CTSP_NEW(arena, size_t, l->count + 1);
    for (int32_t c = 0; l->table_start && c < l->count; c++) {
        size_t size = (size_t)problem_cluster_size(l->problem, c);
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

/* No length is more than half a unit above its cost. One that was cut is below it. */
static ctsp_status layered_record(ctsp_search *search, const int32_t *order, bool *solved)
{
    const struct problem *problem = search->problem;
    const struct problem_scale *scale = &problem->scale;
    CTSP_TRY(ctsp__record_cycle(search, order));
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
    if (!layered_sort(l, arena) || layered_work(l) > work || !layered_equip(l, arena) ||
        !layered_tabulate(l)) {
        return arena->failed ? search_fail_memory(l->search) : CTSP_OK;
    }
    const int32_t *start = problem->clusters.start + l->sequence[0];
    int32_t best = start[0];
    uint64_t least = UINT64_MAX;
    for (int32_t origin = start[0]; origin < start[1]; origin++) {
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

ctsp_status ctsp__layered_solve(ctsp_search *search, double work, bool *solved)
{
    const struct problem *problem = search->problem;
    struct layered l = {.search = search, .problem = problem, .count = problem->clusters.count};
    *solved = false;
    if (problem->rules.precedence_count == 0 || problem->rules.precedence_count + 4 < l.count ||
        problem->rules.order_inside || instance_has_stop_rules(problem->instance)) {
        return CTSP_OK;
    }
    struct arena arena = ctsp__arena(&search->arena.allocator);
    ctsp_status status = layered_run(&l, &arena, work, solved);
    ctsp__arena_clear(&arena);
    return status;
}
