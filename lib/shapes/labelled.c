/* The reading of a table as a matrix because it has the same labels across and down. */
#include "shapes/labels.h"
#include "shapes/readings.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"

#define LABELLED_SAMPLES 100

/* This many costs in a row hardly count 1, 2, 3 ... unless the stops stand in a line. */
#define LABELLED_SURE_COUNT 6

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

/* A symmetric matrix's first row and column match too, so labels that may be costs weigh less. */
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
    /* The last rows of any list of names may pass for a matrix of one stop. */
    bool ends_list = best.footer - best.first == 1 &&
                     (best.first > below ||
                      (best.header > 0 && ctsp__table_filled_cells(table, best.header - 1) > 1));
    if (ends_list) {
        return;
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
