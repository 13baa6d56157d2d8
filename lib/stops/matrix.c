/* A cost matrix in a table, among other columns. */
#include "stops/costs.h"

#include "shapes/labels.h"
#include "stops/stops.h"
#include "table/columns.h"
#include "table/footer.h"
#include "text/number.h"

#include <math.h>

struct matrix_reader {
    struct table *table;
    const struct reading *reading;
    int32_t *columns; /* per vertex */
    double *costs;
    size_t n;
    enum answer mirror;
};

ctsp_status ctsp__begin_matrix(const struct table *table, ctsp_instance **out)
{
    struct scanner *scanner = table->scanner;
    size_t n = (size_t)table->row_count;
    if (n > CTSP_MAX_MATRIX_VERTICES) {
        return SCAN_FAIL_AS(scanner, table_line(table, CTSP_MAX_MATRIX_VERTICES), CTSP_ERROR_LIMIT,
                            "the matrix has more than the limit of %d rows",
                            CTSP_MAX_MATRIX_VERTICES);
    }
    if (scanner->options->has_metric) {
        return SCAN_FAIL_AS(scanner, table_line(table, TABLE_HEADER), CTSP_ERROR_UNSUPPORTED,
                            "the table is a matrix of costs, which takes no metric");
    }
    CTSP_TRY(
        ctsp__instance_begin(&scanner->arena.allocator, table->row_count, out, scanner->error));
    (*out)->source = COST_FROM_MATRIX;
    (*out)->matrix = CTSP_NEW(&(*out)->arena, double, n *n);
    return (*out)->matrix ? CTSP_OK : ctsp__fail_memory(scanner->error);
}

ctsp_status ctsp__read_cost(struct table *table, int32_t row, int32_t column, double *cost)
{
    struct span cell = table_cell(table, row, column);
    if (cell.length == 0) {
        *cost = NAN;
    } else if (!ascii_is_digit(cell.text[0]) && ctsp__cell_kind(cell, NULL) == CELL_NO_COST) {
        *cost = ctsp__spells_infinity(cell) ? INFINITY : COST_NO_ROAD;
    } else {
        CTSP_TRY(ctsp__table_number(table, row, column, cost));
    }
    if (*cost < 0 && *cost != COST_NO_ROAD) {
        return TABLE_FAIL(table, row, "the cost %.*s in column \"%.60s\" is negative",
                          SPAN_SHOWN(cell), table_cell(table, TABLE_HEADER, column).text);
    }
    return CTSP_OK;
}

ctsp_status ctsp__note_no_road(struct table *table, int32_t row, int32_t column)
{
    return ctsp__table_note(table, table_line(table, row),
                            "\"%.*s\" in column \"%.60s\", and any like it, was read as no road",
                            SPAN_SHOWN(table_cell(table, row, column)),
                            table_cell(table, TABLE_HEADER, column).text);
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
        if (ctsp__cell_kind(table_cell(table, row, column), NULL) == CELL_TEXT) {
            return true;
        }
    }
    return false;
}

/*
 * A named column of numbers that nothing explains is a vertex whose row is missing, unless a column
 * with a known name parts it from the costs.
 */
