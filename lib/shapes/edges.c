/* The readings of a table as a list of edges: by its header, or by IDs that recur. */
#include "shapes/readings.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/footer.h"

#include <math.h>

static enum column_fit edges_best_fit(const struct table *table, int32_t row, ctsp_column meaning)
{
    enum column_fit best = COLUMN_FITS_NOT;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        enum column_fit fit =
            ctsp__column_fit(table->scanner->options, meaning, table_cell(table, row, column));
        best = fit > best ? fit : best;
    }
    return best;
}

/* The first two columns hold the same IDs. Where those are numbers, they could be x and y too. */
static enum reading_weight edges_weigh(const struct table *table, const struct reading *reading)
{
    struct arena *arena = &table->scanner->arena;
    struct names ends[3] = {{0}, {0}, {0}}; /* of each column, and of both */
    double range[2] = {INFINITY, -INFINITY};
    bool named = false;
    for (int32_t row = reading->first; row < reading->footer; row++) {
        for (int side = 0; side < 2; side++) {
            struct span id = table_cell(table, row, side);
            double value = 0;
            named |= ctsp__cell_kind(id, &value) == CELL_TEXT;
            range[0] = fmin(range[0], value);
            range[1] = value == floor(value) ? fmax(range[1], value) : INFINITY;
            (void)ctsp__names_intern(&ends[side], arena, id.text, id.length);
            (void)ctsp__names_intern(&ends[2], arena, id.text, id.length);
        }
        double cost = 0;
        bool loops = span_equals(table_cell(table, row, 0), table_cell(table, row, 1)) &&
                     ctsp__cell_kind(table_cell(table, row, 2), &cost) == CELL_NUMBER && cost != 0;
        if (ends[2].count > CTSP_MAX_MATRIX_VERTICES || (loops && !named)) {
            return READING_IF_ASKED;
        }
    }
    double n = ends[2].count;
    double rows = reading->footer - reading->first;
    bool shared = ends[0].count + ends[1].count > n;
    bool graph =
        (range[1] - range[0] + 1 == n && rows >= n - 1) || (n >= 4 && rows >= n * (n - 1) / 2);
    return shared && (named || graph) ? READING_LIKELY : READING_IF_ASKED;
}

/* Three columns, of which the last has the numbers, under a header that says nothing or none. */
static void edges_propose_plain(struct ballot *ballot, struct reading reading)
{
    const struct table *table = ballot->table;
    while (reading.first < reading.footer && reading.first < DIALECT_TOP_ROWS &&
           ctsp__cell_kind(table_cell(table, reading.first, 2), NULL) != CELL_NUMBER) {
        reading.first++;
    }
    for (int32_t row = reading.first; row < reading.footer; row++) {
        if (ctsp__row_width(table, row) > 3) {
            return;
        }
    }
    while (reading.first > 0 && reading.first < DIALECT_TOP_ROWS &&
           ctsp__cell_kind(table_cell(table, reading.first - 1, 2), NULL) == CELL_NO_COST) {
        reading.first--;
    }
    bool headed = reading.first > 0 && ctsp__table_filled_cells(table, reading.first - 1) == 3;
    if (reading.first == reading.footer ||
        !ctsp__are_titles(table, reading.first, reading.footer - reading.first)) {
        return;
    }
    reading.header = headed ? reading.first - 1 : -1;
    reading.width = headed ? 0 : 3;
    reading.from = 0;
    reading.to = 1;
    reading.cost = 2;
    reading.weight = edges_weigh(table, &reading);
    reading.assumption = "a list of from, to and cost";
    ctsp__ballot_add(ballot, reading);
}

void ctsp__propose_edges(struct ballot *ballot)
{
    const struct table *table = ballot->table;
    struct reading reading =
        reading_of(CTSP_SHAPE_EDGES, -1, 0, ctsp__table_find_footer(table, false));
    for (int32_t row = 0; row + 1 < reading.footer && row < DIALECT_TOP_ROWS; row++) {
        enum column_fit from = edges_best_fit(table, row, CTSP_COLUMN_FROM);
        int32_t cells = ctsp__table_filled_cells(table, row);
        if (from == COLUMN_FITS_NOT ||
            edges_best_fit(table, row, CTSP_COLUMN_TO) == COLUMN_FITS_NOT ||
            cells < (from >= COLUMN_FITS_WELL ? 2 : 3) ||
            ctsp__table_count_cells(table, row, CELL_NUMBER) > 0) {
            continue;
        }
        struct reading named = reading_of(CTSP_SHAPE_EDGES, row, row + 1, reading.footer);
        bool costed = edges_best_fit(table, row, CTSP_COLUMN_COST) != COLUMN_FITS_NOT;
        named.weight = costed ? READING_LIKELY : READING_FLAWED;
        /* Stops have a start and an end too, of their time windows. */
        named.assumption = "a list of from, to and cost";
        if (costed && from >= COLUMN_FITS_WELL) {
            named.weight = READING_NAMED;
            named.assumption = NULL;
        }
        ctsp__ballot_add(ballot, named);
        if (costed) {
            return;
        }
    }
    edges_propose_plain(ballot, reading);
}
