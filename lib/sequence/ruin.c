#include "sequence/ruin.h"

#include "course/lateness.h"
#include "course/splice.h"
#include "sequence/recreate.h"

enum {
    RUIN_NEIGHBOURS = 10,    /* that a splice's new edges lead to */
    RUIN_GATE_DEPTH = 8,     /* how far into a cluster it looks for the clusters around */
    RUIN_FURTHER_NODES = 10, /* between two of its cuts, if the third is not found that way */
    RUIN_FURTHER_CLUSTERS = 3,
    RUIN_CLUSTER_NODES = 200, /* in a stretch of clusters that counts as short */
    RUIN_SEAM = 6             /* fewer nodes than this are taken out at each new edge */
};

#define RUIN_REVERSALS 0.3 /* the share of splices that only turn a stretch */
#define RUIN_TURNS 0.2     /* and for each stretch of the others, the chance that it turns */

static int32_t ruin_any_stop(struct engine *engine)
{
    if (engine->focus_count > 0) {
        return engine->focus[random_below(&engine->random, engine->focus_count)];
    }
    return 1 + random_below(&engine->random, engine->route.course->size - 2);
}

/* Takes out up to `length` nodes in a row, among them `node`. */
static void ruin_string(struct engine *engine, int32_t node, int32_t length)
{
    struct linked_route *route = &engine->route;
    for (int32_t back = random_below(&engine->random, length); back > 0 && node != COURSE_HEAD;
         back--) {
        node = route_previous(route, node);
    }
    for (; length > 0 && node >= 0; length--) {
        int32_t next = route_next(route, node);
        engine_take_out(engine, node);
        node = next;
    }
}

/* A node can move far only if the few that it depends on can too. */
static void ruin_partners(struct engine *engine)
{
    const struct course *course = engine->route.course;
    for (int32_t i = 0, count = course->kinds > 0 ? engine->out_count : 0; i < count; i++) {
        for (int side = 0; side < 2; side++) {
            struct node_list list = course->relatives[0][side][engine->out[i]];
            if (list.end - list.begin == 1) {
                engine_take_out(engine, *list.begin);
            }
        }
    }
}

void ctsp__ruin_strings(struct engine *engine)
{
    const struct course *course = engine->route.course;
    int32_t seed = ruin_any_stop(engine);
    int32_t wanted = 1 + random_below(&engine->random, course->strategy->trials.most_out);
    int32_t longest = course->strategy->trials.longest_string;
    enum course_side side = (enum course_side)random_below(&engine->random, 2);
    const struct neighbour *near = course_near(course, side, seed);
    for (int32_t i = -1; i < course->near_count[side][seed] && engine->out_count < wanted; i++) {
        int32_t node = i < 0 ? seed : near[i].node;
        int32_t most = wanted - engine->out_count;
        most = most < longest ? most : longest;
        if (route_has(&engine->route, node)) {
            ruin_string(engine, node, 1 + random_below(&engine->random, most));
        }
    }
    if (random_unit(&engine->random) < course->strategy->trials.partners) {
        ruin_partners(engine);
    }
}

/* The last node of a node's cluster, or the one before its first; without `whole`, of the node. */
static int32_t ruin_boundary(struct linked_route *route, int32_t node, enum course_side side,
                             bool whole)
{
    node = side == COURSE_BEFORE ? route_previous(route, node) : node;
    while (whole && node >= 0 && !course_crosses(route->course, route->links[node].step)) {
        node = side == COURSE_BEFORE ? route_previous(route, node) : route_next(route, node);
        route->work++;
    }
    return node == course_tail(route->course) ? -1 : node;
}

/* A random node that might follow this one: with `whole`, from another cluster. -1 if none. */
static int32_t ruin_neighbour(struct engine *engine, int32_t node, bool whole)
{
    const struct course *course = engine->route.course;
    for (int32_t back = whole ? random_below(&engine->random, RUIN_GATE_DEPTH) : 0;
         back > 0 && node != COURSE_HEAD &&
         !course_crosses(course, engine->route.links[route_previous(&engine->route, node)].step);
         back--) {
        node = route_previous(&engine->route, node);
    }
    const struct neighbour *near = course_near(course, COURSE_AFTER, node);
    int32_t count = course->near_count[COURSE_AFTER][node];
    int32_t inner = 0;
    while (inner < count && !course_crosses(course, near[inner].weight)) {
        inner++;
    }
    int32_t choice = whole ? count - inner : inner;
    choice = choice < RUIN_NEIGHBOURS || whole ? choice : RUIN_NEIGHBOURS;
    return choice > 0 ? near[(whole ? inner : 0) + random_below(&engine->random, choice)].node : -1;
}

