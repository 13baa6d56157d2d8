#include "problem/translate.h"

#include "base/sort.h"
#include "model/cost.h"
#include "model/precedence.h"
#include "problem/frame.h"
#include "problem/kdtree.h"
#include "problem/neighbours.h"
#include "problem/weights.h"

/* Lists the instance's levels that rule out some tour, and returns how many there are. */
static int32_t problem_pick_levels(const ctsp_instance *instance, int32_t *kept)
{
    int32_t count = 0;
    for (int32_t level = 0, finer = instance->size; level < instance->level_count; level++) {
        int32_t clusters = instance->levels[level].count;
        if (clusters > 1 && clusters < finer) {
            kept[count++] = level;
        }
        finer = clusters;
    }
    return count;
}

/* The cluster of the instance, at the problem's base level, that holds a vertex. */
static int32_t problem_base_cluster(const struct problem *problem, int32_t vertex)
{
    const ctsp_instance *instance = problem->instance;
    return problem->clusters.base_level < instance->level_count
               ? instance_group(instance, problem->clusters.base_level, vertex)
               : 0;
}

/*
 * Sorts the base clusters so that each group is a range, and numbers the groups. `items` has two
 * entries per cluster, and ends up listing the clusters in order, each with a vertex as `extra`.
 */
static void problem_sort_clusters(struct problem *problem, const int32_t *kept, int32_t kept_count,
                                  struct keyed *items)
{
    const ctsp_instance *instance = problem->instance;
    int32_t count = problem->clusters.count - (problem->hub >= 0);
    for (int32_t v = 0; v < instance->size; v++) {
        int32_t cluster = problem_base_cluster(problem, v);
        items[cluster] = (struct keyed){0, cluster, v};
    }
    /* A part has no points of its own, and its clusters come as a tour visits them. */
    if (problem->strategy.lookup.localise && !instance->whole) {
        struct frame frame = frame_around(instance);
        for (int32_t i = 0; i < count; i++) {
            items[i].key = frame_curve_index(&frame, instance, items[i].extra);
        }
        ctsp__sort(items, items + count, (size_t)count);
    }
    for (int32_t level = 1; level < kept_count; level++) {
        for (int32_t i = 0; i < count; i++) {
            items[i].key = instance_group(instance, kept[level], items[i].extra);
        }
        ctsp__sort(items, items + count, (size_t)count);
    }
    for (int32_t level = 0; level < problem->clusters.depth; level++) {
        int32_t *groups =
            problem->clusters.group_of + (size_t)level * (size_t)problem->clusters.count;
        for (int32_t i = 1; i < problem->clusters.count; i++) {
            bool same = i < count && instance_group(instance, kept[level], items[i].extra) ==
                                         instance_group(instance, kept[level], items[i - 1].extra);
            groups[i] = groups[i - 1] + !same;
        }
    }
}

static bool problem_make_room(struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    struct arena *arena = &problem->arena;
    int32_t kept[CTSP_MAX_LEVELS] = {0};
    int32_t kept_count = problem_pick_levels(instance, kept);
    int32_t count = kept_count > 0 ? instance->levels[kept[0]].count : 1;
    problem->clusters.base_level = kept_count > 0 ? kept[0] : instance->level_count;
    problem->clusters.depth = kept_count > 0 ? kept_count : problem->hub >= 0;
    problem->clusters.count = count + (problem->hub >= 0);
    problem->vertex_of = CTSP_NEW_RAW(arena, int32_t, problem->size);
    problem->node_of = CTSP_NEW_RAW(arena, int32_t, problem->size);
    problem->clusters.of = CTSP_NEW_RAW(arena, int32_t, problem->size);
    problem->clusters.start = CTSP_NEW(arena, int32_t, count + 2);
    problem->clusters.group_of =
        CTSP_NEW(arena, int32_t, (size_t)(problem->clusters.depth + 1) * (size_t)(count + 1));
    return !arena->failed;
}

