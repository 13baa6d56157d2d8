#include "sequence/trial.h"

#include "course/lateness.h"
#include "sequence/descend.h"
#include "sequence/graft.h"
#include "sequence/recreate.h"
#include "sequence/ruin.h"

enum {
    TRIAL_BUILD_REACH = 10,
    TRIAL_TIMED_BUILD_REACH = 200
};

static bool trial_has_changed(const struct linked_route *route)
{
    for (int32_t i = 0; i < route->touched_count; i++) {
        if (route_next(route, route->touched[i]) != route->saved[route->touched[i]].next) {
            return true;
        }
    }
    return false;
}

/* Recreates what a ruin left, if it worked. False unless that gives a new route with whole
 * clusters. */
static bool trial_recreate(struct engine *engine, bool ruined, int32_t reach)
{
    struct linked_route *route = &engine->route;
    random_shuffle(&engine->random, engine->out, ruined ? engine->out_count : 0);
    bool whole = ruined && ctsp__recreate(engine, reach) &&
                 !course_crosses(route->course, route->weight - route->saved_weight) &&
                 trial_has_changed(route);
    engine->out_count = 0;
    if (whole) {
        engine->late = ctsp__lateness_now(route);
    }
    return whole;
}

/* Descends from the edges that are new since the last commit. */
static void trial_descend(struct engine *engine)
{
    const struct linked_route *route = &engine->route;
    for (int32_t i = 0; i < route->touched_count; i++) {
        int32_t node = route->touched[i];
        int32_t next = route_next(route, node);
        if (next != route->saved[node].next &&
            (route->course->asymmetric || next != route->saved[node].previous)) {
            engine_wake(engine, node);
        }
    }
    engine->excess = ctsp__engine_excess(engine);
    ctsp__engine_descend(engine, false);
}

/*
 * Asking the caller's rules takes far longer than a move. So while they seldom object, a descent
 * goes ahead without them, and they see only a new route that would be kept.
 */
static void trial_begin_trust(struct engine *engine, double excess)
{
    const struct course *course = engine->route.course;
    engine->trusts = course->instance->rule_count > 0 && excess == 0.0 &&
                     engine->objections < course->strategy->trials.trust;
}

static void trial_end_trust(struct engine *engine, bool would_keep)
{
    bool trusted = engine->trusts;
    engine->trusts = false;
    if (trusted && would_keep && trial_has_changed(&engine->route)) {
        engine->excess = ctsp__engine_excess(engine);
    }
}

/* Returns what a descent may win back afterwards, or a negative number if the ruin failed. */
static double trial_ruin(struct engine *engine)
{
    const struct trial_strategy *trials = &engine->route.course->strategy->trials;
    if (engine->route.course->clustered && random_unit(&engine->random) < trials->cluster_splices) {
        return ctsp__ruin_splice(engine, true) ? trials->cluster_hope : -1.0;
    }
    if (random_unit(&engine->random) < trials->splices) {
        return ctsp__ruin_splice(engine, false) ? trials->splice_hope : -1.0;
    }
    ctsp__ruin_strings(engine);
    return trials->hope;
}

void ctsp__trial(struct engine *engine, double allowed)
{
    struct linked_route *route = &engine->route;
    struct score before = engine_score(engine);
    double hope = trial_ruin(engine) * engine->spacing;
    int32_t reach = before.late > 0.0 ? route->course->strategy->trials.late_reach : 0;
    if (trial_recreate(engine, hope >= 0.0, reach)) {
        engine->excess = 0.0; /* the caller's rules are asked only if the best answer would do */
        if (score_change(engine->prices, before, engine_score(engine)) < allowed + hope) {
            trial_begin_trust(engine, before.excess);
            trial_descend(engine);
            trial_end_trust(engine,
                            score_change(engine->prices, before, engine_score(engine)) <= allowed);
            if (score_change(engine->prices, before, engine_score(engine)) <= allowed) {
                ctsp__route_commit(route);
                return;
            }
        }
    }
    ctsp__route_undo(route);
    engine->late = before.late;
    engine->excess = before.excess;
}

bool ctsp__trial_cross(struct engine *engine, const int32_t *guide)
{
    if (!trial_recreate(engine, ctsp__graft(engine, guide), 0)) {
        ctsp__route_undo(&engine->route);
        return false;
    }
    trial_descend(engine);
    ctsp__graft_focus(engine, guide);
    ctsp__route_commit(&engine->route);
    return true;
}

void ctsp__trial_build(struct engine *engine)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    ctsp__route_load(route, NULL);
    for (int32_t node = course_tail(course) - 1; node > COURSE_HEAD; node--) {
        engine_take_out(engine, node);
    }
    if (!trial_recreate(engine, true,
                        course->times ? TRIAL_TIMED_BUILD_REACH : TRIAL_BUILD_REACH)) {
        ctsp__route_undo(route);
        engine->late = ctsp__lateness_now(route);
    }
    engine->excess = ctsp__engine_excess(engine);
    ctsp__trial_descend_all(engine, false);
}

static void trial_descend_everywhere(struct engine *engine, bool thorough)
{
    for (int32_t node = course_tail(engine->route.course); node >= 0; node--) {
        engine_wake(engine, node);
    }
    ctsp__engine_descend(engine, thorough);
}

void ctsp__trial_descend_all(struct engine *engine, bool thorough)
{
    struct score before = engine_score(engine);
    ctsp__route_commit(&engine->route);
    trial_begin_trust(engine, before.excess);
    bool trusted = engine->trusts;
    trial_descend_everywhere(engine, thorough);
    trial_end_trust(engine, true);
    if (trusted && engine->excess > 0.0) {
        ctsp__route_undo(&engine->route);
        engine->late = before.late;
        engine->excess = before.excess;
        trial_descend_everywhere(engine, thorough);
    }
    ctsp__route_commit(&engine->route);
}
