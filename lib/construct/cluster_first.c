#include "construct/cluster_first.h"

#include "construct/coarse.h"
#include "construct/finish.h"
#include "construct/gates.h"
#include "construct/greedy_path.h"
#include "improve/lk.h"
#include "rules/arrange.h"
#include "sequence/phases.h"

#include <ctsp/operators.h>

enum {
    BUILDER_POLL = 512
};

struct builder {
    struct arena arena;
    const struct problem *problem;
    int32_t count;      /* clusters, without the hub's */
    int32_t *sequence;  /* of the clusters */
    struct pair *gates; /* per cluster: its entry and its exit */
    int32_t *vertices;
    struct greedy greedy;

    struct coarse coarse;
    struct builder *coarse_builder; /* NULL where the order of the clusters is left to chance */
    struct tour coarse_tour;
    struct lk_queue coarse_queue;
};

static ctsp_status builder_equip(ctsp_search *search, struct builder *builder)
{
    const struct problem *problem = builder->problem;
    struct arena *arena = &builder->arena;
    builder->count = problem->clusters.count - (problem->hub >= 0);
    builder->sequence = CTSP_NEW(arena, int32_t, builder->count);
    builder->gates = CTSP_NEW(arena, struct pair, builder->count);
    builder->vertices = CTSP_NEW_RAW(arena, int32_t, problem->size);
    ctsp__greedy_init(&builder->greedy, arena, problem);
    if (builder->count > 2 && !rules_reach_inside(problem)) {
        CTSP_TRY(ctsp__coarse_create(search, problem, &builder->coarse));
    }
    const struct problem *coarse = builder->coarse.reduction.problem;
    if (coarse) {
        CTSP_TRY(ctsp__builder_create(search, coarse, &builder->coarse_builder));
        ctsp__tour_init(&builder->coarse_tour, arena, coarse);
        ctsp__lk_queue_init(&builder->coarse_queue, arena, coarse);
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
        ctsp__reduction_release(&builder->coarse.reduction);
        ctsp__arena_clear(&builder->arena);
    }
}

static ctsp_status builder_order_clusters(ctsp_search *search, struct builder *builder,
                                          double boldness)
{
    const struct problem *problem = builder->problem;
    if (builder->coarse_builder) {
        double noise = boldness * (double)problem->scale.spacing;
        ctsp__coarse_blur(
            &builder->coarse, &search->random,
            problem_unscale(problem, problem->strategy.construct.order_noise * noise));
        CTSP_TRY(ctsp__builder_run(search, builder->coarse_builder, &builder->coarse_tour));
        ctsp__lk_descend_all(search, &builder->coarse_queue, &builder->coarse_tour);
        ctsp__tour_write(&builder->coarse_tour, builder->sequence);
        return CTSP_OK;
    }
    for (int32_t i = 0; i < builder->count; i++) {
        builder->sequence[i] = i;
    }
    int32_t start = problem->instance->start;
    int32_t end = problem->instance->end;
    if (problem->hub >= 0 && (start >= 0 || end >= 0)) {
        bool swapped = start >= 0 ? problem->clusters.of[problem->node_of[start]] != 0
                                  : problem->clusters.of[problem->node_of[end]] == 0;
        ctsp__order_reverse(builder->sequence, swapped ? builder->count : 0);
    } else if (builder->count == 2) {
        random_shuffle(&search->random, builder->sequence, 2);
    }
    return CTSP_OK;
}

ctsp_status ctsp__builder_run(ctsp_search *search, struct builder *builder, struct tour *tour)
{
    const struct problem *problem = builder->problem;
    const struct construct_strategy *strategy = &problem->strategy.construct;
    double boldness = 1.0 + random_unit(&search->random);
    boldness *= 1 << random_below(&search->random, strategy->boldness_doublings);
    CTSP_TRY(builder_order_clusters(search, builder, boldness));
    struct gate_choice choice = {problem, &search->random, builder->gates,
                                 strategy->gate_noise * boldness * (double)problem->scale.spacing +
                                     1.0};
    ctsp__pick_gates(&choice, builder->sequence, builder->count);
    builder->greedy.noise = strategy->path_noise * (3.0 + boldness);
    tour->order[tour->size - 1] = problem->hub;
    bool hurry = false;
    for (int32_t i = 0, filled = 0; i < builder->count; i++) {
        int32_t cluster = builder->sequence[i];
        struct pair gates = builder->gates[cluster];
        int32_t size = problem_cluster_size(problem, cluster);
        hurry = hurry || (filled / BUILDER_POLL != (filled + size) / BUILDER_POLL &&
                          ctsp_search_should_stop(search));
        for (int32_t k = 0; hurry && k < size; k++) {
            tour->order[filled + k] = problem->clusters.start[cluster] + k;
        }
        if (!hurry) {
            gates.first = gates.second < 0 ? -1 : gates.first;
            ctsp__greedy_path(search, &builder->greedy, cluster, gates, tour->order + filled);
        }
        filled += size;
    }
    ctsp__tour_adopt(tour);
    if (!ctsp__tour_allowed(tour) || (problem->rules.fixed && ctsp__tour_breaches(tour) > 0)) {
        ctsp__tour_write(tour, builder->vertices);
        CTSP_TRY(ctsp__arrange(problem->instance, builder->vertices, &search->error));
        ctsp__tour_read(tour, builder->vertices);
    }
    return CTSP_OK;
}

static void *builder_create_state(ctsp_search *search)
{
    return CTSP_NEW(&search->arena, struct builder *, 1);
}

static void builder_release(void *state)
{
    ctsp__builder_free(*(struct builder **)state);
}

ctsp_status ctsp_construct_cluster_first(ctsp_search *search, ctsp_solution *tour, void *user)
{
    (void)user;
    CTSP_TRY(ctsp__search_check(search, tour));
    if (search->run->course) {
        return ctsp__sequence_construct(search, tour);
    }
    struct builder **builder = ctsp__thread_state(search, builder_create_state);
    if (!builder) {
        return search_fail_memory(search);
    }
    if (!*builder) {
        struct random random = search->random; /* as in ctsp__thread_state() */
        ctsp__thread_state_on_release(search, builder, builder_release);
        CTSP_TRY(ctsp__builder_create(search, search->problem, builder));
        search->random = random;
    }
    CTSP_TRY(ctsp__builder_run(search, *builder, &search->tour));
    return construction_finish(search, tour);
}
