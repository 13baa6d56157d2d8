/* Counts how many tours of a population use each edge, to keep the population diverse. */
#ifndef CTSP_EVOLVE_FREQUENCIES_H
#define CTSP_EVOLVE_FREQUENCIES_H

#include "evolve/ab_cycles.h"

enum {
    FREQUENCIES_SLOTS = 8
};

/* The edges that leave one node; if undirected, to higher nodes. Any more go uncounted. */
struct frequencies_row {
    int32_t other[FREQUENCIES_SLOTS];
    int32_t count[FREQUENCIES_SLOTS];
};

struct frequencies {
    bool directed;
    struct frequencies_row *rows;
    double *step; /* [f]: the entropy that an edge loses as its count goes from f to f + 1 */
};

/* On failure it leaves arena->failed set. */
void ctsp__frequencies_init(struct frequencies *frequencies, struct arena *arena,
                            const struct problem *problem, int32_t capacity);

/* Counts a change in one node's links. Links of -1 stand for none. */
void ctsp__frequencies_update(struct frequencies *frequencies, int32_t node, struct links before,
                              struct links after);

/* The entropy that such a change would lose, in units that depend on the population's size. */
double ctsp__frequencies_loss(const struct frequencies *frequencies, int32_t node,
                              struct links before, struct links after);

#endif
