/*
 * A move is grown edge by edge, as in Lin and Kernighan's search: each new edge leads to a
 * neighbour, and must leave a gain. The rules are asked last and cheapest first, so only about
 * moves that would pay: precedence, then time, and only then, with the move made, the caller's own.
 */
#include "sequence/descend.h"

#include "course/lateness.h"
#include "course/splice.h"

enum {
    DESCEND_TURN_NODES = 30 /* the most that turn where each edge must be weighed again */
};

struct descender {
    struct engine *engine;
    struct linked_route *route;
    weight slack; /* the weight that a move may add */
    int32_t breadth;
};

static void descend_wake_ends(struct engine *engine, struct splice_part stretch)
{
    if (stretch.first >= 0) {
        engine_wake(engine, route_previous(&engine->route, stretch.first));
        engine_wake(engine, stretch.first);
        engine_wake(engine, stretch.last);
    }
}

static bool descend_try(const struct descender *descender, struct splice_move move, weight gain)
{
    struct engine *engine = descender->engine;
    struct linked_route *route = descender->route;
    if (!ctsp__splice_keeps_order(route, move)) {
        return false;
    }
    /* Lateness that was summed in another order differs a little, which must not count as a gain.
     */
    double noise = 1e-9 * engine->prices.late * engine->late;
    double worth = (double)gain - noise;
    double hope = engine->prices.excess * engine->excess;
    double late = 0.0;
    if (route->course->times) {
        double limit = engine->late + (worth + hope) / engine->prices.late;
        late = ctsp__splice_lateness(route, move, limit);
        if (late > limit) {
            return false;
        }
        worth += engine->prices.late * (engine->late - late);
    }
    if (worth + hope <= 0.0) {
        return false;
    }
    struct splice_move back = ctsp__splice_make(route, move);
    double excess = ctsp__engine_excess(engine);
    if (worth + engine->prices.excess * (engine->excess - excess) <= 0.0) {
        (void)ctsp__splice_make(route, back);
        return false;
    }
    engine->late = late;
    engine->excess = excess;
    descend_wake_ends(engine, back.early);
    descend_wake_ends(engine, back.late);
    return true;
}

/*
 *     a b ... c d ... e f   ->   a d ... e b ... c f
 *
 * The three edges may lie anywhere round the route, as long as they are in this order.
 */
static bool descend_swap(const struct descender *descender, int32_t a, int32_t c, weight gain)
{
    struct linked_route *route = descender->route;
    const struct course *course = route->course;
    const struct route_link *links = route->links;
    const struct neighbour *near = course_near(course, COURSE_AFTER, c);
    int32_t count = course->near_count[COURSE_AFTER][c];
    for (int32_t i = 0, tried = 0; i < count && near[i].weight < gain + descender->slack; i++) {
        /* A crossing that was taken out has to come back, so the lengths alone must gain too. */
        if (descender->slack == 0 && course_length(course, near[i].weight - gain) >= 0) {
            if (course_crosses(course, near[i].weight) || !course_crosses(course, gain)) {
                break;
            }
            continue;
        }
        int32_t e = links[near[i].node].previous;
        /* A move that is made and taken back changes keys, so they are read afresh. */
        uint64_t span = (uint64_t)(links[a].key - links[c].key);
        route->work++;
        if (e == c || (uint64_t)(links[e].key - links[c].key) >= span) {
            continue;
        }
        weight total =
            gain - near[i].weight + links[e].step - course_weight(course, e, links[a].next);
        if (total + descender->slack > 0 &&
            descend_try(descender, ctsp__splice_at(route, a, c, e), total)) {
            return true;
        }
        if (++tried == descender->breadth && !course->clustered) {
            break;
        }
    }
    return false;
}

