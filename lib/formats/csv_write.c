/* A route or an instance as CSV: UTF-8, commas and decimal points. */
#include "formats/codecs.h"

#include "formats/schedule_write.h"
#include "formats/takes_write.h"
#include "formats/walk_write.h"
#include "interchange/labels.h"
#include "interchange/leg.h"
#include "interchange/refuse.h"
#include "stops/rows.h"
#include "table/columns.h"
#include "text/quote.h"
#include "tsplib/tsplib.h"

/* A name from a file, or else the number that the API knows. */
static void csv_write_name(struct sink *sink, const struct names *names, int32_t number)
{
    struct number_text room;
    ctsp__sink_csv_cell(sink, label_or_number(names_at(names, number), number, &room));
}

static void csv_write_own_header(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->x) {
        ctsp__sink_text(sink, instance->metric == CTSP_METRIC_GREAT_CIRCLE ? ",lat,lon" : ",x,y");
    }
    ctsp__sink_text(sink, instance->z ? ",z" : "");
    for (int32_t level = 0; level < instance->level_count; level++) {
        ctsp__sink_text(sink, ",");
        for (int32_t i = 0; i < level; i++) {
            ctsp__sink_text(sink, "super_");
        }
        ctsp__sink_text(sink, "cluster");
    }
}

static void csv_write_id(struct sink *sink, const ctsp_instance *instance, int32_t vertex)
{
    if (vertex == ROWS_HEADER) {
        ctsp__sink_text(sink, "id");
    } else {
        csv_write_name(sink, &instance->vertex_ids, vertex);
    }
}

/* An outer cluster's name, or else its number. The places of a pick list have no names there. */
static void csv_write_group(struct sink *sink, const ctsp_instance *instance, int32_t level,
                            int32_t vertex)
{
    const struct source_rows *rows = instance->rows;
    ctsp__sink_text(sink, ",");
    if (rows && rows->level_columns[level] > 0 && !instance->picks) {
        ctsp__sink_csv_cell(sink, rows_cell(rows, vertex, rows->level_columns[level] - 1));
    } else {
        ctsp__sink_number(sink, instance_group(instance, level, vertex) + 1);
    }
}

/* What else the instance itself knows of a vertex, or the header for it. */
static void csv_write_own(struct sink *sink, const ctsp_instance *instance, int32_t vertex)
{
    if (vertex == ROWS_HEADER) {
        csv_write_own_header(sink, instance);
        return;
    }
    if (instance->x) {
        bool globe = instance->metric == CTSP_METRIC_GREAT_CIRCLE;
        ctsp__sink_print(sink, ",%g,%g", (globe ? instance->y : instance->x)[vertex],
                         (globe ? instance->x : instance->y)[vertex]);
    }
    if (instance->z) {
        ctsp__sink_print(sink, ",%g", instance->z[vertex]);
    }
    ctsp__sink_text(sink, ",");
    csv_write_name(sink, &instance->cluster_ids, ctsp_instance_cluster(instance, vertex));
    for (int32_t level = 1; level < instance->level_count; level++) {
        csv_write_group(sink, instance, level, vertex);
    }
}

/* Marks the carried columns that a reader would not mistake for the ones that we write. */
static bool *csv_choose_carried(struct sink *sink, const struct source_rows *rows)
{
    bool *chosen = CTSP_NEW(&sink->arena, bool, rows ? rows->column_count : 0);
    if (!rows || !chosen) {
        return chosen;
    }
    const char *cell = rows_first_cell(rows, ROWS_HEADER);
    for (int32_t column = 0; column < rows->column_count; column++, cell = rows_next_cell(cell)) {
        struct span name = span_of(cell);
        chosen[column] =
            !rows->interpreted[column] &&
            !(ctsp__column_meanings(NULL, name) & (COLUMNS_OF_PLANE | COLUMNS_OF_GLOBE)) &&
            ctsp__column_fit(NULL, CTSP_COLUMN_ID, name) != COLUMN_FITS_EXACTLY &&
            ctsp__column_fit(NULL, CTSP_COLUMN_CLUSTER, name) != COLUMN_FITS_EXACTLY &&
            !ctsp__span_resembles(name, span_of(COLUMN_METRIC_NAME)) &&
            ctsp__column_level(name) == 0;
    }
    return chosen;
}

