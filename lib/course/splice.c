#include "course/splice.h"

#include "course/lateness.h"

struct splice_move ctsp__splice_at(const struct linked_route *route, int32_t a, int32_t b,
                                   int32_t c)
{
    int32_t low = route_key(route, a) < route_key(route, b) ? a : b;
    int32_t high = a + b - low;
    low = route_key(route, c) < route_key(route, low) ? c : low;
    high = route_key(route, c) > route_key(route, high) ? c : high;
    int32_t middle = a + b + c - low - high;
    return (struct splice_move){{route_next(route, low), middle, false},
                                {route_next(route, middle), high, false}};
}

bool ctsp__splice_turning(struct linked_route *route, struct splice_part stretch, int32_t most,
                          weight *added)
{
    *added = 0;
    for (int32_t node = stretch.first; route->course->asymmetric && node != stretch.last; most--) {
        if (most == 0) {
            return false;
        }
        const struct route_link *link = &route->links[node];
        *added += course_weight(route->course, link->next, node) - link->step;
        node = link->next;
        route->work++;
    }
    return true;
}

/* Looks for relatives, on one side of some nodes, that lie in a stretch. */
struct splice_probe {
    enum course_side side;
    int64_t low, high;
    const int32_t *rank_seen; /* a whole rank shares its list, which need be read only once */
};

static inline struct splice_probe splice_probe(const struct linked_route *route,
                                               enum course_side side, struct splice_part stretch)
{
    return (struct splice_probe){side, route_key(route, stretch.first),
                                 route_key(route, stretch.last), NULL};
}

static inline bool splice_finds(struct linked_route *route, struct splice_probe *probe,
                                int32_t node)
{
    for (int32_t kind = 0; kind < route->course->kinds; kind++) {
        struct node_list list = route->course->relatives[kind][probe->side][node];
        if (kind == 1 && list.begin < list.end) {
            list.end = list.begin == probe->rank_seen ? list.begin : list.end;
            probe->rank_seen = list.begin;
        }
        route->work += 1 + (list.end - list.begin) / 2;
        for (const int32_t *other = list.begin; other < list.end; other++) {
            if ((uint64_t)(route_key(route, *other) - probe->low) <=
                (uint64_t)(probe->high - probe->low)) {
                return true;
            }
        }
    }
    return false;
}

static bool splice_may_turn(struct linked_route *route, struct splice_part stretch)
{
    struct splice_probe probe = splice_probe(route, COURSE_AFTER, stretch);
    for (int32_t node = stretch.first; node != stretch.last; node = route_next(route, node)) {
        if (splice_finds(route, &probe, node)) {
            return false;
        }
    }
    return true;
}

/* Either stretch alone would tell, so both are read outward from where they meet until one ends. */
static bool splice_may_swap(struct linked_route *route, struct splice_move move)
{
    struct splice_probe ahead = splice_probe(route, COURSE_AFTER, move.late);
    struct splice_probe behind = splice_probe(route, COURSE_BEFORE, move.early);
    for (int32_t early = move.early.last, late = move.late.first;;) {
        if (splice_finds(route, &ahead, early) || splice_finds(route, &behind, late)) {
            return false;
        }
        if (early == move.early.first || late == move.late.last) {
            return true;
        }
        early = route_previous(route, early);
        late = route_next(route, late);
    }
}

bool ctsp__splice_keeps_order(struct linked_route *route, struct splice_move move)
{
    return route->course->kinds == 0 ||
           ((move.late.first < 0 || splice_may_swap(route, move)) &&
            (!move.early.turned || splice_may_turn(route, move.early)) &&
            (!move.late.turned || splice_may_turn(route, move.late)));
}

static int32_t splice_after(const struct linked_route *route, struct splice_move move)
{
    return route_next(route, move.late.first < 0 ? move.early.last : move.late.last);
}

double ctsp__splice_lateness(struct linked_route *route, struct splice_move move, double limit)
{
    const struct course *course = route->course;
    int32_t at = route_previous(route, move.early.first);
    struct progress progress = ctsp__lateness_until(route, at);
    for (int part = move.late.first < 0; part < 2; part++) {
        struct splice_part stretch = part == 0 ? move.late : move.early;
        int32_t end = stretch.turned ? stretch.first : stretch.last;
        int32_t node = stretch.turned ? stretch.last : stretch.first;
        for (double hop = course_hop(course, at, node);; route->work++) {
            progress = progress_serve(course, progress, hop, node);
            at = node;
            if (progress.late > limit) {
                return progress.late;
            }
            if (at == end) {
                break;
            }
            node = stretch.turned ? route_previous(route, at) : route_next(route, at);
            hop = stretch.turned ? course_hop(course, at, node) : route->links[at].hop;
        }
    }
    int32_t after = splice_after(route, move);
    return ctsp__lateness_onward(route, progress, course_hop(course, at, after), after, limit);
}

/* Reverses a stretch where it is, if it is to turn, and gives it as it then lies. */
static struct splice_part splice_turn(struct linked_route *route, struct splice_part stretch)
{
    if (!stretch.turned) {
        return stretch;
    }
    int32_t before = route_previous(route, stretch.first);
    int32_t onward = route_next(route, stretch.last);
    int32_t count = 0;
    for (int32_t node = stretch.first; onward != stretch.last; count++) {
        int32_t next = route_next(route, node);
        ctsp__route_join(route, node, onward);
        onward = node;
        node = next;
    }
    ctsp__route_join(route, before, stretch.last);
    ctsp__route_rekey(route, stretch.last, stretch.first, count);
    return (struct splice_part){stretch.last, stretch.first, true};
}

struct splice_move ctsp__splice_make(struct linked_route *route, struct splice_move move)
{
    int32_t before = route_previous(route, move.early.first);
    int32_t after = splice_after(route, move);
    ctsp__route_disturb(route, before, after);
    struct splice_part early = splice_turn(route, move.early);
    if (move.late.first < 0) {
        return (struct splice_move){early, move.late};
    }
    struct splice_part late = splice_turn(route, move.late);
    ctsp__route_join(route, before, late.first);
    ctsp__route_join(route, late.last, early.first);
    ctsp__route_join(route, early.last, after);
    /* Only the shorter stretch needs new keys. */
    int32_t count = 1;
    int32_t in_early = early.first;
    for (int32_t in_late = late.first; in_early != early.last && in_late != late.last; count++) {
        in_early = route_next(route, in_early);
        in_late = route_next(route, in_late);
    }
    struct splice_part shorter = in_early == early.last ? early : late;
    ctsp__route_rekey(route, shorter.first, shorter.last, count);
    return (struct splice_move){late, early};
}
