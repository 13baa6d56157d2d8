/* Pick lists from CSV files. */
#include "interchange/readers.h"
#include "picking/missed.h"
#include "picking/stock.h"
#include "picking/whereabouts.h"
#include "stops/stops.h"
#include "text/number.h"

struct pick_list {
    struct pick_builder builder;
    struct table table; /* of the picks, or of the stock */
    int32_t id_column;
    struct choices *stock; /* NULL without an order */
};

/* The row with an ID, or -1. */
static int32_t pick_list_row(const struct pick_list *list, const char *id)
{
    for (int32_t row = 0; list->id_column >= 0 && row < list->table.row_count; row++) {
        if (span_equals(table_cell(&list->table, row, list->id_column), span_of(id))) {
            return row;
        }
    }
    struct layout_site site;
    int64_t number = 0;
    bool numbered = list->id_column < 0 && ascii_is_digit(id[0]) && id[0] != '0' &&
                    span_leading_digits(span_of(id)) == strlen(id) &&
                    ctsp__parse_integer(span_of(id), &number) && number <= list->table.row_count &&
                    ctsp__layout_locate(list->builder.trip->layout, (ctsp_location){id, 0, 0},
                                        &site, NULL) != CTSP_OK;
    return numbered ? (int32_t)number - 1 : -1;
}

static bool pick_list_has(const char *id, const void *list)
{
    return pick_list_row(list, id) >= 0;
}

/* Finds the picks that the trip starts or ends at. *from is the one that the picker stands at. */
static ctsp_status pick_list_find_ends(struct pick_list *list, int32_t *from)
{
    struct pick_builder *builder = &list->builder;
    const ctsp_trip *trip = builder->trip;
    int32_t row = trip->start.name ? pick_list_row(list, trip->start.name) : -1;
    *from = row >= 0 && trip->stands ? builder->first_pick + row : -1;
    builder->start = row >= 0 && !trip->stands ? builder->first_pick + row : 0;
    for (int32_t i = 0; i < builder->missed_count; i++) {
        if (builder->missed[i].vertex == builder->first_pick + row) {
            return TABLE_FAIL(&list->table, row, "%s", builder->missed[i].cause);
        }
    }
    if (*from >= 0) {
        builder->instance->picks->lines[0].site = builder->instance->picks->lines[*from].site;
    }
    for (int32_t i = 0; i < builder->end_count; i++) {
        if (builder->ends[i] < 0) {
            builder->ends[i] = builder->first_pick + pick_list_row(list, builder->end_names[i]);
        }
    }
    return CTSP_OK;
}

static ctsp_status pick_list_build(struct pick_list *list, const struct pick_columns *columns)
{
    struct pick_builder *builder = &list->builder;
    struct table *table = &list->table;
    struct scanner *scanner = table->scanner;
    builder->scratch = &scanner->arena;
    CTSP_TRY(ctsp__picks_add_zones(table, builder->trip->layout, columns));
    CTSP_TRY(ctsp__table_find_ids(table, &list->id_column));
    CTSP_TRY(
        ctsp__scanner_blame(scanner, 0, ctsp__picks_find_places(builder, pick_list_has, list)));
    CTSP_TRY(ctsp__scanner_blame(scanner, 0, ctsp__picks_begin(builder, table->row_count, true)));
    CTSP_TRY(ctsp__picks_place_rows(builder, table, columns));
    int32_t from = -1;
    CTSP_TRY(pick_list_find_ends(list, &from));
    CTSP_TRY(ctsp__picks_set_costs(builder));
    CTSP_TRY(ctsp__table_finish_instance(table, builder->instance, builder->place_names,
                                         builder->place_count));
    if (list->stock) {
        CTSP_TRY(ctsp__stock_apply(list->stock, table->row_count, builder->instance, scanner));
    }
    CTSP_TRY(ctsp__picks_set_route(builder, from));
    return ctsp__picks_settle_missed(builder, table);
}

/* `stock` may be NULL. */
static ctsp_status pick_list_read(struct pick_list *list, struct scanner *scanner,
                                  struct scanner *stock)
{
    struct table order;
    struct choices found;
    struct pick_columns columns;
    CTSP_TRY(stock ? ctsp__stock_load_order(&order, scanner) : CTSP_OK);
    CTSP_TRY(ctsp__table_read_or_empty(&list->table, stock ? stock : scanner));
    CTSP_TRY(ctsp__picks_find_columns(&list->table, list->builder.trip->layout, &columns));
    if (!stock) {
        return pick_list_build(list, &columns);
    }
    CTSP_TRY(ctsp__stock_match(&order, &list->table, &found));
    list->stock = &found;
    ctsp_status status = pick_list_build(list, &columns);
    list->stock = NULL;
    CTSP_TRY(status);
    CTSP_TRY(ctsp__name_instance(scanner, list->builder.instance, NULL));
    return ctsp__keep_notes(scanner, list->builder.instance);
}

ctsp_status ctsp_instance_read_trip(const ctsp_trip *trip, ctsp_input input,
                                    const ctsp_input *stock, const ctsp_read_options *options,
                                    ctsp_instance **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the instance");
    }
    *out = NULL;
    if (!trip) {
        return ctsp__fail_null(error, "the trip");
    }
    CTSP_TRY(layout_check_finished(trip->layout, error));
    if (options && options->has_metric) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "a pick list takes no metric: its costs are walks in the layout");
    }
    const ctsp_allocator *allocator = options ? options_allocator(options) : &trip->arena.allocator;
    struct scanner scanners[2];
    struct pick_list list = {.builder = {.trip = trip, .error = error}};
    ctsp_status status = ctsp__scanner_open(&scanners[0], input, options, allocator, error);
    if (status == CTSP_OK && stock) {
        status = ctsp__scanner_open(&scanners[1], *stock, options, allocator, error);
        status = status == CTSP_OK ? pick_list_read(&list, &scanners[0], &scanners[1]) : status;
        ctsp__scanner_close(&scanners[1]);
    } else if (status == CTSP_OK) {
        status = pick_list_read(&list, &scanners[0], NULL);
    }
    ctsp__scanner_close(&scanners[0]);
    if (status != CTSP_OK) {
        ctsp_instance_free(list.builder.instance);
        return status;
    }
    *out = list.builder.instance;
    return CTSP_OK;
}

ctsp_status ctsp_instance_read_picks(const ctsp_layout *layout, ctsp_input input,
                                     const ctsp_read_options *options, const char *start,
                                     const char *end, ctsp_instance **out, ctsp_error *error)
{
    ctsp_trip trip = trip_between(layout ? &layout->arena.allocator : NULL, layout, start, &end);
    return ctsp_instance_read_trip(&trip, input, NULL, options, out, error);
}
