/*
 * Randomised nearest insertion. Each waiting node has a distance to the tour, in which an edge
 * between clusters counts ten times the longest edge extra. The next node is drawn from those
 * within
 *
 *     least + alpha x (most - least)
 *
 * and goes where it adds least weight, which keeps the clusters contiguous.
 *
 * That takes O(n^2), so a very large problem is cut into runs of nodes that are built one by one.
 */
#include "construct/finish.h"
#include "problem/scan.h"
#include "rules/arrange.h"
#include "search/search.h"
#include "sequence/phases.h"

#include <ctsp/operators.h>

enum {
    INSERTION_PENALTY = 10,
    INSERTION_WORK_PER_POLL = 8192
};

/* The nodes of a run that are in the tour, for one cluster. */
struct insertion_cluster {
    int32_t count;
    int32_t gateway; /* the node before the first of them, if that is of another cluster; or -1 */
};

/* Nodes are numbered from the start of the run. */
struct nearest_insertion {
    const struct problem *problem;
    const struct scan_kernels *kernels;
    int32_t longest_run;
    int32_t first, count; /* the run */
    int32_t placed;
    int32_t *nodes; /* those in the tour, in the order that they came; then those that wait */
    int32_t *index; /* into `nodes` */
    int32_t *next;
    weight *onward;   /* the weight of the edge to `next` */
    weight *distance; /* SCAN_SKIP once in the tour */
    struct scan_extent extent;
    struct insertion_cluster *clusters; /* kept at the cluster's lowest node */
    int32_t *members;                   /* from that same index on */
    weight *row;
    int32_t *candidates;
};

static void *insertion_create(ctsp_search *search)
{
    struct arena *arena = &search->arena;
    struct nearest_insertion *insertion = CTSP_NEW(arena, struct nearest_insertion, 1);
    if (insertion) {
        int32_t run = search->problem->strategy.grasp.insertion_run;
        insertion->problem = search->problem;
        insertion->kernels = ctsp__scan_fastest();
        insertion->longest_run = run;
        insertion->nodes = CTSP_NEW_RAW(arena, int32_t, run);
        insertion->index = CTSP_NEW_RAW(arena, int32_t, run);
        insertion->next = CTSP_NEW_RAW(arena, int32_t, run);
        insertion->onward = CTSP_NEW_RAW(arena, weight, run);
        insertion->distance = CTSP_NEW_RAW(arena, weight, run);
        insertion->clusters = CTSP_NEW_RAW(arena, struct insertion_cluster, run);
        insertion->members = CTSP_NEW_RAW(arena, int32_t, run);
        insertion->row = CTSP_NEW_RAW(arena, weight, run);
        insertion->candidates = CTSP_NEW_RAW(arena, int32_t, run);
    }
    return insertion;
}

/* Begins the run at `first`, and ends it between clusters if it can. */
static void insertion_begin_run(struct nearest_insertion *insertion, int32_t first)
{
    const struct problem *problem = insertion->problem;
    int32_t end = problem->size;
    if (end - first > insertion->longest_run) {
        end = first + insertion->longest_run;
        int32_t boundary = problem->clusters.start[problem->clusters.of[end]];
        end = boundary > first ? boundary : end;
    }
    insertion->first = first;
    insertion->count = end - first;
    insertion->placed = 0;
    for (int32_t node = 0; node < insertion->count; node++) {
        insertion->nodes[node] = node;
        insertion->index[node] = node;
        insertion->distance[node] = INT64_MAX;
        insertion->clusters[node] = (struct insertion_cluster){0, -1};
    }
}

/* The lowest node of a node's cluster. */
static int32_t insertion_home(const struct nearest_insertion *insertion, int32_t node)
{
    const struct problem *problem = insertion->problem;
    int32_t start = problem->clusters.start[problem->clusters.of[insertion->first + node]];
    return start > insertion->first ? start - insertion->first : 0;
}

/* The weight from `from` to a node whose own weights are in `row`. */
static inline weight insertion_inward(const struct nearest_insertion *insertion, int32_t from,
                                      int32_t node, const weight *row)
{
    const struct problem *problem = insertion->problem;
    return problem->asymmetric
               ? problem_weight(problem, insertion->first + from, insertion->first + node)
               : row[from];
}

