#include "improve/descent.h"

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
        (links->previous == next && links->next == previous && !problem->directed)) {
        return false;
    }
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

/* Makes a move, and returns the one that undoes it. */
static struct descent_move descent_apply(struct tour *tour, struct descent_move move)
{
    struct descent_move undo = {move.action, move.b, move.a, 0};
    if (move.action == DESCENT_REVERSE) {
        ctsp__tour_reverse(tour, move.a, move.b);
    } else if (move.action == DESCENT_SWAP) {
        ctsp__tour_swap(tour, move.a, move.b);
    } else {
        undo.a = move.a;
        undo.b = tour_previous(tour, move.a);
        ctsp__tour_move(tour, move.a, move.a, move.b);
    }
    return undo;
}

bool ctsp__descent_keeps_order(struct descent *descent, struct descent_move move)
{
    if (!descent_spend(descent, descent->problem->size / 4 + descent->problem->precedence_count)) {
        return false;
    }
    struct descent_move undo = descent_apply(descent->tour, move);
    bool kept = ctsp__tour_keeps_order(descent->tour);
    descent_apply(descent->tour, undo);
    return kept;
}

static void descent_enqueue(struct descent *descent, int32_t node, weight merit)
{
    descent->is_waiting[node] = true;
    ctsp__heap_push(&descent->waiting, (struct keyed){-merit, node, 0});
}

static void descent_examine(struct descent *descent,
                            const struct descent_neighbourhood *neighbourhood, int32_t node)
{
    if (!descent->is_waiting[node] && descent_spend(descent, DESCENT_WORK_PER_NODE)) {
        struct descent_move move = neighbourhood->find(descent, node);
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
    const int32_t changed[] = {tour_previous(tour, move.a), move.a, tour_next(tour, move.a),
                               tour_previous(tour, move.b), move.b, tour_next(tour, move.b)};
    descent_spend(descent, tour->size / 16);
    descent_apply(tour, move);
    descent->version++;
    if (move.action == DESCENT_REVERSE && descent->problem->directed) {
        descent_weigh_all(descent);
    }
    for (size_t i = 0; i < sizeof changed / sizeof *changed; i++) {
        descent_weigh(descent, changed[i]);
    }
    for (size_t i = 0; i < sizeof changed / sizeof *changed; i++) {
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
        struct descent_move move = neighbourhood->find(descent, node);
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

ctsp_status ctsp__descend(ctsp_search *search, ctsp_solution *solution,
                          const struct descent_neighbourhood *neighbourhood)
{
    CTSP_TRY(ctsp__search_load(search, solution));
    if (search->problem->size < 3 || ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    struct descent *descent = ctsp__workspace(search, descent_create);
    if (!descent) {
        return search_fail_memory(search);
    }
    if (neighbourhood->create_state) {
        descent->state = ctsp__workspace(search, neighbourhood->create_state);
        if (!descent->state) {
            return search_fail_memory(search);
        }
    }
    descent_weigh_all(descent);
    int64_t loaded = descent->version;
    if (descent->optimal[neighbourhood->action] != loaded) {
        descent->stopped = false;
        descent_run(descent, neighbourhood);
        descent->optimal[neighbourhood->action] = descent->stopped ? 0 : descent->version;
    }
    if (descent->version != loaded) {
        ctsp__search_store(descent->tour, solution);
    }
    return CTSP_OK;
}
