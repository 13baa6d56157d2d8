#include "warehouse/picks.h"

#include "base/error.h"
#include "model/cost.h"
#include "warehouse/trace.h"

#include <math.h>
#include <stdio.h>

/* Longer lists ask the layout's table for each cost, which saves a matrix of over 32 MB. */
#define PICKS_MATRIX_LIMIT 2000

struct pick_costs {
    const struct way_network *network;
    const struct corridor_spot *spots;
};

static double picks_cost(int32_t from, int32_t to, void *user)
{
    const struct pick_costs *costs = user;
    /* One order of summing for both directions, or they could differ in their last bit. */
    bool swap = costs->network->symmetric && to < from;
    return ctsp__network_distance(costs->network, &costs->spots[swap ? to : from],
                                  &costs->spots[swap ? from : to]);
}

ctsp_status ctsp__picks_find_ends(const ctsp_layout *layout, const char *start, const char *end,
                                  struct pick_ends *ends, ctsp_error *error)
{
    start = start ? start : LAYOUT_DEPOT;
    CTSP_TRY(ctsp__layout_locate(layout, (ctsp_location){start, 0, 0}, &ends->start, error));
    ends->end_place = end && strcmp(end, start) != 0 ? 1 : 0;
    return ctsp__layout_locate(layout, (ctsp_location){end ? end : start, 0, 0}, &ends->end, error);
}

ctsp_status ctsp__picks_begin(const ctsp_allocator *allocator, const ctsp_layout *layout,
                              int32_t count, const struct pick_ends *ends, ctsp_instance **out,
                              ctsp_error *error)
{
    int32_t limit = (layout->network.table ? CTSP_MAX_VERTICES : CTSP_MAX_MATRIX_VERTICES) - 2;
    if (count > limit) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "a list on this layout may have at most %ld picks, not %ld", (long)limit,
                         (long)count);
    }
    int32_t size = count + (ends->end_place > 0 ? 2 : 1);
    CTSP_TRY(ctsp__instance_begin(allocator, size, out, error));
    struct pick_sites *picks = CTSP_NEW(&(*out)->arena, struct pick_sites, 1);
    struct layout_site *sites = CTSP_NEW_RAW(&(*out)->arena, struct layout_site, size);
    if (!picks || !sites) {
        return ctsp__fail_memory(error);
    }
    sites[ends->end_place] = ends->end;
    sites[0] = ends->start;
    *picks = (struct pick_sites){&layout->plan, ctsp__trace_walk, layout, sites, ends->end_place};
    (*out)->picks = picks;
    return CTSP_OK;
}

static bool picks_set_source(ctsp_instance *instance, const struct corridor_spot *spots)
{
    const struct way_network *network = &instance->picks->layout->network;
    if (network->table && instance->size > PICKS_MATRIX_LIMIT + 2) {
        struct pick_costs costs = {network, spots};
        instance->source = COST_FROM_FUNCTION;
        instance->function = picks_cost;
        instance->function_user = ctsp__arena_copy(&instance->arena, &costs, 1, sizeof costs);
        instance->symmetric = network->symmetric;
        return instance->function_user != NULL;
    }
    size_t cells = (size_t)instance->size * (size_t)instance->size;
    instance->source = COST_FROM_MATRIX;
    instance->matrix = CTSP_NEW_RAW(&instance->arena, double, cells);
    struct arena scratch = ctsp__arena(&instance->arena.allocator);
    bool filled = instance->matrix &&
                  ctsp__network_matrix(network, spots, instance->size, instance->matrix, &scratch);
    ctsp__arena_clear(&scratch);
    return filled;
}

ctsp_status ctsp__picks_set_costs(ctsp_instance *instance, ctsp_error *error)
{
    const struct pick_sites *picks = instance->picks;
    int32_t size = instance->size;
    struct corridor_spot *spots = CTSP_NEW_RAW(&instance->arena, struct corridor_spot, size);
    instance->x = CTSP_NEW_RAW(&instance->arena, double, size);
    instance->y = CTSP_NEW_RAW(&instance->arena, double, size);
    if (!spots || !instance->x || !instance->y) {
        return ctsp__fail_memory(error);
    }
    for (int32_t vertex = 0; vertex < size; vertex++) {
        const struct layout_site *site = &picks->sites[vertex];
        spots[vertex] = ctsp__network_spot(&picks->layout->network, picks->plan, site);
        instance->x[vertex] = site->point.x;
        instance->y[vertex] = site->point.y;
    }
    return picks_set_source(instance, spots) ? CTSP_OK : ctsp__fail_memory(error);
}

