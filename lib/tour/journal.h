/* The one way to undo moves: every move is a few reversals, and a journal lists those. */
#ifndef CTSP_TOUR_JOURNAL_H
#define CTSP_TOUR_JOURNAL_H

#include "tour/tour.h"

enum {
    JOURNAL_ROOM = 1024
};

/* Setting `count` to 0 makes the moves so far final. */
struct journal {
    int32_t count;
    struct pair reversals[JOURNAL_ROOM];
};

static inline bool journal_has_room(const struct journal *journal, int32_t reversals)
{
    return journal->count + reversals <= JOURNAL_ROOM;
}

/* As ctsp__tour_reverse(). */
static inline void journal_reverse(struct journal *journal, struct tour *tour, int32_t first,
                                   int32_t last)
{
    CTSP_ASSERT(journal_has_room(journal, 1));
    ctsp__tour_reverse(tour, first, last);
    journal->reversals[journal->count++] = (struct pair){first, last};
}

/*
 * Moves the stretch that runs forward from `first` to `last` to just after `after`, which lies
 * outside it, and keeps every direction. It takes up to three reversals.
 *
 *     a first ... last b ... after c   ->   a b ... after first ... last c
 */
static inline void journal_shift(struct journal *journal, struct tour *tour, int32_t first,
                                 int32_t last, int32_t after)
{
    int32_t second = tour_next(tour, last);
    if (tour_next(tour, after) != first) {
        journal_reverse(journal, tour, first, after);
        journal_reverse(journal, tour, after, second);
        journal_reverse(journal, tour, last, first);
    }
}

/* Takes back all but the first `count` reversals. */
static inline void journal_rewind(struct journal *journal, struct tour *tour, int32_t count)
{
    while (journal->count > count) {
        struct pair stretch = journal->reversals[--journal->count];
        ctsp__tour_reverse(tour, stretch.second, stretch.first);
    }
}

#endif
