#include "warehouse/layout_tables.h"

#include "text/number.h"
#include "warehouse/layout.h"

/* Columns, or -1. A row is placed by x and y, by a `point` in one cell, or by its aisle. */
struct spot_columns {
    int32_t name, x, y, point, aisle, position, level, floor;
};

/* Reads a cell such as "(66.0, -29, 1)", whose third number is optional. */
static bool spots_parse_point(struct span cell, double at[3])
{
    bool bracketed =
        cell.length > 1 && strchr("([", cell.text[0]) && strchr(")]", cell.text[cell.length - 1]);
    struct span rest = bracketed ? span_from(span_before(cell, cell.length - 1), 1) : cell;
    at[2] = 0;
    for (int count = 1; count <= 3; count++) {
        const char *comma = memchr(rest.text, ',', rest.length);
        size_t length = comma ? (size_t)(comma - rest.text) : rest.length;
        if (!ctsp__parse_number(ctsp__span_trim(span_before(rest, length)), &at[count - 1])) {
            return false;
        }
        if (!comma) {
            /* Without brackets or a blank, 1,5 is a number with a decimal comma. */
            return count == 3 || (count == 2 && (bracketed || memchr(cell.text, ' ', cell.length)));
        }
        rest = span_from(rest, length + 1);
    }
    return false;
}

static ctsp_status spots_find_place(struct table *table, bool by_aisle,
                                    struct spot_columns *columns)
{
    CTSP_TRY(ctsp__table_find(table, CTSP_COLUMN_X, &columns->x));
    if (columns->x < 0 && by_aisle) {
        CTSP_TRY(ctsp__table_find(table, CTSP_COLUMN_AISLE, &columns->aisle));
    }
    if (columns->aisle >= 0) {
        return ctsp__table_require(table, CTSP_COLUMN_POSITION, &columns->position);
    }
    for (int32_t column = 0; columns->x < 0 && column < table->column_count; column++) {
        double at[3];
        if (spots_parse_point(table_cell(table, 0, column), at)) {
            columns->point = column;
            table->uses[column] = USE_TEXT;
            return CTSP_OK;
        }
    }
    CTSP_TRY(ctsp__table_require(table, CTSP_COLUMN_X, &columns->x));
    return ctsp__table_require(table, CTSP_COLUMN_Y, &columns->y);
}

static ctsp_status spots_find_columns(struct table *table, const ctsp_layout *layout,
                                      enum layout_table kind, struct spot_columns *columns)
{
    *columns = (struct spot_columns){-1, -1, -1, -1, -1, -1, -1, -1};
    CTSP_TRY(spots_find_place(table, layout->plan.aisles > 0, columns));
    columns->floor = ctsp__table_seek(table, "floor storey");
    if (kind == LAYOUT_OF_BINS) {
        columns->level = ctsp__table_seek(table, LAYOUT_LEVEL_COLUMNS " z height");
        columns->name = ctsp__table_seek(table, LAYOUT_BIN_COLUMNS);
    }
    if (columns->name < 0) {
        columns->name = ctsp__table_seek(table, "node name label labels code id nodeid");
    }
    for (int32_t column = 0; columns->name < 0 && column < table->column_count; column++) {
        bool free = table->uses[column] == USE_CARRIED && column != columns->floor &&
                    column != columns->level;
        columns->name = free ? column : -1;
    }
    if (columns->name < 0) {
        return TABLE_FAIL(table, TABLE_HEADER, "no column names the %s; call one \"%s\"",
                          kind == LAYOUT_OF_BINS ? "bins" : "nodes",
                          kind == LAYOUT_OF_BINS ? "location" : "node");
    }
    return CTSP_OK;
}

static ctsp_status spots_read_point(struct table *table, const ctsp_layout *layout,
                                    const struct spot_columns *columns, int32_t row, double at[3])
{
    if (columns->point >= 0) {
        struct span cell = table_cell(table, row, columns->point);
        return spots_parse_point(cell, at)
                   ? CTSP_OK
                   : TABLE_FAIL(table, row, "\"%.*s\" is not a point such as (66, 29.5)",
                                SPAN_SHOWN(cell));
    }
    at[2] = 0;
    if (columns->x >= 0) {
        CTSP_TRY(ctsp__table_number(table, row, columns->x, &at[0]));
        return ctsp__table_number(table, row, columns->y, &at[1]);
    }
    int32_t aisle = 0;
    CTSP_TRY(ctsp__scanner_reject(table->scanner, table_line(table, row),
                                  ctsp__aisle_named(layout, table_cell(table, row, columns->aisle),
                                                    &aisle, table->scanner->error)));
    at[0] = (aisle - 1) * layout->plan.spacing;
    return ctsp__table_number(table, row, columns->position, &at[1]);
}

static ctsp_status spots_read_floor(struct table *table, int32_t row, int32_t column,
                                    int32_t *floor)
{
    double value = 0;
    if (column >= 0 && table_cell(table, row, column).length > 0) {
        CTSP_TRY(ctsp__table_number(table, row, column, &value));
    }
    if (fabs(value) > INT32_MAX || value != (int32_t)value) {
        return TABLE_FAIL(table, row, "the floor \"%.*s\" is not a whole number",
                          SPAN_SHOWN(table_cell(table, row, column)));
    }
    *floor = (int32_t)value;
    return CTSP_OK;
}

/* An export with a row for each article names a bin more than once. */
static bool spots_is_repeat(const ctsp_layout *layout, struct span name, const double at[3],
                            int32_t floor)
{
    int32_t index = ctsp__names_find(&layout->names, name.text, name.length);
    const struct plan_point *known = index >= 0 ? &layout->named[index].point : NULL;
    return known && known->x == at[0] && known->y == at[1] && known->floor == floor;
}

static ctsp_status spots_read_rows(struct scanner *scanner, ctsp_layout *layout,
                                   enum layout_table kind)
{
    struct table table;
    struct spot_columns columns;
    CTSP_TRY(ctsp__table_read(&table, scanner));
    CTSP_TRY(spots_find_columns(&table, layout, kind, &columns));
    for (int32_t row = 0; row < table.row_count; row++) {
        struct span name = table_cell(&table, row, columns.name);
        double at[3];
        int32_t floor = 0;
        CTSP_TRY(spots_read_point(&table, layout, &columns, row, at));
        CTSP_TRY(spots_read_floor(&table, row, columns.floor, &floor));
        if (columns.level >= 0) {
            at[2] = ctsp__layout_level(table_cell(&table, row, columns.level));
        }
        ctsp_status status = CTSP_OK;
        if (!spots_is_repeat(layout, name, at, floor)) {
            status = kind == LAYOUT_OF_NODES ? ctsp_layout_add_node(layout, name.text, at[0], at[1],
                                                                    floor, scanner->error)
                                             : ctsp_layout_add_bin(layout, name.text, at[0], at[1],
                                                                   floor, at[2], scanner->error);
        }
        CTSP_TRY(ctsp__scanner_reject(scanner, table_line(&table, row), status));
    }
    return CTSP_OK;
}

ctsp_status ctsp__layout_read_table(ctsp_layout *layout, const ctsp_input *input,
                                    enum layout_table kind, const struct scanner *like)
{
    if (!input) {
        return CTSP_OK;
    }
    struct scanner scanner;
    ctsp_status status =
        ctsp__scanner_open(&scanner, *input, like->options, &like->arena.allocator, like->error);
    if (status == CTSP_OK) {
        status = spots_read_rows(&scanner, layout, kind);
    }
    ctsp__scanner_close(&scanner);
    return status;
}
