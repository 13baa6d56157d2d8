/* A stable sort by integer keys, and a heap of the same items. */
#ifndef CTSP_BASE_SORT_H
#define CTSP_BASE_SORT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct keyed {
    int64_t key;
    int32_t item;
    int32_t extra;
};

/* A key that sorts as the number does. */
static inline int64_t keyed_from_double(double value)
{
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits < 0 ? bits ^ INT64_MAX : bits;
}

/* Sorts by rising key, in O(count). `spare` has room for `count` items. */
void ctsp__sort(struct keyed *items, struct keyed *spare, size_t count);

/* A min-heap in the caller's array. Equal keys leave by rising item. */
struct heap {
    struct keyed *items;
    size_t count;
};

void ctsp__heap_push(struct heap *heap, struct keyed entry);
struct keyed ctsp__heap_pop(struct heap *heap);

#endif
