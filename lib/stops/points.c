#include "stops/points.h"

#include "interchange/readers.h"
#include "table/angles.h"
#include "table/columns.h"
#include "tsplib/tsplib.h"

#include <math.h>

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
    bool evident = false; /* beside x and y, a loose name for latitudes is only carried along */
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        if (table->uses[column] == USE_CARRIED) {
            meanings |= ctsp__column_meanings(options, name);
            evident |= ctsp__column_fit(options, CTSP_COLUMN_LATITUDE, name) >= COLUMN_FITS_WELL;
        }
    }
    bool has_plane = (meanings & COLUMNS_OF_PLANE) == COLUMNS_OF_PLANE;
    bool has_globe = (meanings & COLUMNS_OF_GLOBE) == COLUMNS_OF_GLOBE;
    if (table->found[CTSP_COLUMN_X] || table->found[CTSP_COLUMN_LONGITUDE]) {
        *globe = !table->found[CTSP_COLUMN_X];
    } else if (plane_named != globe_named) {
        *globe = globe_named;
    } else if (has_plane && has_globe) {
        *globe = metric == CTSP_METRIC_GREAT_CIRCLE;
        if (metric < 0 && evident) {
            return TABLE_FAIL(table, TABLE_HEADER,
                              "the table has both x and y, and latitude and longitude; set the "
                              "metric with --metric, or name the columns to use");
        }
    } else {
        *globe = !has_plane && (meanings & COLUMNS_OF_GLOBE) != 0;
    }
    return CTSP_OK;
}

static ctsp_status axes_set_metric(const struct table *table, bool globe, int metric,
                                   struct table_axes *axes)
{
    if (globe && metric >= 0 && metric != CTSP_METRIC_GREAT_CIRCLE) {
        return TABLE_FAIL(table, TABLE_HEADER,
                          "latitudes and longitudes take the great-circle metric; for another, "
                          "name them as the x and y columns");
    }
    axes->metric = globe ? CTSP_METRIC_GREAT_CIRCLE : CTSP_METRIC_EUCLIDEAN;
    axes->metric = metric >= 0 ? (ctsp_metric)metric : axes->metric;
    return CTSP_OK;
}

ctsp_status ctsp__table_find_axes(struct table *table, bool required, struct table_axes *axes)
{
    int metric = -1;
    bool globe = false;
    CTSP_TRY(axes_wanted_metric(table, &metric));
    CTSP_TRY(axes_choose_globe(table, metric, &globe));
    axes->y_first = false;
    ctsp_status (*find)(struct table *, ctsp_column, int32_t *) =
        required ? ctsp__table_require : ctsp__table_find_wanted;
    CTSP_TRY(find(table, globe ? CTSP_COLUMN_LONGITUDE : CTSP_COLUMN_X, &axes->x));
    CTSP_TRY(find(table, globe ? CTSP_COLUMN_LATITUDE : CTSP_COLUMN_Y, &axes->y));
    if (axes->x < 0 || axes->y < 0) {
        axes->x = axes->y = -1;
        return CTSP_OK;
    }
    if (axes->x == axes->y) {
        return TABLE_FAIL(table, TABLE_HEADER,
                          "one column is named for both coordinates; if its cells hold both, name "
                          "it only for the first");
    }
    CTSP_TRY(axes_set_metric(table, globe, metric, axes));
    if (axes->metric == CTSP_METRIC_GREAT_CIRCLE) {
        table->uses[axes->x] = table->uses[axes->y] = USE_DEGREES;
    }
    return CTSP_OK;
}

static ctsp_status axes_read_pair(const struct table *table, int32_t row, int32_t column,
                                  struct point_cell *point)
{
    struct span cell = table_cell(table, row, column);
    if (!ctsp__parse_point(cell, point)) {
        return TABLE_FAIL(table, row, "\"%.*s\" in column \"%.60s\" is not a pair of coordinates%s",
                          SPAN_SHOWN(cell), table_cell(table, TABLE_HEADER, column).text,
                          table_cut_hint(table, row, column));
    }
    return CTSP_OK;
}

/* The order that the options, or else the column's name, give. */
static enum pair_order axes_named_order(const struct table *table, int32_t column)
{
    const ctsp_read_options *options = table->scanner->options;
    if (options_name_column(options, CTSP_COLUMN_LATITUDE)) {
        return PAIR_LATITUDE_FIRST;
    }
    if (options_name_column(options, CTSP_COLUMN_LONGITUDE)) {
        return PAIR_LONGITUDE_FIRST;
    }
    bool planar =
        options_name_column(options, CTSP_COLUMN_X) || options_name_column(options, CTSP_COLUMN_Y);
    return planar ? PAIR_PLANAR : ctsp__column_pair_order(table_cell(table, TABLE_HEADER, column));
}

