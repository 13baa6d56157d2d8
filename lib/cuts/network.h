/* Every arc that a better tour could use, with a whole number for its cost. */
#ifndef CTSP_CUTS_NETWORK_H
#define CTSP_CUTS_NETWORK_H

#include "cuts/order.h"
#include "search/search.h"

struct live_arc {
    double length; /* its scaled cost, rounded down */
    int32_t to;
};

/*
 * The best tour's length is about 2^50, so that lengths are exact as doubles and thousands of duals
 * can be summed in 64 bits. Without a tour there is more room, for the duals of infeasible rows.
 */
enum {
    NETWORK_BITS = 50,
    NETWORK_BITS_WITHOUT_TOUR = 40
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
    int shift;       /* costs are scaled by 2 to this power, which a double may be too small for */
    uint64_t offset; /* modulo 2^64: what refining has taken off the length of every tour */
    bool rounded;    /* some length has lost digits */
    int64_t grain;   /* divides every length; 0 if it is too small for the simplex method to see */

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
bool ctsp__network_init(struct network *network, const struct run *run, struct effort *effort);

/* The length of the arc between two places, or INFINITY if it is ruled out. */
double ctsp__network_length(const struct network *network, int32_t from, int32_t to);

/* Takes `bits` more binary digits of the arcs' costs into their lengths. */
void ctsp__network_add_digits(struct network *network, int bits);

/* Every tour that costs less than this has a length below the result. */
int64_t ctsp__network_cutoff(const struct network *network, double cost);

/* Whether every tour below that cutoff surely costs less, so that a whole grain lies between. */
bool ctsp__network_grain_decides(const struct network *network, double cost);

/* The cost that no tour can beat if none has less than this length. Not for a refined network. */
double ctsp__network_cost(const struct network *network, int64_t length);

#endif