/* Turns the nodes from the one after `a` to `c`, or the other way round if `c` comes first. */
static bool descend_turn(const struct descender *descender, int32_t a, int32_t c)
{
    struct linked_route *route = descender->route;
    const struct route_link *links = route->links;
    if (a < 0 || c < 0 || links[c].next < 0 || links[a].next < 0) {
        return false;
    }
    int32_t before = links[a].key < links[c].key ? a : c;
    struct splice_part stretch = {links[before].next, a + c - before, true};
    weight gain = links[a].step + links[c].step -
                  course_weight(route->course, before, stretch.last) -
                  course_weight(route->course, stretch.first, links[stretch.last].next);
    weight added = 0;
    route->work += 2;
    return gain + descender->slack > 0 && stretch.first != stretch.last && a != c &&
           ctsp__splice_turning(route, stretch, DESCEND_TURN_NODES, &added) &&
           gain - added + descender->slack > 0 &&
           descend_try(descender, splice_reversal(stretch.first, stretch.last), gain - added);
}

/*
 *     a b ... p s ... d q   ->   a d ... s b ... p q
 *
 * Or-opt of a short stretch that turns round. It may also lie before `a`.
 */
static bool descend_flip(const struct descender *descender, int32_t a, int32_t d, weight gain)
{
    struct linked_route *route = descender->route;
    const struct course *course = route->course;
    const struct route_link *links = route->links;
    int32_t b = links[a].next;
    int32_t q = links[d].next;
    gain += links[d].step;
    for (int32_t s = d, left = course->strategy->trials.longest_flip; left > 1 && q >= 0; left--) {
        int32_t p = links[s].previous;
        if (p == a || p == COURSE_HEAD || links[p].previous == a) {
            break;
        }
        gain += links[p].step - course_weight(course, s, p);
        s = p;
        p = links[s].previous;
        weight total =
            gain + links[p].step - course_weight(course, p, q) - course_weight(course, s, b);
        route->work += 2;
        if (total + descender->slack > 0) {
            struct splice_move move = ctsp__splice_at(route, a, p, d);
            (move.early.first == s ? &move.early : &move.late)->turned = true;
            if (descend_try(descender, move, total)) {
                return true;
            }
        }
    }
    return false;
}

static bool descend_from(const struct descender *descender, int32_t a)
{
    struct linked_route *route = descender->route;
    const struct course *course = route->course;
    struct route_link link = route->links[a];
    const struct neighbour *near = course_near(course, COURSE_AFTER, a);
    int32_t count = course->near_count[COURSE_AFTER][a];
    count = count < descender->breadth || course->clustered ? count : descender->breadth;
    for (int32_t i = 0; i < count && near[i].weight < link.step + descender->slack; i++) {
        int32_t c = route_previous(route, near[i].node);
        if (c != a &&
            (descend_turn(descender, a, near[i].node) ||
             descend_flip(descender, a, near[i].node, link.step - near[i].weight) ||
             descend_swap(descender, a, c, link.step - near[i].weight + route->links[c].step))) {
            return true;
        }
    }
    near = course_near(course, COURSE_BEFORE, link.next);
    count = course->near_count[COURSE_BEFORE][link.next];
    count = count < descender->breadth || course->clustered ? count : descender->breadth;
    for (int32_t i = 0; i < count && near[i].weight < link.step + descender->slack; i++) {
        if (descend_turn(descender, a, route_previous(route, near[i].node))) {
            return true;
        }
    }
    route->work += 4;
    return false;
}

void ctsp__engine_descend(struct engine *engine, bool thorough)
{
    struct descender descender = {engine, &engine->route, 0,
                                  engine->route.course->strategy->trials.breadth};
    double most = (double)engine->route.course->crossing / 4;
    while (engine->awake_count > 0) {
        int32_t node = engine->awake[--engine->awake_count];
        engine->is_awake[node] = false;
        double slack = engine->prices.late * engine->late + engine->prices.excess * engine->excess;
        descender.slack = thorough ? (weight)(slack < most ? slack : most) : 0;
        descender.breadth = descender.slack > 0 ? COURSE_NEAR : descender.breadth;
        if (!ctsp__engine_must_stop(engine) && descend_from(&descender, node)) {
            engine_wake(engine, node);
        }
    }
}
