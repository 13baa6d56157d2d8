/*
 * The states and moves of the dynamic programme for parallel aisles, after Ratliff and Rosenthal
 * (1983) and, for any number of cross aisles, Pansart, Catusse and Cambazard (2018).
 *
 * A walk uses each piece of the layout once, twice or not at all. The programme decides that aisle
 * by aisle, and all that it needs to know of the past is a frontier of one crossing for each cross
 * aisle: which of them the walk has met an odd or an even number of times, and which it has joined.
 *
 *                stretch 2 |
 *     row 1    ============o--- crossing 1 --->
 *                stretch 1 |
 *     row 0    ============o--- crossing 0 --->
 *                stretch 0 |
 */
#ifndef CTSP_WAREHOUSE_FRONTIER_H
#define CTSP_WAREHOUSE_FRONTIER_H

#include "base/memory.h"

enum {
    FRONTIER_KEPT_ROWS = 5, /* a layout keeps the tables up to here; the last takes 0.5 MB */
    FRONTIER_MOST_ROWS = 7, /* past this, a state's number needs more than 16 bits */
    FRONTIER_KINDS = 18,
    FRONTIER_EMPTY = 0, /* the state before the walk begins */
    FRONTIER_DONE = 1   /* and after it has closed */
};

/* How often a piece is walked; also how a crossing has been met. */
enum frontier_use {
    FRONTIER_NONE,
    FRONTIER_ODD,
    FRONTIER_EVEN
};

/* The kind of a move in a stretch: its use at both ends, and whether it is walked right through. */
static inline int32_t frontier_kind(int32_t below, int32_t above, bool through)
{
    return below + 3 * above + 9 * through;
}

/* The stretches are slots 0 to `rows`. In these that follow, a move's kind is its use. */
static inline int32_t frontier_crossing_slot(int32_t rows, int32_t row)
{
    return rows + 1 + row;
}

struct frontier_move {
    uint16_t from, to;
};

/* States with an even and with an odd number of odd crossings are numbered apart. */
struct frontier {
    int32_t rows;
    int32_t width;  /* the states of whichever parity has more */
    int32_t *first; /* see frontier_list() */
    struct frontier_move *moves;
};

/* The moves from first[list] up to first[list + 1] rise by the state that they lead to. */
static inline int32_t frontier_list(int32_t slot, int32_t kind, int32_t parity)
{
    return (slot * FRONTIER_KINDS + kind) * 2 + parity;
}

/* Where a list's move leads from a state; -1 if it has none. O(states). */
static inline int32_t frontier_next(const struct frontier *frontier, int32_t list, int32_t state)
{
    for (int32_t at = frontier->first[list]; at < frontier->first[list + 1]; at++) {
        if (frontier->moves[at].from == state) {
            return frontier->moves[at].to;
        }
    }
    return -1;
}

/* False if memory ran out. */
bool ctsp__frontier_build(struct frontier *frontier, int32_t rows, struct arena *arena);

#endif
