#include "sequence/graft.h"

#include "sequence/ruin.h"

enum {
    GRAFT_HALVINGS = 5, /* its length is from half of the route down, even on a log scale */
    GRAFT_LEAST = 8,
    GRAFT_MOST_EVICTED = 100
};

/* The first and last index of a stretch of the guide, which cuts no cluster. It may be empty. */
static struct pair graft_draw(struct engine *engine, const int32_t *guide)
{
    const struct course *course = engine->route.course;
    int32_t stops = course->size - 2;
    int32_t length = stops / 2 + 2;
    for (int32_t halvings = random_below(&engine->random, GRAFT_HALVINGS);
         halvings > 0 && length > GRAFT_LEAST; halvings--) {
        length /= 2;
    }
    length -= random_below(&engine->random, (length + 1) / 2);
    /* It may hang over either end, so that the ends get their share. */
    int32_t first = 1 + random_below(&engine->random, stops) - length / 2;
    struct pair range = {first < 1 ? 1 : first,
                         first + length <= stops ? first + length - 1 : stops};
    while (course->clustered && range.first > 1 &&
           !course_crosses(course,
                           course_weight(course, guide[range.first - 1], guide[range.first]))) {
        range.first--;
    }
    while (course->clustered && range.second < stops &&
           !course_crosses(course,
                           course_weight(course, guide[range.second], guide[range.second + 1]))) {
        range.second++;
    }
    return range;
}

/* The node to put a stretch after: beside one of its neighbours in the guide, or where an end was.
 */
static int32_t graft_site(const struct linked_route *route, const int32_t *first,
                          const int32_t *last)
{
    int32_t sites[4] = {first[-1], route_previous(route, last[1]), *first, *last};
    int32_t best = -1;
    weight least = INT64_MAX;
    for (int i = 0; i < 4; i++) {
        while (!route_has(route, sites[i])) {
            sites[i] = route_previous(route, sites[i]);
        }
        const struct route_link *link = &route->links[sites[i]];
        weight added = course_weight(route->course, sites[i], *first) +
                       course_weight(route->course, *last, link->next) - link->step;
        if (added < least) {
            least = added;
            best = sites[i];
        }
    }
    return best;
}

bool ctsp__graft(struct engine *engine, const int32_t *guide)
{
    struct linked_route *route = &engine->route;
    struct pair range = graft_draw(engine, guide);
    const int32_t *first = guide + range.first;
    const int32_t *last = guide + range.second;
    const int32_t *same = first;
    while (same < last && route_next(route, same[0]) == same[1]) {
        same++;
    }
    route->work += 10 + (same - first) / 2;
    if (same >= last) {
        return false;
    }
    for (const int32_t *node = first; node <= last; node++) {
        ctsp__route_remove(route, *node);
    }
    int32_t before = graft_site(route, first, last);
    int32_t after = route_next(route, before);
    ctsp__route_disturb(route, before, after);
    for (const int32_t *node = first; node <= last; before = *node++) {
        ctsp__route_join(route, before, *node);
    }
    ctsp__route_join(route, *last, after);
    ctsp__route_rekey(route, *first, *last, range.second - range.first + 1);
    for (const int32_t *node = first; node <= last && engine->out_count <= GRAFT_MOST_EVICTED;
         node++) {
        (void)ctsp__ruin_evict(engine, *node);
    }
    return engine->out_count <= GRAFT_MOST_EVICTED;
}

void ctsp__graft_focus(struct engine *engine, const int32_t *guide)
{
    const struct linked_route *route = &engine->route;
    engine->focus = engine->novel;
    engine->focus_count = 0;
    for (int32_t i = 1; i < course_tail(route->course); i++) {
        int32_t node = guide[i];
        int32_t next = route_next(route, node);
        if (route->is_saved[node] && next != route->saved[node].next && next != guide[i + 1]) {
            engine->novel[engine->focus_count++] = node;
        }
    }
}
