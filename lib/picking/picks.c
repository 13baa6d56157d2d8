#include "picking/picks.h"

#include "model/choices.h"
#include "picking/tidy.h"
#include "picking/trace.h"
#include "sweep/scattered.h"
#include "sweep/zones.h"
#include "text/number.h"
#include "warehouse/closures.h"

#include <math.h>
#include <stdio.h>

static const struct specialist picks_specialist = {ctsp__zones_solve, ctsp__scattered_select,
                                                   ctsp__tidy_picks};

/* A picker's spot is called by its name, or as "aisle:position". NULL if memory ran out. */
static const char *picks_start_name(const struct pick_builder *builder)
{
    const ctsp_trip *trip = builder->trip;
    if (trip->start.name || !trip->stands) {
        return trip->start.name ? trip->start.name : LAYOUT_DEPOT;
    }
    char text[128];
    const char *aisle = names_at(&trip->layout->plan.aisle_names, trip->start.aisle - 1);
    struct number_text number = ctsp__number_text(trip->start.aisle);
    struct number_text position = ctsp__number_text(trip->start.position);
    (void)snprintf(text, sizeof text, "%s:%s", aisle && strlen(aisle) < 64 ? aisle : number.text,
                   position.text);
    return ctsp__span_copy(span_of(text), builder->scratch);
}

/* Sets *place to the index of a place, which is added if it is new. */
static ctsp_status picks_add_place(struct pick_builder *builder, ctsp_location where,
                                   const char *name, bool in_file, int32_t *place)
{
    for (*place = 0; *place < builder->place_count; ++*place) {
        if (strcmp(builder->place_names[*place], name) == 0) {
            return CTSP_OK;
        }
    }
    ctsp_error cause;
    if (ctsp__layout_locate(builder->trip->layout, where, &builder->place_sites[*place], &cause) !=
        CTSP_OK) {
        const char *verb = *place == 0 ? "start" : "end";
        /* The cause begins with the name if that was read as a code. */
        if (cause.message[0] == '"') {
            return CTSP_FAIL(builder->error, CTSP_ERROR_INVALID, "cannot %s at %s", verb,
                             cause.message);
        }
        return CTSP_FAIL(
            builder->error, CTSP_ERROR_INVALID, "cannot %s at \"%.64s\": %s", verb, name,
            in_file ? "it is neither a pick's ID nor a place in the layout" : cause.message);
    }
    builder->place_names[builder->place_count++] = name;
    return CTSP_OK;
}

ctsp_status ctsp__picks_find_places(struct pick_builder *builder, pick_id_fn is_pick,
                                    const void *list)
{
    static const char *const home[] = {LAYOUT_DEPOT};
    const ctsp_trip *trip = builder->trip;
    bool goes_home = trip->stands && trip->end_count == 0 && !trip->open;
    builder->end_names = goes_home ? home : trip->ends;
    builder->end_count = goes_home ? 1 : trip->end_count;
    builder->ends = CTSP_NEW(builder->scratch, int32_t, builder->end_count);
    builder->place_names = CTSP_NEW(builder->scratch, const char *, builder->end_count + 1);
    builder->place_sites = CTSP_NEW(builder->scratch, struct layout_site, builder->end_count + 1);
    const char *name = picks_start_name(builder);
    if (builder->scratch->failed) {
        return ctsp__fail_memory(builder->error);
    }
    /* A pick to start at leaves the depot a stop. One that the picker stands at gives its site
     * later. */
    bool at_pick = is_pick && trip->start.name && is_pick(name, list);
    bool by_name = !trip->stands || trip->start.name;
    ctsp_location where = {at_pick ? LAYOUT_DEPOT : name, 0, 0};
    name = at_pick && trip->stands ? "start" : where.name;
    int32_t place = 0;
    CTSP_TRY(picks_add_place(builder, by_name ? where : trip->start, name, is_pick, &place));
    for (int32_t i = 0; i < builder->end_count; i++) {
        name = builder->end_names[i];
        builder->ends[i] = -1;
        if (!is_pick || !is_pick(name, list)) {
            CTSP_TRY(picks_add_place(builder, (ctsp_location){name, 0, 0}, name, is_pick,
                                     &builder->ends[i]));
        }
    }
    return CTSP_OK;
}

static int32_t picks_place_vertex(const struct pick_builder *builder, int32_t place)
{
    return place > 0 ? builder->second_place + place - 1 : place;
}

static bool picks_take_blocks(struct pick_sites *picks, const ctsp_trip *trip, struct arena *arena)
{
    picks->block_count = trip->block_count;
    picks->blocks =
        ctsp__arena_copy(arena, trip->blocks, (size_t)trip->block_count, sizeof *trip->blocks);
    picks->closures = picks->blocks ? ctsp__closures_new(&trip->layout->network, picks->plan,
                                                         picks->blocks, picks->block_count, arena)
                                    : NULL;
    return picks->closures != NULL;
}