static void csv_write_carried(struct sink *sink, const struct source_rows *rows, const bool *chosen,
                              int32_t vertex)
{
    if (!rows) {
        return;
    }
    const char *cell = rows_first_cell(rows, vertex);
    for (int32_t column = 0; column < rows->column_count; column++, cell = rows_next_cell(cell)) {
        if (chosen[column]) {
            ctsp__sink_text(sink, ",");
            ctsp__sink_csv_cell(sink, cell);
        }
    }
}

static bool csv_is_result_name(const ctsp_instance *instance, const char *name)
{
    return strcmp(name, ROWS_VISIT) == 0 || strcmp(name, ROWS_LEG_COST) == 0 ||
           strcmp(name, ROWS_RUNNING_COST) == 0 ||
           (instance_has_stock(instance) && strcmp(name, TAKES_COLUMN) == 0) ||
           (instance->timing.is_set && ctsp__span_is_one_of(span_of(name), ROWS_SCHEDULE)) ||
           (instance->next_hop && strcmp(name, ROWS_VIA) == 0) ||
           (instance->picks && strcmp(name, ROWS_WALK) == 0);
}

/* As in GeoJSON, a carried column whose name the route needs is called by its number. */
static void csv_write_input_row(struct sink *sink, const ctsp_instance *instance, int32_t vertex)
{
    const struct source_rows *rows = instance->rows;
    const char *cell = rows_first_cell(rows, vertex);
    for (int32_t column = 0; column < rows->column_count; column++, cell = rows_next_cell(cell)) {
        ctsp__sink_text(sink, column > 0 ? "," : "");
        if (vertex == ROWS_HEADER && !rows->interpreted[column] &&
            csv_is_result_name(instance, cell)) {
            ctsp__sink_print(sink, "input_%d", column + 1);
        } else {
            ctsp__sink_csv_cell(sink, cell);
        }
    }
}

/* Clusters that replace a table's have no IDs, and make its own column of clusters wrong. */
static void csv_write_stop(struct sink *sink, const ctsp_instance *instance, const bool *chosen,
                           int32_t vertex)
{
    if (instance->rows && instance->cluster_ids.count > 0) {
        csv_write_input_row(sink, instance, vertex);
    } else {
        csv_write_id(sink, instance, vertex);
        csv_write_own(sink, instance, vertex);
        csv_write_carried(sink, instance->rows, chosen, vertex);
    }
}

/* The stops that a leg only passes, as in "Quay > Mill". */
static ctsp_status csv_write_via(struct sink *sink, const ctsp_instance *instance,
                                 const ctsp_solution *solution, int32_t index)
{
    char *text = NULL;
    size_t used = 0;
    for (int32_t at = solution->order[index];
         (at = leg_next_via(instance, solution, index, at)) >= 0;) {
        struct number_text room;
        const char *id = label_of_vertex(instance, at, &room);
        size_t size = strlen(id) + sizeof " > ";
        text = ctsp__arena_reserve(&sink->arena, text, used + size, 1);
        if (!text) {
            return ctsp__fail_memory(sink->error);
        }
        used += (size_t)snprintf(text + used, size, "%s%s", used > 0 ? " > " : "", id);
    }
    ctsp__sink_text(sink, ",");
    ctsp__sink_csv_cell(sink, text ? text : "");
    ctsp__arena_drop(&sink->arena, text);
    return CTSP_OK;
}