static ctsp_status matrix_check_leftovers(const struct table *table, int32_t first_cost)
{
    for (int32_t column = table->column_count - 1; column >= 0; column--) {
        struct span name = table_cell(table, TABLE_HEADER, column);
        if (table->uses[column] != USE_CARRIED || ctsp__says_total(name) ||
            (column < first_cost && ctsp__table_is_unnamed(table, column))) {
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

/* Leaves out a last row that repeats the first, with the earlier of its two columns. */
static ctsp_status matrix_drop_return(struct table *table, int32_t label_column, int32_t kept)
{
    int32_t last = table->row_count - 1;
    if (last < 2 || kept < 0 || !ctsp__table_rows_are_equal(table, 0, last)) {
        return CTSP_OK;
    }
    for (int32_t column = label_column + 1; column < kept; column++) {
        if (span_equals(table_cell(table, TABLE_HEADER, column),
                        table_cell(table, TABLE_HEADER, kept))) {
            table->uses[column] = USE_NONE;
        }
    }
    return ctsp__table_drop_return(table, label_column);
}

/* Finds the column of each row's label. */
static ctsp_status matrix_match_columns(struct table *table, int32_t label_column, int32_t *columns)
{
    struct matrix_labels labels;
    if (!ctsp__labels_index(table, TABLE_HEADER, &labels)) {
        return ctsp__fail_memory(table->scanner->error);
    }
    CTSP_TRY(matrix_drop_return(
        table, label_column,
        ctsp__labels_find(&labels, table_cell(table, 0, label_column), label_column)));
    int32_t first = table->column_count;
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span id = table_cell(table, row, label_column);
        columns[row] = ctsp__labels_find(&labels, id, label_column);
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

static ctsp_status matrix_find_columns(struct matrix_reader *reader)
{
    struct table *table = reader->table;
    const struct reading *reading = reader->reading;
    reader->columns = CTSP_NEW_RAW(&table->scanner->arena, int32_t, table->row_count);
    if (!reader->columns) {
        return ctsp__fail_memory(table->scanner->error);
    }
    if (reading->id >= 0) {
        table->found[CTSP_COLUMN_ID] = reading->id + 1;
        table->uses[reading->id] = USE_TEXT;
    }
    /* We write this column beside a triangle of zeros that are true costs. */
    int32_t last = table->column_count - 1;
    if (ctsp__span_is(table_cell(table, TABLE_HEADER, last), COLUMN_METRIC_NAME) &&
        ctsp__span_is(table_cell(table, 0, last), COLUMN_EXPLICIT)) {
        table->uses[last] = USE_NONE;
        reader->mirror = ANSWER_NO;
    }
    if (reading->cost < 0) {
        return matrix_match_columns(table, reading->id, reader->columns);
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        reader->columns[row] = reading->cost + row;
        table->uses[reading->cost + row] = USE_COST;
    }
    table->names_across = reading->id < 0 && reading->header >= 0 ? reading->cost + 1 : 0;
    return CTSP_OK;
}

static ctsp_status matrix_read_cells(const struct matrix_reader *reader)
{
    int32_t n = (int32_t)reader->n;
    double *cost = reader->costs;
    for (int32_t from = 0; from < n; from++) {
        int32_t shift = reader->reading->packed ? from : 0;
        for (int32_t to = 0; to < n; to++, cost++) {
            if (to < shift) {
                *cost = NAN;
            } else if (from != to) {
                CTSP_TRY(ctsp__read_cost(reader->table, from, reader->columns[to] - shift, cost));
            }
        }
    }
    return CTSP_OK;
}

/* How many cells of one triangle, above or below the diagonal, hold each kind of nothing. */
struct matrix_triangle {
    size_t empty, no_road, zero;
};

static void matrix_count(const struct matrix_reader *reader, struct matrix_triangle triangles[2])
{
    const double *cost = reader->costs;
    for (size_t from = 0; from < reader->n; from++) {
        for (size_t to = 0; to < reader->n; to++, cost++) {
            struct matrix_triangle *triangle = &triangles[from > to];
            triangle->empty += isnan(*cost) != 0;
            triangle->no_road += *cost == COST_NO_ROAD;
            triangle->zero += *cost == 0 && from != to;
        }
    }
}

/* Whether a triangle is only there to make the other a square. Between two stops, nothing tells. */
static bool matrix_is_padding(const struct matrix_reader *reader,
                              const struct matrix_triangle triangles[2], int side)
{
    size_t cells = reader->n * (reader->n - 1) / 2;
    const struct matrix_triangle *own = &triangles[side];
    const struct matrix_triangle *other = &triangles[!side];
    if (reader->mirror == ANSWER_NO || other->empty > 0 || cells == 0) {
        return false;
    }
    bool telling = reader->n > 2 || reader->mirror == ANSWER_YES;
    return own->empty == cells ||
           (telling && own->empty + own->no_road == cells && other->no_road < cells) ||
           (telling && own->empty + own->zero == cells && other->zero < cells);
}

/* Fills what is missing from the other direction: the triangle `padding`, or if asked, anywhere. */
static void matrix_mirror(const struct matrix_reader *reader, int padding)
{
    size_t n = reader->n;
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < n; to++) {
            double *cost = &reader->costs[from * n + to];
            double back = reader->costs[to * n + from];
            if ((int)(from > to) == padding ||
                (reader->mirror == ANSWER_YES && !(*cost >= 0) && !isnan(back))) {
                *cost = back;
            }
        }
    }
}

/* Whether there are costs, and each empty cell is empty in the other direction too. */
static bool matrix_is_sparse(const struct matrix_reader *reader)
{
    size_t n = reader->n;
    bool costed = false;
    for (size_t from = 0; from < n; from++) {
        for (size_t to = 0; to < from; to++) {
            bool empty = isnan(reader->costs[from * n + to]);
            if (empty != (isnan(reader->costs[to * n + from]) != 0)) {
                return false;
            }
            costed |= !empty;
        }
    }
    return costed;
}

/* A cell that is still empty is no road in a sparse matrix, and elsewhere only if asked. */
static ctsp_status matrix_close_roads(const struct matrix_reader *reader, bool sparse)
{
    struct table *table = reader->table;
    bool noted = false;
    for (size_t at = 0; at < reader->n * reader->n; at++) {
        if (reader->costs[at] >= 0) {
            continue;
        }
        int32_t row = (int32_t)(at / reader->n);
        int32_t column = reader->columns[at % reader->n];
        bool empty = isnan(reader->costs[at]);
        const char *cut = table_cut_hint(table, row, column);
        if (empty && !sparse && (*cut || table->scanner->options->mirror == ANSWER_OPEN)) {
            return TABLE_FAIL(table, row, "no cost in column \"%.60s\" (inf forbids an edge)%s",
                              table_cell(table, TABLE_HEADER, column).text,
                              *cut ? cut
                                   : "; --mirror no reads empty cells as no road, and --mirror yes "
                                     "first fills them from the other direction");
        }
        reader->costs[at] = INFINITY;
        struct span cell = table_cell(table, row, column);
        if (!noted && (empty || (cell.length > 0 && !ctsp__span_is(cell, "0")))) {
            noted = true;
            CTSP_TRY(ctsp__note_no_road(table, row, column));
        }
    }
    return CTSP_OK;
}

static ctsp_status matrix_fill_gaps(const struct matrix_reader *reader)
{
    struct table *table = reader->table;
    struct matrix_triangle triangles[2] = {{0, 0, 0}, {0, 0, 0}};
    matrix_count(reader, triangles);
    int padding = matrix_is_padding(reader, triangles, 0) ? 0 : -1;
    padding = matrix_is_padding(reader, triangles, 1) ? 1 : padding;
    if (padding >= 0 || reader->mirror == ANSWER_YES) {
        matrix_mirror(reader, padding);
    }
    int32_t line = table_line(table, 0);
    if (padding >= 0 && triangles[padding].zero + triangles[padding].no_road > 0 &&
        reader->mirror == ANSWER_OPEN) {
        CTSP_TRY(
            ctsp__table_note(table, line,
                             "the triangle %s the diagonal holds no costs, and was read as the "
                             "mirror of the other; to take it as it stands, give --mirror no",
                             padding ? "below" : "above"));
    }
    size_t zeros =
        padding >= 0 ? 2 * triangles[!padding].zero : triangles[0].zero + triangles[1].zero;
    if (4 * zeros >= reader->n * (reader->n - 1) && reader->n > 3 && reader->mirror != ANSWER_NO) {
        CTSP_TRY(ctsp__table_note(table, line,
                                  "%d costs between different stops are 0; if that means no road, "
                                  "write inf, and if they are rounded, use a smaller unit",
                                  (int)zeros));
    }
    bool gaps = padding < 0 && triangles[0].empty > 0;
    return matrix_close_roads(reader, gaps && matrix_is_sparse(reader));
}

ctsp_status ctsp__read_matrix(struct table *table, const struct reading *reading,
                              ctsp_instance **out)
{
    struct matrix_reader reader = {table, reading, NULL, NULL, 0, table->scanner->options->mirror};
    if (table->row_count <= CTSP_MAX_MATRIX_VERTICES) {
        CTSP_TRY(matrix_find_columns(&reader));
    }
    CTSP_TRY(ctsp__begin_matrix(table, out));
    reader.costs = (*out)->matrix;
    reader.n = (size_t)table->row_count;
    CTSP_TRY(matrix_read_cells(&reader));
    CTSP_TRY(matrix_fill_gaps(&reader));
    return ctsp__table_finish_instance(table, *out, NULL, 0);
}
