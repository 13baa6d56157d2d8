#include "shapes/readings.h"

#include <math.h>

void ctsp__ballot_add(struct ballot *ballot, struct reading reading)
{
    const ctsp_read_options *options = ballot->table->scanner->options;
    bool asked = options->shape == reading.shape;
    if ((!asked && (options->shape != CTSP_SHAPE_ANY || reading.weight == READING_IF_ASKED)) ||
        options->header == (reading.header >= 0 ? ANSWER_NO : ANSWER_YES)) {
        return;
    }
    /* Two readings of one shape, both with a header or both without, do not contradict each other.
     */
    bool differs =
        reading.shape != ballot->best.shape || (reading.header >= 0) != (ballot->best.header >= 0);
    if (reading.weight > ballot->best.weight) {
        ballot->rival = differs ? ballot->best : ballot->rival;
        ballot->best = reading;
    } else if (differs && reading.weight > ballot->rival.weight) {
        ballot->rival = reading;
    }
}

bool ctsp__are_titles(const struct table *table, int32_t below, int32_t count)
{
    for (int32_t row = 0; row < below; row++) {
        int32_t numbers = 0;
        bool counts = false;
        for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
            double value = -1;
            numbers += ctsp__cell_kind(table_cell(table, row, column), &value) == CELL_NUMBER;
            counts |= value == count;
        }
        if (numbers > 0 && !(counts && ctsp__row_width(table, row) <= 2)) {
            return false;
        }
    }
    return true;
}

int32_t ctsp__row_width(const struct table *table, int32_t row)
{
    int32_t width = table->rows[row].cell_count;
    while (width > 0 && table_cell(table, row, width - 1).length == 0) {
        width--;
    }
    return width;
}

void ctsp__cell_run_add(struct cell_run *run, struct span cell)
{
    double value = 0;
    enum cell_kind kind = ctsp__cell_kind(cell, &value);
    bool whole = kind == CELL_NUMBER && value == floor(value);
    run->filled += kind != CELL_EMPTY;
    run->numbers += kind == CELL_NUMBER;
    run->texts += kind == CELL_TEXT;
    run->whole &= whole || kind != CELL_NUMBER;
    run->counts &= whole && (run->cells == 0 || value == run->last + 1);
    run->last = value;
    run->cells++;
}

struct cell_run ctsp__column_run(const struct table *table, const struct reading *reading,
                                 int32_t column)
{
    struct cell_run run = cell_run_empty();
    for (int32_t row = reading->first; row < reading->footer; row++) {
        ctsp__cell_run_add(&run, table_cell(table, row, column));
    }
    return run;
}
