/* The items with the lowest keys so far, in order. */
#ifndef CTSP_CLUSTERS_SHORTLIST_H
#define CTSP_CLUSTERS_SHORTLIST_H

#include "base/invariant.h"
#include "base/sort.h"

enum {
    SHORTLIST_ROOM = 64
};

struct shortlist {
    int32_t room;
    int32_t count;
    int64_t limit; /* a key must be below this to get in */
    struct keyed items[SHORTLIST_ROOM];
};

static inline void shortlist_begin(struct shortlist *list, int32_t room)
{
    CTSP_ASSERT(room <= SHORTLIST_ROOM);
    list->room = room;
    list->count = 0;
    list->limit = INT64_MAX;
}

static inline void shortlist_offer(struct shortlist *list, struct keyed item)
{
    if (item.key < list->limit) {
        int32_t at = list->count < list->room ? list->count++ : list->count - 1;
        for (; at > 0 && list->items[at - 1].key > item.key; at--) {
            list->items[at] = list->items[at - 1];
        }
        list->items[at] = item;
        list->limit = list->count == list->room ? list->items[list->count - 1].key : INT64_MAX;
    }
}

#endif
