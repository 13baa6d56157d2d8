#include "table/extend.h"

#include "table/build.h"

ctsp_status ctsp__table_extend(struct table *table, int32_t count, table_cell_fn cell,
                               const void *user)
{
    int32_t width = table->column_count;
    struct table wide;
    ctsp__table_begin(&wide, table->scanner);
    for (int32_t row = TABLE_HEADER; row < table->row_count; row++) {
        for (int32_t column = 0; column < width + count; column++) {
            CTSP_TRY(ctsp__table_add_cell(&wide, column < width
                                                     ? table_cell(table, row, column)
                                                     : cell(table, row, column - width, user)));
        }
        CTSP_TRY(ctsp__table_end_row(&wide, table_line(table, row)));
    }
    enum column_use *uses = CTSP_NEW(&table->scanner->arena, enum column_use, width + count);
    if (!uses) {
        return ctsp__fail_memory(table->scanner->error);
    }
    memcpy(uses, table->uses, (size_t)width * sizeof *uses);
    memcpy(wide.found, table->found, sizeof wide.found);
    wide.uses = uses;
    wide.delimiter = table->delimiter;
    wide.given_mark = table->given_mark;
    wide.decimal_mark = table->decimal_mark;
    wide.column_count = width + count;
    wide.rows++;
    wide.row_count--;
    *table = wide;
    return CTSP_OK;
}
