/* One thread's means to search a course. Once it is made, nothing in this room allocates for it. */
#ifndef CTSP_SEQUENCE_ENGINE_H
#define CTSP_SEQUENCE_ENGINE_H

#include "base/random.h"
#include "course/route.h"

/* What a route is judged by. */
struct score {
    weight weight;
    int32_t breaches;
    double late;
    double excess; /* by the caller's rules */
};

/* What a unit of each breach weighs while the search passes through routes that have them. */
struct breach_prices {
    double late;
    double excess, first_excess; /* 0 until the caller's rules have shown their unit */
};

/* A place for a node that is out: just after another. */
struct gap {
    weight added;
    int32_t after;
};

struct engine {
    struct linked_route route;
    struct random random;
    struct breach_prices prices;
    double late, excess; /* of the route, whenever it is whole */
    double spacing;      /* the course's, or less if a known route shows that to be far too much */

    /* The nodes around which trials work; without any, they work everywhere. */
    const int32_t *focus;
    int32_t focus_count;
    int32_t *novel, *troubled; /* room for two such lists */

    bool (*should_stop)(void *user); /* or NULL */
    void *user;
    int64_t next_poll;
    bool stopped;

    int32_t *awake; /* a stack of the nodes at which a descent has yet to look */
    int32_t awake_count;
    bool *is_awake;

    int32_t *out; /* the nodes that have been taken out */
    int32_t out_count;
    int32_t *stack;
    int64_t *seen; /* per node: the last `visit` that came by */
    int64_t visit;
    struct gap *gaps[2];

    int32_t *vertices; /* what the caller's rules are shown */
    double objections; /* the share of their latest answers that were above 0 */
    bool trusts;       /* for now they are not asked, and taken to hold */
};

/* On failure it leaves arena->failed set. */
void ctsp__engine_init(struct engine *engine, struct arena *arena, const struct course *course,
                       int32_t most_stops);

/* Starts afresh on a loaded course, at the first prices. */
void ctsp__engine_reset(struct engine *engine, struct random random);

/* Holds the spacing to what the cost of some route allows: a huge "no road" may have got into it.
 */
void ctsp__engine_calibrate(struct engine *engine, double cost);

/* Raises the prices so that no gain in weight pays for breaking a hard rule. */
void ctsp__engine_forbid_breaches(struct engine *engine);

/* Takes a route, as ctsp__route_load() does, and scores it. */
void ctsp__engine_load(struct engine *engine, const int32_t *nodes);

/* Asks the caller's rules about the route; 0 if there are none, or the engine trusts. */
double ctsp__engine_excess(struct engine *engine);

/* Asks `should_stop` now and then. Once true, it stays so. */
bool ctsp__engine_must_stop(struct engine *engine);

static inline struct score engine_score(const struct engine *engine)
{
    return (struct score){engine->route.weight, engine->route.breaches, engine->late,
                          engine->excess};
}

/* How much worse `after` is than `before`. */
static inline double score_change(struct breach_prices prices, struct score before,
                                  struct score after)
{
    return (double)(after.weight - before.weight) + prices.late * (after.late - before.late) +
           prices.excess * (after.excess - before.excess);
}

static inline bool score_is_feasible(const struct course *course, struct score score)
{
    return score.breaches == 0 && score.excess == 0.0 && (score.late == 0.0 || course->soft);
}

/* The order of results: by how far they are from feasible, and then by their cost. */
bool ctsp__score_is_better(const struct course *course, struct score score, struct score other);

#endif
