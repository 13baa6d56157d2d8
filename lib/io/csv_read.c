/* An instance from a CSV file: a table of points, or a matrix with the same IDs across and down. */
#include "io/readers.h"

#include "io/columns.h"
#include "io/dialect.h"
#include "io/number.h"
#include "io/table_stops.h"

#include <math.h>

/* Where the labels of a matrix would be. */
struct matrix_frame {
    int32_t header;
    int32_t label_column;
    struct names labels; /* of the header, right of the label column */
    int32_t *column_of;  /* per label: its last column, so that "zone" can be an ID too */
    int32_t matches;     /* rows whose label the header has, among the first few */
    int32_t samples;
};

static ctsp_status matrix_try_frame(struct table *table, struct arena *arena,
                                    struct matrix_frame *frame)
{
    int32_t width = table->rows[frame->header].cell_count;
    frame->column_of = CTSP_NEW_RAW(arena, int32_t, width);
    for (int32_t column = frame->label_column + 1; column < width && !arena->failed; column++) {
        struct span cell = table_cell(table, frame->header, column);
        int32_t label = ctsp__names_intern(&frame->labels, arena, cell.text, cell.length);
        if (label >= 0) {
            frame->column_of[label] = column;
        }
    }
    if (arena->failed) {
        return ctsp__fail_memory(table->scanner->error);
    }
    for (int32_t row = frame->header + 1; row < table->row_count && frame->samples < 100; row++) {
        struct span cell = table_cell(table, row, frame->label_column);
        frame->samples++;
        frame->matches +=
            cell.length > 0 && ctsp__names_find(&frame->labels, cell.text, cell.length) >= 0;
    }
    return CTSP_OK;
}

/*
 * Looks from `first` to `last` for a header that has the labels of the rows below it: all of them
 * if `strict`, or else most, as in a matrix with a mistake. The labels may follow an index column.
 */
static ctsp_status matrix_find_frame(struct table *table, int32_t first, int32_t last, bool strict,
                                     struct matrix_frame *frame)
{
    for (int32_t header = first; header <= last && header + 1 < table->row_count; header++) {
        for (int32_t column = 0; column < 2; column++) {
            *frame = (struct matrix_frame){header, column, {0}, NULL, 0, 0};
            CTSP_TRY(matrix_try_frame(table, &table->scanner->arena, frame));
            if (frame->matches == frame->samples ||
                (!strict && 2 * frame->matches >= frame->samples)) {
                return CTSP_OK;
            }
        }
    }
    frame->header = -1;
    return CTSP_OK;
}

/* Finds the column of each row's label. */
static ctsp_status matrix_match_columns(struct table *table, const struct matrix_frame *frame,
                                        int32_t *columns)
{
    int32_t first = table->column_count;
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span id = table_cell(table, row, frame->label_column);
        int32_t label = id.length > 0 ? ctsp__names_find(&frame->labels, id.text, id.length) : -1;
        if (label < 0) {
            return TABLE_FAIL(table, row, "unknown ID \"%.*s\": the matrix has no such column",
                              SPAN_SHOWN(id));
        }
        columns[row] = frame->column_of[label];
        if (table->uses[columns[row]] == USE_COST) {
            return TABLE_FAIL(table, row, "the ID \"%.*s\" is repeated: it has a row already",
                              SPAN_SHOWN(id));
        }
        table->uses[columns[row]] = USE_COST;
        first = columns[row] < first ? columns[row] : first;
    }
    /* A column of numbers that nothing explains is a vertex whose row is missing. */
    for (int32_t column = frame->label_column + 1; column < table->column_count; column++) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        bool known = ctsp__column_meanings(table->scanner->options, name) != 0 ||
                     ctsp__column_level(name) > 0;
        for (int32_t i = 0; i < table->scanner->options->level_count; i++) {
            known |= ctsp__span_resembles(name, span_of(table->scanner->options->levels[i]));
        }
        if (table->uses[column] == USE_CARRIED && column > first && !known) {
            return TABLE_FAIL(table, table->row_count - 1,
                              "the matrix has no row for its column \"%.*s\"; is it cut off? "
                              "Other columns go before the costs",
                              SPAN_SHOWN(name));
        }
    }
    return CTSP_OK;
}

/* An empty cell is NaN, for now. */
static ctsp_status matrix_read_cost(struct table *table, int32_t row, int32_t column, double *cost)
{
    struct span cell = table_cell(table, row, column);
    if (cell.length == 0 || (!ascii_is_digit(cell.text[0]) && ctsp__spells_infinity(cell))) {
        *cost = cell.length == 0 ? NAN : INFINITY;
        return CTSP_OK;
    }
    CTSP_TRY(ctsp__table_number(table, row, column, cost));
    if (*cost < 0) {
        return TABLE_FAIL(table, row, "the cost %.*s in column \"%.60s\" is negative",
                          SPAN_SHOWN(cell), table_cell(table, TABLE_HEADER, column).text);
    }
    return CTSP_OK;
}

