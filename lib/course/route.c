#include "course/route.h"

#define ROUTE_KEY_RANGE (INT64_C(1) << 62)
#define ROUTE_KEY_ROOM                                                                             \
    (INT64_C(1) << 24) /* the least that spreading keys out leaves between them */

void ctsp__route_init(struct linked_route *route, struct arena *arena, const struct course *course,
                      int32_t most_stops)
{
    int32_t room = most_stops + 2;
    *route = (struct linked_route){.course = course};
    route->links = CTSP_NEW_RAW(arena, struct route_link, room);
    route->saved = CTSP_NEW_RAW(arena, struct route_link, room);
    route->is_saved = CTSP_NEW(arena, bool, room);
    route->touched = CTSP_NEW_RAW(arena, int32_t, room);
    route->summaries = CTSP_NEW_RAW(arena, struct summary, course->times ? room : 0);
}

/* What an edge adds to the breaches. */
static inline int32_t route_breach(const struct course *course, weight step)
{
    weight length = course->has_edge_rules ? course_length(course, step) : 0;
    return (length > course->longest) - (length < 0);
}

void ctsp__route_load(struct linked_route *route, const int32_t *nodes)
{
    const struct course *course = route->course;
    int32_t tail = course_tail(course);
    int64_t room = ROUTE_KEY_RANGE / course->size;
    route->weight = 0;
    route->breaches = course->fixed_count;
    for (int32_t i = 0, previous = -1; i <= tail; i++) {
        int32_t node = nodes ? nodes[i] : i;
        struct route_link link = {-1, previous, i * room, 0, 0.0};
        if (i < tail) {
            link.next = nodes ? nodes[i + 1] : i + 1;
            link.step = course_weight(course, node, link.next);
            link.hop = course->times ? course_hop(course, node, link.next) : 0.0;
        }
        route->weight += course_length(course, link.step);
        route->breaches += route_breach(course, link.step);
        route->links[node] = link;
        previous = node;
    }
    if (course->times) {
        struct stop_time head = course->times[COURSE_HEAD];
        route->summaries[COURSE_HEAD] = (struct summary){head.open + head.service, 0.0, 0.0, 0.0};
        route->summaries[tail] = (struct summary){0.0, 0.0, course->times[tail].close, 0.0};
    }
    route->timed = (struct marks){COURSE_HEAD, tail};
    route->work += course->size;
    ctsp__route_commit(route);
}

void ctsp__route_list(const struct linked_route *route, int32_t *nodes)
{
    for (int32_t node = COURSE_HEAD; node >= 0; node = route_next(route, node)) {
        *nodes++ = node;
    }
}

bool ctsp__route_is_sound(const struct linked_route *route)
{
    const struct course *course = route->course;
    weight sum = 0;
    int32_t count = 1;
    bool sound = true;
    for (int32_t node = COURSE_HEAD; node != course_tail(course); count++) {
        int32_t next = route_next(route, node);
        sum += course_length(course, course_weight(course, node, next));
        sound &=
            route_previous(route, next) == node && route_key(route, node) < route_key(route, next);
        for (int32_t kind = 0; kind < course->kinds; kind++) {
            struct node_list list = course->relatives[kind][COURSE_AFTER][node];
            for (const int32_t *other = list.begin; other < list.end; other++) {
                sound &= route_key(route, node) < route_key(route, *other);
            }
        }
        node = next;
    }
    return sound && count == course->size && sum == route->weight;
}

void ctsp__route_commit(struct linked_route *route)
{
    for (int32_t i = 0; i < route->touched_count; i++) {
        route->is_saved[route->touched[i]] = false;
    }
    route->touched_count = 0;
    route->saved_weight = route->weight;
    route->saved_breaches = route->breaches;
    route->intact = (struct marks){course_tail(route->course), COURSE_HEAD};
}

static void route_narrow(const struct linked_route *route, struct marks *marks, struct marks limit)
{
    if (route_key(route, limit.to) < route_key(route, marks->to)) {
        marks->to = limit.to;
    }
    if (route_key(route, limit.from) > route_key(route, marks->from)) {
        marks->from = limit.from;
    }
}

void ctsp__route_undo(struct linked_route *route)
{
    route_narrow(route, &route->timed, route->intact);
    for (int32_t i = 0; i < route->touched_count; i++) {
        route->links[route->touched[i]] = route->saved[route->touched[i]];
    }
    route->weight = route->saved_weight;
    route->breaches = route->saved_breaches;
    ctsp__route_commit(route);
}

static inline struct route_link *route_edit(struct linked_route *route, int32_t node)
{
    if (!route->is_saved[node]) {
        route->is_saved[node] = true;
        route->saved[node] = route->links[node];
        route->touched[route->touched_count++] = node;
    }
    return &route->links[node];
}

void ctsp__route_disturb(struct linked_route *route, int32_t before, int32_t after)
{
    if (route->course->times) {
        route_narrow(route, &route->timed, (struct marks){before, after});
        route_narrow(route, &route->intact, (struct marks){before, after});
    }
}

void ctsp__route_join(struct linked_route *route, int32_t from, int32_t to)
{
    struct route_link *link = route_edit(route, from);
    weight step = course_weight(route->course, from, to);
    route->weight += step - link->step;
    route->breaches += route_breach(route->course, step) - route_breach(route->course, link->step);
    route->work += 2;
    link->next = to;
    link->step = step;
    if (route->course->times) {
        link->hop = course_hop(route->course, from, to);
    }
    route_edit(route, to)->previous = from;
}

void ctsp__route_rekey(struct linked_route *route, int32_t first, int32_t last, int32_t count)
{
    int32_t before = route_previous(route, first);
    int32_t after = route_next(route, last);
    int64_t room = route_key(route, after) - route_key(route, before);
    room = count == 1 ? room / 2 : room / (count + 1);
    for (int64_t least = 1; room < least; least = ROUTE_KEY_ROOM) {
        for (int32_t more = count; more > 0; more--) {
            count += (before != COURSE_HEAD) + (route_next(route, after) >= 0);
            before = before != COURSE_HEAD ? route_previous(route, before) : before;
            after = route_next(route, after) >= 0 ? route_next(route, after) : after;
        }
        room = (route_key(route, after) - route_key(route, before)) / (count + 1);
    }
    int64_t key = route_key(route, before);
    for (int32_t node = route_next(route, before); node != after; node = route_next(route, node)) {
        route_edit(route, node)->key = key += room;
    }
    route->work += count;
}

void ctsp__route_remove(struct linked_route *route, int32_t node)
{
    struct route_link *link = route_edit(route, node);
    ctsp__route_disturb(route, link->previous, link->next);
    ctsp__route_join(route, link->previous, link->next);
    route->weight -= link->step;
    route->breaches -= route_breach(route->course, link->step);
    link->step = 0;
    link->key = ROUTE_OUT;
}

void ctsp__route_insert(struct linked_route *route, int32_t node, int32_t after)
{
    int32_t next = route_next(route, after);
    ctsp__route_disturb(route, after, next);
    ctsp__route_join(route, after, node);
    ctsp__route_join(route, node, next);
    ctsp__route_rekey(route, node, node, 1);
}
