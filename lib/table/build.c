#include "table/build.h"

#include "table/dialect.h"
#include "text/quote.h"

void ctsp__table_begin(struct table *table, struct scanner *scanner)
{
    memset(table, 0, sizeof *table);
    table->scanner = scanner;
    table->given_mark = scanner->options->decimal_mark;
}

/* Leaves room for a NUL too. */
static ctsp_status build_make_room(struct table *table, size_t length)
{
    struct scanner *scanner = table->scanner;
    size_t size = table->used + length + 1;
    if (size - table->open.text > CTSP_MAX_LINE_LENGTH + 2) {
        return SCAN_FAIL_AS(scanner, table->open.line, CTSP_ERROR_LIMIT,
                            "the row is longer than the limit of %d bytes; is a quote left open?",
                            CTSP_MAX_LINE_LENGTH);
    }
    if (size > table->room) {
        char *text = ctsp__arena_reserve(&scanner->arena, table->text, size + 4096, 1);
        if (!text) {
            return ctsp__fail_memory(scanner->error);
        }
        table->text = text;
        table->room = size + 4096;
    }
    return CTSP_OK;
}

ctsp_status ctsp__table_add_text(struct table *table, struct span text)
{
    CTSP_TRY(build_make_room(table, text.length));
    memcpy(table->text + table->used, text.text, text.length);
    table->used += text.length;
    return CTSP_OK;
}

ctsp_status ctsp__table_end_cell(struct table *table, bool guarded)
{
    struct scanner *scanner = table->scanner;
    struct table_row *row = &table->open;
    if (row->cell_count == CTSP_MAX_COLUMNS) {
        return SCAN_FAIL_AS(scanner, row->line, CTSP_ERROR_LIMIT,
                            "the row has more than the limit of %d columns", CTSP_MAX_COLUMNS);
    }
    CTSP_TRY(build_make_room(table, 0));
    size_t index = row->cells + (size_t)row->cell_count;
    uint32_t *ends = ctsp__arena_reserve(&scanner->arena, table->ends, index + 1, sizeof *ends);
    if (!ends) {
        return ctsp__fail_memory(scanner->error);
    }
    table->ends = ends;
    size_t begin = row->text + (row->cell_count++ > 0 ? ends[index - 1] : 0);
    struct span cell = ctsp__span_trim((struct span){table->text + begin, table->used - begin});
    if (guarded && cell.length > 0 && cell.text[0] == '\'' && ctsp__is_formula(cell)) {
        cell = span_from(cell, 1);
    }
    if (cell.text != table->text + begin) {
        memmove(table->text + begin, cell.text, cell.length);
    }
    table->used = begin + cell.length;
    table->text[table->used++] = '\0';
    ends[index] = (uint32_t)(table->used - row->text);
    return CTSP_OK;
}

ctsp_status ctsp__table_add_cell(struct table *table, struct span text)
{
    CTSP_TRY(ctsp__table_add_text(table, text));
    return ctsp__table_end_cell(table, false);
}

ctsp_status ctsp__table_copy_cell(struct table *table, int32_t row, int32_t column)
{
    CTSP_TRY(build_make_room(table, table_cell(table, row, column).length));
    return ctsp__table_add_cell(table, table_cell(table, row, column));
}

void ctsp__table_replace_row(struct table *table, int32_t row, int32_t line)
{
    struct table_row *open = &table->open;
    open->line = line;
    table->rows[row] = *open;
    *open = (struct table_row){table->used, open->cells + (size_t)open->cell_count, 0, line};
}

ctsp_status ctsp__table_end_row(struct table *table, int32_t line)
{
    struct scanner *scanner = table->scanner;
    if (table->used - table->open.text == (size_t)table->open.cell_count) {
        table->used = table->open.text;
        table->open.cell_count = 0;
        return CTSP_OK;
    }
    if (table->row_count == CTSP_MAX_VERTICES + DIALECT_TOP_ROWS) {
        return SCAN_FAIL_AS(scanner, line, CTSP_ERROR_LIMIT,
                            "the table has more rows than the limit of %d vertices",
                            CTSP_MAX_VERTICES);
    }
    /* One more, for a header that the file lacks. */
    struct table_row *rows = ctsp__arena_reserve(&scanner->arena, table->row_block,
                                                 (size_t)table->row_count + 2, sizeof *rows);
    if (!rows) {
        return ctsp__fail_memory(scanner->error);
    }
    table->row_block = rows;
    table->rows = rows + 1;
    ctsp__table_replace_row(table, table->row_count++, line);
    return CTSP_OK;
}

void ctsp__table_drop(struct table *table)
{
    struct arena *arena = &table->scanner->arena;
    ctsp__arena_drop(arena, table->text);
    ctsp__arena_drop(arena, table->ends);
    ctsp__arena_drop(arena, table->row_block);
    ctsp__table_begin(table, table->scanner);
}