/* Mirrors a table that fills exactly one triangle. Any other empty cell is a mistake. */
static ctsp_status matrix_fill_gaps(const struct table *table, const int32_t *columns,
                                    double *matrix)
{
    size_t n = (size_t)table->row_count;
    size_t gaps[2] = {0, 0}; /* above and below the diagonal */
    size_t first = 0;
    for (size_t at = n * n; at-- > 0;) {
        if (isnan(matrix[at])) {
            gaps[at / n > at % n]++;
            first = at;
        }
    }
    if (gaps[0] + gaps[1] == 0) {
        return CTSP_OK;
    }
    if (gaps[0] + gaps[1] != n * (n - 1) / 2 || (gaps[0] > 0 && gaps[1] > 0)) {
        int32_t row = (int32_t)(first / n);
        return TABLE_FAIL(table, row, "no cost in column \"%.60s\" (inf forbids an edge)%s",
                          table_cell(table, TABLE_HEADER, columns[first % n]).text,
                          table_cut_hint(table, row, columns[first % n]));
    }
    for (size_t at = 0; at < n * n; at++) {
        matrix[at] = isnan(matrix[at]) ? matrix[at % n * n + at / n] : matrix[at];
    }
    return CTSP_OK;
}

static ctsp_status matrix_read(struct table *table, const struct matrix_frame *frame,
                               ctsp_instance *instance)
{
    struct scanner *scanner = table->scanner;
    int32_t n = table->row_count;
    if (n > CTSP_MAX_MATRIX_VERTICES) {
        return SCAN_FAIL_AS(scanner, table_line(table, CTSP_MAX_MATRIX_VERTICES), CTSP_ERROR_LIMIT,
                            "the matrix has more than the limit of %d rows",
                            CTSP_MAX_MATRIX_VERTICES);
    }
    if (scanner->options->has_metric) {
        return SCAN_FAIL_AS(scanner, table_line(table, TABLE_HEADER), CTSP_ERROR_UNSUPPORTED,
                            "the table is a matrix of costs, which takes no metric");
    }
    int32_t *columns = CTSP_NEW_RAW(&scanner->arena, int32_t, n);
    if (!columns) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(matrix_match_columns(table, frame, columns));
    table->found[CTSP_COLUMN_ID] = frame->label_column + 1;
    table->uses[frame->label_column] = USE_TEXT;
    instance->source = COST_FROM_MATRIX;
    instance->matrix = CTSP_NEW(&instance->arena, double, (size_t)n *(size_t)n);
    if (!instance->matrix) {
        return ctsp__fail_memory(scanner->error);
    }
    double *cost = instance->matrix;
    for (int32_t from = 0; from < n; from++) {
        for (int32_t to = 0; to < n; to++, cost++) {
            CTSP_TRY(from == to ? CTSP_OK : matrix_read_cost(table, from, columns[to], cost));
        }
    }
    return matrix_fill_gaps(table, columns, instance->matrix);
}

static ctsp_status csv_refuse(const struct table *table, int32_t header, unsigned meanings)
{
    if (meanings & 1U << CTSP_COLUMN_AISLE) {
        return TABLE_FAIL(table, header,
                          "the wrong kind of file: it is a pick list, which needs its layout");
    }
    return TABLE_FAIL(table, header,
                      "the wrong kind of file, or its header is missing: expected TSPLIB keywords, "
                      "a header such as id,x,y,cluster or id,lat,lon,cluster, or a matrix with "
                      "the same IDs across and down");
}

ctsp_status ctsp__read_csv(struct scanner *scanner, ctsp_instance **out)
{
    struct table table;
    CTSP_TRY(ctsp__table_load(&table, scanner));
    int32_t header = ctsp__table_likely_header(&table);
    unsigned meanings = ctsp__table_meanings(&table, header);
    bool points = (meanings & COLUMNS_OF_PLANE) == COLUMNS_OF_PLANE ||
                  (meanings & COLUMNS_OF_GLOBE) == COLUMNS_OF_GLOBE;
    struct matrix_frame frame;
    CTSP_TRY(points ? matrix_find_frame(&table, header, header, true, &frame)
                    : matrix_find_frame(&table, 0, DIALECT_TOP_ROWS, false, &frame));
    if (frame.header < 0 && (meanings == 0 || (!points && meanings & 1U << CTSP_COLUMN_AISLE))) {
        return csv_refuse(&table, header, meanings);
    }
    CTSP_TRY(ctsp__table_set_header(&table, frame.header >= 0 ? frame.header : header));
    CTSP_TRY(ctsp__scanner_blame(
        scanner, table_line(&table, table.row_count - 1),
        ctsp__instance_begin(&scanner->arena.allocator, table.row_count, out, scanner->error)));
    if (frame.header >= 0) {
        CTSP_TRY(matrix_read(&table, &frame, *out));
    } else {
        struct table_axes axes;
        CTSP_TRY(ctsp__table_find_axes(&table, true, &axes));
        (*out)->source = COST_FROM_POINTS;
        CTSP_TRY(ctsp__table_place_points(&table, &axes, NULL, *out));
    }
    return ctsp__table_finish_instance(&table, *out, NULL, 0);
}
