#include "sequence/transcribe.h"

/*
 * Follows the route from a node until it has passed just the nodes that follow that one in the
 * list, and the last of them last. Returns the place of that, or -1, and gives the weight so far.
 */
static int32_t transcribe_match(const struct linked_route *route, const int32_t *place,
                                int32_t node, weight *sum)
{
    int32_t first = place[node];
    int32_t furthest = first;
    *sum = 0;
    for (int32_t at = first + 1; route_next(route, node) >= 0; at++) {
        *sum += route->links[node].step;
        node = route_next(route, node);
        furthest = place[node] > furthest ? place[node] : furthest;
        if (place[node] < first) {
            break;
        }
        if (furthest == at && place[node] == at) {
            return at;
        }
    }
    return -1;
}

weight ctsp__transcribe(struct engine *engine, int32_t *nodes)
{
    const struct linked_route *route = &engine->route;
    const struct course *course = route->course;
    int32_t *place = engine->stack;
    for (int32_t i = 0; i < course->size; i++) {
        place[nodes[i]] = i;
    }
    weight saved = 0;
    for (int32_t from = COURSE_HEAD; from != course_tail(course); from = route_next(route, from)) {
        int32_t first = place[from];
        weight change = 0;
        int32_t last = nodes[first + 1] != route_next(route, from)
                           ? transcribe_match(route, place, from, &change)
                           : -1;
        for (int32_t i = first; i < last; i++) {
            change -= course_weight(course, nodes[i], nodes[i + 1]);
        }
        if (last < 0 || change >= 0) {
            continue;
        }
        saved -= change;
        for (int32_t i = first + 1; i < last; i++) {
            nodes[i] = route_next(route, nodes[i - 1]);
            place[nodes[i]] = i;
        }
    }
    return saved;
}
