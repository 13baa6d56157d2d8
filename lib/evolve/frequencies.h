/* Counts how many tours of a population use each edge, to keep the population diverse. */
#ifndef CTSP_EVOLVE_FREQUENCIES_H
#define CTSP_EVOLVE_FREQUENCIES_H

#include "evolve/ab_cycles.h"

enum {
    CENSUS_SLOTS = 8
};

/* The edges that leave one node; if undirected, to higher nodes. Any more go uncounted. */
struct census_row {
    int32_t other[CENSUS_SLOTS];
    int32_t count[CENSUS_SLOTS];
};

struct census {
    bool directed;
    struct census_row *rows;
    double *step; /* [f]: the entropy that an edge loses as its count goes from f to f + 1 */
};

/* On failure it leaves arena->failed set. */
void ctsp__census_init(struct census *census, struct arena *arena, const struct problem *problem,
                       int32_t capacity);

/* Counts a change in one node's links. Links of -1 stand for none. */
void ctsp__census_update(struct census *census, int32_t node, struct links before,
                         struct links after);

/* The entropy that such a change would lose, in units that depend on the population's size. */
double ctsp__census_loss(const struct census *census, int32_t node, struct links before,
                         struct links after);

#endif
