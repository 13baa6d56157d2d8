/* The rules behind rules.h that read a tour stop by stop: precedence, ranks, time, the caller's. */
#ifndef CTSP_TOUR_STOP_RULES_H
#define CTSP_TOUR_STOP_RULES_H

#include "tour/move.h"

/* The best way to read a tour from the root. */
struct tour_reading {
    bool forward;
    bool in_order; /* its ends, precedence and ranks hold */
    bool allowed;  /* and so do hard windows and the caller's rules */
    double late;   /* that has a price */
};

/*
 * For the tour, after a move if that is not NULL. It writes to tour->spare. O(precedences) if there
 * are only those, and else O(n) more.
 */
struct tour_reading ctsp__tour_reading(const struct tour *tour, const struct move *move);

/* The same for the tour's own direction alone, and for any problem. */
struct tour_reading ctsp__tour_reading_forward(const struct tour *tour, const struct move *move);

#endif
