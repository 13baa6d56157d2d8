/*
 * A walk lays the guide's edges one after another, and has two parts. The first tries short runs
 * of them from every origin, and keeps those that gain. The second goes all the way round from one
 * origin, and so ends at the guide.
 *
 * A tour that breaks a rule is no stop on the walk: the step goes on past it.
 */
#include "relink/relink_walk.h"

enum {
    RELINK_WORK_PER_POLL = 16384
};

void *ctsp__relink_walk_create(ctsp_search *search)
{
    struct relink_walk *walk = CTSP_NEW(&search->arena, struct relink_walk, 1);
    if (walk) {
        walk->problem = search->problem;
        walk->differs = CTSP_NEW_RAW(&search->arena, bool, search->problem->size);
        ctsp__tour_init(&walk->tour, &search->arena, search->problem);
        ctsp__tour_init(&walk->guide, &search->arena, search->problem);
    }
    return walk;
}

void ctsp__relink_walk_begin(struct relink_walk *walk, const int32_t *from, const int32_t *guide,
                             int32_t origin)
{
    const struct problem *problem = walk->problem;
    ctsp__tour_read(&walk->tour, from);
    ctsp__tour_read(&walk->guide, guide);
    walk->difference = 0;
    for (int32_t node = 0; node < problem->size; node++) {
        int32_t target = tour_next(&walk->guide, node);
        walk->differs[node] = tour_next(&walk->tour, node) != target &&
                              (problem->asymmetric || tour_previous(&walk->tour, node) != target);
        walk->difference += walk->differs[node];
    }
    /* Set out on a shared edge, with both tours running the same way along it. */
    while (walk->differs[origin] && walk->difference < problem->size) {
        origin = tour_next(&walk->guide, origin);
    }
    if (relink_may_turn(problem) &&
        tour_next(&walk->tour, origin) != tour_next(&walk->guide, origin)) {
        walk->tour.step = -walk->tour.step;
    }
    walk->origin = origin;
    walk->untried = problem->size;
    walk->frontier = origin;
    walk->remaining = walk->difference > 0 ? problem->size : 0;
    walk->passed = 0;
    walk->change = 0;
    walk->tolerance = INT64_MAX;
    walk->breaches = 0;
}

/* Counts fetches, and returns whether the search may go on. */
static bool relink_spend(struct relink_walk *walk, ctsp_search *search, int64_t fetches)
{
    walk->work += fetches * walk->problem->size;
    if (walk->work < RELINK_WORK_PER_POLL) {
        return true;
    }
    walk->work = 0;
    return !ctsp_search_should_stop(search);
}

static void relink_empty_journal(struct relink_walk *walk)
{
    walk->journal.count = 0;
    walk->moves = 0;
}

static bool relink_is_feasible(const struct relink_walk *walk)
{
    return walk->breaches == 0 && ctsp__tour_allowed(&walk->tour);
}

bool ctsp__relink_walk_step(struct relink_walk *walk, ctsp_search *search)
{
    while (walk->remaining > 0) {
        int32_t target = tour_next(&walk->guide, walk->frontier);
        bool lacking = tour_next(&walk->tour, walk->frontier) != target;
        if (lacking) {
            if (!relink_spend(walk, search, 1)) {
                return false;
            }
            relink_empty_journal(walk);
            ctsp__relink_fetch(walk, target);
        }
        walk->passed += walk->differs[walk->frontier];
        walk->frontier = target;
        walk->remaining--;
        if (lacking && relink_is_feasible(walk)) {
            return true;
        }
    }
    return false;
}

/* Lays a few edges from an origin, and keeps as many as leave the lightest feasible tour. */
static bool relink_try(struct relink_walk *walk, int32_t origin)
{
    const struct grasp_strategy *strategy = &walk->problem->strategy.grasp;
    weight lightest = walk->change;
    int32_t kept = 0;
    relink_empty_journal(walk);
    walk->frontier = origin;
    walk->remaining = walk->problem->size;
    for (int32_t laid = 0; laid < strategy->trial_edges && walk->remaining > 0; walk->remaining--) {
        int32_t target = tour_next(&walk->guide, walk->frontier);
        if (tour_next(&walk->tour, walk->frontier) != target) {
            int32_t levels = problem_levels_apart(walk->problem, walk->frontier, target);
            if (walk->moves + 2 * levels >= strategy->trial_moves) {
                break;
            }
            ctsp__relink_fetch(walk, target);
            laid++;
            if (walk->change < lightest && relink_is_feasible(walk)) {
                lightest = walk->change;
                kept = walk->journal.count;
            }
            if (walk->breaches == 0 && walk->change - lightest > walk->tolerance) {
                break;
            }
        }
        walk->frontier = target;
    }
    journal_rewind(&walk->journal, &walk->tour, kept);
    walk->change = lightest;
    walk->breaches = 0;
    return kept > 0;
}

bool ctsp__relink_walk_gain(struct relink_walk *walk, ctsp_search *search)
{
    struct tour *tour = &walk->tour;
    bool may_turn = relink_may_turn(walk->problem);
    while (walk->untried > 0) {
        int32_t origin = walk->origin;
        int32_t target = tour_next(&walk->guide, origin);
        walk->origin = target;
        walk->untried--;
        if (tour_next(tour, origin) == target ||
            (may_turn && tour_previous(tour, origin) == target)) {
            continue;
        }
        if (may_turn && tour_next(tour, origin) == tour_previous(&walk->guide, origin)) {
            tour->step = -tour->step;
        }
        if (!relink_spend(walk, search, walk->problem->strategy.grasp.trial_edges)) {
            return false;
        }
        if (relink_try(walk, origin)) {
            return true;
        }
    }
    return false;
}

bool ctsp__relink_walk_gain_all(struct relink_walk *walk, ctsp_search *search)
{
    bool gained = false;
    while (ctsp__relink_walk_gain(walk, search)) {
        gained = true;
    }
    return gained;
}
