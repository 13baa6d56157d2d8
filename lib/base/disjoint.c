#include "base/disjoint.h"

int32_t ctsp__disjoint_number(int32_t *parent, int32_t count)
{
    int32_t sets = 0;
    for (int32_t item = 0; item < count; item++) {
        parent[item] = parent[item] == item ? sets++ : parent[parent[item]];
    }
    return sets;
}

int32_t *ctsp__identity(struct arena *arena, int32_t count)
{
    int32_t *items = CTSP_NEW_RAW(arena, int32_t, count);
    for (int32_t i = 0; items && i < count; i++) {
        items[i] = i;
    }
    return items;
}
