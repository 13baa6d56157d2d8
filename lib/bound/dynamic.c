#include "bound/dynamic.h"

#include "bound/exact.h"
#include "bound/subsets.h"
#include "bound/verdict.h"
#include "cuts/arcs.h"

#include <float.h>
#include <limits.h>

/* Clusters are the blocks where what happens inside one is its own affair; otherwise nodes are. */
struct dynamic_plan {
    bool by_cluster;
    int32_t count;
    int32_t opening;
};

struct dynamic {
    const struct problem *problem;
    struct dynamic_plan plan;
    struct subsets outer, inner;
    double *costs; /* of the arcs, as `arc` lists them */
    int shift;
    uint64_t *arc, *through;
    uint64_t shortest; /* the length of the shortest cycle */
    int32_t *order;
};

static int32_t dynamic_block_start(const struct problem *problem, struct dynamic_plan plan,
                                   int32_t block)
{
    return plan.by_cluster ? problem->clusters.start[block] : block;
}

static int32_t dynamic_block_size(const struct problem *problem, struct dynamic_plan plan,
                                  int32_t block)
{
    return dynamic_block_start(problem, plan, block + 1) -
           dynamic_block_start(problem, plan, block);
}

/* The other end of a fixed edge that may be driven either way, or -1. Arc costs hold the rest. */
static int32_t dynamic_tie(const struct problem *problem, int32_t node, int slot)
{
    if (!problem->rules.fixed || node == problem->hub) {
        return -1;
    }
    const struct fixed_edges *edges = &problem->rules.fixed[node];
    return edges->heading[slot] == 0 && edges->partner[slot] != problem->hub ? edges->partner[slot]
                                                                             : -1;
}

static double dynamic_fill_work(int32_t blocks, int32_t nodes)
{
    return blocks > SUBSETS_MAX_BLOCKS ? INFINITY
                                       : ldexp(nodes * (0.25 * nodes + 6), (int)blocks - 1);
}

static double dynamic_plan_work(const struct problem *problem, struct dynamic_plan plan)
{
    int32_t entries = dynamic_block_size(problem, plan, plan.opening);
    double work = dynamic_fill_work(plan.count, problem->size) * (entries > 1 ? entries + 1 : 1);
    for (int32_t block = 0; plan.by_cluster && block < plan.count; block++) {
        int32_t size = dynamic_block_size(problem, plan, block);
        work += dynamic_fill_work(size, size) * (size + 1);
    }
    return work;
}

static struct dynamic_plan dynamic_make_plan(const struct problem *problem)
{
    struct dynamic_plan by_node = {false, problem->size, problem->root};
    struct dynamic_plan plan = {true, problem->clusters.count, problem->clusters.of[problem->root]};
    bool separable = problem->clusters.count > 1 && !problem->rules.order_inside;
    for (int32_t i = 0; problem->rules.fixed && i < 2 * problem->size; i++) {
        int32_t partner = dynamic_tie(problem, i / 2, i % 2);
        separable &= partner < 0 || problem->clusters.of[partner] == problem->clusters.of[i / 2];
    }
    /* Every entry of the opening block is tried, so a small one is best where there is a choice. */
    for (int32_t c = 0; problem->rules.precedence_count == 0 && c < plan.count; c++) {
        if (dynamic_block_size(problem, plan, c) <
            dynamic_block_size(problem, plan, plan.opening)) {
            plan.opening = c;
        }
    }
    return separable && dynamic_plan_work(problem, plan) < dynamic_plan_work(problem, by_node)
               ? plan
               : by_node;
}

double ctsp__dynamic_work(const struct problem *problem)
{
    return problem->size > SUBSETS_MAX_NODES
               ? INFINITY
               : dynamic_plan_work(problem, dynamic_make_plan(problem));
}

/* The bit that stands for a block: the opening one trades places with the last. */
static int32_t dynamic_bit(int32_t block, int32_t opening, int32_t count)
{
    if (block == opening) {
        return count - 1;
    }
    return block == count - 1 ? opening : block;
}

/* Makes a block of each node of a range. */
static void dynamic_split(const struct problem *problem, struct subsets *paths, int32_t first,
                          int32_t count, int32_t opening)
{
    paths->count = count - 1;
    paths->first = first;
    paths->width = count;
    for (int32_t node = first; node < first + count; node++) {
        struct block *block = &paths->blocks[dynamic_bit(node - first, opening - first, count)];
        *block = (struct block){node, node + 1, 0, 0};
        for (int slot = 0; slot < 2; slot++) {
            int32_t partner = dynamic_tie(problem, node, slot);
            if (partner >= 0) {
                block->tied |= UINT32_C(1) << dynamic_bit(partner - first, opening - first, count);
            }
        }
    }
}

