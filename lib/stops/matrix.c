#include "stops/matrix.h"

#include "table/columns.h"
#include "table/dialect.h"
#include "text/number.h"

#include <math.h>

#define MATRIX_SAMPLES 100

static void matrix_add_label(struct matrix_labels *labels, struct arena *arena, struct span label,
                             int32_t column)
{
    int32_t index = ctsp__names_intern(&labels->names, arena, label.text, label.length);
    if (index >= 0) {
        labels->column_of[index] = column;
    }
}

static ctsp_status matrix_index_header(const struct table *table, struct matrix_frame *frame)
{
    struct arena *arena = &table->scanner->arena;
    int32_t width = table->rows[frame->header].cell_count;
    frame->exact = (struct matrix_labels){{0}, CTSP_NEW_RAW(arena, int32_t, width)};
    frame->folded = (struct matrix_labels){{0}, CTSP_NEW_RAW(arena, int32_t, width)};
    for (int32_t column = 0; column < width && !arena->failed; column++) {
        struct fold_room room;
        struct span cell = table_cell(table, frame->header, column);
        matrix_add_label(&frame->exact, arena, cell, column);
        matrix_add_label(&frame->folded, arena, ctsp__span_fold(cell, &room), column);
    }
    return arena->failed ? ctsp__fail_memory(table->scanner->error) : CTSP_OK;
}

/* The column that has a row's label at its top, or -1. */
static int32_t matrix_column_of(const struct table *table, const struct matrix_frame *frame,
                                int32_t row)
{
    struct fold_room room;
    struct span label = table_cell(table, row, frame->label_column);
    const struct matrix_labels *labels = &frame->exact;
    int32_t index = ctsp__names_find(&labels->names, label.text, label.length);
    if (index < 0) {
        labels = &frame->folded;
        label = ctsp__span_fold(label, &room);
        index = ctsp__names_find(&labels->names, label.text, label.length);
    }
    bool found = index >= 0 && label.length > 0 && labels->column_of[index] != frame->label_column;
    return found ? labels->column_of[index] : -1;
}

/* The share of the first rows whose label the header has. */
static double matrix_fit(const struct table *table, const struct matrix_frame *frame)
{
    int32_t samples = 0;
    int32_t matches = 0;
    for (int32_t row = frame->header + 1; row < table->row_count && samples < MATRIX_SAMPLES;
         row++) {
        samples++;
        matches += matrix_column_of(table, frame, row) >= 0;
    }
    return samples > 0 ? (double)matches / samples : 0;
}

/*
 * The labels are in one of the first two columns, or in one that is unnamed or named for IDs. Among
 * points, a coordinate or a zone may be like a column's name by chance, so fewer columns count.
 */
static bool matrix_may_hold_labels(const struct table *table, int32_t header, int32_t column,
                                   bool has_points)
{
    struct span name = table_cell(table, header, column);
    unsigned meanings = ctsp__column_meanings(table->scanner->options, name);
    if (name.length == 0 || meanings & 1U << CTSP_COLUMN_ID) {
        return true;
    }
    if (!has_points) {
        return column <= 1;
    }
    bool leads =
        column == 0 || (column == 1 && table_cell(table, header, 0).length == 0 && meanings == 0);
    return leads && !(meanings & (COLUMNS_OF_PLANE | COLUMNS_OF_GLOBE));
}

/* Chooses the column of the labels, and returns how well they fit. */
static double matrix_choose_labels(const struct table *table, struct matrix_frame *frame,
                                   bool has_points)
{
    double best_fit = 0;
    int32_t best = 0;
    for (int32_t column = 0; column < table->rows[frame->header].cell_count; column++) {
        if (matrix_may_hold_labels(table, frame->header, column, has_points)) {
            frame->label_column = column;
            double fit = matrix_fit(table, frame);
            best = fit > best_fit ? column : best;
            best_fit = fmax(fit, best_fit);
        }
    }
    frame->label_column = best;
    return best_fit;
}

