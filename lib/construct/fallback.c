#include "construct/fallback.h"

#include "base/sort.h"
#include "model/cost.h"

enum {
    FALLBACK_CURVE_BITS = 16,
    FALLBACK_POLL_POINTS = 4096
};

/* How far along the curve a cell lies. Each quadrant is turned so that its curve joins the next. */
static int64_t fallback_curve_index(uint32_t x, uint32_t y)
{
    int64_t index = 0;
    for (int bit = FALLBACK_CURVE_BITS - 1; bit >= 0; bit--) {
        uint32_t right = (x >> bit) & 1;
        uint32_t upper = (y >> bit) & 1;
        uint32_t lower_mask = upper - 1;
        uint32_t turn = (x ^ y ^ (0 - right)) & lower_mask;
        index = 4 * index + ((3 * right) ^ upper);
        x ^= turn;
        y ^= turn;
    }
    return index;
}

static ctsp_status fallback_along_curve(ctsp_search *search, int32_t *order)
{
    const ctsp_instance *instance = search->run->instance;
    int32_t n = instance->size;
    double left = instance->x[0];
    double bottom = instance->y[0];
    double right = left;
    double top = bottom;
    for (int32_t v = 1; v < n; v++) {
        left = instance->x[v] < left ? instance->x[v] : left;
        right = instance->x[v] > right ? instance->x[v] : right;
        bottom = instance->y[v] < bottom ? instance->y[v] : bottom;
        top = instance->y[v] > top ? instance->y[v] : top;
    }
    double side = right > left || top > bottom ? fmax(right - left, top - bottom) : 1.0;
    double last_cell = (1 << FALLBACK_CURVE_BITS) - 1;
    struct keyed *items = CTSP_NEW_RAW(&search->scratch, struct keyed, 2 * n);
    if (!items) {
        return search_fail_memory(search);
    }
    int32_t keyed = 0;
    for (; keyed < n && (keyed % FALLBACK_POLL_POINTS || !ctsp_search_should_stop(search));
         keyed++) {
        uint32_t x = (uint32_t)((instance->x[keyed] - left) / side * last_cell);
        uint32_t y = (uint32_t)((instance->y[keyed] - bottom) / side * last_cell);
        items[keyed] = (struct keyed){fallback_curve_index(x, y), keyed, 0};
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
