#include "sequence/engine.h"

#include "course/lateness.h"
#include "model/stop_order.h"

enum {
    ENGINE_POLL_WORK = 20000,
    ENGINE_MEMORY = 16,      /* about how many answers of the caller's rules count as the latest */
    ENGINE_MOST_SPACING = 4, /* in mean edges of a route */
    ENGINE_FIRST_EXCESS = 8  /* the spacings that the first excess that is seen weighs */
};

void ctsp__engine_init(struct engine *engine, struct arena *arena, const struct course *course,
                       int32_t most_stops)
{
    int32_t room = most_stops + 2;
    *engine = (struct engine){.should_stop = NULL};
    ctsp__route_init(&engine->route, arena, course, most_stops);
    engine->awake = CTSP_NEW_RAW(arena, int32_t, room);
    engine->is_awake = CTSP_NEW(arena, bool, room);
    engine->novel = CTSP_NEW_RAW(arena, int32_t, room);
    engine->troubled = CTSP_NEW_RAW(arena, int32_t, room);
    engine->out = CTSP_NEW_RAW(arena, int32_t, room);
    engine->stack = CTSP_NEW_RAW(arena, int32_t, room);
    engine->seen = CTSP_NEW(arena, int64_t, room);
    engine->gaps[0] = CTSP_NEW_RAW(arena, struct gap, room);
    engine->gaps[1] = CTSP_NEW_RAW(arena, struct gap, room);
    engine->vertices = CTSP_NEW_RAW(arena, int32_t, room);
}

static double engine_late_cost(const struct course *course)
{
    double price = course->instance->timing.late_cost * course->per_cost;
    return fmin(fmax(price, 1e-100), 1e100);
}

void ctsp__engine_reset(struct engine *engine, struct random random)
{
    const struct course *course = engine->route.course;
    engine->random = random;
    engine->prices = (struct breach_prices){
        course->soft ? engine_late_cost(course) : course->per_time, 0.0, 0.0};
    engine->spacing = course->spacing;
    engine->objections = 0.0;
    engine->focus_count = 0;
    engine->stopped = false;
}

void ctsp__engine_calibrate(struct engine *engine, double cost)
{
    const struct course *course = engine->route.course;
    if (cost > 0.0) {
        engine->spacing =
            fmin(engine->spacing, ENGINE_MOST_SPACING * cost * course->per_cost / course->size);
    }
}

void ctsp__engine_forbid_breaches(struct engine *engine)
{
    engine->prices.late = engine->route.course->soft ? engine->prices.late : 1e150;
    engine->prices.excess = engine->prices.first_excess = 1e150;
}

void ctsp__engine_load(struct engine *engine, const int32_t *nodes)
{
    ctsp__route_load(&engine->route, nodes);
    engine->late = ctsp__lateness_now(&engine->route);
    engine->excess = ctsp__engine_excess(engine);
}

double ctsp__engine_excess(struct engine *engine)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    if (course->instance->rule_count == 0 || engine->trusts) {
        return 0.0;
    }
    int32_t *vertex = engine->vertices;
    for (int32_t node = COURSE_HEAD; node >= 0; node = route_next(route, node)) {
        *vertex++ = course->vertex[node];
    }
    route->work += 2 * (int64_t)course->size;
    double excess = ctsp__rule_excess(course->instance, course->stop_count,
                                      engine->vertices + course->first_stop);
    engine->objections += ((excess > 0.0) - engine->objections) / ENGINE_MEMORY;
    if (excess > 0.0 && engine->prices.excess == 0.0) {
        double price = ENGINE_FIRST_EXCESS * engine->spacing / excess;
        engine->prices.excess = engine->prices.first_excess = price < 1e100 ? price : 1e100;
    }
    return excess;
}

bool ctsp__engine_must_stop(struct engine *engine)
{
    if (engine->should_stop && !engine->stopped && engine->route.work >= engine->next_poll) {
        engine->next_poll = engine->route.work + ENGINE_POLL_WORK;
        engine->stopped = engine->should_stop(engine->user);
    }
    return engine->stopped;
}

bool ctsp__score_is_better(const struct course *course, struct score score, struct score other)
{
    if (score.breaches != other.breaches) {
        return score.breaches < other.breaches;
    }
    if (score.excess != other.excess) {
        return score.excess < other.excess;
    }
    if (!course->soft) {
        return score.late != other.late ? score.late < other.late : score.weight < other.weight;
    }
    struct breach_prices prices = {engine_late_cost(course), 0.0, 0.0};
    return score_change(prices, other, score) < 0.0;
}
