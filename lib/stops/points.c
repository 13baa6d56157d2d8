/* The coordinates in a table, and their metric. */
#include "stops/stops.h"

#include "interchange/readers.h"
#include "table/columns.h"
#include "tsplib/tsplib.h"

/* The metric that the options or the table's own column ask for; -1 if neither does. */
static ctsp_status axes_wanted_metric(struct table *table, int *metric)
{
    const ctsp_read_options *options = table->scanner->options;
    int32_t column = -1;
    CTSP_TRY(ctsp__table_find_named(table, COLUMN_METRIC_NAME, false, &column));
    *metric = options->has_metric ? (int)options->metric : -1;
    for (int32_t row = 0; column >= 0 && !options->has_metric && row < table->row_count; row++) {
        struct span name = table_cell(table, row, column);
        if (row > 0 && (name.length == 0 || span_equals(name, table_cell(table, 0, column)))) {
            continue;
        }
        const struct tsplib_metric *known = ctsp__tsplib_find_metric(name);
        if (row > 0 || !known || known->dimensions != 2) {
            return TABLE_FAIL(table, row, "%s metric \"%.*s\" in column \"" COLUMN_METRIC_NAME "\"",
                              row > 0 ? "a second" : "unknown", SPAN_SHOWN(name));
        }
        *metric = (int)known->metric;
    }
    return CTSP_OK;
}

/* Whether the points are the table's latitudes and longitudes rather than its x and y. */
static ctsp_status axes_choose_globe(struct table *table, int metric, bool *globe)
{
    const ctsp_read_options *options = table->scanner->options;
    bool plane_named =
        options_name_column(options, CTSP_COLUMN_X) || options_name_column(options, CTSP_COLUMN_Y);
    bool globe_named = options_name_column(options, CTSP_COLUMN_LATITUDE) ||
                       options_name_column(options, CTSP_COLUMN_LONGITUDE);
    unsigned meanings = 0;
    for (int32_t column = 0; column < table->column_count; column++) {
        if (table->uses[column] == USE_CARRIED) {
            meanings |= ctsp__column_meanings(options, table_cell(table, TABLE_HEADER, column));
        }
    }
    bool has_plane = (meanings & COLUMNS_OF_PLANE) == COLUMNS_OF_PLANE;
    bool has_globe = (meanings & COLUMNS_OF_GLOBE) == COLUMNS_OF_GLOBE;
    if (plane_named != globe_named) {
        *globe = globe_named;
    } else if (has_plane && has_globe) {
        *globe = metric == CTSP_METRIC_GREAT_CIRCLE;
        if (metric < 0) {
            return TABLE_FAIL(table, TABLE_HEADER,
                              "the table has both x and y, and latitude and longitude; set the "
                              "metric, or name the columns to use");
        }
    } else {
        *globe = !has_plane && (meanings & COLUMNS_OF_GLOBE) != 0;
    }
    return CTSP_OK;
}

ctsp_status ctsp__table_find_axes(struct table *table, bool required, struct table_axes *axes)
{
    int metric = -1;
    bool globe = false;
    CTSP_TRY(axes_wanted_metric(table, &metric));
    CTSP_TRY(axes_choose_globe(table, metric, &globe));
    ctsp_status (*find)(struct table *, ctsp_column, int32_t *) =
        required ? ctsp__table_require : ctsp__table_find_wanted;
    CTSP_TRY(find(table, globe ? CTSP_COLUMN_LONGITUDE : CTSP_COLUMN_X, &axes->x));
    CTSP_TRY(find(table, globe ? CTSP_COLUMN_LATITUDE : CTSP_COLUMN_Y, &axes->y));
    if (axes->x < 0 || axes->y < 0) {
        axes->x = axes->y = -1;
        return CTSP_OK;
    }
    if (globe && metric >= 0 && metric != CTSP_METRIC_GREAT_CIRCLE) {
        return TABLE_FAIL(table, TABLE_HEADER,
                          "latitudes and longitudes take the great-circle metric; for another, "
                          "name them as the x and y columns");
    }
    axes->metric = globe ? CTSP_METRIC_GREAT_CIRCLE : CTSP_METRIC_EUCLIDEAN;
    axes->metric = metric >= 0 ? (ctsp_metric)metric : axes->metric;
    if (axes->metric == CTSP_METRIC_GREAT_CIRCLE) {
        table->uses[axes->x] = table->uses[axes->y] = USE_DEGREES;
    }
    return CTSP_OK;
}

ctsp_status ctsp__table_place_points(struct table *table, const struct table_axes *axes,
                                     const int32_t *vertex_of, ctsp_instance *instance)
{
    instance->metric = axes->metric;
    instance->x = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    instance->y = CTSP_NEW_RAW(&instance->arena, double, instance->size);
    if (instance->arena.failed) {
        return ctsp__fail_memory(table->scanner->error);
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        int32_t vertex = vertex_of ? vertex_of[row] : row;
        CTSP_TRY(ctsp__table_number(table, row, axes->x, &instance->x[vertex]));
        CTSP_TRY(ctsp__table_number(table, row, axes->y, &instance->y[vertex]));
        CTSP_TRY(ctsp__check_on_globe(table->scanner, table_line(table, row), instance, vertex));
    }
    return CTSP_OK;
}