ctsp_status ctsp__picks_begin(struct pick_builder *builder, int32_t count, bool places_first)
{
    const ctsp_trip *trip = builder->trip;
    bool tabled = trip->layout->network.table && trip->block_count == 0;
    int32_t limit = (tabled ? CTSP_MAX_VERTICES : CTSP_MAX_MATRIX_VERTICES) -
                    (builder->place_count > 2 ? builder->place_count : 2);
    if (count > limit) {
        return CTSP_FAIL(builder->error, CTSP_ERROR_LIMIT,
                         "a list on this layout%s may have at most %ld picks, not %ld",
                         trip->block_count > 0 ? ", with blocks," : "", (long)limit, (long)count);
    }
    int32_t size = count + builder->place_count;
    CTSP_TRY(ctsp__instance_begin(&builder->scratch->allocator, size, &builder->instance,
                                  builder->error));
    struct arena *arena = &builder->instance->arena;
    struct pick_sites *picks = CTSP_NEW(arena, struct pick_sites, 1);
    struct pick_line *lines = CTSP_NEW_RAW(arena, struct pick_line, size);
    builder->missed = CTSP_NEW_RAW(builder->scratch, struct missed_pick, count);
    if (!picks || !lines || !builder->missed) {
        return ctsp__fail_memory(builder->error);
    }
    *picks = (struct pick_sites){.plan = &trip->layout->plan,
                                 .trace = ctsp__trace_walk,
                                 .lines = lines,
                                 .layout = trip->layout,
                                 .start_zone = -1};
    builder->instance->picks = picks;
    builder->instance->specialist = &picks_specialist;
    builder->pick_count = count;
    builder->first_pick = places_first ? builder->place_count : 1;
    builder->second_place = places_first ? 1 : count + 1;
    for (int32_t place = 0; place < builder->place_count; place++) {
        lines[picks_place_vertex(builder, place)] =
            (struct pick_line){builder->place_sites[place], -1, true};
    }
    for (int32_t i = 0; i < builder->end_count; i++) {
        builder->ends[i] = picks_place_vertex(builder, builder->ends[i]);
    }
    return trip->block_count == 0 || picks_take_blocks(picks, trip, arena)
               ? CTSP_OK
               : ctsp__fail_memory(builder->error);
}

ctsp_status ctsp__picks_place(struct pick_builder *builder, int32_t index, const char *bin,
                              const struct layout_site *site, const char *cause)
{
    struct pick_sites *picks = builder->instance->picks;
    struct pick_line *line = &picks->lines[builder->first_pick + index];
    *line = (struct pick_line){cause ? picks->lines[0].site : *site, -1, false};
    if (bin) {
        line->bin = ctsp__names_intern(&picks->bins, &builder->instance->arena, bin, strlen(bin));
    }
    if (cause) {
        builder->missed[builder->missed_count++] = (struct missed_pick){
            builder->first_pick + index, ctsp__span_copy(span_of(cause), builder->scratch)};
    }
    return builder->instance->arena.failed || builder->scratch->failed
               ? ctsp__fail_memory(builder->error)
               : CTSP_OK;
}

/* The one zone of the picks at the start's spot, or -1. */
static int32_t picks_zone_at_start(const struct pick_builder *builder)
{
    const ctsp_instance *instance = builder->instance;
    const struct pick_line *lines = instance->picks->lines;
    int32_t zone = -1;
    for (int32_t i = 0, missed = 0; i < builder->pick_count; i++) {
        int32_t vertex = builder->first_pick + i;
        if (missed < builder->missed_count && builder->missed[missed].vertex == vertex) {
            missed++;
        } else if (site_is_same(&lines[vertex].site, &lines[0].site)) {
            if (zone >= 0 && zone != instance->cluster_of[vertex]) {
                return -1;
            }
            zone = instance->cluster_of[vertex];
        }
    }
    return zone;
}

static int32_t picks_start_zone(const struct pick_builder *builder, int32_t from)
{
    const ctsp_instance *instance = builder->instance;
    const char *name = builder->trip->start.name;
    if (from >= 0) {
        return instance->cluster_of[from];
    }
    struct span zone = name ? ctsp__layout_zone_of(builder->trip->layout, name) : span_of("");
    int32_t label =
        zone.length > 0 ? ctsp__names_find(&instance->cluster_ids, zone.text, zone.length) : -1;
    return label >= 0 ? ctsp__cluster_with_label(instance, label) : picks_zone_at_start(builder);
}

ctsp_status ctsp__picks_set_route(struct pick_builder *builder, int32_t from)
{
    ctsp_instance *instance = builder->instance;
    instance->start = builder->start;
    instance->open = builder->trip->open;
    if (builder->trip->stands) {
        instance->picks->start_zone = picks_start_zone(builder, from);
    }
    if (builder->end_count <= 1) {
        instance->end = builder->end_count > 0 ? builder->ends[0] : CTSP_NO_VERTEX;
        return CTSP_OK;
    }
    CTSP_TRY(
        ctsp_instance_set_end_any(instance, builder->end_count, builder->ends, builder->error));
    for (int32_t place = 1; place < builder->place_count; place++) {
        if (!ctsp__choices_set_role(instance, picks_place_vertex(builder, place), ROLE_STATION)) {
            return ctsp__fail_memory(builder->error);
        }
    }
    return CTSP_OK;
}

bool ctsp_instance_start_zone(const ctsp_instance *instance, int32_t *label)
{
    int32_t zone = instance && instance->picks ? instance->picks->start_zone : -1;
    if (zone < 0 || zone >= instance->levels[0].count || !label) {
        return false;
    }
    *label = instance->levels[0].labels[zone];
    return true;
}
