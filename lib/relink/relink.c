/*
 * RC1 and RC2 choose pairs of tours. Each pair is walked, the best tours on the way are
 * improved, and these are offered to the pool. Walks and improvements run in parallel; the offers
 * follow in a fixed order, so the result does not depend on the number of threads.
 */
#include "relink/elite.h"
#include "relink/offer.h"
#include "relink/relink_walk.h"

#include <ctsp/operators.h>

enum {
    RELINK_BATCH_WALKS = 128,
    RELINK_BATCH_VERTICES = 1 << 22 /* in all the samples of a batch, unless one pair has more */
};

/* Walks that run side by side. Their parents are copies, since an offer may change the pool. */
struct relink_batch {
    struct arena arena;
    int32_t samples; /* per walk */
    int32_t capacity;
    int32_t count;
    ctsp_solution *parents;
    struct pair *pairs; /* of parents: from, guide */
    ctsp_solution *children;
    bool *sampled; /* per child */
};

/*
 * Cuts the middle of a walk into equal parts, and finds the step with the lightest tour in each.
 * The ends are left out: local search would only lead from there back to a parent.
 */
static void relink_choose_steps(struct relink_walk *walk, ctsp_search *search, int32_t samples,
                                int32_t *steps)
{
    weight lightest[SETTINGS_MAX_WALK_SAMPLES];
    int32_t margin = walk->difference / walk->problem->strategy.grasp.margin;
    int32_t span = walk->difference - 2 * margin;
    for (int32_t step = 1; ctsp__relink_walk_step(walk, search); step++) {
        int32_t depth = walk->passed - margin - 1;
        if (depth >= span - 1) {
            break;
        }
        if (depth >= 0) {
            int64_t part = (int64_t)depth * samples / span;
            if (steps[part] == 0 || walk->change < lightest[part]) {
                steps[part] = step;
                lightest[part] = walk->change;
            }
        }
    }
}

static void relink_keep_sample(struct relink_batch *batch, int32_t child,
                               const struct relink_walk *walk)
{
    ctsp__search_store(&walk->tour, &batch->children[child]);
    batch->sampled[child] = true;
}

