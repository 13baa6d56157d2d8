/* Pick lists from CSV files. */
#include "stops/stops.h"
#include "warehouse/picks.h"

/* The columns that say where a pick is; -1 where there is none. */
struct pick_columns {
    int32_t aisle, position, node;
};

static ctsp_status pick_list_find_columns(struct table *table, const ctsp_layout *layout,
                                          struct pick_columns *columns)
{
    *columns = (struct pick_columns){-1, -1, -1};
    if (layout->plan.aisles == 0) {
        return ctsp__table_require(table, CTSP_COLUMN_NODE, &columns->node);
    }
    CTSP_TRY(ctsp__table_require(table, CTSP_COLUMN_AISLE, &columns->aisle));
    return ctsp__table_require(table, CTSP_COLUMN_POSITION, &columns->position);
}

static ctsp_status pick_list_locate(struct table *table, const ctsp_layout *layout,
                                    const struct pick_columns *columns, int32_t row,
                                    struct layout_site *site)
{
    ctsp_location where = {NULL, 0, 0};
    if (columns->node >= 0) {
        where.name = table_cell(table, row, columns->node).text;
        if (!where.name[0]) {
            return TABLE_FAIL(table, row, "column \"%.*s\" is empty; every pick needs a node",
                              SPAN_SHOWN(table_cell(table, TABLE_HEADER, columns->node)));
        }
    } else {
        double aisle = 0;
        CTSP_TRY(ctsp__table_number(table, row, columns->aisle, &aisle));
        if (aisle < INT32_MIN || aisle > INT32_MAX || aisle != (int32_t)aisle) {
            return TABLE_FAIL(table, row, "there is no aisle %.*s; the layout has aisles 1 to %ld",
                              SPAN_SHOWN(table_cell(table, row, columns->aisle)),
                              (long)layout->plan.aisles);
        }
        where.aisle = (int32_t)aisle;
        CTSP_TRY(ctsp__table_number(table, row, columns->position, &where.position));
    }
    if (ctsp__layout_locate(layout, where, site, table->scanner->error) != CTSP_OK) {
        return ctsp__scanner_blame(table->scanner, table_line(table, row), CTSP_ERROR_FORMAT);
    }
    return CTSP_OK;
}

/* Sets *place to `id` if that is the layout's name for a spot, or to NULL if it is a pick's ID. */
static ctsp_status pick_list_find_place(struct table *table, const ctsp_layout *layout,
                                        const char *id, const char **place)
{
    *place = NULL;
    if (!id || ctsp__names_find(&layout->names, id, strlen(id)) < 0) {
        return CTSP_OK;
    }
    int32_t column = -1;
    CTSP_TRY(ctsp__table_find_ids(table, &column));
    for (int32_t row = 0; column >= 0 && row < table->row_count; row++) {
        if (span_equals(table_cell(table, row, column), span_of(id))) {
            return CTSP_OK;
        }
    }
    *place = id;
    return CTSP_OK;
}

static ctsp_status pick_list_set_route(const struct table *table, ctsp_instance *instance,
                                       const char *start, const char *end)
{
    const struct scanner *scanner = table->scanner;
    int32_t first = start ? ctsp_instance_find_vertex(instance, start) : 0;
    int32_t last = end ? ctsp_instance_find_vertex(instance, end) : CTSP_NO_VERTEX;
    if (first < 0 || (end && last < 0)) {
        return SCAN_FAIL_AS(scanner, 0, CTSP_ERROR_INVALID,
                            "cannot %s at \"%.64s\": it is neither a pick's ID nor a place in the "
                            "layout",
                            first < 0 ? "start" : "end", first < 0 ? start : end);
    }
    int32_t missed = 0;
    ctsp_status status = ctsp__picks_set_route(instance, first, last, &missed, scanner->error);
    if (status != CTSP_OK) {
        int32_t row = missed - (instance->size - table->row_count);
        return ctsp__scanner_blame(scanner, row >= 0 ? table_line(table, row) : 0, status);
    }
    return CTSP_OK;
}

static ctsp_status pick_list_read(struct scanner *scanner, const ctsp_layout *layout,
                                  const char *start, const char *end, ctsp_instance **instance)
{
    struct table table;
    struct pick_columns columns;
    CTSP_TRY(ctsp__table_read(&table, scanner));
    CTSP_TRY(pick_list_find_columns(&table, layout, &columns));

    const char *places[2];
    struct pick_ends ends;
    CTSP_TRY(pick_list_find_place(&table, layout, start, &places[0]));
    CTSP_TRY(pick_list_find_place(&table, layout, end, &places[1]));
    places[0] = places[0] ? places[0] : LAYOUT_DEPOT;
    CTSP_TRY(ctsp__picks_find_ends(layout, places[0], places[1], &ends, scanner->error));
    ctsp_status status = ctsp__picks_begin(&scanner->arena.allocator, layout, table.row_count,
                                           &ends, instance, scanner->error);
    if (status != CTSP_OK) {
        return ctsp__scanner_blame(scanner, 0, status);
    }

    int32_t place_count = ends.end_place + 1;
    struct layout_site *sites = (*instance)->picks->sites + place_count;
    for (int32_t row = 0; row < table.row_count; row++) {
        CTSP_TRY(pick_list_locate(&table, layout, &columns, row, &sites[row]));
    }
    CTSP_TRY(ctsp__picks_set_costs(*instance, scanner->error));
    CTSP_TRY(ctsp__table_finish_instance(&table, *instance, places, place_count));
    return pick_list_set_route(&table, *instance, start, end);
}

ctsp_status ctsp_instance_read_picks(const ctsp_layout *layout, ctsp_input input,
                                     const ctsp_read_options *options, const char *start,
                                     const char *end, ctsp_instance **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    CTSP_TRY(layout_check_finished(layout, error));
    if (options && options->has_metric) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "a pick list takes no metric: its costs are walks in the layout");
    }
    const ctsp_allocator *allocator =
        options ? options_allocator(options) : &layout->arena.allocator;
    struct scanner scanner;
    ctsp_instance *instance = NULL;
    ctsp_status status = ctsp__scanner_open(&scanner, input, options, allocator, error);
    if (status == CTSP_OK) {
        status = pick_list_read(&scanner, layout, start, end, &instance);
    }
    ctsp__scanner_close(&scanner);
    if (status != CTSP_OK) {
        ctsp_instance_free(instance);
        return status;
    }
    *out = instance;
    return CTSP_OK;
}
