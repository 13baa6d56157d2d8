#include "picking/whereabouts.h"

#include "table/extend.h"
#include "text/number.h"
#include "warehouse/layout_tables.h"

/* The column that places the picks by name, which then has that meaning; -1 if there is none. */
static ctsp_status where_claim_location(struct table *table, int32_t *column)
{
    CTSP_TRY(ctsp__table_find_wanted(table, CTSP_COLUMN_NODE, column));
    if (*column < 0 && !table->scanner->options->columns[CTSP_COLUMN_NODE]) {
        *column = ctsp__table_seek(table, LAYOUT_BIN_COLUMNS " place");
    }
    if (*column >= 0) {
        table->uses[*column] = USE_TEXT;
    }
    return CTSP_OK;
}

ctsp_status ctsp__picks_find_columns(struct table *table, const ctsp_layout *layout,
                                     struct pick_columns *columns)
{
    const ctsp_read_options *options = table->scanner->options;
    *columns = (struct pick_columns){-1, -1, -1, ctsp__table_seek(table, LAYOUT_LEVEL_COLUMNS)};
    if (layout->plan.aisles > 0) {
        CTSP_TRY(ctsp__table_find_wanted(table, CTSP_COLUMN_AISLE, &columns->aisle));
        CTSP_TRY(ctsp__table_find_wanted(table, CTSP_COLUMN_POSITION, &columns->position));
    }
    if (columns->aisle >= 0 && columns->position >= 0) {
        if (layout->aisle_keys.count > 0) {
            table->uses[columns->aisle] = USE_TEXT;
        }
        /* It stays free to be the column of IDs. */
        columns->location = ctsp__table_seek(table, LAYOUT_BIN_COLUMNS " node place");
        return options_name_column(options, CTSP_COLUMN_NODE)
                   ? ctsp__table_require(table, CTSP_COLUMN_NODE, &columns->location)
                   : CTSP_OK;
    }
    ctsp_column lacking = columns->aisle >= 0 ? CTSP_COLUMN_POSITION : CTSP_COLUMN_AISLE;
    columns->aisle = columns->position = -1;
    CTSP_TRY(where_claim_location(table, &columns->location));
    return columns->location >= 0
               ? CTSP_OK
               : ctsp__table_require(table, layout->plan.aisles > 0 ? lacking : CTSP_COLUMN_NODE,
                                     &columns->location);
}

struct coded_zones {
    const ctsp_layout *layout;
    int32_t column;
};

static struct span where_zone_cell(const struct table *table, int32_t row, int32_t added,
                                   const void *user)
{
    const struct coded_zones *zones = user;
    (void)added;
    struct span zone =
        row == TABLE_HEADER
            ? span_of("zone")
            : ctsp__layout_zone_of(zones->layout, table_cell(table, row, zones->column).text);
    return zone.text ? zone : span_of("");
}

ctsp_status ctsp__picks_add_zones(struct table *table, const ctsp_layout *layout,
                                  const struct pick_columns *columns)
{
    const ctsp_read_options *options = table->scanner->options;
    if (!layout->bin_code || columns->location < 0 || options->columns[CTSP_COLUMN_CLUSTER] ||
        options->cluster_list.name) {
        return CTSP_OK;
    }
    int32_t column = -1;
    CTSP_TRY(ctsp__table_find(table, CTSP_COLUMN_CLUSTER, &column));
    struct coded_zones zones = {layout, columns->location};
    for (int32_t row = 0; column < 0 && row < table->row_count; row++) {
        if (where_zone_cell(table, row, 0, &zones).length > 0) {
            return ctsp__table_extend(table, 1, where_zone_cell, &zones);
        }
    }
    return CTSP_OK;
}

