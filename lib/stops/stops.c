/* IDs, clusters and levels from a table, and from a separate list of clusters. */
#include "stops/stops.h"

#include "interchange/readers.h"
#include "stops/choice_column.h"
#include "stops/doubts.h"
#include "stops/stop_columns.h"
#include "table/columns.h"

/* Finds the vertex of each row of a separate list, which must have each of the table's once. */
static ctsp_status stops_join_list(struct table_stops *stops)
{
    struct table *list = stops->list;
    struct scanner *scanner = list->scanner;
    int32_t column = -1;
    CTSP_TRY(ctsp__table_find_ids(list, &column));
    CTSP_TRY(ctsp__table_require(list, CTSP_COLUMN_ID, &column));
    stops->list_vertex = CTSP_NEW_RAW(&scanner->arena, int32_t, list->row_count);
    int32_t *lines = CTSP_NEW(&scanner->arena, int32_t, stops->instance->size);
    if (!stops->list_vertex || !lines) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t row = 0; row < list->row_count; row++) {
        struct span id = table_cell(list, row, column);
        if (id.length == 0) {
            return TABLE_FAIL(list, row, "the row has no ID in column \"%.60s\"%s",
                              table_cell(list, TABLE_HEADER, column).text,
                              table_cut_hint(list, row, column));
        }
        int32_t vertex = ctsp__names_find(&stops->instance->vertex_ids, id.text, id.length);
        if (vertex < stops->extra_count) {
            return TABLE_FAIL(list, row, "unknown ID \"%.*s\": %.150s has no such row",
                              SPAN_SHOWN(id), stops->table->scanner->name);
        }
        if (lines[vertex] > 0) {
            return TABLE_FAIL(list, row,
                              "the ID \"%.*s\" is repeated from line %d; a stop is in one cluster",
                              SPAN_SHOWN(id), lines[vertex]);
        }
        lines[vertex] = table_line(list, row);
        stops->list_vertex[row] = vertex;
    }
    for (int32_t vertex = stops->extra_count; vertex < stops->instance->size; vertex++) {
        if (lines[vertex] == 0) {
            return TABLE_FAIL(stops->table, vertex - stops->extra_count,
                              "\"%.60s\" is in no cluster: %.150s has no row for it",
                              names_at(&stops->instance->vertex_ids, vertex), scanner->name);
        }
    }
    list->uses[column] = USE_NONE;
    return CTSP_OK;
}

/* A row that alone ends before its cluster, at the end of the file, may have lost it. */
static ctsp_status stops_check_cut(const struct table_stops *stops, int32_t column)
{
    const struct table *list = stops->list;
    int32_t row = 0;
    while (row < list->row_count && list->rows[row].cell_count > column) {
        row++;
    }
    if (row + 1 != list->row_count || list->delimiter == ' ' || list->delimiter == 0) {
        return CTSP_OK;
    }
    return TABLE_FAIL(list, row, "\"%.60s\" has no value in column \"%.60s\"; is the file cut off?",
                      names_at(&stops->instance->vertex_ids, stops_vertex_of(stops, row)),
                      table_cell(list, TABLE_HEADER, column).text);
}

/*
 * Numbers the values of a column by first appearance, after those that `names` has. A stop without
 * one is free: it gets a cluster of its own, by its ID, and on outer levels its cluster does.
 */
