/* The readings of a table as a matrix: by the labels across and down, or by being square. */
#include "stops/labels.h"
#include "stops/readings.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"

#include <math.h>

#define LABELLED_SAMPLES 100

/* This many costs in a row hardly count 1, 2, 3 ... unless the stops stand in a line. */
#define LABELLED_SURE_COUNT 6

/* Such as an index, a name and an address. */
#define SQUARE_MOST_LABELS 4

/* How many of the first rows have a label that the header has, and whether one comes again. */
struct labelled_fit {
    int32_t samples, matches;
    bool repeats;
};

static struct labelled_fit labelled_measure(const struct table *table,
                                            const struct matrix_labels *labels,
                                            const struct reading *reading)
{
    struct labelled_fit fit = {0, 0, false};
    int32_t columns[LABELLED_SAMPLES];
    for (int32_t row = reading->first; row < reading->footer && fit.samples < LABELLED_SAMPLES;
         row++, fit.samples++) {
        int32_t column =
            ctsp__labels_find(labels, table_cell(table, row, reading->id), reading->id);
        for (int32_t i = 0; i < fit.matches; i++) {
            fit.repeats |= columns[i] == column;
        }
        columns[fit.matches] = column;
        fit.matches += column >= 0;
    }
    return fit;
}

/*
 * The labels are in one of the first two columns, or in one that is unnamed or named for IDs. Among
 * points, a coordinate or a zone may be like a column's name by chance, so fewer columns count.
 */
static bool labelled_may_hold(const struct table *table, int32_t header, int32_t column,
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

/* The first row and column of a symmetric matrix match too, so labels that may be costs weigh less.
 */
static void labelled_weigh(const struct table *table, struct reading *reading)
{
    struct cell_run labels = ctsp__column_run(table, reading, reading->id);
    struct span corner = table_cell(table, reading->header, reading->id);
    enum cell_kind kind = ctsp__cell_kind(corner, NULL);
    bool like_diagonal = span_equals(corner, table_cell(table, reading->first, reading->id + 1));
    reading->weight = READING_LABELLED;
    if (labels.texts > 0 || kind == CELL_TEXT) {
        return;
    }
    bool follows_name =
        reading->id > 0 && table_cell(table, reading->header, reading->id - 1).length > 0;
    if (follows_name || !ctsp__are_titles(table, reading->header, labels.cells)) {
        reading->weight = kind == CELL_EMPTY && !like_diagonal ? READING_POSSIBLE : READING_UNFIT;
    } else if (kind == CELL_NUMBER || like_diagonal) {
        bool in_line = ctsp__span_is(table_cell(table, reading->first, reading->id + 2), "1");
        reading->assumption = "a matrix whose first row and column are IDs";
        reading->weight = labels.counts || (kind == CELL_EMPTY && labels.whole) ? READING_LIKELY
                                                                                : READING_POSSIBLE;
        if (labels.counts &&
            (kind == CELL_EMPTY || (labels.cells >= LABELLED_SURE_COUNT && !in_line))) {
            reading->weight = READING_NAMED;
        }
    }
}

static void labelled_try(struct ballot *ballot, struct reading reading, bool has_points)
{
    const struct table *table = ballot->table;
    struct matrix_labels labels;
    struct reading best = reading;
    double best_share = 0;
    if (!ctsp__labels_index(table, reading.header, &labels)) {
        return;
    }
    /* A second header may hold the stops' addresses, and a round trip may list its depot again. */
    int32_t below = reading.header + 1;
    bool second_header =
        below + 1 < reading.footer &&
        ctsp__table_count_cells(table, below, CELL_TEXT) == ctsp__table_filled_cells(table, below);
    bool returns =
        reading.footer - below > 2 && ctsp__table_rows_are_equal(table, below, reading.footer - 1);
    for (reading.id = 0; reading.id < table->rows[reading.header].cell_count && best_share < 1;
         reading.id++) {
        if (!labelled_may_hold(table, reading.header, reading.id, has_points)) {
            continue;
        }
        reading.first = below + (second_header &&
                                 ctsp__labels_find(&labels, table_cell(table, below, reading.id),
                                                   reading.id) < 0);
        struct reading sampled = reading;
        sampled.footer -= returns;
        struct labelled_fit fit = labelled_measure(table, &labels, &sampled);
        double share = (fit.matches - 0.5 * fit.repeats) / fit.samples;
        if (share > best_share) {
            best = reading;
            best_share = share;
        }
    }
    if (best_share == 1) {
        labelled_weigh(table, &best);
    } else if (best_share >= 0.5 && !has_points &&
               ctsp__cell_kind(table_cell(table, best.header, best.id), NULL) != CELL_NUMBER &&
               (best.id == 0 || ctsp__column_run(table, &best, best.id).texts > 0)) {
        best.weight = READING_FLAWED;
    }
    ctsp__ballot_add(ballot, best);
}

void ctsp__propose_labelled_matrix(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    int32_t footer = ctsp__table_find_footer(table, true);
    int32_t named = ctsp__table_likely_header(table);
    bool has_points = column_has_points(ctsp__table_meanings(table, named));
    /* What stands above a header is narrower than it. */
    int32_t widest = 0;
    for (int32_t row = 0;
         row + 1 < footer && row < DIALECT_TOP_ROWS && ballot->best.weight < READING_POSSIBLE;
         row++) {
        int32_t width = ctsp__table_filled_cells(table, row);
        if (has_points ? row == named : width > widest || (width == widest && width <= 2)) {
            widest = width;
            labelled_try(ballot, reading_of(CTSP_SHAPE_MATRIX, row, row + 1, footer), has_points);
        }
    }
}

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
        square_limit(reading,
                     text || run.filled == 0 || run.counts ? READING_LIKELY : READING_IF_ASKED);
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
