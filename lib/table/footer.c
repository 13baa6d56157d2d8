#include "table/footer.h"

#include "table/dialect.h"

#include <math.h>

/* A spreadsheet shows its numbers rounded. */
#define FOOTER_TOLERANCE 1e-3

/* Each takes a pass over the rows. */
#define FOOTER_MOST_SUMS 20

bool ctsp__says_total(struct span cell)
{
    (void)ctsp__span_skip(&cell, "grand ");
    cell.length -= ctsp__span_ends_with(cell, ":");
    return ctsp__span_is_one_of(cell, "total totals sum summe gesamt totaal totale somme suma");
}

bool ctsp__table_adds_up(const struct table *table, int32_t row, int32_t column)
{
    double total = 0;
    double sum = 0;
    if (ctsp__cell_kind(table_cell(table, row, column), &total) != CELL_NUMBER) {
        return false;
    }
    for (int32_t above = row - 1, terms = 0; above >= 0; above--) {
        double value = 0;
        if (ctsp__cell_kind(table_cell(table, above, column), &value) == CELL_NUMBER) {
            sum += value;
            terms++;
        }
        bool near_top = above <= 1 || (above < DIALECT_TOP_ROWS &&
                                       ctsp__cell_kind(table_cell(table, above - 1, column),
                                                       NULL) != CELL_NUMBER);
        if (near_top && terms >= 2 && fabs(sum - total) <= FOOTER_TOLERANCE * fabs(total)) {
            return true;
        }
    }
    return false;
}

/* "Total" is the name of a petrol station too, so the row must also add up or leave cells out. */
static bool footer_is_total(const struct table *table, int32_t row)
{
    bool says = false;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        says |= ctsp__says_total(table_cell(table, row, column));
    }
    bool gaps =
        row >= 3 && ctsp__table_filled_cells(table, row) < ctsp__table_filled_cells(table, row - 1);
    if (row < 2 || !(says || gaps)) {
        return false;
    }
    int32_t sums = 0;
    int32_t numbers = 0;
    for (int32_t column = 0; column < table->rows[row].cell_count && numbers < FOOTER_MOST_SUMS;
         column++) {
        numbers += ctsp__cell_kind(table_cell(table, row, column), NULL) == CELL_NUMBER;
        sums += ctsp__table_adds_up(table, row, column);
    }
    if (!says) {
        return sums >= 2 && sums == ctsp__table_filled_cells(table, row) &&
               table_cell(table, row, 0).length == 0;
    }
    return 2 * sums > numbers ||
           (numbers < 2 && numbers < ctsp__table_count_cells(table, row - 1, CELL_NUMBER));
}

/* Whether the row's first words stand in the top rows too, as the label of a matrix does. */
static bool footer_is_label(const struct table *table, int32_t row, struct span text)
{
    for (int32_t top = 0; top < row && top < DIALECT_TOP_ROWS; top++) {
        for (int32_t column = 0; column < table->rows[top].cell_count; column++) {
            if (span_equals(table_cell(table, top, column), text)) {
                return true;
            }
        }
    }
    return false;
}

/* `first` is the row below the last that has numbers. */
static bool footer_is_remark(const struct table *table, int32_t row, int32_t first, bool counted)
{
    int32_t column = 0;
    while (table_cell(table, row, column).length == 0) {
        column++;
    }
    struct span text = table_cell(table, row, column);
    if (counted) {
        return !footer_is_label(table, row, text);
    }
    int32_t filled = ctsp__table_filled_cells(table, row);
    int32_t step = first > 1 ? table_line(table, first - 1) - table_line(table, first - 2) : 1;
    bool apart = table_line(table, first) - table_line(table, first - 1) > step;
    bool marked = strchr("*#(/", text.text[0]) || memchr(text.text, ':', text.length) ||
                  ctsp__span_ends_with(text, ".") || ctsp__span_is_one_of(text, "eof end");
    return (apart || marked) && table_cell(table, row, column + filled - 1).length > 0;
}

static bool footer_lacks_numbers(const struct table *table, int32_t row)
{
    int32_t texts = ctsp__table_count_cells(table, row, CELL_TEXT);
    return texts == ctsp__table_filled_cells(table, row);
}

static int32_t footer_skip_remarks(const struct table *table, int32_t first, bool counted)
{
    int32_t footer = table->row_count;
    while (footer > first && footer_is_remark(table, footer - 1, first, counted)) {
        footer--;
    }
    return footer;
}

int32_t ctsp__table_find_remarks(const struct table *table, int32_t first)
{
    return footer_skip_remarks(table, first, false);
}

int32_t ctsp__table_find_footer(const struct table *table, bool counted)
{
    int32_t first = table->row_count;
    while (first > 1 && table->row_count - first < DIALECT_TOP_ROWS &&
           footer_lacks_numbers(table, first - 1)) {
        first--;
    }
    bool has_data = !footer_lacks_numbers(table, first - 1);
    int32_t footer = has_data ? footer_skip_remarks(table, first, counted) : table->row_count;
    struct span label = table_cell(table, footer - 1, 0);
    bool unlisted = counted && footer > 2 && ctsp__says_total(label) &&
                    !footer_is_label(table, footer - 1, label);
    return footer - (unlisted || footer_is_total(table, footer - 1));
}

ctsp_status ctsp__table_drop_return(struct table *table, int32_t id_column)
{
    table->row_count--;
    return ctsp__table_note(
        table, table_line(table, table->row_count),
        "\"%.*s\" is listed again, which only closes the round trip; the row was left out",
        SPAN_SHOWN(table_cell(table, 0, id_column)));
}

ctsp_status ctsp__table_drop_footer(struct table *table, int32_t footer)
{
    int32_t count = table->row_count - footer;
    table->row_count = footer;
    if (count == 0 || (count == 1 && ctsp__span_is(table_cell(table, footer, 0), "EOF"))) {
        return CTSP_OK;
    }
    return ctsp__table_note(
        table, table_line(table, footer), "the row was taken for %s, and left out%s",
        ctsp__table_count_cells(table, footer, CELL_NUMBER) > 0 ? "a total of those above it"
                                                                : "a footnote",
        count > 1 ? " with those below it" : "");
}
