#include "picking/trip.h"

#include <math.h>

/* More than any shift could close, and few enough to count in 32 bits. */
#define TRIP_MOST_BLOCKS (4 * CTSP_MAX_WALKWAYS)
/* A solve tries each end in turn. */
#define TRIP_MOST_ENDS 10000

ctsp_status ctsp_trip_create_with(const ctsp_allocator *allocator, const ctsp_layout *layout,
                                  ctsp_trip **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the trip");
    }
    *out = NULL;
    CTSP_TRY(layout_check_finished(layout, error));
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    struct arena arena = ctsp__arena(allocator);
    *out = CTSP_NEW(&arena, ctsp_trip, 1);
    if (!*out) {
        return ctsp__fail_memory(error);
    }
    **out = (ctsp_trip){.arena = arena, .layout = layout};
    return CTSP_OK;
}

ctsp_status ctsp_trip_create(const ctsp_layout *layout, ctsp_trip **out, ctsp_error *error)
{
    return ctsp_trip_create_with(layout ? &layout->arena.allocator : NULL, layout, out, error);
}

void ctsp_trip_free(ctsp_trip *trip)
{
    if (trip) {
        ctsp__arena_clear(&trip->arena);
    }
}

static ctsp_status trip_set_start(ctsp_trip *trip, ctsp_location where, bool stands,
                                  ctsp_error *error)
{
    if (!trip) {
        return ctsp__fail_null(error, "the trip");
    }
    if (where.name) {
        where.name = ctsp__span_copy(span_of(where.name), &trip->arena);
        if (!where.name) {
            return ctsp__fail_memory(error);
        }
    } else if (stands) {
        struct layout_site site;
        CTSP_TRY(ctsp__layout_locate(trip->layout, where, &site, error));
    }
    trip->start = where;
    trip->stands = stands;
    return CTSP_OK;
}

ctsp_status ctsp_trip_set_start(ctsp_trip *trip, const char *name, ctsp_error *error)
{
    return trip_set_start(trip, (ctsp_location){name, 0, 0}, false, error);
}

ctsp_status ctsp_trip_set_from(ctsp_trip *trip, ctsp_location where, ctsp_error *error)
{
    return trip_set_start(trip, where, true, error);
}

ctsp_status ctsp_trip_add_end(ctsp_trip *trip, const char *name, ctsp_error *error)
{
    if (!trip || !name) {
        return ctsp__fail_null(error, trip ? "the name of the end" : "the trip");
    }
    if (trip->end_count == TRIP_MOST_ENDS) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "a trip may have at most %d ends",
                         TRIP_MOST_ENDS);
    }
    const char **ends = (const char **)ctsp__arena_reserve(
        &trip->arena, (void *)trip->ends, (size_t)trip->end_count + 1, sizeof *ends);
    trip->ends = ends ? ends : trip->ends;
    const char *copy = ends ? ctsp__span_copy(span_of(name), &trip->arena) : NULL;
    if (!copy) {
        return ctsp__fail_memory(error);
    }
    ends[trip->end_count++] = copy;
    return CTSP_OK;
}

ctsp_status ctsp_trip_set_open(ctsp_trip *trip, bool open, ctsp_error *error)
{
    if (!trip) {
        return ctsp__fail_null(error, "the trip");
    }
    trip->open = open;
    return CTSP_OK;
}

ctsp_status ctsp_trip_set_skip_unreachable(ctsp_trip *trip, bool skip, ctsp_error *error)
{
    if (!trip) {
        return ctsp__fail_null(error, "the trip");
    }
    trip->skips = skip;
    return CTSP_OK;
}

static ctsp_status trip_make_room(ctsp_trip *trip, int32_t more, ctsp_error *error)
{
    if (more > TRIP_MOST_BLOCKS - trip->block_count) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "a trip may have at most %d blocks",
                         TRIP_MOST_BLOCKS);
    }
    struct plan_block *blocks = ctsp__arena_reserve(
        &trip->arena, trip->blocks, (size_t)trip->block_count + (size_t)more + 1, sizeof *blocks);
    if (!blocks) {
        return ctsp__fail_memory(error);
    }
    trip->blocks = blocks;
    return CTSP_OK;
}

ctsp_status ctsp_trip_block_aisle(ctsp_trip *trip, int32_t aisle, double from, double to,
                                  ctsp_error *error)
{
    if (!trip) {
        return ctsp__fail_null(error, "the trip");
    }
    const ctsp_layout *layout = trip->layout;
    struct layout_site site;
    if (isnan(from) || isnan(to) || from == to) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a block needs two different positions");
    }
    CTSP_TRY(ctsp__aisle_locate(layout, aisle, fmin(from, to), &site, error));
    CTSP_TRY(trip_make_room(trip, layout->row_count, error));
    for (int32_t row = 0; row + 1 < layout->row_count; row++) {
        struct plan_block block = {row * layout->plan.aisles + aisle - 1,
                                   fmax(fmin(from, to), layout->rows[row]),
                                   fmin(fmax(from, to), layout->rows[row + 1])};
        if (block.low < block.high) {
            trip->blocks[trip->block_count++] = block;
        }
    }
    return CTSP_OK;
}

ctsp_status ctsp_trip_block_walkway(ctsp_trip *trip, const char *a, const char *b,
                                    ctsp_error *error)
{
    if (!trip || !a || !b) {
        return ctsp__fail_null(error, trip ? "the name of a walkway's node" : "the trip");
    }
    const struct way_graph *graph = &trip->layout->network.walkways;
    struct layout_site ends[2];
    CTSP_TRY(ctsp__layout_locate(trip->layout, (ctsp_location){a, 0, 0}, &ends[0], error));
    CTSP_TRY(ctsp__layout_locate(trip->layout, (ctsp_location){b, 0, 0}, &ends[1], error));
    int32_t first = ends[0].node >= 0 ? graph->first[ends[0].node] : 0;
    int32_t past = ends[0].node >= 0 ? graph->first[ends[0].node + 1] : 0;
    int32_t before = trip->block_count;
    CTSP_TRY(trip_make_room(trip, past - first, error));
    for (int32_t arc = first; arc < past; arc++) {
        if (graph->arcs[arc].to == ends[1].node) {
            trip->blocks[trip->block_count++] =
                (struct plan_block){graph->arcs[arc].walkway, -INFINITY, INFINITY};
        }
    }
    if (trip->block_count == before) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "no walkway joins \"%.64s\" and \"%.64s\"; name two neighbouring nodes", a,
                         b);
    }
    return CTSP_OK;
}
