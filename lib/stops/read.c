/* An instance from a CSV file: a table of points, or a matrix. */
#include "stops/doubts.h"
#include "stops/matrix.h"
#include "stops/stops.h"
#include "table/columns.h"

#include <math.h>

/* Says why a table that is no matrix has no points either, unless a missing column explains it. */
static ctsp_status csv_check_kind(const struct table *table, int32_t header, unsigned meanings)
{
    bool named = false;
    for (int meaning = CTSP_COLUMN_X; meaning <= CTSP_COLUMN_LONGITUDE; meaning++) {
        named |= options_name_column(table->scanner->options, (ctsp_column)meaning);
    }
    if (named || meanings & (COLUMNS_OF_PLANE | COLUMNS_OF_GLOBE)) {
        return CTSP_OK;
    }
    if (meanings & 1U << CTSP_COLUMN_AISLE) {
        return TABLE_FAIL(table, header,
                          "the wrong kind of file: it is a pick list, which needs its layout");
    }
    return TABLE_FAIL(table, header,
                      "%s; a table needs columns x and y, or lat and lon (or name the columns to "
                      "use), or is a matrix with the same IDs across and down",
                      meanings != 0 ? "the header has no coordinates"
                                    : "the wrong kind of file, or its header is missing");
}

/* A spreadsheet's last row may add up the others, and would pass for a distant stop. */
static ctsp_status csv_check_total(const struct table *table, const ctsp_instance *instance)
{
    int32_t last = table->row_count - 1;
    double sum = 0;
    for (int32_t row = 0; row < last; row++) {
        sum += instance->x[row];
    }
    for (int32_t column = 0; column < table->column_count; column++) {
        struct span cell = table_cell(table, last, column);
        if ((ctsp__span_resembles(cell, span_of("total")) ||
             ctsp__span_resembles(cell, span_of("sum"))) &&
            last > 1 && fabs(sum - instance->x[last]) <= 1e-6 * fabs(sum)) {
            return TABLE_FAIL(table, last, "the row adds up those above it; remove it");
        }
    }
    return CTSP_OK;
}

static ctsp_status csv_read_points(struct table *table, ctsp_instance *instance)
{
    struct table_axes axes;
    CTSP_TRY(ctsp__table_find_axes(table, true, &axes));
    instance->source = COST_FROM_POINTS;
    CTSP_TRY(ctsp__table_place_points(table, &axes, NULL, instance));
    CTSP_TRY(csv_check_total(table, instance));
    return ctsp__note_heights(table);
}

ctsp_status ctsp__read_csv(struct scanner *scanner, ctsp_instance **out)
{
    struct table table;
    CTSP_TRY(ctsp__table_load(&table, scanner));
    int32_t header = ctsp__table_likely_header(&table);
    unsigned meanings = ctsp__table_meanings(&table, header);
    bool has_points = (meanings & COLUMNS_OF_PLANE) == COLUMNS_OF_PLANE ||
                      (meanings & COLUMNS_OF_GLOBE) == COLUMNS_OF_GLOBE;
    struct matrix_frame frame;
    CTSP_TRY(ctsp__matrix_find(&table, has_points ? header : -1, &frame));
    bool matrix = frame.header >= 0;
    CTSP_TRY(matrix ? CTSP_OK : csv_check_kind(&table, header, meanings));
    CTSP_TRY(ctsp__table_set_header(&table, matrix ? frame.header : header));
    CTSP_TRY(ctsp__scanner_blame(
        scanner, table_line(&table, table.row_count - 1),
        ctsp__instance_begin(&scanner->arena.allocator, table.row_count, out, scanner->error)));
    CTSP_TRY(matrix ? ctsp__matrix_read(&table, &frame, *out) : csv_read_points(&table, *out));
    return ctsp__table_finish_instance(&table, *out, NULL, 0);
}