static inline weight insertion_detour(const struct nearest_insertion *insertion, int32_t after,
                                      int32_t node, const weight *row)
{
    return insertion_inward(insertion, after, node, row) + row[insertion->next[after]] -
           insertion->onward[after];
}

/* The node after which `node` adds least: in or beside its cluster, once that is in the tour. */
static int32_t insertion_cheapest(const struct nearest_insertion *insertion, int32_t node,
                                  const weight *row)
{
    int32_t home = insertion_home(insertion, node);
    struct insertion_cluster cluster = insertion->clusters[home];
    const int32_t *places = cluster.count > 0 ? insertion->members + home : insertion->nodes;
    int32_t count = cluster.count > 0 ? cluster.count : insertion->placed;
    int32_t best = cluster.gateway >= 0 ? cluster.gateway : places[0];
    weight least = insertion_detour(insertion, best, node, row);
    for (int32_t i = 0; i < count; i++) {
        weight detour = insertion_detour(insertion, places[i], node, row);
        best = detour < least ? places[i] : best;
        least = detour < least ? detour : least;
    }
    return best;
}

static void insertion_link(struct nearest_insertion *insertion, int32_t from, int32_t to,
                           weight onward)
{
    int32_t home = insertion_home(insertion, to);
    insertion->next[from] = to;
    insertion->onward[from] = onward;
    if (insertion_home(insertion, from) != home) {
        insertion->clusters[home].gateway = from;
    }
}

static void insertion_place(struct nearest_insertion *insertion, int32_t node)
{
    const weight *row =
        ctsp__scan_row(insertion->kernels, insertion->problem, insertion->first + node,
                       insertion->first, insertion->count, insertion->row);
    if (insertion->placed == 0) {
        insertion_link(insertion, node, node, 0);
    } else {
        int32_t after = insertion_cheapest(insertion, node, row);
        int32_t before = insertion->next[after];
        insertion_link(insertion, after, node, insertion_inward(insertion, after, node, row));
        insertion_link(insertion, node, before, row[before]);
    }
    int32_t home = insertion_home(insertion, node);
    insertion->members[home + insertion->clusters[home].count++] = node;

    int32_t displaced = insertion->nodes[insertion->placed];
    insertion->nodes[insertion->index[node]] = displaced;
    insertion->index[displaced] = insertion->index[node];
    insertion->nodes[insertion->placed++] = node;

    /* The hub is equally near to everything, and so says nothing about distance. */
    insertion->distance[node] = SCAN_SKIP;
    if (insertion->first + node != insertion->problem->hub) {
        insertion->extent = insertion->kernels->relax(insertion->distance, row, insertion->count);
    }
}

/* Places a node, and then the chain of fixed edges that hangs on it, before others can cut in. */
static void insertion_place_chain(struct nearest_insertion *insertion, int32_t node)
{
    const struct fixed_edges *fixed = insertion->problem->rules.fixed;
    int32_t followed = insertion->placed;
    insertion_place(insertion, node);
    for (; fixed && followed < insertion->placed; followed++) {
        for (int32_t side = 0; side < 2; side++) {
            int32_t partner = fixed[insertion->first + insertion->nodes[followed]].partner[side] -
                              insertion->first;
            if (partner >= 0 && partner < insertion->count &&
                insertion->distance[partner] != SCAN_SKIP) {
                insertion_place(insertion, partner);
            }
        }
    }
}

/* A weight as a distance, in units of the longest edge. */
static double insertion_distance(const struct problem *problem, weight value)
{
    weight length = problem_strip(problem, value);
    weight levels = (value - length) / problem->scale.crossing;
    double share =
        length < problem->scale.longest ? (double)length / (double)problem->scale.longest : 1.0;
    return INSERTION_PENALTY * (double)levels + (share > 0.0 ? share : 0.0);
}