/* A group around the opening block is contiguous on a cycle exactly when the rest is. */
static void dynamic_add_group(struct subsets *paths, uint32_t group)
{
    uint32_t opening = UINT32_C(1) << paths->count;
    group = group & opening ? ~group & (opening - 1) : group;
    bool needed = group & (group - 1);
    for (int32_t g = 0; g < paths->group_count; g++) {
        needed &= paths->groups[g] != group;
    }
    if (needed) {
        paths->groups[paths->group_count++] = group;
    }
}

static void dynamic_lay_out(struct dynamic *dp)
{
    const struct problem *problem = dp->problem;
    struct dynamic_plan plan = dp->plan;
    struct subsets *outer = &dp->outer;
    outer->closed = true;
    if (plan.by_cluster) {
        outer->count = plan.count - 1;
        outer->width = problem->size;
        for (int32_t c = 0; c < plan.count; c++) {
            outer->blocks[dynamic_bit(c, plan.opening, plan.count)] =
                (struct block){problem->clusters.start[c], problem->clusters.start[c + 1], 0, 0};
        }
    } else {
        dynamic_split(problem, outer, 0, problem->size, plan.opening);
    }
    for (int32_t level = 0; level < problem->clusters.depth; level++) {
        uint32_t group = 0;
        for (int32_t node = 0; node < problem->size; node++) {
            group |= UINT32_C(1) << subsets_block_of(outer, node);
            if (node + 1 == problem->size ||
                problem_levels_apart(problem, node, node + 1) > level) {
                dynamic_add_group(outer, group);
                group = 0;
            }
        }
    }
    for (int32_t i = 0; i < problem->rules.precedence_count; i++) {
        struct pair pair = problem->rules.precedences[i];
        if (precedence_binds(problem, pair)) {
            outer->blocks[subsets_block_of(outer, pair.second)].waits_for |=
                UINT32_C(1) << subsets_block_of(outer, pair.first);
        }
    }
}

/* Finds the paths from `entry` through its cluster. False if the search was told to stop. */
static bool dynamic_cross(struct dynamic *dp, int32_t entry)
{
    const int32_t *start = dp->problem->clusters.start + dp->problem->clusters.of[entry];
    dynamic_split(dp->problem, &dp->inner, start[0], start[1] - start[0], entry);
    return ctsp__subsets_fill(&dp->inner, entry);
}

static bool dynamic_cross_all(struct dynamic *dp)
{
    for (int32_t entry = 0; dp->plan.by_cluster && entry < dp->problem->size; entry++) {
        if (!dynamic_cross(dp, entry)) {
            return false;
        }
        for (int32_t exit = dp->inner.first; exit < dp->inner.first + dp->inner.width; exit++) {
            dp->through[entry * dp->problem->size + exit] = ctsp__subsets_length(&dp->inner, exit);
        }
    }
    return true;
}

/* Finds the ends of the cheapest cycle, -1 if there is none, and leaves its paths filled in. */
static bool dynamic_close(struct dynamic *dp, struct pair *ends)
{
    struct subsets *outer = &dp->outer;
    const struct block *opening = &outer->blocks[outer->count];
    dp->shortest = SUBSETS_NO_PATH;
    *ends = (struct pair){-1, -1};
    for (int32_t entry = opening->first; entry < opening->end; entry++) {
        if (!ctsp__subsets_fill(outer, entry)) {
            return false;
        }
        for (int32_t exit = 0; exit < outer->size; exit++) {
            uint64_t length =
                ctsp__subsets_length(outer, exit) + outer->arc[entry * outer->size + exit];
            if (length < dp->shortest) {
                dp->shortest = length;
                *ends = (struct pair){entry, exit};
            }
        }
    }
    return ends->first < 0 || ends->first == opening->end - 1 ||
           ctsp__subsets_fill(outer, ends->first);
}

static bool dynamic_trace(struct dynamic *dp, struct pair ends, int32_t *order)
{
    struct pair stretches[SUBSETS_MAX_BLOCKS + 1];
    struct pair steps[SUBSETS_MAX_BLOCKS + 1];
    ctsp__subsets_trace(&dp->outer, ends, stretches);
    for (int32_t i = 0; i < dp->plan.count; i++) {
        if (stretches[i].first == stretches[i].second) {
            *order++ = stretches[i].first;
            continue;
        }
        if (!dynamic_cross(dp, stretches[i].first)) {
            return false;
        }
        ctsp__subsets_trace(&dp->inner, stretches[i], steps);
        for (int32_t j = 0; j < dp->inner.width; j++) {
            *order++ = steps[j].first;
        }
    }
    return true;
}