/* The letters before the aisles' numbers, as in A02, if the layout has no names for them. */
static ctsp_status where_find_prefix(struct table *table, int32_t column, struct span *prefix)
{
    int32_t first = -1;
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span cell = table_cell(table, row, column);
        struct span own = span_before(cell, ctsp__aisle_prefix(cell));
        if (own.length > 0 && first < 0) {
            first = row;
            *prefix = own;
        } else if (own.length > 0 && !ctsp__span_resembles(own, *prefix)) {
            return TABLE_FAIL(table, row,
                              "aisle \"%.*s\" here and \"%.*s\" on line %d begin differently; list "
                              "the aisles in the layout's AISLE_NAMES",
                              SPAN_SHOWN(cell), SPAN_SHOWN(table_cell(table, first, column)),
                              table_line(table, first));
        }
    }
    if (first < 0) {
        return CTSP_OK;
    }
    struct span cell = table_cell(table, first, column);
    table->uses[column] = USE_TEXT;
    return ctsp__scanner_note(table->scanner, table_line(table, first),
                              "the aisles share the prefix \"%.*s\", so \"%.*s\" was read as aisle "
                              "%.*s; AISLE_NAMES in the layout can say otherwise",
                              SPAN_SHOWN(*prefix), SPAN_SHOWN(cell),
                              SPAN_SHOWN(span_from(cell, prefix->length)));
}

/*
 * A cell that is no number is a fault of the file, and fails. A spot that the layout lacks only
 * sets `cause`.
 */
static ctsp_status where_by_aisle(struct table *table, const ctsp_layout *layout,
                                  const struct pick_columns *columns, int32_t row,
                                  ctsp_location *where, ctsp_error *cause)
{
    struct span cell = table_cell(table, row, columns->aisle);
    struct number_text number;
    if (layout->aisle_keys.count == 0 && ctsp__aisle_prefix(cell) > 0) {
        cell = span_from(cell, ctsp__aisle_prefix(cell));
    } else if (layout->aisle_keys.count == 0 && !ascii_is_letter(cell.text[0])) {
        double aisle = 0;
        CTSP_TRY(ctsp__table_number(table, row, columns->aisle, &aisle));
        number = ctsp__number_text(aisle);
        cell = fabs(aisle) < INT32_MAX ? span_of(number.text) : cell;
    }
    CTSP_TRY(ctsp__table_number(table, row, columns->position, &where->position));
    (void)ctsp__aisle_named(layout, cell, &where->aisle, cause);
    return CTSP_OK;
}

static ctsp_status where_place_row(struct pick_builder *builder, struct table *table,
                                   const struct pick_columns *columns, int32_t row)
{
    const ctsp_layout *layout = builder->trip->layout;
    const char *bin = columns->location >= 0 ? table_cell(table, row, columns->location).text : "";
    ctsp_location where = {NULL, 0, 0};
    ctsp_error cause = {.status = CTSP_OK};
    if (columns->aisle >= 0 && (table_cell(table, row, columns->aisle).length > 0 || !bin[0])) {
        CTSP_TRY(where_by_aisle(table, layout, columns, row, &where, &cause));
    } else if (bin[0]) {
        where.name = bin;
    } else {
        ctsp__error_set(&cause, CTSP_ERROR_FORMAT,
                        "column \"%.*s\" is empty; every pick needs a %s",
                        SPAN_SHOWN(table_cell(table, TABLE_HEADER, columns->location)),
                        layout->plan.aisles > 0 ? "location" : "node");
    }
    struct layout_site site;
    if (cause.status == CTSP_OK && ctsp__layout_locate(layout, where, &site, &cause) == CTSP_OK &&
        columns->level >= 0 && table_cell(table, row, columns->level).length > 0) {
        site.level = ctsp__layout_level(table_cell(table, row, columns->level));
    }
    return ctsp__picks_place(builder, row, bin[0] ? bin : NULL, &site,
                             cause.status == CTSP_OK ? NULL : cause.message);
}

ctsp_status ctsp__picks_place_rows(struct pick_builder *builder, struct table *table,
                                   const struct pick_columns *columns)
{
    struct span prefix = span_of("");
    if (columns->aisle >= 0 && builder->trip->layout->aisle_keys.count == 0) {
        CTSP_TRY(where_find_prefix(table, columns->aisle, &prefix));
    }
    for (int32_t row = 0; row < table->row_count; row++) {
        CTSP_TRY(where_place_row(builder, table, columns, row));
    }
    return CTSP_OK;
}