/* It may be done again, once the strategy says how. */
static bool problem_number_nodes(struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    struct arena *arena = &problem->arena;
    int32_t kept[CTSP_MAX_LEVELS] = {0};
    int32_t kept_count = problem_pick_levels(instance, kept);
    int32_t count = problem->clusters.count - (problem->hub >= 0);
    struct keyed *items = CTSP_NEW(arena, struct keyed, 2 * count);
    int32_t *cursor = CTSP_NEW(arena, int32_t, count);
    if (arena->failed) {
        return false;
    }
    problem_sort_clusters(problem, kept, kept_count, items);
    for (int32_t v = 0; v < instance->size; v++) {
        cursor[problem_base_cluster(problem, v)]++;
    }
    for (int32_t i = 0; i < count; i++) {
        problem->clusters.start[i + 1] = problem->clusters.start[i] + cursor[items[i].item];
        cursor[items[i].item] = problem->clusters.start[i];
    }
    problem->clusters.start[count + 1] = problem->size;
    problem->vertex_of[problem->size - 1] = -1;
    for (int32_t v = 0; v < instance->size; v++) {
        problem->vertex_of[cursor[problem_base_cluster(problem, v)]++] = v;
    }
    for (int32_t cluster = 0, node = 0; node < problem->size; node++) {
        cluster += node == problem->clusters.start[cluster + 1];
        problem->clusters.of[node] = cluster;
    }
    ctsp__arena_drop(arena, items);
    ctsp__arena_drop(arena, cursor);
    return true;
}

/* Renumbers the clusters along a curve, and the nodes of each in the order of its tree. */
static ctsp_status problem_localise(struct worker *worker, struct problem *problem)
{
    struct forest forest;
    if (!problem->instance->whole && !problem_number_nodes(problem)) {
        return worker_fail_memory(worker);
    }
    ctsp_status status = ctsp__forest_grow(worker, problem, false, &forest);
    int32_t count = status == CTSP_OK && forest.complete ? problem->instance->size : 0;
    for (int32_t node = 0; node < count; node++) {
        problem->node_of[node] = problem->vertex_of[forest.sites[node].node];
    }
    for (int32_t node = 0; node < count; node++) {
        problem->vertex_of[node] = problem->node_of[node];
    }
    ctsp__arena_clear(&forest.arena);
    return status;
}

static void problem_fix(struct problem *problem, int32_t from, int32_t to, int32_t heading)
{
    problem->rules.fixed_count +=
        ctsp__fixed_edges_join(problem->rules.fixed, from, to, problem->asymmetric ? heading : 0);
}

static bool problem_take_fixed_edges(struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    bool fixed_end = problem_has_fixed_end(problem);
    if (problem->size <= 2 || (instance->fixed_count == 0 && !fixed_end)) {
        return true;
    }
    problem->rules.fixed = ctsp__fixed_edges_new(&problem->arena, problem->size);
    if (!problem->rules.fixed) {
        return false;
    }
    for (int32_t v = 0; instance->fixed && v < instance->size; v++) {
        const struct fixed_edges *edges = &instance->fixed[v];
        for (int slot = 0; slot < 2 && edges->partner[slot] >= 0; slot++) {
            problem_fix(problem, problem->node_of[v], problem->node_of[edges->partner[slot]],
                        edges->heading[slot]);
        }
    }
    if (fixed_end && instance->start >= 0) {
        problem_fix(problem, problem->hub, problem->node_of[instance->start], 1);
    }
    if (fixed_end && instance->end >= 0) {
        problem_fix(problem, problem->node_of[instance->end], problem->hub, 1);
    }
    return true;
}

/* Keeps the pairs that the route's ends do not already settle, as pairs of nodes. */
static bool problem_take_precedences(struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    struct arena *arena = &problem->arena;
    int32_t count = 0;
    struct pair *pairs = ctsp__precedences(instance, arena, &count);
    int32_t anchor = ctsp__anchor(instance, pairs, count, arena);
    int32_t end = problem->hub >= 0 ? instance->end : -1;
    int32_t *member = CTSP_NEW_RAW(arena, int32_t, count > 0 ? instance->levels[0].count : 0);
    problem->rules.precedences = CTSP_NEW_RAW(arena, struct pair, count + 1);
    if (arena->failed) {
        return false;
    }
    problem->root = problem->hub >= 0 ? problem->hub : problem->node_of[anchor];
    for (int32_t v = 0; count > 0 && v < instance->size; v++) {
        member[instance->cluster_of[v]] = problem->node_of[v];
    }
    struct pair *kept = problem->rules.precedences;
    for (int32_t i = 0; i < count; i++) {
        if ((anchor < 0 || pairs[i].first != instance->cluster_of[anchor]) &&
            (end < 0 || pairs[i].second != instance->cluster_of[end])) {
            *kept++ = (struct pair){member[pairs[i].first], member[pairs[i].second]};
        }
    }
    /* A symmetric path must read in the same direction for its ends and for precedence. */
    if (kept > problem->rules.precedences && problem->hub >= 0 && !problem->asymmetric) {
        int32_t inner = problem->rules.precedences[0].first;
        if (anchor >= 0) {
            *kept++ = (struct pair){problem->node_of[anchor], inner};
        } else if (end >= 0) {
            *kept++ = (struct pair){inner, problem->node_of[end]};
        }
    }
    problem->rules.precedence_count = (int32_t)(kept - problem->rules.precedences);
    problem->rules.oriented =
        problem->rules.precedence_count > 0 || instance_has_stop_rules(instance);
    problem->rules.order_inside =
        (problem->rules.precedence_count > 0 && problem->clusters.base_level > 0) ||
        instance_has_stop_rules(instance);
    ctsp__arena_drop(arena, pairs);
    ctsp__arena_drop(arena, member);
    return true;
}

