#include "base/sort.h"

#include <stdbool.h>

enum {
    SORT_INSERTION_LIMIT = 48,
    SORT_BUCKETS = 256
};

static void sort_by_insertion(struct keyed *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        struct keyed entry = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1].key > entry.key; j--) {
            items[j] = items[j - 1];
        }
        items[j] = entry;
    }
}

static size_t sort_digit(int64_t key, int shift)
{
    return (size_t)((((uint64_t)key ^ (UINT64_C(1) << 63)) >> shift) % SORT_BUCKETS);
}

static void sort_by_digit(const struct keyed *from, struct keyed *to, size_t count, int shift)
{
    size_t start[SORT_BUCKETS + 1] = {0};
    for (size_t i = 0; i < count; i++) {
        start[sort_digit(from[i].key, shift) + 1]++;
    }
    for (size_t digit = 1; digit < SORT_BUCKETS; digit++) {
        start[digit] += start[digit - 1];
    }
    for (size_t i = 0; i < count; i++) {
        to[start[sort_digit(from[i].key, shift)]++] = from[i];
    }
}

void ctsp__sort(struct keyed *items, struct keyed *spare, size_t count)
{
    if (count <= SORT_INSERTION_LIMIT) {
        sort_by_insertion(items, count);
        return;
    }
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++) {
        varying |= (uint64_t)items[i].key ^ (uint64_t)items[0].key;
    }
    struct keyed *from = items;
    struct keyed *to = spare;
    for (int shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift) % SORT_BUCKETS != 0) {
            sort_by_digit(from, to, count, shift);
            struct keyed *sorted = to;
            to = from;
            from = sorted;
        }
    }
    if (from != items) {
        memcpy(items, from, count * sizeof *items);
    }
}

static bool heap_before(struct keyed a, struct keyed b)
{
    return a.key < b.key || (a.key == b.key && a.item < b.item);
}

void ctsp__heap_push(struct heap *heap, struct keyed entry)
{
    size_t at = heap->count++;
    for (; at > 0 && heap_before(entry, heap->items[(at - 1) / 2]); at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = entry;
}

struct keyed ctsp__heap_pop(struct heap *heap)
{
    struct keyed top = heap->items[0];
    struct keyed last = heap->items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; child = 2 * at + 1) {
        if (child + 1 < heap->count && heap_before(heap->items[child + 1], heap->items[child])) {
            child++;
        }
        if (!heap_before(heap->items[child], last)) {
            break;
        }
        heap->items[at] = heap->items[child];
        at = child;
    }
    heap->items[at] = last;
    return top;
}
