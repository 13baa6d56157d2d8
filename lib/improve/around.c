/* Lin-Kernighan search from a few vertices of a caller's tour. */
#include "improve/lk.h"
#include "search/mirror.h"

#include <inttypes.h>

struct around {
    struct lk_queue queue;
    int32_t *order; /* the tour that the search left */
};

static void *around_create(ctsp_search *search)
{
    struct around *around = CTSP_NEW(&search->arena, struct around, 1);
    if (around) {
        ctsp__lk_queue_init(&around->queue, &search->arena, search->problem);
        around->order = CTSP_NEW_RAW(&search->arena, int32_t, search->problem->size);
    }
    return around;
}

/* The cost of the edges that touch the indices from `low` to `high`, which are not the ends. */
static double around_cost(const ctsp_instance *instance, const int32_t *order, int32_t low,
                          int32_t high)
{
    double cost = 0.0;
    for (int32_t i = low; i <= high + 1; i++) {
        cost += ctsp__cost(instance, order[i - 1], order[i]);
    }
    return cost;
}

/* Takes a new order unless it is dearer: weights are rounded, and know nothing of lateness. */
static void around_adopt(const ctsp_instance *instance, struct mirror *mirror, ctsp_solution *tour,
                         const int32_t *order)
{
    int32_t low = 0;
    int32_t high = tour->size - 1;
    while (low < high && order[low] == tour->order[low]) {
        low++;
    }
    while (high > low && order[high] == tour->order[high]) {
        high--;
    }
    bool whole = instance_prices_lateness(instance) || low == 0 || high == tour->size - 1;
    double change =
        whole ? ctsp__order_cost(instance, order) - ctsp__order_cost(instance, tour->order)
              : around_cost(instance, order, low, high) -
                    around_cost(instance, tour->order, low, high);
    if (change < 0.0) {
        memcpy(tour->order + low, order + low, (size_t)(high - low + 1) * sizeof *order);
        ctsp__mirror_follow(mirror, tour, low, high);
        mirror_add_cost(instance, tour, change);
    }
}

static ctsp_status around_check(ctsp_search *search, int32_t count, const int32_t *vertices)
{
    if (count < 0) {
        return CTSP_FAIL(&search->error, CTSP_ERROR_INVALID,
                         "the count of vertices must be at least 0, not %" PRId32, count);
    }
    if (count > 0 && !vertices) {
        return ctsp__fail_null(&search->error, "the vertices");
    }
    return ctsp__check_vertices(search->run->instance, count, vertices, &search->error);
}

ctsp_status ctsp_search_improve_around(ctsp_search *search, ctsp_solution *tour, int32_t count,
                                       const int32_t *vertices)
{
    struct mirror *mirror = NULL;
    CTSP_TRY(ctsp__mirror_open(search, tour, &mirror));
    CTSP_TRY(around_check(search, count, vertices));
    if (!mirror_shows(mirror, tour, 0, tour->size - 1)) {
        CTSP_TRY(ctsp__mirror_reload(search, mirror, tour));
    }
    struct around *around = ctsp__thread_state(search, around_create);
    if (!around) {
        return search_fail_memory(search);
    }
    for (int32_t i = 0; i < count; i++) {
        lk_queue_wake(&around->queue, search->problem->node_of[vertices[i]]);
    }
    ctsp__tour_copy(&search->tour, &mirror->tour);
    around->queue.gain = 0;
    ctsp__lk_descend(search, &around->queue, &search->tour);
    if (around->queue.gain > 0) {
        CTSP_ASSERT(ctsp__tour_accept(&search->tour));
        ctsp__tour_write(&search->tour, around->order);
        around_adopt(search->run->instance, mirror, tour, around->order);
    }
    return CTSP_OK;
}