static ctsp_status stops_read_labels(const struct table_stops *stops, int32_t column,
                                     struct names *names, struct arena *arena, int32_t *labels)
{
    struct table *list = stops->list;
    const ctsp_instance *instance = stops->instance;
    struct names given = {0};
    int32_t first_free = -1;
    for (int32_t row = 0; column >= 0 && row < list->row_count && first_free < 0; row++) {
        first_free = table_cell(list, row, column).length == 0 ? row : -1;
    }
    for (int32_t row = 0; first_free >= 0 && row < list->row_count; row++) {
        struct span name = table_cell(list, row, column);
        (void)ctsp__names_intern(&given, &list->scanner->arena, name.text, name.length);
    }
    for (int32_t row = 0; row < list->row_count; row++) {
        int32_t vertex = stops_vertex_of(stops, row);
        struct span name = column < 0 ? span_of("1") : table_cell(list, row, column);
        if (name.length > 0) {
            labels[vertex] = ctsp__names_intern(names, arena, name.text, name.length);
        } else if (instance->level_count > 0) {
            labels[vertex] =
                instance->size + instance_group(instance, instance->level_count - 1, vertex);
        } else {
            int32_t copies = -1;
            labels[vertex] = ctsp__intern_unique(
                names, arena, span_of(names_at(&instance->vertex_ids, vertex)), &given, &copies);
        }
        if (labels[vertex] < 0 || list->scanner->arena.failed) {
            return ctsp__fail_memory(list->scanner->error);
        }
    }
    if (first_free < 0) {
        return CTSP_OK;
    }
    CTSP_TRY(stops_check_cut(stops, column));
    return ctsp__table_note(list, table_line(list, first_free),
                            "\"%.60s\" has no value in column \"%.60s\"; it and any like it are "
                            "free to come between the others' clusters",
                            names_at(&instance->vertex_ids, stops_vertex_of(stops, first_free)),
                            table_cell(list, TABLE_HEADER, column).text);
}

static ctsp_status stops_read_clusters(struct table_stops *stops, int32_t *labels)
{
    struct table *list = stops->list;
    ctsp_instance *instance = stops->instance;
    CTSP_TRY(list == stops->table
                 ? ctsp__table_find_wanted(list, CTSP_COLUMN_CLUSTER, &stops->level_columns[0])
                 : ctsp__table_require(list, CTSP_COLUMN_CLUSTER, &stops->level_columns[0]));
    CTSP_TRY(stops_read_labels(stops, stops->level_columns[0], &instance->cluster_ids,
                               &instance->arena, labels));
    for (int32_t row = 0; row < list->row_count; row++) {
        int32_t label = labels[stops_vertex_of(stops, row)];
        if (label < stops->extra_count) {
            return TABLE_FAIL(list, row,
                              "the cluster \"%.60s\" names an end of the route; rename it",
                              names_at(&instance->cluster_ids, label));
        }
    }
    return stops->level_columns[0] < 0
               ? ctsp__note_missing_clusters(list)
               : ctsp__note_similar_names(list, stops->level_columns[0], "clusters");
}

/* The column of a level above the clusters: as the options name it, or super_..._cluster. */
static ctsp_status stops_find_level(struct table *list, int32_t level, int32_t *column)
{
    const ctsp_read_options *options = list->scanner->options;
    *column = -1;
    if (options->level_count > 0) {
        return level > options->level_count
                   ? CTSP_OK
                   : ctsp__table_find_named(list, options->levels[level - 1], true, column);
    }
    bool plain = options_want_no_clusters(options);
    for (int32_t at = 0; !plain && at < list->column_count && *column < 0; at++) {
        if (list->uses[at] == USE_CARRIED &&
            ctsp__column_level(table_cell(list, TABLE_HEADER, at)) == level) {
            list->uses[at] = USE_TEXT;
            *column = at;
        }
    }
    return CTSP_OK;
}