/* The largest weight that the candidate list takes. */
static weight insertion_threshold(const struct nearest_insertion *insertion, double alpha)
{
    const struct problem *problem = insertion->problem;
    struct scan_extent extent = insertion->extent;
    if (alpha <= 0.0 || alpha >= 1.0) {
        return alpha <= 0.0 ? extent.least : extent.most;
    }
    double least = insertion_distance(problem, extent.least);
    double limit = least + alpha * (insertion_distance(problem, extent.most) - least);
    weight levels = (weight)(limit / INSERTION_PENALTY);
    double share = limit - INSERTION_PENALTY * (double)levels;
    weight threshold =
        levels * problem->scale.crossing +
        (share < 1.0 ? (weight)(share * (double)problem->scale.longest) : problem->scale.longest);
    return threshold > extent.least ? threshold : extent.least;
}

/* Draws evenly from the candidate list. A long list is hit sooner than it is written out. */
static int32_t insertion_draw(struct nearest_insertion *insertion, double alpha,
                              struct random *random)
{
    int32_t waiting = insertion->count - insertion->placed;
    const int32_t *nodes = insertion->nodes + insertion->placed;
    if (insertion->distance[nodes[0]] == INT64_MAX) {
        return nodes[random_below(random, waiting)];
    }
    weight threshold = insertion_threshold(insertion, alpha);
    for (int32_t i = 0; i < insertion->problem->strategy.grasp.blind_draws; i++) {
        int32_t node = nodes[random_below(random, waiting)];
        if (insertion->distance[node] <= threshold) {
            return node;
        }
    }
    int32_t count = insertion->kernels->below(insertion->distance, insertion->count, threshold + 1,
                                              insertion->candidates);
    return insertion->candidates[random_below(random, count)];
}

/* Returns whether the run was finished. */
static bool insertion_build_run(ctsp_search *search, struct nearest_insertion *insertion,
                                double alpha)
{
    if (insertion->problem->hub == insertion->first + insertion->count - 1) {
        insertion_place_chain(insertion, insertion->count - 1);
    }
    for (int32_t work = 0; insertion->placed < insertion->count; work -= insertion->count) {
        if (work <= 0) {
            if (ctsp_search_should_stop(search)) {
                return false;
            }
            work = INSERTION_WORK_PER_POLL;
        }
        insertion_place_chain(insertion, insertion_draw(insertion, alpha, &search->random));
    }
    return true;
}

/* Writes the run's cycle, opened at its heaviest edge, and then any nodes that still wait. */
static void insertion_write_run(const struct nearest_insertion *insertion, int32_t *order)
{
    int32_t node = insertion->nodes[0];
    for (int32_t i = 1; i < insertion->placed; i++) {
        int32_t other = insertion->nodes[i];
        node = insertion->onward[other] > insertion->onward[node] ? other : node;
    }
    for (int32_t i = 0; i < insertion->count; i++) {
        node = i < insertion->placed ? insertion->next[node] : insertion->nodes[i];
        order[insertion->first + i] = insertion->first + node;
    }
}

ctsp_status ctsp_construct_nearest_insertion(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    const struct problem *problem = search->problem;
    struct nearest_insertion *insertion = ctsp__thread_state(search, insertion_create);
    if (!insertion) {
        return search_fail_memory(search);
    }
    double alpha = ctsp_search_alpha(search);
    bool finished = true;
    for (int32_t first = 0; first < problem->size; first += insertion->count) {
        insertion_begin_run(insertion, first);
        finished = finished && insertion_build_run(search, insertion, alpha);
        insertion_write_run(insertion, search->tour.order);
    }
    ctsp__tour_adopt(&search->tour);
    if (!finished || insertion->count < problem->size || !ctsp__tour_allowed(&search->tour) ||
        ctsp__tour_breaches(&search->tour) > 0) {
        ctsp__tour_write(&search->tour, ctsp_search_edit(search, tour));
        CTSP_TRY(ctsp__arrange(problem->instance, tour->order, &search->error));
        ctsp__tour_read(&search->tour, tour->order);
    }
    CTSP_TRY(construction_finish(search, tour));
    /* No operator of the paper would do anything about lateness that is allowed. */
    return instance_prices_lateness(problem->instance) ? ctsp__sequence_mend(search, tour)
                                                       : CTSP_OK;
}