/* Where no name tells the order, pairs with decimals that fit the globe are on it. */
static ctsp_status axes_guess_order(struct table *table, int32_t column, int metric,
                                    enum pair_order *order)
{
    static const char *const guesses[] = {
        "latitude and longitude; if it is otherwise, give it as --lon-column or --x-column",
        "longitude and latitude; if it is otherwise, give it as --lat-column or --x-column",
        "x and y; if it is in degrees, give it as --lat-column or --lon-column"};
    double largest[2] = {0, 0};
    bool degrees = metric == CTSP_METRIC_GREAT_CIRCLE;
    bool told = true;
    struct point_cell point = {0, 0, AXIS_UNKNOWN, false, false, false};
    for (int32_t row = 0; row < table->row_count; row++) {
        CTSP_TRY(axes_read_pair(table, row, column, &point));
        largest[0] = fmax(largest[0], fabs(point.first));
        largest[1] = fmax(largest[1], fabs(point.second));
        degrees |= point.in_degrees || (metric < 0 && fabs(remainder(10 * point.first, 1)) > 1e-9);
        told &= point.axis != AXIS_UNKNOWN;
    }
    *order = PAIR_PLANAR;
    if (told || (degrees && !point.x_first && largest[0] <= 90 && largest[1] <= 180)) {
        *order = PAIR_LATITUDE_FIRST;
    } else if (degrees && largest[0] <= 180 && largest[1] <= 90) {
        *order = PAIR_LONGITUDE_FIRST;
    }
    return told ? CTSP_OK
                : ctsp__table_note(table, table_line(table, TABLE_HEADER),
                                   "column \"%.60s\" was read as %s",
                                   table_cell(table, TABLE_HEADER, column).text,
                                   guesses[*order - PAIR_LATITUDE_FIRST]);
}

ctsp_status ctsp__table_pair_axes(struct table *table, int32_t column, struct table_axes *axes)
{
    int metric = -1;
    enum pair_order order = axes_named_order(table, column);
    CTSP_TRY(axes_wanted_metric(table, &metric));
    CTSP_TRY(order <= PAIR_ANY_ORDER ? axes_guess_order(table, column, metric, &order) : CTSP_OK);
    table->uses[column] = USE_TEXT;
    axes->x = axes->y = column;
    axes->y_first =
        order == PAIR_LATITUDE_FIRST || options_name_column(table->scanner->options, CTSP_COLUMN_Y);
    return axes_set_metric(table, order != PAIR_PLANAR, metric, axes);
}

/* Degrees may have their signs, minutes and a letter for the hemisphere. */
static ctsp_status axes_read_number(struct table *table, int32_t row, int32_t column,
                                    enum angle_axis axis, double *value)
{
    struct span cell = table_cell(table, row, column);
    enum angle_axis said = AXIS_UNKNOWN;
    if (table->uses[column] == USE_DEGREES && !ctsp__table_is_plain(table, cell) &&
        ctsp__cell_kind(cell, NULL) == CELL_TEXT && ctsp__parse_angle(cell, value, &said) &&
        (said == axis || said == AXIS_UNKNOWN)) {
        return CTSP_OK;
    }
    return ctsp__table_number(table, row, column, value);
}

static ctsp_status axes_read_point(struct table *table, const struct table_axes *axes, int32_t row,
                                   double *x, double *y)
{
    if (axes->x != axes->y) {
        CTSP_TRY(axes_read_number(table, row, axes->x, AXIS_LONGITUDE, x));
        return axes_read_number(table, row, axes->y, AXIS_LATITUDE, y);
    }
    struct point_cell point;
    CTSP_TRY(axes_read_pair(table, row, axes->x, &point));
    bool y_first =
        point.axis == AXIS_UNKNOWN ? axes->y_first && !point.x_first : point.axis == AXIS_LATITUDE;
    *x = y_first ? point.second : point.first;
    *y = y_first ? point.first : point.second;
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
        CTSP_TRY(axes_read_point(table, axes, row, &instance->x[vertex], &instance->y[vertex]));
        CTSP_TRY(ctsp__check_on_globe(table->scanner, table_line(table, row), instance, vertex));
    }
    return CTSP_OK;
}
