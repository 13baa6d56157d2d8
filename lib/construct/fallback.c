#include "construct/fallback.h"

#include "base/sort.h"
#include "model/cost.h"
#include "problem/frame.h"

enum {
    FALLBACK_POLL_POINTS = 4096
};

static ctsp_status fallback_along_curve(ctsp_search *search, int32_t *order)
{
    const ctsp_instance *instance = search->run->instance;
    int32_t n = instance->size;
    struct frame frame = frame_around(instance);
    struct keyed *items = CTSP_NEW_RAW(&search->scratch, struct keyed, 2 * n);
    if (!items) {
        return search_fail_memory(search);
    }
    int32_t keyed = 0;
    for (; keyed < n && (keyed % FALLBACK_POLL_POINTS || !ctsp_search_should_stop(search));
         keyed++) {
        items[keyed] = (struct keyed){frame_curve_index(&frame, instance, keyed), keyed, 0};
    }
    if (keyed == n) {
        ctsp__sort(items, items + n, (size_t)n);
        for (int32_t i = 0; i < n; i++) {
            order[i] = items[i].item;
        }
    }
    ctsp__arena_drop(&search->scratch, items);
    return CTSP_OK;
}

static void fallback_swap(int32_t *order, int32_t i, int32_t j)
{
    int32_t vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
}

/* Brings the rest of the cluster of order[first] up behind it, and returns where they end. */
static int32_t fallback_gather(const ctsp_instance *instance, int32_t *order, int32_t first)
{
    int32_t end = first + 1;
    for (int32_t i = end; i < instance->size; i++) {
        if (instance->cluster_of[order[i]] == instance->cluster_of[order[first]]) {
            fallback_swap(order, i, end++);
        }
    }
    return end;
}

static void fallback_by_nearest(ctsp_search *search, int32_t *order)
{
    const ctsp_instance *instance = search->run->instance;
    int32_t end = fallback_gather(instance, order, 0);
    for (int32_t next = 1; next < instance->size && !ctsp_search_should_stop(search); next++) {
        double least = INFINITY;
        for (int32_t i = next; i < (next < end ? end : instance->size); i++) {
            double cost = ctsp__cost(instance, order[next - 1], order[i]);
            if (cost < least) {
                least = cost;
                fallback_swap(order, i, next);
            }
        }
        end = next < end ? end : fallback_gather(instance, order, next);
    }
}

ctsp_status ctsp__fallback_order(ctsp_search *search, int32_t *order)
{
    const ctsp_instance *instance = search->run->instance;
    if (instance->source == COST_FROM_POINTS) {
        return fallback_along_curve(search, order);
    }
    fallback_swap(order, 0, instance->start >= 0 ? instance->start : 0);
    fallback_by_nearest(search, order);
    return CTSP_OK;
}
