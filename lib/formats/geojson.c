/* A solution as GeoJSON (RFC 7946): the route as a line, then a point for each stop. */
#include "formats/codecs.h"
#include "formats/walk_write.h"
#include "interchange/globe.h"
#include "interchange/labels.h"
#include "interchange/leg.h"
#include "stops/rows.h"
#include "text/quote.h"

#include <stdio.h>

struct geojson_position {
    double x, y;
};

static struct geojson_position geojson_position(const ctsp_instance *instance, int32_t vertex)
{
    struct geojson_position position = {instance->x[vertex], instance->y[vertex]};
    if (globe_has_points(instance)) {
        globe_point(instance, vertex, &position.x, &position.y);
    }
    return position;
}

static bool geojson_crosses_date_line(const ctsp_instance *instance, const ctsp_solution *solution,
                                      int32_t leg)
{
    return globe_has_points(instance) &&
           fabs(geojson_position(instance, solution->order[leg]).x -
                geojson_position(instance, solution->order[(leg + 1) % solution->size]).x) > 180;
}

/* A line that crosses the date line is cut there, or a map would draw it around the world. */
static void geojson_write_legs(struct sink *sink, const ctsp_instance *instance,
                               const ctsp_solution *solution)
{
    const int32_t *order = solution->order;
    int32_t size = solution->size;
    int32_t legs = instance_is_path(instance) && size > 1 ? size - 1 : size;
    bool cut = false;
    for (int32_t leg = 0; leg < legs && !cut; leg++) {
        cut = geojson_crosses_date_line(instance, solution, leg);
    }
    struct geojson_position from = geojson_position(instance, order[0]);
    ctsp__sink_print(sink, "\"type\":\"%sLineString\",\"coordinates\":%s[[%g,%g]",
                     cut ? "Multi" : "", cut ? "[" : "", from.x, from.y);
    for (int32_t leg = 0; leg < legs && sink->status == CTSP_OK; leg++) {
        struct geojson_position to = geojson_position(instance, order[(leg + 1) % size]);
        if (cut && geojson_crosses_date_line(instance, solution, leg)) {
            double edge = from.x > 0 ? 180 : -180;
            double width = 360 - fabs(to.x - from.x);
            double y = from.y + (to.y - from.y) * (width > 0 ? fabs(edge - from.x) / width : 0);
            ctsp__sink_print(sink, ",[%g,%g]],[[%g,%g]", edge, y, -edge, y);
        }
        ctsp__sink_print(sink, ",[%g,%g]", to.x, to.y);
        from = to;
    }
    ctsp__sink_text(sink, cut ? "]]" : "]");
}

/* A line needs two positions, so a walk that goes nowhere has its start twice. */
static void geojson_write_walk(struct sink *sink, struct walk_cursor walk)
{
    const struct plan_step *step = walk.step;
    ctsp__sink_print(sink, "\"type\":\"LineString\",\"coordinates\":[[%g,%g]", step->told.x,
                     step->told.y);
    for (step += step + 1 < walk.end; step < walk.end; step++) {
        ctsp__sink_print(sink, ",[%g,%g]", step->told.x, step->told.y);
    }
    ctsp__sink_text(sink, "]");
}

static const char *const geojson_own_keys[] = {ROWS_VISIT, ROWS_LEG_COST, ROWS_RUNNING_COST,
                                               "id",       "cluster",     "floor",
                                               "cost",     "closed",      "planar"};

/* Whether a key is taken, in any letter case; if not, it is from now on. */
static bool geojson_is_taken(struct names *taken, struct arena *arena, const char *key)
{
    struct fold_room room;
    struct span folded = ctsp__span_fold(span_of(key), &room);
    int32_t count = taken->count;
    int32_t index = ctsp__names_intern(taken, arena, folded.text, folded.length);
    return index >= 0 && index < count;
}

/*
 * Lists each column's key: its name, or "input_3" if that is taken. A map makes one table of all
 * features, whose fields have one type each and no letter case.
 */
static bool geojson_choose_keys(struct names *keys, const struct source_rows *rows,
                                struct arena *arena)
{
    struct names taken = {0};
    for (size_t i = 0; i < sizeof geojson_own_keys / sizeof *geojson_own_keys; i++) {
        (void)geojson_is_taken(&taken, arena, geojson_own_keys[i]);
    }
    const char *name = rows && rows->column_count > 0 ? rows_first_cell(rows, ROWS_HEADER) : NULL;
    int32_t number = 0;
    for (int32_t column = 0; name && column < rows->column_count; column++) {
        char spare[32];
        const char *key = name;
        while (!key[0] || geojson_is_taken(&taken, arena, key)) {
            number = number > column ? number + 1 : column + 1;
            (void)snprintf(spare, sizeof spare, "input_%ld", (long)number);
            key = spare;
        }
        ctsp__names_intern(keys, arena, key, strlen(key));
        name = rows_next_cell(name);
    }
    return !arena->failed;
}

