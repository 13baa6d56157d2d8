#include "sequence/recreate.h"

#include "course/lateness.h"

enum {
    RECREATE_FAR_REACH = 200 /* for a node that can go beside none of its neighbours */
};

/* The gaps that a node may take lie between two nodes. */
struct gap_list {
    struct gap *gaps;
    int32_t count;
    int32_t node;
    int64_t low, high; /* the keys of those two */
};

/* The relative that is nearest on one side. Those that are out pass the question on to theirs. */
static int32_t recreate_bound(struct engine *engine, int32_t node, enum course_side side)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    int32_t bound = side == COURSE_BEFORE ? COURSE_HEAD : course_tail(course);
    const int32_t *rank_seen = NULL;
    engine->visit++;
    engine->stack[0] = node;
    for (int32_t depth = course->kinds > 0; depth > 0;) {
        node = engine->stack[--depth];
        for (int32_t kind = 0; kind < course->kinds; kind++) {
            struct node_list list = course->relatives[kind][side][node];
            if (kind == 1 && list.begin < list.end) {
                list.end = list.begin == rank_seen ? list.begin : list.end;
                rank_seen = list.begin;
            }
            route->work += 1 + (list.end - list.begin) / 2;
            for (const int32_t *other = list.begin; other < list.end; other++) {
                int64_t key = route_key(route, *other);
                if (key != ROUTE_OUT) {
                    bound =
                        (key > route_key(route, bound)) == (side == COURSE_BEFORE) ? *other : bound;
                } else if (engine->seen[*other] != engine->visit) {
                    engine->seen[*other] = engine->visit;
                    engine->stack[depth++] = *other;
                }
            }
        }
    }
    return bound;
}

static inline void recreate_add(struct engine *engine, struct gap_list *list, int32_t after,
                                weight added)
{
    engine->seen[after] = engine->visit;
    list->gaps[list->count++] = (struct gap){added - engine->route.links[after].step, after};
}

static inline bool recreate_is_open(const struct engine *engine, const struct gap_list *list,
                                    int32_t after)
{
    int64_t key = route_key(&engine->route, after);
    return key >= list->low && key < list->high;
}

static inline void recreate_offer(struct engine *engine, struct gap_list *list, int32_t after)
{
    const struct linked_route *route = &engine->route;
    if (engine->seen[after] != engine->visit) {
        recreate_add(engine, list, after,
                     course_weight(route->course, after, list->node) +
                         course_weight(route->course, list->node, route_next(route, after)));
    }
}

/* Offers the gaps beside the node's neighbours on one side, and returns how many were open. */
static inline int32_t recreate_offer_near(struct engine *engine, struct gap_list *list,
                                          enum course_side side)
{
    const struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    const struct neighbour *near = course_near(course, side, list->node);
    int32_t count = course->near_count[side][list->node];
    int32_t found = 0;
    int32_t most = course->strategy->trials.near_gaps;
    for (int32_t i = 0; i < count && found < most; i++) {
        int32_t other = near[i].node;
        if (list->count > 0 && course_crosses(course, near[i].weight - near[0].weight) &&
            !course_crosses(course, list->gaps[list->count - 1].added)) {
            break; /* its own cluster is in the route, so it can go nowhere else */
        }
        int32_t after = side == COURSE_BEFORE ? other : route_previous(route, other);
        if (!route_has(route, other) || !recreate_is_open(engine, list, after)) {
            continue;
        }
        found++;
        if (engine->seen[after] != engine->visit) {
            recreate_add(engine, list, after,
                         near[i].weight +
                             (side == COURSE_BEFORE
                                  ? course_weight(course, list->node, route_next(route, after))
                                  : course_weight(course, after, list->node)));
        }
    }
    return found;
}