static struct measures problem_measure(const struct problem *problem)
{
    const ctsp_instance *instance = problem->instance;
    struct measures measures = {.vertices = instance->size,
                                .nodes = problem->size,
                                .clusters = problem->clusters.count,
                                .points = instance->source == COST_FROM_POINTS,
                                .planar = ctsp__weights_are_planar(problem),
                                .instance = instance,
                                .asymmetric = problem->asymmetric};
    for (int32_t cluster = 0; cluster < problem->clusters.count; cluster++) {
        int32_t size = problem_cluster_size(problem, cluster);
        double pairs = (double)size * size;
        measures.largest_cluster =
            size > measures.largest_cluster ? size : measures.largest_cluster;
        measures.usual_cluster += pairs;
        measures.path_bytes += pairs * (size / 2.0 + sizeof(weight)) * (1 + problem->asymmetric);
    }
    measures.usual_cluster /= problem->size;
    return measures;
}

static ctsp_status problem_build(struct worker *worker, struct problem *problem, retune_fn retune,
                                 bool searchable)
{
    const ctsp_instance *instance = problem->instance;
    if (!problem_make_room(problem) || !problem_number_nodes(problem)) {
        return worker_fail_memory(worker);
    }
    CTSP_TRY(ctsp__weights_pick_scale(worker, problem));
    struct measures measures = problem_measure(problem);
    problem->strategy = ctsp__strategy(&measures, retune);
    if (!searchable) {
        problem->strategy.lookup = (struct lookup_strategy){false, false, 0};
    }
    if (problem->strategy.lookup.localise) {
        CTSP_TRY(problem_localise(worker, problem));
    }
    if (worker_should_stop(worker)) {
        return CTSP_OK;
    }
    for (int32_t node = 0; node < instance->size; node++) {
        problem->node_of[problem->vertex_of[node]] = node;
    }
    if (!problem_take_fixed_edges(problem) || !problem_take_precedences(problem)) {
        return worker_fail_memory(worker);
    }
    CTSP_TRY(ctsp__weights_prepare(worker, problem));
    return searchable && !worker_should_stop(worker) ? ctsp__neighbours_build(worker, problem)
                                                     : CTSP_OK;
}

static ctsp_status problem_make(struct worker *worker, const ctsp_instance *instance,
                                retune_fn retune, bool searchable, struct problem **out)
{
    struct arena arena = ctsp__arena(&instance->arena.allocator);
    struct problem *problem = CTSP_NEW(&arena, struct problem, 1);
    *out = NULL;
    if (!problem) {
        return worker_fail_memory(worker);
    }
    problem->arena = arena;
    problem->instance = instance;
    problem->hub = instance_is_path(instance) ? instance->size : -1;
    problem->size = instance->size + (problem->hub >= 0);
    problem->asymmetric = instance_is_directed(instance);
    ctsp_status status = problem_build(worker, problem, retune, searchable);
    if (status != CTSP_OK || worker_should_stop(worker)) {
        ctsp__problem_free(problem);
        return status;
    }
    *out = problem;
    return CTSP_OK;
}

ctsp_status ctsp__problem_create(struct worker *worker, const ctsp_instance *instance,
                                 retune_fn retune, struct problem **out)
{
    return problem_make(worker, instance, retune, true, out);
}

ctsp_status ctsp__problem_outline(struct worker *worker, const ctsp_instance *instance,
                                  struct problem **out)
{
    return problem_make(worker, instance, NULL, false, out);
}

void ctsp__problem_free(struct problem *problem)
{
    if (problem) {
        ctsp__arena_clear(&problem->arena);
    }
}