/* The first sample is the tour after every quick gain; the others lie between it and the guide. */
static ctsp_status relink_sample_walk(ctsp_search *search, int32_t index, void *context)
{
    struct relink_batch *batch = context;
    struct relink_walk *walk = ctsp__thread_state(search, ctsp__relink_walk_create);
    if (!walk) {
        return search_fail_memory(search);
    }
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    const int32_t *from = batch->parents[batch->pairs[index].first].order;
    const int32_t *guide = batch->parents[batch->pairs[index].second].order;
    int32_t origin = random_below(&search->random, search->problem->size);
    int32_t child = index * batch->samples;
    int32_t samples = batch->samples;
    ctsp__relink_walk_begin(walk, from, guide, origin);
    if (ctsp__relink_walk_gain_all(walk, search)) {
        relink_keep_sample(batch, child, walk);
        from = batch->children[child++].order;
        samples--;
    }
    if (samples == 0 || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    /* Walking twice is cheaper than saving each tour that is the best so far. */
    int32_t steps[SETTINGS_MAX_WALK_SAMPLES] = {0};
    ctsp__relink_walk_begin(walk, from, guide, origin);
    relink_choose_steps(walk, search, samples, steps);
    ctsp__relink_walk_begin(walk, from, guide, origin);
    for (int32_t part = 0, step = 0; part < samples; part++) {
        for (; step < steps[part]; step++) {
            if (!ctsp__relink_walk_step(walk, search)) {
                return CTSP_OK;
            }
        }
        if (steps[part] > 0) {
            relink_keep_sample(batch, child + part, walk);
        }
    }
    return CTSP_OK;
}

static ctsp_status relink_improve_child(ctsp_search *search, int32_t index, void *context)
{
    struct relink_batch *batch = context;
    if (!batch->sampled[index] || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    return ctsp_search_improve(search, &batch->children[index]);
}

/* Relinks the pairs that have been added, and empties the batch. */
static ctsp_status relink_flush(ctsp_search *search, struct relink_batch *batch)
{
    int32_t children = batch->count * batch->samples;
    CTSP_TRY(ctsp__parallel(search, batch->count, relink_sample_walk, batch));
    CTSP_TRY(ctsp__parallel(search, children, relink_improve_child, batch));
    for (int32_t i = 0; i < children; i++) {
        if (batch->sampled[i]) {
            CTSP_TRY(ctsp__relink_offer(search, &batch->children[i]));
        }
        batch->sampled[i] = false;
    }
    batch->count = 0;
    return CTSP_OK;
}

/* Relinks every pair of the batch's parents, in both directions. */
static ctsp_status relink_all_pairs(ctsp_search *search, struct relink_batch *batch,
                                    int32_t parents)
{
    for (int32_t from = 0; from < parents; from++) {
        for (int32_t guide = from + 1; guide < parents; guide++) {
            batch->pairs[batch->count++] = (struct pair){from, guide};
            batch->pairs[batch->count++] = (struct pair){guide, from};
            if (batch->count == batch->capacity || from == parents - 2) {
                CTSP_TRY(relink_flush(search, batch));
                if (ctsp_search_should_stop(search)) {
                    return CTSP_OK;
                }
            }
        }
    }
    return CTSP_OK;
}

/* Makes room for `parents` tours and their walks. The caller clears batch->arena. */
static ctsp_status relink_open_batch(ctsp_search *search, struct relink_batch *batch,
                                     int32_t parents)
{
    int32_t size = search->run->instance->size;
    int32_t samples = search->run->config->walk_samples;
    int64_t capacity = 2 * (RELINK_BATCH_VERTICES / 2 / size / samples + INT64_C(1));
    int64_t pairs = (int64_t)parents * (parents - 1);
    capacity = capacity < pairs ? capacity : pairs;
    capacity = capacity < RELINK_BATCH_WALKS ? capacity : RELINK_BATCH_WALKS;
    batch->arena = ctsp__arena(&search->arena.allocator);
    batch->samples = samples;
    batch->capacity = (int32_t)capacity;
    batch->count = 0;
    batch->parents = ctsp__blank_solutions(&batch->arena, parents, size);
    batch->pairs = CTSP_NEW(&batch->arena, struct pair, capacity);
    int32_t children = batch->capacity * samples;
    batch->children = ctsp__blank_solutions(&batch->arena, children, size);
    batch->sampled = CTSP_NEW(&batch->arena, bool, children);
    return batch->arena.failed ? search_fail_memory(search) : CTSP_OK;
}

ctsp_status ctsp_relink_rc1(ctsp_search *search, const ctsp_elite *elite, const ctsp_solution *tour,
                            void *user)
{
    (void)tour;
    (void)user;
    CTSP_TRY(ctsp__relink_check(search, elite));
    /* A poll may run the progress callback, whose offers can shrink the pool. */
    if (ctsp_search_should_stop(search) || ctsp_elite_size(elite) < 2) {
        return CTSP_OK;
    }
    int32_t members = ctsp_elite_size(elite);
    struct relink_batch batch;
    ctsp_status status = relink_open_batch(search, &batch, members);
    if (status == CTSP_OK) {
        ctsp__elite_copy_members(elite, batch.parents);
        status = relink_all_pairs(search, &batch, members);
    }
    ctsp__arena_clear(&batch.arena);
    return status;
}

ctsp_status ctsp_relink_rc2(ctsp_search *search, const ctsp_elite *elite, const ctsp_solution *tour,
                            void *user)
{
    (void)user;
    CTSP_TRY(ctsp__relink_check(search, elite));
    CTSP_TRY(ctsp__search_check(search, tour));
    if (ctsp_search_should_stop(search) || ctsp_elite_size(elite) < 1) {
        return CTSP_OK;
    }
    struct relink_batch batch;
    ctsp_status status = relink_open_batch(search, &batch, 2);
    if (status == CTSP_OK) {
        int32_t rank = random_below(&search->random, ctsp_elite_size(elite));
        ctsp__solution_assign(&batch.parents[0], ctsp_elite_member(elite, rank));
        ctsp__solution_assign(&batch.parents[1], tour);
        status = ctsp_search_evaluate(search, &batch.parents[1]);
    }
    if (status == CTSP_OK) {
        status = relink_all_pairs(search, &batch, 2);
    }
    ctsp__arena_clear(&batch.arena);
    return status;
}
