/* The rows of a table, and which of them is its header. */
#include "table/table.h"

#include "table/columns.h"
#include "table/dialect.h"
#include "text/number.h"

unsigned ctsp__table_meanings(const struct table *table, int32_t row)
{
    unsigned meanings = 0;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        meanings |= ctsp__column_meanings(table->scanner->options, table_cell(table, row, column));
    }
    return meanings;
}

int32_t ctsp__table_filled_cells(const struct table *table, int32_t row)
{
    int32_t filled = 0;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        filled += table_cell(table, row, column).length > 0;
    }
    return filled;
}

bool ctsp__table_rows_are_equal(const struct table *table, int32_t a, int32_t b)
{
    bool equal = table->rows[a].cell_count == table->rows[b].cell_count;
    for (int32_t column = 0; equal && column < table->rows[a].cell_count; column++) {
        equal = span_equals(table_cell(table, a, column), table_cell(table, b, column));
    }
    return equal;
}

int32_t ctsp__table_count_cells(const struct table *table, int32_t row, enum cell_kind kind)
{
    int32_t count = 0;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        count += ctsp__cell_kind(table_cell(table, row, column), NULL) == kind;
    }
    return count;
}

static bool table_numbers_match(const struct table *table, int32_t row, int32_t other)
{
    for (int32_t column = 0;
         other >= 0 && other < table->row_count && column < table->rows[row].cell_count; column++) {
        if ((ctsp__cell_kind(table_cell(table, row, column), NULL) == CELL_NUMBER) !=
            (ctsp__cell_kind(table_cell(table, other, column), NULL) == CELL_NUMBER)) {
            return false;
        }
    }
    return other >= 0 && other < table->row_count;
}

/* A cell of data may be "X" or "Zone" too. Among numbers, it takes more to make a header. */
int32_t ctsp__table_count_names(const struct table *table, int32_t row)
{
    int32_t names = column_count_meanings(ctsp__table_meanings(table, row));
    bool is_data = names > 0 && ctsp__table_count_cells(table, row, CELL_NUMBER) > 0 &&
                   (names == 1 || table_numbers_match(table, row, row + 1) ||
                    table_numbers_match(table, row, row - 1));
    return is_data ? -1 : names;
}

int32_t ctsp__table_likely_header(const struct table *table)
{
    int32_t best = 0;
    int32_t best_score = 0;
    for (int32_t row = 0; row < table->row_count && row < DIALECT_TOP_ROWS; row++) {
        int32_t names = ctsp__table_count_names(table, row);
        if (names >= DIALECT_SURE_NAMES) {
            return row;
        }
        /* Without a known name, the first row that is more than a title. */
        int32_t score = 2 * (names > 0 ? names : 0) + (ctsp__table_filled_cells(table, row) > 1);
        if (score > best_score) {
            best = row;
            best_score = score;
        }
    }
    return best;
}

static bool table_repeats_header(const struct table *table, int32_t row)
{
    for (int32_t column = 0; column < table->column_count; column++) {
        if (!span_equals(table_cell(table, row, column), table_cell(table, TABLE_HEADER, column))) {
            return false;
        }
    }
    return table->column_count > 1 &&
           ctsp__cell_kind(table_cell(table, row, 0), NULL) != CELL_NUMBER;
}

static const char *table_quote_hint(const struct table *table)
{
    if (table->delimiter == ' ') {
        return "; a value with a blank needs quotes, or aligned columns";
    }
    return table->delimiter == ',' ? "; a value with a comma needs quotes" : "";
}

static ctsp_status table_check_width(const struct table *table, int32_t row)
{
    for (int32_t column = table->column_count; column < table->rows[row].cell_count; column++) {
        if (table_cell(table, row, column).length > 0) {
            return TABLE_FAIL(table, row, "the row has %d cells, but the header has %d%s",
                              table->rows[row].cell_count, table->column_count,
                              table_quote_hint(table));
        }
    }
    return CTSP_OK;
}

bool ctsp__table_is_unnamed(const struct table *table, int32_t column)
{
    struct span name = table_cell(table, TABLE_HEADER, column);
    return name.length == 0 || ctsp__span_skip(&name, "Unnamed: ");
}

/* Whether a column is empty, or if it is the first, only counts the rows from 0 or 1. */
static bool table_says_nothing(const struct table *table, int32_t column)
{
    bool empty = true;
    bool counts = column == 0;
    int64_t first = table->row_count > 0 && ctsp__span_is(table_cell(table, 0, column), "1");
    for (int32_t row = 0; row < table->row_count && (empty || counts); row++) {
        int64_t value = 0;
        struct span cell = table_cell(table, row, column);
        empty = empty && cell.length == 0;
        counts = counts && ctsp__parse_integer(cell, &value) && value == first + row;
    }
    return empty || counts;
}

ctsp_status ctsp__table_set_header_or_empty(struct table *table, int32_t row)
{
    struct scanner *scanner = table->scanner;
    int32_t below = table->row_count - row - 1;
    table->column_count = table->rows[row].cell_count;
    table->rows += row + 1;
    table->row_count = 0;
    for (row = 0; row < below; row++) {
        CTSP_TRY(table_check_width(table, row));
        /* Files that were joined repeat their header. */
        if (!table_repeats_header(table, row)) {
            table->rows[table->row_count++] = table->rows[row];
        }
    }
    /* Short rows are filled up with empty cells, which must not outgrow the file by far. */
    const struct table_row *last = &table->rows[table->row_count - 1];
    size_t mean_width =
        (last->cells + (size_t)last->cell_count) / (size_t)(table->row_count + !table->row_count);
    if ((size_t)table->column_count > 100 + 4 * mean_width) {
        return TABLE_FAIL(table, TABLE_HEADER, "the header has %d cells, and the rows far fewer",
                          table->column_count);
    }
    table->uses = CTSP_NEW(&scanner->arena, enum column_use, table->column_count);
    if (!table->uses) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t column = 0; column < table->column_count; column++) {
        if (ctsp__table_is_unnamed(table, column) && table_says_nothing(table, column)) {
            table->uses[column] = USE_NONE;
        }
    }
    return CTSP_OK;
}

static ctsp_status table_check_rows(const struct table *table)
{
    return table->row_count > 0
               ? CTSP_OK
               : TABLE_FAIL(table, TABLE_HEADER, "there are no rows below this header");
}

ctsp_status ctsp__table_set_header(struct table *table, int32_t row)
{
    CTSP_TRY(ctsp__table_set_header_or_empty(table, row));
    return table_check_rows(table);
}

ctsp_status ctsp__table_read_or_empty(struct table *table, struct scanner *scanner)
{
    CTSP_TRY(ctsp__table_load(table, scanner));
    return ctsp__table_set_header_or_empty(table, ctsp__table_likely_header(table));
}

ctsp_status ctsp__table_read(struct table *table, struct scanner *scanner)
{
    CTSP_TRY(ctsp__table_read_or_empty(table, scanner));
    return table_check_rows(table);
}

struct cell_list ctsp__table_list_cells(const struct table *table, int32_t row)
{
    struct cell_list list = {""};
    size_t used = 0;
    int32_t count = table->rows[row].cell_count;
    for (int32_t column = 0; column < count && column < 10; column++) {
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s\"%.20s\"%s",
                                 column > 0 ? ", " : "", table_cell(table, row, column).text,
                                 column == 9 && count > 10 ? " ..." : "");
    }
    return list;
}