static struct gap_list recreate_list(struct engine *engine, int32_t node, struct gap *room,
                                     int32_t reach)
{
    struct linked_route *route = &engine->route;
    int32_t low = recreate_bound(engine, node, COURSE_BEFORE);
    int32_t high = recreate_bound(engine, node, COURSE_AFTER);
    struct gap_list list = {room, 0, node, route_key(route, low), route_key(route, high)};
    if (list.low >= list.high) {
        return list;
    }
    engine->visit++;
    int32_t found = recreate_offer_near(engine, &list, COURSE_BEFORE);
    found += recreate_offer_near(engine, &list, COURSE_AFTER);
    reach = found == 0 && reach < RECREATE_FAR_REACH ? RECREATE_FAR_REACH : reach;
    /* A node that is out remembers what it followed. */
    int32_t home = route_previous(route, node);
    while (!route_has(route, home)) {
        home = route_previous(route, home);
    }
    route->links[node].previous = home;
    if (!recreate_is_open(engine, &list, home)) {
        home = route_key(route, home) < list.low ? low : route_previous(route, high);
    }
    for (int32_t after = home, left = reach; left >= 0 && after != high; left--) {
        recreate_offer(engine, &list, after);
        after = route_next(route, after);
    }
    for (int32_t after = home, left = reach; left > 0 && after != low; left--) {
        after = route_previous(route, after);
        recreate_offer(engine, &list, after);
    }
    route->work += 8 + 2 * (int64_t)list.count;
    return list;
}

static int32_t recreate_lightest(const struct gap_list *list)
{
    int32_t best = 0;
    for (int32_t i = 1; i < list->count; i++) {
        best = list->gaps[i].added < list->gaps[best].added ? i : best;
    }
    return best;
}

/* Since a detour makes nothing earlier, a gap whose weight alone is too much needs no timing. */
static struct gap recreate_choose(struct engine *engine, struct gap_list *list)
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    int32_t lightest = recreate_lightest(list);
    struct gap best = list->gaps[lightest];
    if (!course->times) {
        return best;
    }
    list->gaps[lightest] = list->gaps[0];
    list->gaps[0] = best;
    double price = engine->prices.late;
    double late = ctsp__lateness_now(route);
    double least = INFINITY;
    for (int32_t i = 0; i < list->count; i++) {
        struct gap gap = list->gaps[i];
        weight more = gap.added - list->gaps[0].added;
        if ((double)more >= least || course_crosses(course, more)) {
            continue;
        }
        int32_t next = route_next(route, gap.after);
        struct progress progress =
            progress_serve(course, ctsp__lateness_until(route, gap.after),
                           course_hop(course, gap.after, list->node), list->node);
        double limit = late + (least - (double)more) / price;
        double later =
            progress.late > limit
                ? progress.late
                : ctsp__lateness_onward(route, progress, course_hop(course, list->node, next), next,
                                        limit);
        route->work += 4;
        if ((double)more + price * (later - late) < least) {
            least = (double)more + price * (later - late);
            best = gap;
        }
    }
    return best;
}

/* The node's only relative, as with a pickup and its delivery, if that is out too; or -1. */
static int32_t recreate_partner(const struct engine *engine, int32_t node, enum course_side side)
{
    const struct course *course = engine->route.course;
    if (course->kinds != 1 || course->times || course->clustered) {
        return -1;
    }
    struct node_list list = course->relatives[0][side][node];
    return list.end - list.begin == 1 && !route_has(&engine->route, *list.begin) ? *list.begin : -1;
}