ctsp_status ctsp__write_csv_route(struct sink *sink, const ctsp_instance *instance,
                                  const ctsp_solution *solution)
{
    const int32_t *order = solution->order;
    const bool *chosen = csv_choose_carried(sink, instance->rows);
    if (!chosen) {
        return ctsp__fail_memory(sink->error);
    }
    struct walk_cursor walk;
    CTSP_TRY(ctsp__walk_open(&walk, sink, instance, solution));
    const double *takes = NULL;
    CTSP_TRY(ctsp__takes_open(&takes, sink, instance, solution));
    const ctsp_visit *visits = NULL;
    CTSP_TRY(ctsp__schedule_open(&visits, sink, instance, solution));
    csv_write_stop(sink, instance, chosen, ROWS_HEADER);
    ctsp__write_take_cell(sink, instance, solution, takes, ROWS_HEADER);
    ctsp__sink_text(sink, "," ROWS_RESULTS);
    ctsp__write_schedule_cells(sink, instance, visits, ROWS_HEADER);
    ctsp__sink_text(sink, instance->next_hop ? "," ROWS_VIA : "");
    ctsp__sink_text(sink, instance->picks ? "," ROWS_WALK "\n" : "\n");
    struct leg leg = {0, 0};
    for (int32_t i = 0; i < solution->size && sink->status == CTSP_OK; i++) {
        leg = leg_after(leg, instance, solution, i);
        csv_write_stop(sink, instance, chosen, order[i]);
        ctsp__write_take_cell(sink, instance, solution, takes, i);
        ctsp__sink_print(sink, ",%d,%g,%g", i + 1, leg.cost, leg.running);
        ctsp__write_schedule_cells(sink, instance, visits, i);
        CTSP_TRY(instance->next_hop ? csv_write_via(sink, instance, solution, i) : CTSP_OK);
        CTSP_TRY(ctsp__write_walk_cell(sink, &walk));
        ctsp__sink_text(sink, "\n");
    }
    return CTSP_OK;
}

/* Only a metric that the columns' names do not imply needs a column. */
static void csv_write_metric(struct sink *sink, const ctsp_instance *instance, int32_t vertex)
{
    if (instance->metric != CTSP_METRIC_EUCLIDEAN && instance->metric != CTSP_METRIC_GREAT_CIRCLE) {
        const char *name =
            vertex == ROWS_HEADER ? COLUMN_METRIC_NAME : ctsp__tsplib_metric_name(instance);
        ctsp__sink_print(sink, ",%s", name ? name : "");
    }
}

/* A reader would take such a triangle for padding. */
static bool csv_has_zero_triangle(const ctsp_instance *instance)
{
    bool zero[2] = {true, true};
    for (int32_t from = 0; from < instance->size && (zero[0] || zero[1]); from++) {
        for (int32_t to = 0; to < from; to++) {
            zero[0] = zero[0] && ctsp_instance_cost(instance, from, to) == 0;
            zero[1] = zero[1] && ctsp_instance_cost(instance, to, from) == 0;
        }
    }
    return zero[0] != zero[1] && instance->size > 2;
}

static void csv_write_costs(struct sink *sink, const ctsp_instance *instance, int32_t from)
{
    for (int32_t to = 0; to < instance->size; to++) {
        ctsp__sink_text(sink, ",");
        if (from == ROWS_HEADER) {
            csv_write_name(sink, &instance->vertex_ids, to);
        } else {
            ctsp__sink_number(sink, ctsp_instance_cost(instance, from, to));
        }
    }
}

ctsp_status ctsp__write_csv_instance(struct sink *sink, const ctsp_instance *instance)
{
    CTSP_TRY(ctsp__refuse_rules(sink, instance, "a CSV table", HOLDS_FORBIDDEN_EDGES));
    bool points =
        instance->source == COST_FROM_POINTS && !instance->z && instance->forbidden.count == 0;
    if (!points) {
        CTSP_TRY(ctsp__refuse_size(sink, instance, "a matrix", CTSP_MAX_MATRIX_VERTICES));
    }
    const bool *chosen = csv_choose_carried(sink, instance->rows);
    if (!chosen) {
        return ctsp__fail_memory(sink->error);
    }
    bool marked = !points && csv_has_zero_triangle(instance);
    for (int32_t vertex = ROWS_HEADER; vertex < instance->size && sink->status == CTSP_OK;
         vertex++) {
        csv_write_id(sink, instance, vertex);
        if (points) {
            csv_write_own(sink, instance, vertex);
            csv_write_carried(sink, instance->rows, chosen, vertex);
            csv_write_metric(sink, instance, vertex);
        } else {
            /* Next to the costs, a carried column of numbers would pass for a vertex. */
            csv_write_carried(sink, instance->rows, chosen, vertex);
            csv_write_own(sink, instance, vertex);
            csv_write_costs(sink, instance, vertex);
        }
        if (marked) {
            ctsp__sink_print(sink, ",%s",
                             vertex == ROWS_HEADER ? COLUMN_METRIC_NAME : COLUMN_EXPLICIT);
        }
        ctsp__sink_text(sink, "\n");
    }
    return CTSP_OK;
}
