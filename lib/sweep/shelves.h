/*
 * Scattered stock on a sweep: what each spot holds, and prices for the articles.
 *
 * If a walk were paid a price for all that it passes, the programme would find the best such walk
 * without knowing of the order. That relaxes the order in Lagrange's way: for any prices, the
 * walk's length less its pay, plus the price of the whole order, is a lower bound.
 */
#ifndef CTSP_SWEEP_SHELVES_H
#define CTSP_SWEEP_SHELVES_H

#include "sweep/sweep.h"

/* What is needed of an article counts as this many units, which 1 to 16 divide. */
#define SHELVES_NEED 11531520

/* A vertex, in the sweep's order. Units are rounded up, which keeps a bound true. */
struct shelf {
    int32_t article; /* or -1 */
    int32_t units;
    int32_t fresh[2]; /* of those, what is still needed on coming from below, and from above */
};

/* A stretch can be left out between two spots, from `lowest` or below to `highest` or above. */
struct shelf_limits {
    int32_t lowest, highest;
    bool through;
};

struct shelves {
    struct sweep sweep;
    const struct frontier *frontier;
    int32_t article_count;
    struct shelf *shelves;
    bool *required;              /* per spot */
    struct shelf_limits *limits; /* per step */

    double *prices; /* per article, for a unit */
    double
        *values; /* per step and one more, and per state: the least from there on, less the pay */
    double bound;
};

/* The sweep must have its steps, and its route an end. False if memory ran out. */
bool ctsp__shelves_fill(struct shelves *shelves, struct arena *arena);

/* Raises the bound toward the length of a known walk, in some rounds. False if memory ran out. */
bool ctsp__shelves_price(struct shelves *shelves, double known, int32_t rounds,
                         struct arena *arena);

/* The first shelf of a step's spot, counted from 1 as in a stretch; also of the spot after its
 * last. */
static inline const struct shelf *shelves_at(const struct shelves *shelves,
                                             const struct sweep_step *step, int32_t spot)
{
    return shelves->shelves + shelves->sweep.first[step->first_spot + spot - 1];
}

static inline double *shelves_values(const struct shelves *shelves, int32_t step)
{
    return shelves->values + (size_t)step * (size_t)shelves->frontier->width;
}

#endif