static ctsp_status stops_add_level(struct table_stops *stops, int32_t column, int32_t *labels)
{
    const struct table *list = stops->list;
    struct scanner *scanner = list->scanner;
    ctsp_instance *instance = stops->instance;
    if (instance->level_count == CTSP_MAX_LEVELS) {
        return SCAN_FAIL_AS(scanner, table_line(list, TABLE_HEADER), CTSP_ERROR_LIMIT,
                            "the clusters nest deeper than the limit of %d levels",
                            CTSP_MAX_LEVELS);
    }
    int32_t inner = instance->level_count - 1;
    int32_t *first_rows = CTSP_NEW(&scanner->arena, int32_t, instance->levels[inner].count);
    if (!first_rows) {
        return ctsp__fail_memory(scanner->error);
    }
    stops->level_columns[inner + 1] = column;
    struct names names = {0};
    CTSP_TRY(stops_read_labels(stops, column, &names, &scanner->arena, labels));
    for (int32_t row = 0; row < list->row_count; row++) {
        int32_t vertex = stops_vertex_of(stops, row);
        int32_t *first = &first_rows[instance_group(instance, inner, vertex)];
        *first = *first > 0 ? *first : row + 1;
        if (labels[stops_vertex_of(stops, *first - 1)] != labels[vertex]) {
            return TABLE_FAIL(
                list, row,
                "\"%.60s\" in column \"%.60s\" splits a cluster, which line %d puts "
                "in \"%.60s\"",
                table_cell(list, row, column).text, table_cell(list, TABLE_HEADER, column).text,
                table_line(list, *first - 1), table_cell(list, *first - 1, column).text);
        }
    }
    for (int32_t vertex = 0; vertex < stops->extra_count; vertex++) {
        labels[vertex] = vertex - stops->extra_count;
    }
    return ctsp__scanner_reject(scanner, table_line(list, TABLE_HEADER),
                                ctsp_instance_add_level(instance, labels, scanner->error));
}

static ctsp_status stops_build(struct table_stops *stops, const char *const *extra_ids)
{
    struct scanner *scanner = stops->table->scanner;
    ctsp_instance *instance = stops->instance;
    int32_t *labels = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->size);
    for (int32_t vertex = 0; labels && vertex < stops->extra_count; vertex++) {
        struct span id = span_of(extra_ids[vertex]);
        labels[vertex] =
            ctsp__names_intern(&instance->cluster_ids, &instance->arena, id.text, id.length);
    }
    if (!labels || instance->arena.failed) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(ctsp__name_stops(stops));
    if (stops->list != stops->table) {
        CTSP_TRY(stops_join_list(stops));
    }
    /* Beside a matrix, points are for the pictures. */
    if (instance->source == COST_FROM_MATRIX && !instance->x) {
        struct table_axes axes;
        CTSP_TRY(ctsp__table_find_axes(stops->list, false, &axes));
        if (axes.x >= 0) {
            CTSP_TRY(ctsp__table_place_points(stops->list, &axes, stops->list_vertex, instance));
        }
    }
    CTSP_TRY(stops_read_clusters(stops, labels));
    CTSP_TRY(
        ctsp__scanner_reject(scanner, 0, ctsp__instance_finish(instance, labels, scanner->error)));
    for (int32_t column = 0; column >= 0;) {
        CTSP_TRY(stops_find_level(stops->list, instance->level_count, &column));
        CTSP_TRY(column >= 0 ? stops_add_level(stops, column, labels) : CTSP_OK);
    }
    CTSP_TRY(ctsp__read_choice_column(stops->list, stops->list_vertex, instance));
    CTSP_TRY(ctsp__read_stop_columns(stops));
    CTSP_TRY(ctsp__carry_rows(stops));
    CTSP_TRY(ctsp__name_instance(scanner, instance, NULL));
    CTSP_TRY(ctsp__keep_notes(scanner, instance));
    return ctsp__keep_notes(stops->list->scanner, instance);
}

ctsp_status ctsp__table_finish_instance(struct table *table, ctsp_instance *instance,
                                        const char *const *extra_ids, int32_t extra_count)
{
    const struct scanner *scanner = table->scanner;
    struct table_stops stops = {instance, extra_count, table, -1, table, NULL, {-1}};
    if (!scanner->options->cluster_list.name) {
        return stops_build(&stops, extra_ids);
    }
    struct scanner list_scanner;
    struct table list;
    stops.list = &list;
    ctsp_status status =
        ctsp__scanner_open(&list_scanner, scanner->options->cluster_list, scanner->options,
                           &scanner->arena.allocator, scanner->error);
    if (status == CTSP_OK) {
        status = ctsp__table_read(&list, &list_scanner);
    }
    if (status == CTSP_OK) {
        status = stops_build(&stops, extra_ids);
    }
    ctsp__scanner_close(&list_scanner);
    return status;
}