/* The gaps for two nodes that add least together: one before the other, or both the same. */
static struct pair recreate_choose_two(struct engine *engine, const struct gap_list lists[2])
{
    struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    weight between = course_weight(course, lists[0].node, lists[1].node);
    weight lightest = lists[1].gaps[recreate_lightest(&lists[1])].added;
    struct pair best = {-1, -1};
    weight least = INT64_MAX;
    for (int32_t turn = 0, start = recreate_lightest(&lists[0]); turn <= lists[0].count; turn++) {
        struct gap first = lists[0].gaps[turn == 0 ? start : turn - 1];
        int64_t key = route_key(route, first.after);
        for (int32_t i = 0; first.added + lightest < least && i < lists[1].count; i++) {
            struct gap second = lists[1].gaps[i];
            if (first.added + second.added < least && route_key(route, second.after) > key) {
                least = first.added + second.added;
                best = (struct pair){first.after, second.after};
            }
            route->work++;
        }
    }
    for (int which = 0; which < 2; which++) {
        for (const struct gap *gap = lists[which].gaps;
             gap < lists[which].gaps + lists[which].count; gap++) {
            if (gap->added >= least || !recreate_is_open(engine, &lists[1 - which], gap->after)) {
                continue;
            }
            const struct route_link *link = &route->links[gap->after];
            weight added = course_weight(course, gap->after, lists[0].node) + between +
                           course_weight(course, lists[1].node, link->next) - link->step;
            if (added < least) {
                least = added;
                best = (struct pair){gap->after, lists[0].node};
            }
            route->work += 2;
        }
    }
    return best;
}

static bool recreate_place_two(struct engine *engine, int32_t first, int32_t second, int32_t reach)
{
    struct gap_list lists[2];
    lists[0] = recreate_list(engine, first, engine->gaps[0], reach);
    lists[1] = recreate_list(engine, second, engine->gaps[1], reach);
    struct pair after = {-1, -1};
    if (lists[0].count > 0 && lists[1].count > 0) {
        after = recreate_choose_two(engine, lists);
    }
    if (after.first >= 0) {
        ctsp__route_insert(&engine->route, first, after.first);
        ctsp__route_insert(&engine->route, second, after.second);
    }
    return after.first >= 0;
}

static bool recreate_place(struct engine *engine, int32_t node, int32_t reach)
{
    if (route_has(&engine->route, node)) {
        return true;
    }
    int32_t second = recreate_partner(engine, node, COURSE_AFTER);
    int32_t first = second < 0 ? recreate_partner(engine, node, COURSE_BEFORE) : node;
    if (first >= 0 && recreate_place_two(engine, first, second < 0 ? node : second, reach)) {
        return true;
    }
    struct gap_list list = recreate_list(engine, node, engine->gaps[0], reach);
    if (list.count > 0) {
        ctsp__route_insert(&engine->route, node, recreate_choose(engine, &list).after);
    }
    return list.count > 0;
}

/*
 * On a short route that only weights rule, looking at every gap takes less time than choosing a
 * few: the loop has no branch to foresee.
 */
static void recreate_by_scans(struct engine *engine, int32_t count)
{
    struct linked_route *route = &engine->route;
    const struct route_link *links = route->links;
    size_t size = (size_t)route->course->size;
    int32_t *placed = engine->stack;
    int32_t gaps = 0;
    for (int32_t node = 0; node < course_tail(route->course); node++) {
        placed[gaps] = node;
        gaps += route_has(route, node);
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t node = engine->out[i];
        const weight *into = route->course->table + node;
        const weight *onward = route->course->table + (size_t)node * size;
        weight least = INT64_MAX;
        int32_t best = COURSE_HEAD;
        for (int32_t gap = 0; gap < gaps; gap++) {
            int32_t after = placed[gap];
            weight added =
                into[(size_t)after * size] + onward[links[after].next] - links[after].step;
            best = added < least ? after : best;
            least = added < least ? added : least;
        }
        ctsp__route_insert(route, node, best);
        placed[gaps++] = node;
    }
}

bool ctsp__recreate(struct engine *engine, int32_t reach)
{
    const struct course *course = engine->route.course;
    int32_t count = engine->out_count;
    engine->out_count = 0;
    if (course->strategy->trials.scans) {
        recreate_by_scans(engine, count);
        return true;
    }
    for (int32_t i = 0; i < count; i++) {
        int32_t node = engine->out[i];
        /* Only its leader knows where a cluster may go. */
        if ((course->has_leaders && !recreate_place(engine, course->leader[node], reach)) ||
            !recreate_place(engine, node, reach) || ctsp__engine_must_stop(engine)) {
            return false;
        }
    }
    return true;
}
