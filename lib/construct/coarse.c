/*
 * Each cluster is stood for by a node near its middle. Where the coarse problem is small enough
 * for a table, an edge there is as long as the shortest one between the two clusters instead.
 */
#include "construct/coarse.h"

#include "problem/neighbours.h"

/* Of a few nodes spread through the cluster, the one whose farthest fellow is nearest. */
static int32_t coarse_middle(const struct problem *fine, int32_t cluster)
{
    int32_t first = fine->clusters.start[cluster];
    int32_t size = fine->clusters.start[cluster + 1] - first;
    int32_t stride = size / fine->strategy.construct.middle_samples + 1;
    int32_t middle = first;
    weight least = INT64_MAX;
    for (int32_t node = first; node < first + size; node += stride) {
        weight reach = 0;
        for (int32_t other = first; other < first + size; other += stride) {
            weight length = problem_weight(fine, node, other);
            reach = length > reach ? length : reach;
        }
        if (reach < least) {
            least = reach;
            middle = node;
        }
    }
    return middle;
}

static int32_t coarse_cluster_of_vertex(const struct problem *fine, int32_t vertex)
{
    return vertex < 0 ? -1 : fine->clusters.of[fine->node_of[vertex]];
}

/* Fixed edges that contradict each other at this level are left out: no tour exists then. */
static ctsp_status coarse_set_rules(const struct problem *fine, ctsp_instance *part,
                                    ctsp_error *error)
{
    const ctsp_instance *whole = fine->instance;
    part->open = fine->hub >= 0;
    part->start =
        part->open ? coarse_cluster_of_vertex(fine, whole->start) : fine->clusters.of[fine->root];
    part->end = part->open ? coarse_cluster_of_vertex(fine, whole->end) : -1;
    for (int32_t v = 0; whole->fixed && v < whole->size; v++) {
        for (int slot = 0; slot < 2; slot++) {
            int32_t from = coarse_cluster_of_vertex(fine, v);
            int32_t to = coarse_cluster_of_vertex(fine, whole->fixed[v].partner[slot]);
            int32_t heading = whole->fixed[v].heading[slot];
            if (to >= 0 && to != from && heading >= 0 &&
                ctsp_instance_fix_edge(part, from, to, heading ? CTSP_ONE_WAY : CTSP_BOTH_WAYS,
                                       NULL) == CTSP_ERROR_MEMORY) {
                return ctsp__fail_memory(error);
            }
        }
    }
    return CTSP_OK;
}

static void coarse_shorten(const struct problem *fine, struct coarse *coarse, int32_t from,
                           struct neighbour to)
{
    const struct problem *problem = coarse->reduction.problem;
    weight length = problem_strip(fine, to.weight);
    if (to.node == fine->hub || length < 0 || length > fine->scale.longest) {
        return;
    }
    int32_t a = problem->node_of[fine->clusters.of[from]];
    int32_t b = problem->node_of[fine->clusters.of[to.node]];
    weight *gap = &coarse->gaps[a * problem->size + b];
    weight excess = problem_strip(problem, *gap) -
                    problem_scale(problem, problem_unscale(fine, (double)length));
    if (excess > 0) {
        *gap -= excess;
        if (!problem->asymmetric) {
            coarse->gaps[b * problem->size + a] = *gap;
        }
    }
}

static void coarse_measure_gaps(const struct problem *fine, struct coarse *coarse)
{
    for (int32_t node = 0; node < fine->instance->size; node++) {
        struct neighbour_list list = neighbours_of(&fine->out, node);
        for (const struct neighbour *next = list.outer; next < list.end; next++) {
            coarse_shorten(fine, coarse, node, *next);
        }
    }
}

ctsp_status ctsp__coarse_create(ctsp_search *search, const struct problem *fine,
                                struct coarse *coarse)
{
    int32_t count = fine->clusters.count - (fine->hub >= 0);
    struct arena arena = ctsp__arena(&fine->arena.allocator);
    int32_t *middles = CTSP_NEW_RAW(&arena, int32_t, count);
    if (!middles) {
        return search_fail_memory(search);
    }
    for (int32_t cluster = 0; cluster < count; cluster++) {
        middles[cluster] = fine->vertex_of[coarse_middle(fine, cluster)];
    }
    ctsp_status status =
        ctsp__reduction_begin(&search->worker, fine, count, middles, &coarse->reduction);
    ctsp__arena_clear(&arena);
    CTSP_TRY(status);
    CTSP_TRY(coarse_set_rules(fine, coarse->reduction.instance, &search->error));
    CTSP_TRY(ctsp__reduction_finish(&search->worker, &coarse->reduction));
    struct problem *problem = coarse->reduction.problem;
    if (problem && problem->lookup.table && problem->strategy.construct.exact_gaps) {
        size_t size = (size_t)problem->size;
        coarse->gaps =
            ctsp__arena_copy(&problem->arena, problem->lookup.table, size * size, sizeof(weight));
        if (!coarse->gaps) {
            return search_fail_memory(search);
        }
        coarse_measure_gaps(fine, coarse);
    }
    return CTSP_OK;
}

void ctsp__coarse_blur(struct coarse *coarse, struct random *random, double amount)
{
    struct problem *problem = coarse->reduction.problem;
    int32_t size = problem->size;
    if (!coarse->gaps) {
        return;
    }
    double most = (double)problem_scale(problem, amount) + 1.0;
    for (int32_t a = 0; a < size; a++) {
        for (int32_t b = 0; b < (problem->asymmetric ? size : a); b++) {
            weight gap = coarse->gaps[a * size + b];
            weight length = problem_strip(problem, gap);
            weight noise = (weight)(most * random_unit(random));
            weight room =
                length < 0 || length > problem->scale.longest ? 0 : problem->scale.longest - length;
            problem->lookup.table[a * size + b] = gap + (noise < room ? noise : room);
            if (!problem->asymmetric) {
                problem->lookup.table[b * size + a] = problem->lookup.table[a * size + b];
            }
        }
    }
    ctsp__neighbours_refresh(problem);
}