/* The boundary a few nodes or clusters on from another, either way; -1 past an end. */
static int32_t ruin_further(struct engine *engine, int32_t node, bool whole)
{
    struct linked_route *route = &engine->route;
    bool forward = random_below(&engine->random, 2);
    for (int32_t steps =
             1 + random_below(&engine->random, whole ? RUIN_FURTHER_CLUSTERS : RUIN_FURTHER_NODES);
         steps > 0 && node >= 0; steps--) {
        node = forward ? ruin_boundary(route, route_next(route, node), COURSE_AFTER, whole)
                       : ruin_boundary(route, node, COURSE_BEFORE, whole);
    }
    return node;
}

static bool ruin_draw_splice(struct engine *engine, bool whole, struct splice_move *move)
{
    struct linked_route *route = &engine->route;
    int32_t a = ruin_boundary(route, ruin_any_stop(engine),
                              (enum course_side)random_below(&engine->random, 2), whole);
    int32_t d = a < 0 ? -1 : ruin_neighbour(engine, a, whole);
    if (d < 0) {
        return false;
    }
    if (random_unit(&engine->random) < RUIN_REVERSALS) {
        int32_t c = ruin_boundary(route, d, COURSE_AFTER, whole);
        if (c < 0 || c == a) {
            return false;
        }
        int32_t before = route_key(route, a) < route_key(route, c) ? a : c;
        *move = splice_reversal(route_next(route, before), a + c - before);
        return true;
    }
    int32_t c = ruin_boundary(route, d, COURSE_BEFORE, whole);
    if (c < 0 || c == a) {
        return false;
    }
    int32_t e = -1;
    if (random_below(&engine->random, 2)) {
        e = ruin_further(engine, random_below(&engine->random, 2) ? a : c, whole);
    } else {
        int32_t f = ruin_neighbour(engine, c, whole);
        e = f < 0 ? -1 : ruin_boundary(route, f, COURSE_BEFORE, whole);
    }
    if (e < 0 || e == a || e == c) {
        return false;
    }
    *move = ctsp__splice_at(route, a, c, e);
    move->early.turned = random_unit(&engine->random) < RUIN_TURNS;
    move->late.turned = !move->early.turned && random_unit(&engine->random) < RUIN_TURNS;
    return true;
}

/* Whether a stretch has at most `most` nodes. */
static bool ruin_is_short(struct linked_route *route, struct splice_part stretch, int32_t most)
{
    int32_t node = stretch.first;
    for (; node != stretch.last && most > 1; most--) {
        node = route_next(route, node);
        route->work++;
    }
    return node == stretch.last;
}

bool ctsp__ruin_evict(struct engine *engine, int32_t node)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    int32_t count = engine->out_count;
    for (int32_t list_index = 0; route_has(route, node) && list_index < 2 * course->kinds;
         list_index++) {
        enum course_side side = (enum course_side)(list_index % 2);
        struct node_list list = course->relatives[list_index / 2][side][node];
        route->work += 1 + (list.end - list.begin) / 2;
        for (const int32_t *other = list.begin; other < list.end; other++) {
            if (route_has(route, *other) &&
                (route_key(route, *other) < route_key(route, node)) == (side == COURSE_AFTER)) {
                engine_take_out(engine, *other);
            }
        }
    }
    return engine->out_count > count;
}

bool ctsp__ruin_splice(struct engine *engine, bool whole_clusters)
{
    struct linked_route *route = &engine->route;
    const struct trial_strategy *trials = &route->course->strategy->trials;
    struct splice_move move;
    route->work += 10;
    if (!ruin_draw_splice(engine, whole_clusters, &move)) {
        return false;
    }
    int32_t most = whole_clusters ? RUIN_CLUSTER_NODES : trials->longest_splice;
    bool early_short = ruin_is_short(route, move.early, most);
    bool late_short = move.late.first >= 0 && ruin_is_short(route, move.late, most);
    if ((!early_short && (move.early.turned || !late_short)) || (!late_short && move.late.turned)) {
        return false;
    }
    if (route->course->times) {
        double limit =
            engine->late + trials->splice_lateness * engine->spacing / engine->prices.late;
        if (ctsp__splice_lateness(route, move, limit) > limit) {
            return false;
        }
    }
    bool keeps_order = ctsp__splice_keeps_order(route, move);
    if (!keeps_order && route->course->has_leaders) {
        return false;
    }
    struct splice_move made = ctsp__splice_make(route, move);
    if (course_crosses(route->course, route->weight - route->saved_weight)) {
        return false;
    }
    int32_t ends[3] = {made.early.first, made.early.last, made.late.last};
    /* The move's nodes are now all in the journal, unless they are a long stretch that stayed. */
    for (int32_t i = 0, count = keeps_order ? 0 : route->touched_count; i < count; i++) {
        if (ctsp__ruin_evict(engine, route->touched[i])) {
            engine_take_out(engine, route->touched[i]);
        }
        if (engine->out_count > trials->most_evicted) {
            return false;
        }
    }
    int32_t length = random_below(&engine->random, RUIN_SEAM);
    for (int i = 0; i < 3 && length > 0; i++) {
        if (ends[i] >= 0 && route_has(route, ends[i])) {
            ruin_string(engine, ends[i], length);
        }
    }
    return true;
}
