#include "stops/doubts.h"

#include "base/sort.h"
#include "model/cost.h"
#include "table/columns.h"
#include "table/footer.h"
#include "table/spelling.h"

#include <math.h>

/* The middle of the points, and how far from it most lie, are judged by this many. */
#define DOUBTS_SAMPLES 255

/* A depot may well lie outside its round, but not this many times as far out as most stops. */
#define DOUBTS_FAR_ON_GLOBE 10
#define DOUBTS_FAR_ON_PLANE 100

/* Nor is a stop in doubt within 100 km, here in radii of the Earth. */
#define DOUBTS_NEAR_ON_GLOBE (100 / 6371.0)

ctsp_status ctsp__note_missing_clusters(struct table *table)
{
    bool asked = options_want_no_clusters(table->scanner->options);
    for (int32_t column = 0; !asked && column < table->column_count; column++) {
        if (table->uses[column] == USE_CARRIED) {
            return ctsp__table_note(
                table, table_line(table, TABLE_HEADER),
                "no column is called cluster, zone or group, so all stops are "
                "in one cluster; name the cluster column with --cluster-column to change that");
        }
    }
    return CTSP_OK;
}

/* Whether a name has a byte beyond ASCII. */
static bool doubts_is_wide(struct span name)
{
    for (size_t i = 0; i < name.length; i++) {
        if ((unsigned char)name.text[i] >= 0x80) {
            return true;
        }
    }
    return false;
}

ctsp_status ctsp__note_similar_names(struct table *table, int32_t column, const char *kind)
{
    struct scanner *scanner = table->scanner;
    struct names keys = {0};
    int32_t *first_rows = CTSP_NEW(&scanner->arena, int32_t, table->row_count);
    if (!first_rows) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        struct spelling_room room;
        struct span name = table_cell(table, row, column);
        struct span key = ctsp__spelling_key(name, &room);
        key.length -= ctsp__span_ends_with(key, ".0") ? 2 : 0;
        int32_t known = keys.count;
        int32_t index = ctsp__names_intern(&keys, &scanner->arena, key.text, key.length);
        if (index < 0) {
            return ctsp__fail_memory(scanner->error);
        }
        if (index == known && ctsp__span_is_one_of(name, "null nan na n/a #n/a <na>")) {
            CTSP_TRY(ctsp__table_note(table, table_line(table, row),
                                      "\"%.*s\" was read as the name of one of the %s; if it means "
                                      "that there is none, leave the cell empty",
                                      SPAN_SHOWN(name), kind));
        }
        first_rows[index] = index == known ? row : first_rows[index];
        struct span first = table_cell(table, first_rows[index], column);
        if (!span_equals(name, first)) {
            return ctsp__table_note(table, table_line(table, row),
                                    "\"%.*s\" here and \"%.*s\" on line %d were read as two "
                                    "%s%s; if they are one, spell them alike",
                                    SPAN_SHOWN(name), SPAN_SHOWN(first),
                                    table_line(table, first_rows[index]), kind,
                                    (doubts_is_wide(name) || doubts_is_wide(first)) &&
                                            !ctsp__span_resembles(name, first)
                                        ? ", as their Unicode forms or widths differ"
                                        : "");
        }
    }
    return CTSP_OK;
}

static ctsp_status doubts_note_heights(struct table *table)
{
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        if (table->uses[column] == USE_CARRIED && ctsp__span_is(name, "z")) {
            return ctsp__table_note(table, table_line(table, TABLE_HEADER),
                                    "column \"%s\" does not count in the costs; for three "
                                    "dimensions, use a matrix or TSPLIB's EUC_3D",
                                    name.text);
        }
    }
    return CTSP_OK;
}

/* A list of edges may carry coordinates too. A time window has a from and a to, but of digits. */
static ctsp_status doubts_note_edges(struct table *table)
{
    int found = 0;
    for (int meaning = CTSP_COLUMN_FROM; meaning <= CTSP_COLUMN_COST; meaning++) {
        for (int32_t column = 0; column < table->column_count; column++) {
            struct span name = table_cell(table, TABLE_HEADER, column);
            enum column_fit fit = ctsp__column_fit(NULL, (ctsp_column)meaning, name);
            struct span first = table_cell(table, 0, column);
            if (table->uses[column] == USE_CARRIED && fit != COLUMN_FITS_NOT &&
                (meaning == CTSP_COLUMN_COST || fit == COLUMN_FITS_WELL ||
                 span_leading_digits(first) == 0) &&
                first.length > 0) {
                found++;
                break;
            }
        }
    }
    return found < 3 || table->scanner->options->shape != CTSP_SHAPE_ANY
               ? CTSP_OK
               : ctsp__table_note(table, table_line(table, TABLE_HEADER),
                                  "each row was read as a stop; if it is an edge with its cost, "
                                  "give --shape edges");
}

/* Degrees have decimals, and those of a town or a country lie further from 0 than from each other.
 */
static bool doubts_look_like_degrees(const ctsp_instance *instance)
{
    double low[2] = {INFINITY, INFINITY};
    double high[2] = {-INFINITY, -INFINITY};
    int32_t precise = 0;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        double at[] = {instance->x[vertex], instance->y[vertex]};
        for (int axis = 0; axis < 2 && (at[0] != 0 || at[1] != 0); axis++) {
            low[axis] = fmin(low[axis], at[axis]);
            high[axis] = fmax(high[axis], at[axis]);
            precise += fabs(10 * at[axis] - floor(10 * at[axis] + 0.5)) > 1e-6;
        }
    }
    double reach[2];
    bool apart = false;
    for (int axis = 0; axis < 2; axis++) {
        reach[axis] = fmax(fabs(low[axis]), fabs(high[axis]));
        apart |= reach[axis] > 2 * (high[axis] - low[axis]);
    }
    return instance->size >= 3 && precise >= instance->size && apart &&
           fmax(reach[0], reach[1]) <= 180 && fmin(reach[0], reach[1]) <= 90 &&
           fmax(reach[0], reach[1]) > 2;
}

