#include "improve/descent.h"

#include <string.h>

enum {
    DESCENT_WORK_PER_POLL = 4096,
    DESCENT_WORK_PER_NODE = 16
};

static void *descent_create(ctsp_search *search)
{
    struct descent *descent = CTSP_NEW(&search->arena, struct descent, 1);
    if (descent) {
        descent->search = search;
        descent->problem = search->problem;
        descent->tour = &search->tour;
        descent->waiting.items = CTSP_NEW_RAW(&search->arena, struct keyed, search->problem->size);
        descent->is_waiting = CTSP_NEW(&search->arena, bool, search->problem->size);
        descent->settled = CTSP_NEW(&search->arena, uint8_t, search->problem->size);
        descent->links = CTSP_NEW(&search->arena, struct descent_links, search->problem->size);
        ctsp__nearby_init(&descent->nearby, &search->arena, search->problem);
    }
    return descent;
}

/* Counts work, and returns whether the search may go on. */
static bool descent_spend(struct descent *descent, int32_t work)
{
    descent->nearby.work += work;
    if (descent->nearby.work >= DESCENT_WORK_PER_POLL && !descent->stopped) {
        descent->nearby.work = 0;
        descent->stopped = ctsp_search_should_stop(descent->search);
    }
    return !descent->stopped;
}

/* Brings a node's links up to date, and returns whether they had changed. */
static inline bool descent_weigh(struct descent *descent, int32_t node)
{
    const struct problem *problem = descent->problem;
    struct descent_links *links = &descent->links[node];
    int32_t previous = tour_previous(descent->tour, node);
    int32_t next = tour_next(descent->tour, node);
    if ((links->previous == previous && links->next == next) ||
        (links->previous == next && links->next == previous && !problem->asymmetric)) {
        return false;
    }
    descent->settled[node] = 0;
    links->previous = previous;
    links->next = next;
    links->inward = problem_weight(problem, previous, node);
    links->onward = problem_weight(problem, node, next);
    links->saving = links->inward + links->onward - problem_weight(problem, previous, next);
    return true;
}

/* One call often follows another on much the same tour, and keeps most of its weights. */
static void descent_weigh_all(struct descent *descent)
{
    bool changed = false;
    for (int32_t node = 0; node < descent->problem->size; node++) {
        changed |= descent_weigh(descent, node);
    }
    descent->version += changed;
}

static void descent_apply(struct descent *descent, struct descent_move move)
{
    if (move.action == DESCENT_REVERSE) {
        ctsp__tour_reverse(descent->tour, move.a, move.b);
    } else if (move.action == DESCENT_SWAP) {
        ctsp__tour_swap(descent->tour, move.a, move.b);
    } else {
        descent->journal.count = 0;
        journal_shift(&descent->journal, descent->tour, move.a, move.a, move.b);
    }
}

/* A move is made in steps, each of which has one of the simple actions. */
static int32_t descent_steps(struct descent_move move)
{
    return move.action == DESCENT_SHIFTS ? move.a : 1;
}

static struct descent_move descent_step(const struct descent *descent, struct descent_move move,
                                        int32_t step)
{
    struct pair shift = descent->shifts[step];
    struct descent_move simple = {DESCENT_SHIFT, shift.first, shift.second, 0};
    return move.action == DESCENT_SHIFTS ? simple : move;
}

/* Several shifts may cut the tour into more segments than a move has, so they are made on trial. */
static bool descent_allows_shifts(struct descent *descent, int32_t count)
{
    double lateness = ctsp__tour_priced_lateness(descent->tour);
    descent->journal.count = 0;
    for (const struct pair *shift = descent->shifts; shift < descent->shifts + count; shift++) {
        journal_shift(&descent->journal, descent->tour, shift->first, shift->first, shift->second);
    }
    bool allowed =
        ctsp__tour_allowed(descent->tour) && ctsp__tour_priced_lateness(descent->tour) <= lateness;
    journal_rewind(&descent->journal, descent->tour, 0);
    return allowed;
}

bool ctsp__descent_allows(struct descent *descent, struct descent_move move)
{
    const struct tour *tour = descent->tour;
    if (!descent_spend(descent, tour->size)) {
        return false;
    }
    if (move.action == DESCENT_SHIFTS) {
        return descent_allows_shifts(descent, move.a);
    }
    struct move join = move.action == DESCENT_REVERSE ? move_reversal(tour, move.a, move.b)
                       : move.action == DESCENT_SWAP  ? move_swap(tour, move.a, move.b)
                                                      : move_shift(tour, move.a, move.a, move.b);
    return ctsp__move_allowed(tour, &join);
}

static void descent_enqueue(struct descent *descent, int32_t node, weight merit)
{
    descent->is_waiting[node] = true;
    ctsp__heap_push(&descent->waiting, (struct keyed){-merit, node, 0});
}

static struct descent_move descent_find(struct descent *descent,
                                        const struct descent_neighbourhood *neighbourhood,
                                        int32_t node)
{
    struct descent_move move = neighbourhood->find(descent, node);
    if (move.action == DESCENT_NONE) {
        descent->settled[node] |= (uint8_t)(1U << neighbourhood->action);
    }
    return move;
}

static void descent_examine(struct descent *descent,
                            const struct descent_neighbourhood *neighbourhood, int32_t node)
{
    if (!descent->is_waiting[node] && descent_spend(descent, DESCENT_WORK_PER_NODE)) {
        struct descent_move move = descent_find(descent, neighbourhood, node);
        if (move.action != DESCENT_NONE) {
            descent_enqueue(descent, node, move.merit);
        }
    }
}

