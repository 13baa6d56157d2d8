#include "construct/cluster_first.h"

#include "construct/coarse.h"
#include "construct/greedy_path.h"
#include "model/arrange.h"
#include "search/chain.h"

#include <ctsp/operators.h>

struct builder {
    struct arena arena;
    const struct problem *problem;
    int32_t count;      /* clusters, without the hub's */
    int32_t *sequence;  /* of the clusters */
    struct pair *gates; /* per cluster: its entry and its exit */
    int32_t *vertices;
    weight spacing; /* the usual length of an edge inside a cluster */
    struct greedy greedy;

    struct coarse coarse;
    struct builder *coarse_builder; /* NULL where the order of the clusters is left to chance */
    struct tour coarse_tour;
    struct chain_queue coarse_queue;
};

static weight builder_measure_spacing(const struct problem *problem)
{
    weight sum = 0;
    int32_t count = 0;
    for (int32_t node = 0; node < problem->size; node++) {
        struct neighbour_list list = neighbours_of(&problem->out, node);
        weight length =
            list.end - list.inner > 1 ? problem_strip(problem, list.inner[1].weight) : -1;
        if (list.outer - list.inner > 1 && length >= 0 && length <= problem->longest) {
            sum += length;
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

static ctsp_status builder_equip(ctsp_search *search, struct builder *builder)
{
    const struct problem *problem = builder->problem;
    struct arena *arena = &builder->arena;
    builder->count = problem->cluster_count - (problem->hub >= 0);
    builder->sequence = CTSP_NEW(arena, int32_t, builder->count);
    builder->gates = CTSP_NEW(arena, struct pair, builder->count);
    builder->vertices = CTSP_NEW_RAW(arena, int32_t, problem->size);
    builder->spacing = builder_measure_spacing(problem);
    ctsp__greedy_init(&builder->greedy, arena, problem);
    if (builder->count > 2 && !problem->order_inside) {
        CTSP_TRY(ctsp__coarse_create(search, problem, &builder->coarse));
    }
    const struct problem *coarse = builder->coarse.problem;
    if (coarse) {
        CTSP_TRY(ctsp__builder_create(search, coarse, &builder->coarse_builder));
        ctsp__tour_init(&builder->coarse_tour, arena, coarse);
        ctsp__chain_queue_init(&builder->coarse_queue, arena, coarse->size);
    }
    return arena->failed ? search_fail_memory(search) : CTSP_OK;
}

ctsp_status ctsp__builder_create(ctsp_search *search, const struct problem *problem,
                                 struct builder **out)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct builder *builder = CTSP_NEW(&arena, struct builder, 1);
    *out = NULL;
    if (!builder) {
        return search_fail_memory(search);
    }
    builder->arena = arena;
    builder->problem = problem;
    ctsp_status status = builder_equip(search, builder);
    if (status != CTSP_OK) {
        ctsp__builder_free(builder);
        return status;
    }
    *out = builder;
    return CTSP_OK;
}

void ctsp__builder_free(struct builder *builder)
{
    if (builder) {
        ctsp__builder_free(builder->coarse_builder);
        ctsp__coarse_release(&builder->coarse);
        ctsp__arena_clear(&builder->arena);
    }
}

static ctsp_status builder_order_clusters(ctsp_search *search, struct builder *builder)
{
    const struct problem *problem = builder->problem;
    if (builder->coarse_builder) {
        double spacing = (double)builder->spacing / problem->scale;
        ctsp__coarse_blur(&builder->coarse, &search->random, 2 * spacing);
        CTSP_TRY(ctsp__builder_run(search, builder->coarse_builder, &builder->coarse_tour));
        ctsp__chain_descend_all(search, &builder->coarse_queue, &builder->coarse_tour);
        ctsp__tour_write(&builder->coarse_tour, builder->sequence);
        return CTSP_OK;
    }
    for (int32_t i = 0; i < builder->count; i++) {
        builder->sequence[i] = i;
    }
    int32_t start = problem->instance->start;
    int32_t end = problem->instance->end;
    if (problem->hub >= 0 && (start >= 0 || end >= 0)) {
        bool swapped = start >= 0 ? problem->cluster_of[problem->node_of[start]] != 0
                                  : problem->cluster_of[problem->node_of[end]] == 0;
        ctsp__order_reverse(builder->sequence, swapped ? builder->count : 0);
    } else if (builder->count == 2) {
        random_shuffle(&search->random, builder->sequence, 2);
    }
    return CTSP_OK;
}

/* A gate that is taken can be the other gate too only if it is alone in its cluster. */
static bool builder_is_taken(const struct builder *builder, int32_t node)
{
    int32_t cluster = builder->problem->cluster_of[node];
    const int32_t *start = builder->problem->cluster_start + cluster;
    struct pair gates = builder->gates[cluster];
    return start[1] - start[0] > 1 && (node == gates.first || node == gates.second);
}

/* The free node of a cluster that is cheapest to reach from `other`, or to leave for it. */
static int32_t builder_facing(const struct builder *builder, int32_t cluster, int32_t other,
                              bool leaving)
{
    const struct problem *problem = builder->problem;
    int32_t best = problem->cluster_start[cluster];
    weight least = INT64_MAX;
    for (int32_t node = best; node < problem->cluster_start[cluster + 1]; node++) {
        weight length = problem_weight(problem, leaving ? node : other, leaving ? other : node);
        if (length < least && !builder_is_taken(builder, node)) {
            least = length;
            best = node;
        }
    }
    return best;
}

/* Picks the edge from one cluster to the next: a short one, with noise. */
static void builder_bridge(ctsp_search *search, struct builder *builder, int32_t from, int32_t to)
{
    const struct problem *problem = builder->problem;
    double noise = 2 * (double)builder->spacing + 1.0;
    struct pair bridge = {-1, -1};
    weight least = INT64_MAX;
    for (int32_t node = problem->cluster_start[from]; node < problem->cluster_start[from + 1];
         node++) {
        struct neighbour_list list = neighbours_of(&problem->out, node);
        for (const struct neighbour *next = list.outer; next < list.end && next->weight < least;
             next++) {
            if (problem->cluster_of[next->node] != to || builder_is_taken(builder, node) ||
                builder_is_taken(builder, next->node)) {
                continue;
            }
            weight blurred = next->weight + (weight)(noise * random_unit(&search->random));
            if (blurred < least) {
                least = blurred;
                bridge = (struct pair){node, next->node};
            }
        }
    }
    if (bridge.first < 0) {
        int32_t size = problem->cluster_start[to + 1] - problem->cluster_start[to];
        int32_t aim = problem->cluster_start[to] + random_below(&search->random, size);
        bridge.first = builder_facing(builder, from, aim, true);
        bridge.second = builder_facing(builder, to, bridge.first, false);
    }
    builder->gates[from].second = bridge.first;
    builder->gates[to].first = bridge.second;
}

/* A path's free end is a node far from the cluster's other gate: the farthest of a few. */
static int32_t builder_loose_end(ctsp_search *search, const struct builder *builder, int32_t gate)
{
    const struct problem *problem = builder->problem;
    const int32_t *start = problem->cluster_start + problem->cluster_of[gate];
    int32_t end = gate;
    for (int tries = 0; tries < 3; tries++) {
        int32_t node = start[0] + random_below(&search->random, start[1] - start[0]);
        end = problem_weight(problem, gate, node) > problem_weight(problem, gate, end) ? node : end;
    }
    return end;
}

static void builder_pick_gates(ctsp_search *search, struct builder *builder)
{
    const struct problem *problem = builder->problem;
    const ctsp_instance *instance = problem->instance;
    int32_t count = builder->count;
    for (int32_t cluster = 0; cluster < count; cluster++) {
        builder->gates[cluster] = (struct pair){-1, -1};
    }
    struct pair *first = &builder->gates[builder->sequence[0]];
    struct pair *last = &builder->gates[builder->sequence[count - 1]];
    if (problem->hub >= 0 && instance->start >= 0) {
        int32_t start = problem->node_of[instance->start];
        builder->gates[problem->cluster_of[start]].first = start;
    }
    if (problem->hub >= 0 && instance->end >= 0) {
        int32_t end = problem->node_of[instance->end];
        builder->gates[problem->cluster_of[end]].second = end;
    }
    /* The earlier bridges get the better gates, so where they begin is left to chance. */
    int32_t turn = random_below(&search->random, count);
    for (int32_t i = 0; count > 1 && i < count; i++) {
        int32_t at = (turn + i) % count;
        if (at + 1 < count || problem->hub < 0) {
            builder_bridge(search, builder, builder->sequence[at],
                           builder->sequence[(at + 1) % count]);
        }
    }
    if (first->first < 0 && first->second >= 0) {
        first->first = builder_loose_end(search, builder, first->second);
    }
    if (last->second < 0 && last->first >= 0) {
        last->second = builder_loose_end(search, builder, last->first);
    }
}

ctsp_status ctsp__builder_run(ctsp_search *search, struct builder *builder, struct tour *tour)
{
    const struct problem *problem = builder->problem;
    CTSP_TRY(builder_order_clusters(search, builder));
    builder_pick_gates(search, builder);
    builder->greedy.noise = 1.0;
    tour->order[tour->size - 1] = problem->hub;
    bool hurry = false;
    for (int32_t i = 0, filled = 0; i < builder->count; i++) {
        int32_t cluster = builder->sequence[i];
        struct pair gates = builder->gates[cluster];
        int32_t size = problem->cluster_start[cluster + 1] - problem->cluster_start[cluster];
        hurry = hurry || (filled / 512 != (filled + size) / 512 && ctsp_search_should_stop(search));
        for (int32_t k = 0; hurry && k < size; k++) {
            tour->order[filled + k] = problem->cluster_start[cluster] + k;
        }
        if (!hurry) {
            gates.first = gates.second < 0 ? -1 : gates.first;
            ctsp__greedy_path(search, &builder->greedy, cluster, gates, tour->order + filled);
        }
        filled += size;
    }
    ctsp__tour_adopt(tour);
    if (!ctsp__tour_keeps_order(tour) || (problem->fixed && ctsp__tour_breaches(tour) > 0)) {
        ctsp__tour_write(tour, builder->vertices);
        CTSP_TRY(ctsp__arrange(problem->instance, builder->vertices, &search->error));
        ctsp__tour_read(tour, builder->vertices);
    }
    return CTSP_OK;
}

static void *builder_workspace(ctsp_search *search)
{
    return CTSP_NEW(&search->arena, struct builder *, 1);
}

static void builder_release(void *workspace)
{
    ctsp__builder_free(*(struct builder **)workspace);
}

ctsp_status ctsp_construct_cluster_first(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    struct builder **builder = ctsp__workspace(search, builder_workspace);
    if (!builder) {
        return search_fail_memory(search);
    }
    if (!*builder) {
        struct random random = search->random; /* as for any workspace */
        ctsp__workspace_on_release(search, builder, builder_release);
        CTSP_TRY(ctsp__builder_create(search, search->problem, builder));
        search->random = random;
    }
    CTSP_TRY(ctsp__builder_run(search, *builder, &search->tour));
    ctsp__search_store(&search->tour, tour);
    return CTSP_OK;
}