static void geojson_write_text(struct sink *sink, const char *key, const char *text)
{
    ctsp__sink_text(sink, ",");
    ctsp__sink_json_string(sink, key);
    ctsp__sink_text(sink, ":");
    ctsp__sink_json_string(sink, text);
}

/* The ID, the cluster, and the input's columns but for those that only repeat these two. */
static void geojson_write_columns(struct sink *sink, const ctsp_instance *instance, int32_t vertex,
                                  const struct names *keys)
{
    struct number_text rooms[2];
    const char *id = label_of_vertex(instance, vertex, &rooms[0]);
    const char *cluster = label_of_cluster(instance, instance->cluster_of[vertex], &rooms[1]);
    geojson_write_text(sink, "id", id);
    geojson_write_text(sink, "cluster", cluster);
    if (keys->count == 0) {
        return;
    }
    const char *name = rows_first_cell(instance->rows, ROWS_HEADER);
    const char *cell = rows_first_cell(instance->rows, vertex);
    for (int32_t key = 0; key < keys->count; key++) {
        bool repeats = (ctsp__span_is(span_of(name), "id") && strcmp(cell, id) == 0) ||
                       (ctsp__span_is(span_of(name), "cluster") && strcmp(cell, cluster) == 0);
        if (cell[0] && !repeats) {
            geojson_write_text(sink, names_at(keys, key), cell);
        }
        name = rows_next_cell(name);
        cell = rows_next_cell(cell);
    }
}

static void geojson_write_stops(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_solution *solution, const struct plan_step *step,
                                const struct names *keys)
{
    struct leg leg = {0, 0};
    for (int32_t index = 0; index < solution->size && sink->status == CTSP_OK; index++) {
        int32_t vertex = solution->order[index];
        struct geojson_position at = geojson_position(instance, vertex);
        leg = leg_after(leg, instance, solution, index);
        ctsp__sink_print(
            sink,
            ",\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":"
            "[%g,%g]},\"properties\":{\"" ROWS_VISIT "\":%d,\"" ROWS_LEG_COST
            "\":%g,\"" ROWS_RUNNING_COST "\":%g",
            at.x, at.y, (int)index + 1, leg.cost, leg.running);
        if (step) {
            while (step->told.stop != vertex) {
                step++;
            }
            ctsp__sink_print(sink, ",\"floor\":%d", (int)step->told.floor);
        }
        geojson_write_columns(sink, instance, vertex, keys);
        ctsp__sink_text(sink, "}}");
    }
}

ctsp_status ctsp__write_geojson(struct sink *sink, const ctsp_instance *instance,
                                const ctsp_solution *solution)
{
    if (!instance->x) {
        return CTSP_FAIL(sink->error, CTSP_ERROR_UNSUPPORTED,
                         "GeoJSON needs coordinates, and this instance has only costs; write "
                         "JSON, CSV or SVG instead");
    }
    struct names keys = {0};
    struct walk_cursor walk;
    CTSP_TRY(ctsp__walk_open(&walk, sink, instance, solution));
    if (!geojson_choose_keys(&keys, instance->rows, &sink->arena)) {
        return ctsp__fail_memory(sink->error);
    }
    ctsp__sink_text(sink, "{\"type\":\"FeatureCollection\",\"features\":[\n"
                          "{\"type\":\"Feature\",\"geometry\":{");
    if (walk.step) {
        geojson_write_walk(sink, walk);
    } else {
        geojson_write_legs(sink, instance, solution);
    }
    ctsp__sink_print(sink, "},\"properties\":{\"cost\":%g,\"closed\":%s,\"planar\":%s",
                     solution->cost, instance_is_path(instance) ? "false" : "true",
                     globe_has_points(instance) ? "false" : "true");
    if (instance->name) {
        geojson_write_text(sink, "name", instance->name);
    }
    ctsp__sink_text(sink, "}}");
    geojson_write_stops(sink, instance, solution, walk.step, &keys);
    ctsp__sink_text(sink, "\n]}\n");
    return CTSP_OK;
}

ctsp_status ctsp__write_geojson_notes(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->x && !globe_has_points(instance)) {
        ctsp__sink_text(sink,
                        "the coordinates are planar, but a map takes GeoJSON for longitudes and "
                        "latitudes; tell it their coordinate system, or draw the route as .svg\n");
    }
    return CTSP_OK;
}
