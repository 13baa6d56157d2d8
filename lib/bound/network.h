/* Every arc that a better tour could use, with a whole number for its cost. */
#ifndef CTSP_BOUND_NETWORK_H
#define CTSP_BOUND_NETWORK_H

#include "bound/order.h"

struct live_arc {
    double length; /* its scaled cost, rounded down */
    int32_t to;
};

/*
 * The relaxation numbers the nodes by their place on the best tour. Without directions an edge is
 * listed at its lower end.
 */
struct network {
    const struct problem *problem;
    int32_t size;
    bool directed;
    int32_t *node_at, *place_of;
    struct partial_order order;

    double ceiling; /* the cost of the best tour when it was made, or else more than any tour's */
    bool had_tour;
    int shift;    /* costs are scaled by 2 to this power, which a double may be too small for */
    double grain; /* a whole number that divides every cost, or 0 if there is none worth using */

    int32_t *start; /* place i has arcs[start[i]] to arcs[start[i + 1] - 1], by rising end */
    struct live_arc *arcs;
};

/* A cost in lengths. It is exact, as only the exponent changes. */
static inline double network_scale(const struct network *network, double cost)
{
    return ldexp(cost, network->shift);
}

/* The number of arcs that a problem's network may hold. */
double ctsp__network_arc_count(const struct problem *problem);

/* False if the effort is spent. */
bool ctsp__network_init(struct network *network, struct effort *effort);

/* The length of the arc between two places, or INFINITY if it is ruled out. */
double ctsp__network_length(const struct network *network, int32_t from, int32_t to);

/* By how much, in lengths, a tour must beat one of this cost to count as better. */
double ctsp__network_margin(const struct network *network, double cost);

/* The cost that no tour can beat if none has less than this length. */
double ctsp__network_cost(const struct network *network, int64_t length);

#endif