/* How a message calls a vertex: by its ID, or else by its part in the list. */
static struct mention picks_mention(const ctsp_instance *instance, int32_t vertex)
{
    struct mention mention = {"the start"};
    if (instance->vertex_ids.count > 0) {
        mention = ctsp__mention_vertex(instance, vertex);
    } else if (plan_is_pick(instance, vertex)) {
        (void)snprintf(mention.text, sizeof mention.text, "picks[%ld]", (long)vertex - 1);
    } else if (vertex > 0) {
        mention = (struct mention){"the end"};
    }
    return mention;
}

ctsp_status ctsp__picks_set_route(ctsp_instance *instance, int32_t start, int32_t end,
                                  int32_t *missed, ctsp_error *error)
{
    CTSP_TRY(ctsp_instance_set_start(instance, start, error));
    CTSP_TRY(ctsp_instance_set_end(instance, end, error));
    int32_t count = 0;
    for (int32_t vertex = instance->size - 1; vertex >= 0; vertex--) {
        if (vertex != start && isinf(ctsp__cost(instance, start, vertex))) {
            *missed = vertex;
            count++;
        }
    }
    if (count == 0) {
        return CTSP_OK;
    }
    char others[48] = "";
    if (count > 1) {
        (void)snprintf(others, sizeof others, ", nor to %ld more of the stops", (long)count - 1);
    }
    struct mention from = picks_mention(instance, start);
    struct mention to = picks_mention(instance, *missed);
    return CTSP_FAIL(error, CTSP_ERROR_INFEASIBLE,
                     "no walk leads from %s to %s%s; check the layout's walkways and their "
                     "directions",
                     from.text, to.text, others);
}

static ctsp_status picks_fill(ctsp_instance *instance, int32_t count, const ctsp_location *picks,
                              const int32_t *zone, ctsp_error *error)
{
    int32_t *labels = CTSP_NEW_RAW(&instance->arena, int32_t, instance->size);
    if (!labels) {
        return ctsp__fail_memory(error);
    }
    labels[instance->size - 1] = INT32_MAX;
    labels[0] = INT32_MIN;
    for (int32_t i = 0; i < count; i++) {
        ctsp_error cause;
        if (ctsp__layout_locate(instance->picks->layout, picks[i], &instance->picks->sites[i + 1],
                                &cause) != CTSP_OK) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID, "picks[%ld]: %s", (long)i, cause.message);
        }
        labels[i + 1] = zone ? zone[i] : 0;
        if (labels[i + 1] == INT32_MIN || labels[i + 1] == INT32_MAX) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "zone[%ld] is %ld, a label that is kept for the start or the end",
                             (long)i, (long)labels[i + 1]);
        }
    }
    CTSP_TRY(ctsp__picks_set_costs(instance, error));
    CTSP_TRY(ctsp__instance_finish(instance, labels, error));
    int32_t end = instance->picks->end_place;
    int32_t missed = 0;
    return ctsp__picks_set_route(instance, 0, end > 0 ? end : CTSP_NO_VERTEX, &missed, error);
}

ctsp_status ctsp_instance_from_picks_with(const ctsp_allocator *allocator,
                                          const ctsp_layout *layout, int32_t count,
                                          const ctsp_location *picks, const int32_t *zone,
                                          const char *start, const char *end, ctsp_instance **out,
                                          ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    CTSP_TRY(layout_check_finished(layout, error));
    if (count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a list cannot have %ld picks", (long)count);
    }
    if (count > 0 && !picks) {
        return ctsp__fail_null(error, "the picks");
    }
    struct pick_ends ends;
    CTSP_TRY(ctsp__picks_find_ends(layout, start, end, &ends, error));
    if (ends.end_place > 0 && count < CTSP_MAX_VERTICES) {
        ends.end_place = count + 1;
    }
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp__picks_begin(allocator, layout, count, &ends, &instance, error);
    if (status == CTSP_OK) {
        status = picks_fill(instance, count, picks, zone, error);
    }
    if (status != CTSP_OK) {
        ctsp_instance_free(instance);
        return status;
    }
    *out = instance;
    return CTSP_OK;
}

ctsp_status ctsp_instance_from_picks(const ctsp_layout *layout, int32_t count,
                                     const ctsp_location *picks, const int32_t *zone,
                                     const char *start, const char *end, ctsp_instance **out,
                                     ctsp_error *error)
{
    return ctsp_instance_from_picks_with(layout ? &layout->arena.allocator : NULL, layout, count,
                                         picks, zone, start, end, out, error);
}
