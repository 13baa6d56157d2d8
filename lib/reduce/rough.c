#include "reduce/rough.h"

#include "base/random.h"
#include "base/sort.h"
#include "problem/frame.h"
#include "reduce/derive.h"

enum {
    ROUGH_CELLS_PER_SPACING = 16
};

/* Moves bit i to bit 2i. */
static uint64_t rough_spread(uint64_t bits)
{
    bits = (bits | bits << 16) & UINT64_C(0x0000FFFF0000FFFF);
    bits = (bits | bits << 8) & UINT64_C(0x00FF00FF00FF00FF);
    bits = (bits | bits << 4) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    bits = (bits | bits << 2) & UINT64_C(0x3333333333333333);
    return (bits | bits << 1) & UINT64_C(0x5555555555555555);
}

static void rough_sort_points(const ctsp_instance *instance, struct keyed *items)
{
    int32_t n = instance->size;
    struct frame frame = frame_around(instance);
    for (int32_t v = 0; instance->z && v < n; v++) {
        items[v].key = keyed_from_double(instance->z[v]);
    }
    ctsp__sort(items, items + n, instance->z ? (size_t)n : 0);
    for (int32_t i = 0; i < n; i++) {
        struct frame_cell cell = frame_cell(&frame, instance, items[i].item, INT32_MAX);
        items[i].key = (int64_t)(rough_spread(cell.x) << 1 | rough_spread(cell.y));
    }
    ctsp__sort(items, items + n, (size_t)n);
}

/* `items` are sorted by cell, which is their key. */
static void rough_follow_nearest(struct worker *worker, const ctsp_instance *instance,
                                 struct keyed *items)
{
    int32_t n = instance->size;
    for (int32_t next = 1; next < n && !worker_should_stop(worker); next++) {
        int32_t from = items[next - 1].item;
        int32_t nearest = next;
        double least = INFINITY;
        for (int32_t i = next; i < n && items[i].key == items[next - 1].key && least > 0.0; i++) {
            double cost = ctsp__cost(instance, from, items[i].item);
            nearest = cost < least ? i : nearest;
            least = cost < least ? cost : least;
        }
        struct keyed item = items[nearest];
        items[nearest] = items[next];
        items[next] = item;
    }
}

bool ctsp__rough_order(struct worker *worker, const ctsp_instance *instance, struct arena *arena,
                       int32_t *order)
{
    int32_t n = instance->size;
    struct keyed *items = CTSP_NEW_RAW(arena, struct keyed, 2 * n);
    if (!items) {
        return false;
    }
    for (int32_t v = 0; v < n; v++) {
        items[v] = (struct keyed){0, v, 0};
    }
    if (instance->source == COST_FROM_POINTS) {
        rough_sort_points(instance, items);
    }
    for (int32_t i = 0; i < n; i++) {
        items[i].key = reduction_cell(instance, items[i].item);
    }
    ctsp__sort(items, items + n, (size_t)n);
    if (instance->source != COST_FROM_POINTS) {
        rough_follow_nearest(worker, instance, items);
    }
    for (int32_t i = 0; i < n; i++) {
        order[i] = items[i].item;
    }
    ctsp__arena_drop(arena, items);
    return true;
}

/* The cells of a fine grid are hashed into 32 bits for each point. */
int32_t ctsp__count_crowded(const ctsp_instance *instance, struct arena *arena)
{
    int32_t n = instance->size;
    uint32_t *seen = CTSP_NEW(arena, uint32_t, n);
    if (!seen) {
        return -1;
    }
    struct frame frame = frame_around(instance);
    double cells = ROUGH_CELLS_PER_SPACING * sqrt(n);
    int32_t crowded = 0;
    for (int32_t v = 0; v < n; v++) {
        struct frame_cell cell = frame_cell(&frame, instance, v, cells);
        uint64_t hash = random_mix((uint64_t)cell.x << 32 | cell.y);
        uint32_t *word = &seen[(hash >> 32) * (uint64_t)n >> 32];
        crowded += (int32_t)(*word >> hash % 32 & 1);
        *word |= UINT32_C(1) << hash % 32;
    }
    ctsp__arena_drop(arena, seen);
    return crowded;
}
