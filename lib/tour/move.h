/* A move that has not been made yet: the tour that it would give, as a join of a few segments. */
#ifndef CTSP_TOUR_MOVE_H
#define CTSP_TOUR_MOVE_H

#include "tour/tour.h"

enum {
    MOVE_MOST_SEGMENTS = 4
};

/* The nodes that run forward from `first` to `last` in the old tour. */
struct segment {
    int32_t first, last;
    bool reversed; /* in the new one */
};

/* The segments cover the tour, and are listed in the order of the new cycle. */
struct move {
    int count;
    struct segment segments[MOVE_MOST_SEGMENTS];
};

static inline void move_append(struct move *move, int32_t first, int32_t last, bool reversed)
{
    move->segments[move->count++] = (struct segment){first, last, reversed};
}

/* Appends the nodes between two others, if there are any. */
static inline void move_append_between(struct move *move, const struct tour *tour, int32_t before,
                                       int32_t after)
{
    if (tour_next(tour, before) != after) {
        move_append(move, tour_next(tour, before), tour_previous(tour, after), false);
    }
}

/* What ctsp__tour_reverse() would do. */
static inline struct move move_reversal(const struct tour *tour, int32_t first, int32_t last)
{
    struct move move = {1, {{first, last, true}}};
    move_append_between(&move, tour, last, first);
    return move;
}

/* What journal_shift() would do. */
static inline struct move move_shift(const struct tour *tour, int32_t first, int32_t last,
                                     int32_t after)
{
    struct move move = {2, {{tour_next(tour, last), after, false}, {first, last, false}}};
    move_append_between(&move, tour, after, first);
    return move;
}

/* What ctsp__tour_swap() would do. */
static inline struct move move_swap(const struct tour *tour, int32_t a, int32_t b)
{
    struct move move = {1, {{b, b, false}}};
    move_append_between(&move, tour, a, b);
    move_append(&move, a, a, false);
    move_append_between(&move, tour, b, a);
    return move;
}

/* Where a node would be in the new cycle, counted from the start of the first segment. */
static inline int32_t move_position(const struct move *move, const struct tour *tour, int32_t node)
{
    int32_t position = 0;
    for (const struct segment *segment = move->segments;; segment++) {
        CTSP_ASSERT(segment < move->segments + move->count);
        int32_t span = tour_steps(tour, segment->first, segment->last);
        int32_t steps = tour_steps(tour, segment->first, node);
        if (steps <= span) {
            return position + (segment->reversed ? span - steps : steps);
        }
        position += span + 1;
    }
}

#endif