/* Makes a move, and looks again wherever an edge changed. */
static void descent_commit(struct descent *descent,
                           const struct descent_neighbourhood *neighbourhood,
                           struct descent_move move)
{
    struct tour *tour = descent->tour;
    int32_t changed[6 * DESCENT_MAX_SHIFTS];
    int32_t count = 0;
    for (int32_t i = 0; i < descent_steps(move); i++) {
        struct descent_move step = descent_step(descent, move, i);
        for (int32_t end = 0; end < 2; end++) {
            int32_t node = end ? step.b : step.a;
            changed[count++] = tour_previous(tour, node);
            changed[count++] = node;
            changed[count++] = tour_next(tour, node);
        }
        descent_spend(descent, tour->size / 16);
        descent_apply(descent, step);
    }
    descent->version++;
    if (move.action == DESCENT_REVERSE && descent->problem->asymmetric) {
        descent_weigh_all(descent);
    }
    for (int32_t i = 0; i < count; i++) {
        descent_weigh(descent, changed[i]);
    }
    for (int32_t i = 0; i < count; i++) {
        descent_examine(descent, neighbourhood, changed[i]);
    }
}

/* Empties the queue. Earlier moves may have spoilt a node's, so each is found afresh. */
static void descent_drain(struct descent *descent,
                          const struct descent_neighbourhood *neighbourhood)
{
    struct heap *waiting = &descent->waiting;
    while (waiting->count > 0) {
        int32_t node = ctsp__heap_pop(waiting).item;
        descent->is_waiting[node] = false;
        if (!descent_spend(descent, DESCENT_WORK_PER_NODE)) {
            continue;
        }
        struct descent_move move = descent_find(descent, neighbourhood, node);
        if (move.action == DESCENT_NONE) {
            continue;
        }
        if (waiting->count > 0 && move.merit < -waiting->items[0].key) {
            descent_enqueue(descent, node, move.merit);
        } else {
            descent_commit(descent, neighbourhood, move);
        }
    }
}

/* Goes round the nodes until a whole round, on one tour, has found nothing. */
static void descent_run(struct descent *descent, const struct descent_neighbourhood *neighbourhood)
{
    int32_t size = descent->problem->size;
    int32_t node = 0;
    for (int32_t quiet = 0; quiet < size && !descent->stopped;) {
        descent_examine(descent, neighbourhood, node);
        node = node + 1 < size ? node + 1 : 0;
        quiet++;
        if (descent->waiting.count > 0) {
            quiet = 0;
            if (!neighbourhood->best_first || node == 0 || descent->stopped) {
                descent_drain(descent, neighbourhood);
            }
        }
    }
}

/* Reaches a true local optimum, unless the tour is known to be one. */
static void descent_prove(struct descent *descent,
                          const struct descent_neighbourhood *neighbourhood)
{
    int64_t *optimal = &descent->optimal[neighbourhood->action];
    if (neighbourhood->action != DESCENT_SHIFTS && *optimal != descent->version) {
        descent_run(descent, neighbourhood);
        *optimal = descent->stopped ? 0 : descent->version;
    }
}

/* Goes once round the nodes that are not settled, which finds nearly every move for little work. */
static void descent_sweep(struct descent *descent,
                          const struct descent_neighbourhood *neighbourhood)
{
    int64_t before = descent->version;
    int32_t skipped = 0;
    for (int32_t node = 0; node < descent->problem->size; node++) {
        if (descent->settled[node] & (1U << neighbourhood->action)) {
            skipped++;
            continue;
        }
        descent_examine(descent, neighbourhood, node);
        if (!neighbourhood->best_first) {
            descent_drain(descent, neighbourhood);
        }
    }
    descent_drain(descent, neighbourhood);
    if (skipped == 0 && descent->version == before && !descent->stopped) {
        descent->optimal[neighbourhood->action] = before;
    }
}

/* Sweeps until no neighbourhood gains, and only then pays for the proofs. */
static void descent_take_turns(struct descent *descent, int32_t count,
                               const struct descent_neighbourhood *const *neighbourhoods)
{
    /* What this thread did before must not steer the descent. */
    memset(descent->settled, 0, (size_t)descent->problem->size);
    for (int32_t turn = 0; turn < 2 * count && !descent->stopped;) {
        int64_t before = descent->version;
        if (turn < count) {
            descent_sweep(descent, neighbourhoods[turn]);
        } else {
            descent_prove(descent, neighbourhoods[turn - count]);
        }
        turn = descent->version != before ? 0 : turn + 1;
    }
}

ctsp_status ctsp__descend_in_turn(ctsp_search *search, ctsp_solution *solution, int32_t count,
                                  const struct descent_neighbourhood *const *neighbourhoods)
{
    CTSP_TRY(ctsp__search_load(search, solution));
    if (search->problem->size < 3 || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct descent *descent = ctsp__thread_state(search, descent_create);
    if (!descent) {
        return search_fail_memory(search);
    }
    for (int32_t i = 0; i < count; i++) {
        if (neighbourhoods[i]->create_state) {
            descent->state = ctsp__thread_state(search, neighbourhoods[i]->create_state);
            if (!descent->state) {
                return search_fail_memory(search);
            }
        }
    }
    descent_weigh_all(descent);
    descent->stopped = false;
    int64_t loaded = descent->version;
    if (count == 1) {
        descent_prove(descent, neighbourhoods[0]);
    } else {
        descent_take_turns(descent, count, neighbourhoods);
    }
    if (descent->version != loaded) {
        ctsp__search_store(descent->tour, solution);
    }
    return CTSP_OK;
}

ctsp_status ctsp__descend(ctsp_search *search, ctsp_solution *solution,
                          const struct descent_neighbourhood *neighbourhood)
{
    return ctsp__descend_in_turn(search, solution, 1, &neighbourhood);
}
