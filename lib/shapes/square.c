/* The reading of a table as a matrix because it is square, with labels on one side or none. */
#include "shapes/readings.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"

#include <math.h>

/* Such as an index, a name and an address. */
#define SQUARE_MOST_LABELS 4

static struct span square_cell(const struct table *table, const struct reading *reading,
                               int32_t from, int32_t to)
{
    return table_cell(table, reading->first + from,
                      reading->cost + to - (reading->packed ? from : 0));
}

/* A diagonal holds nothing, or one large number throughout. */
static enum reading_weight square_weigh(const struct table *table, const struct reading *reading)
{
    int32_t n = reading->footer - reading->first;
    bool empty = true;
    bool same = n >= 3;
    int32_t texts = 0; /* along the top, the left side and the diagonal */
    for (int32_t i = 0; i < n; i++) {
        double value = 0;
        struct span cell = square_cell(table, reading, i, i);
        enum cell_kind kind = ctsp__cell_kind(cell, &value);
        texts += kind == CELL_TEXT;
        texts += i > 0 && ctsp__cell_kind(square_cell(table, reading, 0, i), NULL) == CELL_TEXT;
        texts += i > 0 && ctsp__cell_kind(table_cell(table, reading->first + i, reading->cost),
                                          NULL) == CELL_TEXT;
        empty = empty && (kind != CELL_NUMBER || fabs(value) < 1e-6 || value == -1);
        same = same && span_equals(cell, square_cell(table, reading, 0, 0));
    }
    if (texts > 0) {
        return texts == 1 && n >= 4 && empty ? READING_FLAWED : READING_UNFIT;
    }
    if (empty || same) {
        return READING_LIKELY;
    }
    for (int32_t from = 0; from < n; from++) {
        for (int32_t to = 0; to < from; to++) {
            if (reading->packed || !span_equals(square_cell(table, reading, from, to),
                                                square_cell(table, reading, to, from))) {
                return READING_IF_ASKED;
            }
        }
    }
    return n >= 3 ? READING_POSSIBLE : READING_IF_ASKED;
}

static void square_limit(struct reading *reading, enum reading_weight most)
{
    reading->weight = reading->weight < most ? reading->weight : most;
}

/* Whether the row above calls a column one of clusters, which may be numbers. */
static bool square_has_clusters(const struct table *table, int32_t first, int32_t column)
{
    return first > 0 && ctsp__column_fit(table->scanner->options, CTSP_COLUMN_CLUSTER,
                                         table_cell(table, first - 1, column)) >= COLUMN_FITS_WELL;
}

/* Labels are text, or count the rows. Other numbers may be the costs to a stop whose row is lost.
 */
static void square_find_labels(const struct table *table, struct reading *reading)
{
    bool named = false;
    for (int32_t column = 0; column < reading->cost; column++) {
        if (square_has_clusters(table, reading->first, column)) {
            continue;
        }
        struct cell_run run = ctsp__column_run(table, reading, column);
        bool text = named ? 2 * run.texts > run.filled : run.texts > 0;
        if (!named && run.filled > 0) {
            reading->id = column;
            named = run.texts > 0;
        }
        square_limit(reading, text || run.filled == 0 || (run.counts && run.last <= run.cells)
                                  ? READING_LIKELY
                                  : READING_IF_ASKED);
    }
}

/* The row above is a header if it has a cell for each column of costs; and the rest are titles. */
static void square_find_header(const struct table *table, struct reading *reading, int32_t width)
{
    int32_t n = reading->footer - reading->first;
    int32_t above = reading->first - 1;
    int32_t cells = above >= 0 ? ctsp__row_width(table, above) : 0;
    bool lacks_corner = reading->id == 0 && cells == width - 1;
    bool is_header = cells == width || lacks_corner;
    struct cell_run across = cell_run_empty();
    for (int32_t to = 0; to < n && is_header; to++) {
        ctsp__cell_run_add(&across, table_cell(table, above, reading->cost + to - lacks_corner));
        is_header = table_cell(table, above, reading->cost + to - lacks_corner).length > 0;
    }
    /* Costs that begin above an empty column are the first row of an upper triangle. */
    is_header = is_header && (across.texts > 0 || reading->id >= 0 ||
                              ctsp__table_filled_cells(table, above) == width - reading->cost);
    reading->header = is_header ? above : -1;
    reading->lacks_corner = is_header && lacks_corner;
    reading->width = is_header ? 0 : width;
    if (is_header) {
        reading->assumption = "a matrix whose rows are in the order of its header";
        square_limit(reading, reading->id >= 0 && !lacks_corner && !across.counts ? READING_GUESSED
                                                                                  : READING_LIKELY);
    } else {
        reading->assumption = reading->id >= 0
                                  ? "a matrix whose columns are in the order of its rows"
                                  : "a matrix without IDs";
    }
    square_limit(reading, ctsp__are_titles(table, reading->first - is_header, n) ? READING_LIKELY
                                                                                 : READING_UNFIT);
}

/* `end` is the column after the costs, and `width` that after any text behind them. */
static void square_try(struct ballot *ballot, struct reading reading, int32_t end, int32_t width)
{
    const struct table *table = ballot->table;
    int32_t n = reading.footer - reading.first;
    reading.cost = end - n;
    if (reading.cost < 0 || reading.cost > SQUARE_MOST_LABELS || n < 2) {
        return;
    }
    reading.packed = true;
    for (int32_t i = 0; i < n && reading.packed; i++) {
        reading.packed = ctsp__row_width(table, reading.first + i) == end - i;
    }
    reading.weight = square_weigh(table, &reading);
    square_find_labels(table, &reading);
    square_find_header(table, &reading, width);
    ctsp__ballot_add(ballot, reading);
}

void ctsp__propose_plain_matrix(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    int32_t footer = ctsp__table_find_footer(table, true);
    int32_t width = 0;
    for (int32_t first = footer - 1; first >= 0; first--) {
        int32_t cells = ctsp__row_width(table, first);
        width = cells > width ? cells : width;
        if (first >= DIALECT_TOP_ROWS) {
            continue;
        }
        struct reading reading = reading_of(CTSP_SHAPE_MATRIX, -1, first, footer);
        int32_t end = width;
        while (end > 0 &&
               (ctsp__cell_kind(table_cell(table, footer - 1, end - 1), NULL) == CELL_TEXT ||
                square_has_clusters(table, first, end - 1))) {
            end--;
        }
        square_try(ballot, reading, end, width);
        /* The last column of a lower triangle holds only the diagonal, which may be empty. */
        if (end == width && cells < width) {
            square_try(ballot, reading, end + 1, width + 1);
        }
    }
}
