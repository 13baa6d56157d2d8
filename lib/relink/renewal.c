/*
 * RC3 relinks every pair of a pool, whenever that pool has been renewed.
 *
 * Once relinked tours are in the solve's pool, no iteration's tour can displace them, and it is
 * never renewed again. So RC3 has a pool of its own, which restarts from the best tour after each
 * round and is filled by the iterations. The solve's pool may be the caller's, and only gets
 * offers.
 *
 * That makes a round every few iterations, so a round must be cheap. Each pair is walked one way,
 * for its quick gains only, and the better tour keeps them: gains gather towards the top of the
 * pool. Only the few tours there are then improved, and walked in full.
 */
#include "relink/elite.h"
#include "relink/offer.h"
#include "relink/relink_walk.h"

#include <ctsp/operators.h>

struct renewal {
    const ctsp_elite *elite; /* the pool that RC3 was last given */
    int64_t entries;         /* how many tours had entered that by the last round */
    ctsp_elite *pool;        /* RC3's own, or NULL */
};

struct renewal_round {
    ctsp_solution *tours; /* the pool's, by rank */
    int32_t guide;
};

static void *renewal_create(ctsp_search *search)
{
    return CTSP_NEW(&search->arena, struct renewal, 1);
}

static void renewal_release(void *state)
{
    ctsp_elite_free(((struct renewal *)state)->pool);
}

static ctsp_status renewal_take_gains(ctsp_search *search, int32_t index, void *context)
{
    const struct renewal_round *round = context;
    struct relink_walk *walk = ctsp__thread_state(search, ctsp__relink_walk_create);
    if (!walk) {
        return search_fail_memory(search);
    }
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    ctsp_solution *tour = &round->tours[index];
    ctsp__relink_walk_begin(walk, tour->order, round->tours[round->guide].order,
                            random_below(&search->random, search->problem->size));
    walk->tolerance = search->problem->strategy.grasp.tolerance * search->problem->scale.spacing;
    if (ctsp__relink_walk_gain_all(walk, search)) {
        ctsp__search_store(&walk->tour, tour);
    }
    return CTSP_OK;
}

static ctsp_status renewal_improve(ctsp_search *search, int32_t index, void *context)
{
    const struct renewal_round *round = context;
    return ctsp_search_improve(search, &round->tours[index]);
}

static ctsp_status renewal_relink(ctsp_search *search, const ctsp_elite *elite,
                                  ctsp_solution *tours, int32_t count)
{
    struct renewal_round round = {tours, count - 1};
    for (; round.guide > 0 && !ctsp_search_should_stop(search); round.guide--) {
        CTSP_TRY(ctsp__parallel(search, round.guide, renewal_take_gains, &round));
    }
    int32_t challengers = search->problem->strategy.grasp.challengers;
    int32_t leaders = count <= challengers ? count : challengers + 1;
    CTSP_TRY(ctsp__parallel(search, leaders, renewal_improve, &round));
    for (int32_t rank = 0; rank < leaders; rank++) {
        CTSP_TRY(ctsp__relink_offer(search, &tours[rank]));
    }
    for (int32_t rank = leaders - 1; rank > 0; rank--) {
        CTSP_TRY(ctsp_relink_rc2(search, elite, &tours[rank], NULL));
    }
    return CTSP_OK;
}

/* Relinks RC3's own pool, and empties it. */
static ctsp_status renewal_round(ctsp_search *search, const ctsp_elite *elite, ctsp_elite *pool)
{
    int32_t count = ctsp_elite_size(pool);
    struct arena arena = ctsp__arena(&search->arena.allocator);
    ctsp_solution *tours = ctsp__blank_solutions(&arena, count, search->run->instance->size);
    if (!tours) {
        return search_fail_memory(search);
    }
    ctsp__elite_copy_members(pool, tours);
    ctsp__elite_clear(pool);
    ctsp_status status = count > 1 ? renewal_relink(search, elite, tours, count) : CTSP_OK;
    ctsp__arena_clear(&arena);
    return status;
}

/* Gives RC3's own pool the best tour and this iteration's; or all of a pool that is new to it. */
static ctsp_status renewal_collect(ctsp_search *search, struct renewal *renewal,
                                   const ctsp_solution *tour)
{
    const ctsp_elite *elite = renewal->elite;
    bool whole = !renewal->pool || ctsp__elite_is_renewed(elite, renewal->entries);
    if (!renewal->pool) {
        ctsp__thread_state_on_release(search, renewal, renewal_release);
        CTSP_TRY(ctsp__elite_create_like(elite, &renewal->pool, &search->error));
    }
    if (whole) {
        ctsp__elite_clear(renewal->pool);
        renewal->entries = ctsp__elite_entries(elite);
    }
    for (int32_t rank = 0; rank < ctsp_elite_size(elite) && (whole || rank == 0); rank++) {
        ctsp__elite_admit(renewal->pool, ctsp_elite_member(elite, rank));
    }
    if (tour) {
        CTSP_TRY(ctsp__search_vet(search, tour));
        ctsp__elite_admit(renewal->pool, search->run->vetted);
    }
    return CTSP_OK;
}

ctsp_status ctsp_relink_rc3(ctsp_search *search, const ctsp_elite *elite, const ctsp_solution *tour,
                            void *user)
{
    CTSP_TRY(ctsp__relink_check(search, elite));
    struct renewal *renewal = ctsp__thread_state(search, renewal_create);
    if (!renewal) {
        return search_fail_memory(search);
    }
    if (renewal->elite != elite) {
        renewal_release(renewal);
        *renewal = (struct renewal){elite, 0, NULL};
    }
    if (search->run->config->admission == CTSP_ADMIT_ITERATIONS) {
        /* The paper's reading: only the iterations fill the solve's pool, so they can renew it. */
        if (!ctsp__elite_is_renewed(elite, renewal->entries)) {
            return CTSP_OK;
        }
        renewal->entries = ctsp__elite_entries(elite);
        return ctsp_relink_rc1(search, elite, tour, user);
    }
    CTSP_TRY(renewal_collect(search, renewal, tour));
    if (ctsp__elite_is_renewed(renewal->pool, 0)) {
        CTSP_TRY(renewal_round(search, elite, renewal->pool));
        renewal->entries = ctsp__elite_entries(elite);
    }
    return CTSP_OK;
}