ctsp_status ctsp__matrix_find(struct table *table, int32_t header, struct matrix_frame *frame)
{
    if (header >= 0) {
        frame->header = header;
        CTSP_TRY(matrix_index_header(table, frame));
        frame->header = matrix_choose_labels(table, frame, true) == 1 ? header : -1;
        return CTSP_OK;
    }
    /* What stands above a header is narrower than it. */
    int32_t widest = 0;
    for (int32_t row = 0; row < table->row_count && row < DIALECT_TOP_ROWS; row++) {
        int32_t width = ctsp__table_filled_cells(table, row);
        if (width > widest || (width == widest && width <= 2)) {
            widest = width;
            frame->header = row;
            CTSP_TRY(matrix_index_header(table, frame));
            if (matrix_choose_labels(table, frame, false) >= 0.5) {
                return CTSP_OK;
            }
        }
    }
    frame->header = -1;
    return CTSP_OK;
}

static bool matrix_knows_name(const ctsp_read_options *options, struct span name)
{
    bool known = ctsp__column_level(name) > 0;
    for (int meaning = 0; meaning <= CTSP_COLUMN_LONGITUDE; meaning++) {
        known |= ctsp__column_fit(options, (ctsp_column)meaning, name) >= COLUMN_FITS_WELL;
    }
    if (options_want_no_clusters(options)) {
        known |= ctsp__column_fit(NULL, CTSP_COLUMN_CLUSTER, name) >= COLUMN_FITS_WELL;
    }
    for (int32_t i = 0; i < options->level_count; i++) {
        known |= ctsp__span_resembles(name, span_of(options->levels[i]));
    }
    return known;
}

static bool matrix_holds_text(const struct table *table, int32_t column)
{
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span cell = table_cell(table, row, column);
        if (cell.length > 0 && !ascii_is_digit(cell.text[0]) && !ctsp__spells_infinity(cell) &&
            !ctsp__span_is(cell, "-")) {
            return true;
        }
    }
    return false;
}

/*
 * A column of numbers that nothing explains is a vertex whose row is missing, unless a column
 * with a known name parts it from the costs.
 */
static ctsp_status matrix_check_leftovers(const struct table *table, int32_t first_cost)
{
    for (int32_t column = table->column_count - 1; column >= 0; column--) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        if (table->uses[column] != USE_CARRIED) {
            continue;
        }
        if (matrix_knows_name(table->scanner->options, name)) {
            if (column < first_cost) {
                break;
            }
        } else if (!matrix_holds_text(table, column)) {
            return TABLE_FAIL(table, table->row_count - 1,
                              "the matrix has no row for its column \"%.*s\"; is it cut off?",
                              SPAN_SHOWN(name));
        }
    }
    return CTSP_OK;
}

/* Finds the column of each row's label. */
static ctsp_status matrix_match_columns(struct table *table, const struct matrix_frame *frame,
                                        int32_t *columns)
{
    int32_t first = table->column_count;
    table->found[CTSP_COLUMN_ID] = frame->label_column + 1;
    table->uses[frame->label_column] = USE_TEXT;
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span id = table_cell(table, row, frame->label_column);
        columns[row] = matrix_column_of(table, frame, row);
        if (columns[row] < 0) {
            return TABLE_FAIL(table, row, "unknown ID \"%.*s\": the matrix has no such column",
                              SPAN_SHOWN(id));
        }
        if (table->uses[columns[row]] == USE_COST) {
            return TABLE_FAIL(table, row, "the ID \"%.*s\" is repeated: it has a row already",
                              SPAN_SHOWN(id));
        }
        table->uses[columns[row]] = USE_COST;
        first = columns[row] < first ? columns[row] : first;
    }
    return matrix_check_leftovers(table, first);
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

ctsp_status ctsp__matrix_read(struct table *table, const struct matrix_frame *frame,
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
