/* Picks where a tour enters and leaves each cluster, once their order is known. */
#ifndef CTSP_CONSTRUCT_GATES_H
#define CTSP_CONSTRUCT_GATES_H

#include "search/search.h"

struct gate_choice {
    const struct problem *problem;
    struct random *random;
    struct pair *gates; /* per cluster: its entry and its exit; -1 if there is only one cluster */
    double noise;       /* the most that is added to an edge's length, at random */
};

/* `sequence` lists every cluster but the hub's. O(n). */
void ctsp__pick_gates(const struct gate_choice *choice, const int32_t *sequence, int32_t count);

#endif
