#include "problem/neighbours.h"

#include "problem/kdtree.h"

enum {
    NEIGHBOURS_SPARE = 2, /* for fixed partners and the hub */
    NEIGHBOURS_TASK = 64,
    NEIGHBOURS_OCTAVES = 64
};

struct neighbour_pass {
    struct problem *problem;
    struct forest forest;
};

/* Reads the weights of some entries, and sorts them, whatever order they were in. */
static void neighbours_weigh(const struct problem *problem, int32_t node, bool incoming,
                             struct neighbour *entries, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        struct neighbour entry = entries[i];
        int32_t from = incoming ? entry.node : node;
        entry.weight = problem_weight(problem, from, incoming ? node : entry.node);
        int32_t at = i;
        for (; at > 0 &&
               (entries[at - 1].weight > entry.weight ||
                (entries[at - 1].weight == entry.weight && entries[at - 1].node > entry.node));
             at--) {
            entries[at] = entries[at - 1];
        }
        entries[at] = entry;
    }
}

static int32_t neighbours_find_inner(const struct kdtree *kdtree, struct query query,
                                     struct found *found)
{
    query.capacity = NEIGHBOURS_NEAREST;
    int32_t count = ctsp__find(kdtree, &query, found);
    query.capacity = 1;
    query.rivals = found;
    while (count >= NEIGHBOURS_NEAREST &&
           count < NEIGHBOURS_NEAREST + kdtree->problem->strategy.neighbours.far &&
           count + 1 < kdtree->tree.count) {
        query.rival_count = count;
        if (ctsp__find(kdtree, &query, found + count) == 0) {
            break;
        }
        count++;
    }
    return count;
}

static int32_t neighbours_include(struct found *found, int32_t count, int32_t node)
{
    for (int32_t i = 0; i < count; i++) {
        if (found[i].node == node) {
            return count;
        }
    }
    found[count].node = node;
    return count + 1;
}

/* Adds what no k-d tree knows of: fixed partners, and the hub while a path has a free end. */
static int32_t neighbours_add_rules(const struct problem *problem, int32_t node, bool outer,
                                    struct found *found, int32_t count)
{
    int32_t partners = 0;
    for (;
         problem->rules.fixed && partners < 2 && problem->rules.fixed[node].partner[partners] >= 0;
         partners++) {
        int32_t partner = problem->rules.fixed[node].partner[partners];
        if ((problem->clusters.of[partner] != problem->clusters.of[node]) == outer) {
            count = neighbours_include(found, count, partner);
        }
    }
    if (outer && partners < 2 && problem->hub >= 0 && node != problem->hub &&
        !(problem->rules.fixed && problem->rules.fixed[problem->hub].partner[1] >= 0)) {
        count = neighbours_include(found, count, problem->hub);
    }
    return count;
}

/*
 * A node of a large cluster that leaves no direction open is a poor gate, unless another cluster
 * comes close. For such a node this gives its farthest inner neighbour, to measure that by.
 */
static const struct neighbour *neighbours_yardstick(const struct problem *problem,
                                                    const struct neighbour_table *table,
                                                    int32_t node)
{
    const int32_t *start = problem->clusters.start + problem->clusters.of[node];
    struct neighbour_list list = neighbours_of(table, node);
    bool enclosed = list.outer - list.inner == NEIGHBOURS_NEAREST;
    return enclosed && start[1] - start[0] > problem->strategy.neighbours.large_cluster
               ? list.outer - 1
               : NULL;
}

/* Fills the inner or the outer part of the lists of the node at one index of a forest. */
static void neighbours_list(const struct neighbour_pass *pass, int32_t index, bool incoming)
{
    const struct problem *problem = pass->problem;
    const struct neighbour_table *table = incoming ? &problem->in : &problem->out;
    bool outer = pass->forest.single;
    int32_t node = index == problem->hub ? index : pass->forest.sites[index].node;
    uint8_t *counts = table->counts + 2 * (size_t)node;
    int32_t before = outer ? counts[0] : 0;
    struct found found[NEIGHBOURS_MAX];
    int32_t count = 0;
    if (node != problem->hub) {
        struct kdtree kdtree = forest_tree(&pass->forest, problem->clusters.of[node]);
        struct query query = {.node = node, .except = -1, .incoming = incoming};
        query.hint = index - (int32_t)(kdtree.tree.sites - pass->forest.sites);
        int32_t others = problem->clusters.count - 1 - (problem->hub >= 0);
        if (!outer) {
            count = neighbours_find_inner(&kdtree, query, found);
        } else if (others > 0) {
            int32_t room = table->stride - before - NEIGHBOURS_SPARE;
            query.per_cluster = others < 3 ? 6 / others : problem->strategy.neighbours.per_cluster;
            query.capacity =
                others < 4 ? others * query.per_cluster : problem->strategy.neighbours.outer;
            query.capacity = query.capacity < room ? query.capacity : room;
            query.yardstick = neighbours_yardstick(problem, table, node);
            count = ctsp__find(&kdtree, &query, found);
        }
    }
    count = neighbours_add_rules(problem, node, outer, found, count);
    struct neighbour *entries = table->entries + (size_t)node * (size_t)table->stride + before;
    for (int32_t i = 0; i < count; i++) {
        entries[i].node = found[i].node;
    }
    neighbours_weigh(problem, node, incoming, entries, count);
    counts[outer] = counts[1] = (uint8_t)(before + count);
}

