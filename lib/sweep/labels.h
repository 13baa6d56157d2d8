/* The partial walks that a beam keeps after one step: the most promising, and each kind once. */
#ifndef CTSP_SWEEP_LABELS_H
#define CTSP_SWEEP_LABELS_H

#include "base/memory.h"

struct label {
    double cost;
    double debt;    /* the price of what it lacks */
    double promise; /* a bound on every walk that goes on from it */
    uint64_t hash;  /* of what it lacks */
    int64_t lack;   /* in units */
    int32_t state;
    int32_t parent;    /* its place among the labels of the step before */
    int32_t low, high; /* the spots between which it left out the stretch */
    int32_t row;       /* of the units that it lacks of each article */
};

struct labels {
    struct label *items; /* room for twice the width */
    int32_t count, width;
    double ceiling;    /* a label must promise less, to be kept */
    double dropped;    /* the least promise that was given up for want of room */
    int32_t *slots;    /* open addressing by state and hash: an index + 1, or 0 */
    size_t slot_count; /* those in use, which grow with the labels */
};

/* False if memory ran out. */
bool ctsp__labels_init(struct labels *labels, int32_t width, struct arena *arena);

void ctsp__labels_restart(struct labels *labels, double ceiling);

/* The label's promise must be below the ceiling, which this may lower. */
void ctsp__labels_add(struct labels *labels, const struct label *label);

/* Cuts the labels down to the width. */
void ctsp__labels_trim(struct labels *labels);

#endif
