/* Forests of disjoint sets: each item has a parent, and a representative is its own. */
#ifndef CTSP_BASE_DISJOINT_H
#define CTSP_BASE_DISJOINT_H

#include "base/memory.h"

/* The representative of an item's set. */
static inline int32_t disjoint_find(int32_t *parent, int32_t item)
{
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

/* Joins two sets under the lower representative. False if they were one already. */
static inline bool disjoint_join(int32_t *parent, int32_t a, int32_t b)
{
    a = disjoint_find(parent, a);
    b = disjoint_find(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

/* Turns the forest into each item's set, numbered from 0, and returns how many there are. */
int32_t ctsp__disjoint_number(int32_t *parent, int32_t count);

/* 0, 1, 2 ..., which is also the forest in which each item is alone. NULL if memory ran out. */
int32_t *ctsp__identity(struct arena *arena, int32_t count);

#endif
