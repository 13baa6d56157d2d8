/* Pick lists from arrays. */
#include "picking/missed.h"

static ctsp_status picks_fill(struct pick_builder *builder, int32_t count,
                              const ctsp_location *picks, const int32_t *zone)
{
    CTSP_TRY(ctsp__picks_find_places(builder, NULL, NULL));
    CTSP_TRY(ctsp__picks_begin(builder, count, false));
    ctsp_instance *instance = builder->instance;
    int32_t *labels = CTSP_NEW_RAW(builder->scratch, int32_t, instance->size);
    if (!labels) {
        return ctsp__fail_memory(builder->error);
    }
    labels[0] = INT32_MIN;
    for (int32_t vertex = count + 1; vertex < instance->size; vertex++) {
        labels[vertex] = INT32_MAX;
    }
    for (int32_t i = 0; i < count; i++) {
        labels[i + 1] = zone ? zone[i] : 0;
        if (labels[i + 1] == INT32_MIN || labels[i + 1] == INT32_MAX) {
            return CTSP_FAIL(builder->error, CTSP_ERROR_INVALID,
                             "zone[%ld] is %ld, a label that is kept for the start or the end",
                             (long)i, (long)labels[i + 1]);
        }
        struct layout_site site;
        ctsp_error cause;
        bool known = ctsp__layout_locate(builder->trip->layout, picks[i], &site, &cause) == CTSP_OK;
        CTSP_TRY(ctsp__picks_place(builder, i, picks[i].name, &site, known ? NULL : cause.message));
    }
    CTSP_TRY(ctsp__picks_set_costs(builder));
    CTSP_TRY(ctsp__instance_finish(instance, labels, builder->error));
    CTSP_TRY(ctsp__picks_set_route(builder, -1));
    return ctsp__picks_settle_missed(builder, NULL);
}

ctsp_status ctsp_instance_from_trip(const ctsp_trip *trip, int32_t count,
                                    const ctsp_location *picks, const int32_t *zone,
                                    ctsp_instance **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    if (!trip || (count > 0 && !picks)) {
        return ctsp__fail_null(error, trip ? "the picks" : "the trip");
    }
    CTSP_TRY(layout_check_finished(trip->layout, error));
    if (count < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a list cannot have %ld picks", (long)count);
    }
    struct arena scratch = ctsp__arena(&trip->arena.allocator);
    struct pick_builder builder = {.trip = trip, .scratch = &scratch, .error = error};
    ctsp_status status = picks_fill(&builder, count, picks, zone);
    ctsp__arena_clear(&scratch);
    if (status != CTSP_OK) {
        ctsp_instance_free(builder.instance);
        return status;
    }
    *out = builder.instance;
    return CTSP_OK;
}

ctsp_status ctsp_instance_from_picks_with(const ctsp_allocator *allocator,
                                          const ctsp_layout *layout, int32_t count,
                                          const ctsp_location *picks, const int32_t *zone,
                                          const char *start, const char *end, ctsp_instance **out,
                                          ctsp_error *error)
{
    if (out) {
        *out = NULL;
    }
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    /* A route that ends where it starts has no end of its own. */
    end = end && strcmp(end, start ? start : LAYOUT_DEPOT) == 0 ? NULL : end;
    ctsp_trip trip = trip_between(allocator, layout, start, &end);
    return ctsp_instance_from_trip(&trip, count, picks, zone, out, error);
}

ctsp_status ctsp_instance_from_picks(const ctsp_layout *layout, int32_t count,
                                     const ctsp_location *picks, const int32_t *zone,
                                     const char *start, const char *end, ctsp_instance **out,
                                     ctsp_error *error)
{
    return ctsp_instance_from_picks_with(layout ? &layout->arena.allocator : NULL, layout, count,
                                         picks, zone, start, end, out, error);
}