static ctsp_status neighbours_list_some(struct worker *worker, int32_t task, void *context)
{
    const struct neighbour_pass *pass = context;
    const struct problem *problem = pass->problem;
    bool slow = !problem->lookup.table && problem->instance->source != COST_FROM_POINTS;
    for (int32_t i = 0, index = task * NEIGHBOURS_TASK;
         i < NEIGHBOURS_TASK && index < problem->size; i++, index++) {
        if ((i % (problem->lookup.planar ? NEIGHBOURS_TASK : 16) == 0 || slow) &&
            worker_should_stop(worker)) {
            break;
        }
        neighbours_list(pass, index, false);
        if (problem->asymmetric) {
            neighbours_list(pass, index, true);
        }
    }
    return CTSP_OK;
}

static void neighbours_allocate(struct problem *problem, struct neighbour_table *table)
{
    table->stride = problem->clusters.depth > 0
                        ? NEIGHBOURS_MAX - 2
                        : NEIGHBOURS_NEAREST + problem->strategy.neighbours.far + NEIGHBOURS_SPARE;
    table->entries = CTSP_NEW_RAW(&problem->arena, struct neighbour,
                                  (size_t)problem->size * (size_t)table->stride);
    table->counts = CTSP_NEW(&problem->arena, uint8_t, 2 * problem->size);
}

/* The length to a node's second neighbour; 0 if there is none, or it is forbidden or fixed. */
static weight neighbours_second(const struct problem *problem, int32_t node)
{
    struct neighbour_list list = neighbours_of(&problem->out, node);
    weight length = list.end - list.inner > 1 ? problem_strip(problem, list.inner[1].weight) : 0;
    return length > 0 && length <= problem->scale.longest ? length : 0;
}

/* A mean that neither stops at one spot nor missing roads can move far from the median. */
static weight neighbours_spacing(const struct problem *problem)
{
    weight sums[NEIGHBOURS_OCTAVES] = {0};
    int32_t counts[NEIGHBOURS_OCTAVES] = {0};
    int32_t positive = 0;
    for (int32_t node = 0; node < problem->size; node++) {
        weight length = neighbours_second(problem, node);
        if (length > 0) {
            int octave = ilogb((double)length);
            sums[octave] += length;
            counts[octave]++;
            positive++;
        }
    }
    weight sum = 0;
    int32_t count = 0;
    double reach = 1.0; /* of the octave, in medians, once that is passed */
    for (int octave = 0;
         octave < NEIGHBOURS_OCTAVES && reach <= problem->strategy.reductions.outlier; octave++) {
        sum += sums[octave];
        count += counts[octave];
        reach *= 2 * count >= positive ? 2.0 : 1.0;
    }
    return count > 0 ? sum / count : 0;
}

ctsp_status ctsp__neighbours_build(struct worker *worker, struct problem *problem)
{
    neighbours_allocate(problem, &problem->out);
    problem->in = problem->out;
    if (problem->asymmetric) {
        neighbours_allocate(problem, &problem->in);
    }
    ctsp_status status = problem->arena.failed ? worker_fail_memory(worker) : CTSP_OK;
    struct neighbour_pass pass = {.problem = problem, .forest.complete = true};
    for (int outer = 0; status == CTSP_OK && outer <= (problem->clusters.depth > 0); outer++) {
        if (worker_should_stop(worker)) {
            break;
        }
        status = ctsp__forest_grow(worker, problem, outer, &pass.forest);
        if (status == CTSP_OK && pass.forest.complete) {
            status = worker->share_out(worker, (problem->size - 1) / NEIGHBOURS_TASK + 1,
                                       neighbours_list_some, &pass);
        }
        ctsp__arena_clear(&pass.forest.arena);
    }
    if (status == CTSP_OK && !worker_should_stop(worker)) {
        problem->scale.spacing = neighbours_spacing(problem);
    }
    return status;
}

void ctsp__neighbours_refresh(struct problem *problem)
{
    for (int incoming = 0; incoming <= problem->asymmetric; incoming++) {
        const struct neighbour_table *table = incoming ? &problem->in : &problem->out;
        for (int32_t node = 0; node < problem->size; node++) {
            struct neighbour *entries = table->entries + (size_t)node * (size_t)table->stride;
            const uint8_t *counts = table->counts + 2 * (size_t)node;
            neighbours_weigh(problem, node, incoming, entries, counts[0]);
            neighbours_weigh(problem, node, incoming, entries + counts[0], counts[1] - counts[0]);
        }
    }
}