/* The value that `share` of them do not exceed. */
static double doubts_quantile(const double *values, int32_t count, double share)
{
    struct keyed items[2 * DOUBTS_SAMPLES];
    for (int32_t i = 0; i < count; i++) {
        items[i] = (struct keyed){keyed_from_double(values[i]), i, 0};
    }
    ctsp__sort(items, items + DOUBTS_SAMPLES, (size_t)count);
    return values[items[(int32_t)(share * (count - 1))].item];
}

static double doubts_distance(const ctsp_instance *instance, int32_t vertex, const double *middle)
{
    struct place place = ctsp__place(instance, vertex);
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
        square += (place.at[axis] - middle[axis]) * (place.at[axis] - middle[axis]);
    }
    return sqrt(square);
}

/* The first of the few stops that lie far from the rest, or -1. */
static int32_t doubts_find_outlier(const ctsp_instance *instance)
{
    int32_t count = instance->size < DOUBTS_SAMPLES ? instance->size : DOUBTS_SAMPLES;
    int32_t samples[DOUBTS_SAMPLES];
    double values[DOUBTS_SAMPLES];
    double middle[3];
    for (int axis = 0; axis < 3; axis++) {
        for (int32_t i = 0; i < count; i++) {
            samples[i] = (int32_t)((int64_t)i * instance->size / count);
            values[i] = ctsp__place(instance, samples[i]).at[axis];
        }
        middle[axis] = doubts_quantile(values, count, 0.5);
    }
    for (int32_t i = 0; i < count; i++) {
        values[i] = doubts_distance(instance, samples[i], middle);
    }
    double usual = doubts_quantile(values, count, 0.8);
    /* Among a few stops, two strays are more than a fifth. */
    if (instance->metric == CTSP_METRIC_GREAT_CIRCLE) {
        usual = fmin(usual, DOUBTS_FAR_ON_GLOBE * doubts_quantile(values, count, 0.5));
    }
    double far = instance->metric == CTSP_METRIC_GREAT_CIRCLE
                     ? fmax(DOUBTS_FAR_ON_GLOBE * usual, DOUBTS_NEAR_ON_GLOBE)
                     : DOUBTS_FAR_ON_PLANE * usual;
    for (int32_t vertex = 0; far > 0 && vertex < instance->size; vertex++) {
        /* On the globe most stops are near enough to the first to spare them the trigonometry. */
        double degrees =
            fabs(instance->x[vertex] - instance->x[0]) + fabs(instance->y[vertex] - instance->y[0]);
        bool near = instance->metric == CTSP_METRIC_GREAT_CIRCLE && values[0] + degrees / 57 <= far;
        if (!near && doubts_distance(instance, vertex, middle) > far) {
            return vertex;
        }
    }
    return -1;
}

static ctsp_status doubts_note_strays(struct table *table, const ctsp_instance *instance,
                                      bool degrees)
{
    int32_t origin = -1;
    for (int32_t vertex = 0; degrees && origin < 0 && vertex < instance->size; vertex++) {
        origin = instance->x[vertex] == 0 && instance->y[vertex] == 0 ? vertex : -1;
    }
    if (origin >= 0) {
        CTSP_TRY(ctsp__table_note(
            table, table_line(table, origin),
            "the stop lies at 0,0, in the ocean, where a failed geocode puts an address"));
    }
    int32_t outlier = instance->size >= 3 ? doubts_find_outlier(instance) : -1;
    return outlier < 0 || outlier == origin
               ? CTSP_OK
               : ctsp__table_note(table, table_line(table, outlier),
                                  "the stop lies far from the rest; is it a failed geocode, or are "
                                  "its coordinates swapped or mistyped?");
}

ctsp_status ctsp__note_point_doubts(struct table *table, const struct table_axes *axes,
                                    const ctsp_instance *instance)
{
    const ctsp_read_options *options = table->scanner->options;
    bool globe = instance->metric == CTSP_METRIC_GREAT_CIRCLE;
    bool degrees = instance->metric == CTSP_METRIC_EUCLIDEAN && !options->has_metric &&
                   doubts_look_like_degrees(instance);
    CTSP_TRY(doubts_note_heights(table));
    CTSP_TRY(doubts_note_edges(table));
    if (degrees) {
        CTSP_TRY(ctsp__table_note(
            table, table_line(table, TABLE_HEADER),
            "x and y look like degrees, but were read as a plane; if x is the longitude, give "
            "--metric great-circle, or else name the columns with --lat-column and --lon-column"));
    }
    CTSP_TRY(doubts_note_strays(table, instance, globe || degrees));
    int32_t last = table->row_count - 1;
    bool total = last >= 4 && ctsp__table_adds_up(table, last, axes->x) &&
                 ctsp__table_adds_up(table, last, axes->y);
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span cell = table_cell(table, last, column);
        total |= ctsp__says_total(cell) ||
                 ctsp__span_is_one_of(cell, "average avg mean median mittelwert moyenne promedio");
    }
    return total ? ctsp__table_note(
                       table, table_line(table, last),
                       "the row was read as a stop; if it is a total or an average, remove it")
                 : CTSP_OK;
}
