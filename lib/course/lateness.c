#include "course/lateness.h"

struct progress ctsp__lateness_until(struct linked_route *route, int32_t node)
{
    struct summary *summaries = route->summaries;
    int32_t at = route->timed.to;
    if (route_key(route, at) >= route_key(route, node)) {
        return (struct progress){summaries[node].leave, summaries[node].late_before};
    }
    struct progress progress = {summaries[at].leave, summaries[at].late_before};
    int64_t steps = 0;
    for (; at != node; steps++) {
        const struct route_link *link = &route->links[at];
        at = link->next;
        progress = progress_serve(route->course, progress, link->hop, at);
        summaries[at].leave = progress.time;
        summaries[at].late_before = progress.late;
    }
    route->work += steps;
    route->timed.to = node;
    return progress;
}

static const struct summary *lateness_from(struct linked_route *route, int32_t node)
{
    struct summary *summaries = route->summaries;
    int32_t at = route->timed.from;
    if (route_key(route, at) <= route_key(route, node)) {
        return &summaries[node];
    }
    double latest = summaries[at].latest;
    double late = summaries[at].late_after;
    int64_t steps = 0;
    for (; at != node; steps++) {
        at = route_previous(route, at);
        const struct stop_time *stop = &route->course->times[at];
        latest -= route->links[at].hop + stop->service;
        if (latest < stop->open) {
            late += stop->open - latest;
            latest = stop->open;
        }
        latest = latest < stop->close ? latest : stop->close;
        summaries[at].latest = latest;
        summaries[at].late_after = late;
    }
    route->work += steps;
    route->timed.from = node;
    return &summaries[node];
}

/* Time warp is no more than the true lateness, so it says when the walk for that can end. */
double ctsp__lateness_onward(struct linked_route *route, struct progress progress, double hop,
                             int32_t node, double limit)
{
    for (const struct summary *rest = lateness_from(route, node);; rest = &route->summaries[node]) {
        double over = progress.time + hop - rest->latest;
        double warp = rest->late_after + (over > 0.0 ? over : 0.0);
        if (!route->course->soft || warp == 0.0 || progress.late + warp > limit ||
            route_next(route, node) < 0) {
            return progress.late + warp;
        }
        progress = progress_serve(route->course, progress, hop, node);
        hop = route->links[node].hop;
        node = route_next(route, node);
        route->work++;
    }
}

double ctsp__lateness_now(struct linked_route *route)
{
    if (!route->course->times) {
        return 0.0;
    }
    int32_t node =
        route->timed.from == COURSE_HEAD ? route_next(route, COURSE_HEAD) : route->timed.from;
    int32_t before = route_previous(route, node);
    return ctsp__lateness_onward(route, ctsp__lateness_until(route, before),
                                 route->links[before].hop, node, INFINITY);
}
