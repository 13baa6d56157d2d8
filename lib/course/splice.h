/* The engine's one move: two stretches side by side change places, and either may turn round. */
#ifndef CTSP_COURSE_SPLICE_H
#define CTSP_COURSE_SPLICE_H

#include "course/route.h"

struct splice_part {
    int32_t first, last; /* as the route has them now */
    bool turned;
};

/*
 *     p early late q   ->   p late early q
 *
 * With neither turned, that is the 3-exchange that keeps directions (Gambardella and Dorigo, 2000);
 * with one of them short, Or-opt. If `late.first` is -1 there is only `early`, which turns: 2-opt.
 */
struct splice_move {
    struct splice_part early, late;
};

static inline struct splice_move splice_reversal(int32_t first, int32_t last)
{
    return (struct splice_move){{first, last, true}, {-1, -1, false}};
}

/*
 * The exchange that takes out the edges after three nodes, and makes each lead to the node that
 * followed the next one round the route. They may be given in any order.
 */
struct splice_move ctsp__splice_at(const struct linked_route *route, int32_t a, int32_t b,
                                   int32_t c);

/* What turning a stretch adds to the weight of its own edges; false if it has more than `most`. */
bool ctsp__splice_turning(struct linked_route *route, struct splice_part stretch, int32_t most,
                          weight *added);

/* Whether precedence and ranks would hold. O(the shorter stretch, and any that turns). */
bool ctsp__splice_keeps_order(struct linked_route *route, struct splice_move move);

/* The route's lateness after the move; once that is above `limit`, any number that is. */
double ctsp__splice_lateness(struct linked_route *route, struct splice_move move, double limit);

/* Makes the move, and returns the one that would take it back. */
struct splice_move ctsp__splice_make(struct linked_route *route, struct splice_move move);

#endif