static void dynamic_allocate(struct subsets *paths, struct arena *arena, int32_t blocks,
                             int32_t nodes)
{
    size_t sets = (size_t)1 << (blocks - 1);
    paths->length = CTSP_NEW_RAW(arena, uint64_t, (size_t)nodes << (blocks - 1));
    paths->reached = CTSP_NEW_RAW(arena, bool, sets);
}

/*
 * Gives lengths to the arcs that cost at most `ceiling`, with as many digits as the longest path
 * leaves room for. False if that is no more than they had.
 */
static bool dynamic_scale(struct dynamic *dp, double ceiling)
{
    int32_t size = dp->problem->size;
    double longest = 0;
    for (int32_t to = 0; to < size; to++) {
        double dearest = 0;
        for (int32_t i = to * size; i < (to + 1) * size; i++) {
            dearest = dp->costs[i] > dearest && dp->costs[i] <= ceiling ? dp->costs[i] : dearest;
        }
        longest += dearest;
    }
    int bits = 0;
    (void)frexp(longest * (1 + 1e-9), &bits);
    if (SUBSETS_BITS - bits <= dp->shift) {
        return false;
    }
    dp->shift = SUBSETS_BITS - bits;
    for (int32_t i = 0; i < size * size; i++) {
        dp->arc[i] =
            dp->costs[i] <= ceiling ? (uint64_t)ldexp(dp->costs[i], dp->shift) : SUBSETS_NO_PATH;
    }
    return true;
}

/* A tour that rounding leaves in doubt rules out the dearest arcs, so the next pass sees more. */
static ctsp_status dynamic_prove(ctsp_search *search, struct dynamic *dp)
{
    const struct run *run = search->run;
    while (dynamic_scale(dp, run->has_best ? run->best->cost : DBL_MAX)) {
        struct pair ends;
        if (!dynamic_cross_all(dp) || !dynamic_close(dp, &ends) ||
            (ends.first >= 0 && !dynamic_trace(dp, ends, dp->order))) {
            return CTSP_OK;
        }
        if (ends.first >= 0) {
            CTSP_TRY(ctsp__record_cycle(search, dp->order));
        }
        if (ends.first < 0 ||
            (run->has_best && (dp->problem->size < 3 ||
                               dp->shortest >= ctsp__length_cutoff(run->best->cost, dp->shift)))) {
            return ctsp__record_exhausted(search);
        }
        ctsp__record_least_cost(search, ldexp((double)dp->shortest, -dp->shift));
    }
    if (instance_has_stop_rules(dp->problem->instance)) {
        return CTSP_OK; /* what is missing is not digits */
    }
    return ctsp__exact_search(
        search,
        (struct allowance){search->problem->strategy.proofs.tie_break_work, INFINITY, false});
}

static ctsp_status dynamic_run(ctsp_search *search, struct arena *arena)
{
    const struct problem *problem = search->problem;
    int32_t size = problem->size;
    struct dynamic dp = {.problem = problem, .plan = dynamic_make_plan(problem), .shift = INT_MIN};
    int32_t largest = 1;
    for (int32_t block = 0; block < dp.plan.count; block++) {
        int32_t nodes = dynamic_block_size(problem, dp.plan, block);
        largest = nodes > largest ? nodes : largest;
    }
    int32_t cells = size * size;
    uint64_t *stay = CTSP_NEW(arena, uint64_t, cells); /* a single node is crossed for nothing */
    dp.costs = CTSP_NEW_RAW(arena, double, cells);
    dp.arc = CTSP_NEW_RAW(arena, uint64_t, cells);
    dp.through = CTSP_NEW(arena, uint64_t, cells);
    dp.order = CTSP_NEW_RAW(arena, int32_t, size);
    dp.outer =
        (struct subsets){.search = search, .size = size, .arc = dp.arc, .through = dp.through};
    dp.inner = (struct subsets){.search = search, .size = size, .arc = dp.arc, .through = stay};
    dynamic_allocate(&dp.outer, arena, dp.plan.count, size);
    dynamic_allocate(&dp.inner, arena, largest, largest);
    if (arena->failed) {
        return search_fail_memory(search);
    }
    for (int32_t to = 0; to < size; to++) {
        for (int32_t from = 0; from < size; from++) {
            dp.costs[to * size + from] = from == to ? 0 : ctsp__arc_cost(problem, from, to);
        }
    }
    dynamic_lay_out(&dp);
    return dynamic_prove(search, &dp);
}

ctsp_status ctsp__dynamic_solve(ctsp_search *search)
{
    struct arena arena = ctsp__arena(&search->arena.allocator);
    ctsp_status status = dynamic_run(search, &arena);
    ctsp__arena_clear(&arena);
    return status;
}
