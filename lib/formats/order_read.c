/* The IDs of a tour, or of a part of one, in a table or a bare list. */
#include "formats/codecs.h"

#include "stops/rows.h"
#include "stops/stops.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "text/number.h"

/* The column that the options name, or that had the instance's IDs, or else has a usual name. */
static ctsp_status order_find_ids(const ctsp_instance *instance, struct table *table,
                                  int32_t *column)
{
    const struct source_rows *rows = instance->rows;
    *column = -1;
    if (options_name_column(table->scanner->options, CTSP_COLUMN_ID)) {
        CTSP_TRY(ctsp__table_find(table, CTSP_COLUMN_ID, column));
    }
    if (*column < 0 && rows) {
        CTSP_TRY(ctsp__table_find_named(table, rows_cell(rows, ROWS_HEADER, rows->id_column), false,
                                        column));
    }
    return *column < 0 ? ctsp__table_find_ids(table, column) : CTSP_OK;
}

/* A route that we wrote has its header in the first row, even if no name in it is a usual one. */
static ctsp_status order_read_table(struct order_reader *reader, bool is_route)
{
    struct table table;
    int32_t column = -1;
    CTSP_TRY(ctsp__table_load(&table, reader->scanner));
    CTSP_TRY(ctsp__table_set_header(&table, is_route ? 0 : ctsp__table_likely_header(&table)));
    CTSP_TRY(order_find_ids(reader->instance, &table, &column));
    for (int32_t row = 0; row < table.row_count; row++) {
        CTSP_TRY(ctsp__order_add(reader, table_cell(&table, row, column < 0 ? 0 : column),
                                 table_line(&table, row)));
    }
    return ctsp__order_take_all(reader, ORDER_IDS);
}

/* Whether blanks part the IDs in a text, rather than stand inside one. */
static bool order_has_several(const ctsp_instance *instance, struct span text)
{
    if (ctsp__order_find(instance, text) >= 0) {
        return false;
    }
    struct span word;
    double number = 0;
    while (ctsp__span_next_word(&text, &word)) {
        if (ctsp__order_find(instance, word) < 0 && !ctsp__parse_number(word, &number) &&
            !ctsp__span_is(word, "EOF")) {
            return false;
        }
    }
    return true;
}

static ctsp_status order_add_piece(struct order_reader *reader, struct span piece)
{
    int32_t line = reader->scanner->line_number;
    if (!order_has_several(reader->instance, piece)) {
        return ctsp__order_add(reader, piece, line);
    }
    struct span word;
    while (ctsp__span_next_word(&piece, &word)) {
        bool ends = ctsp__span_is(word, "-1") || ctsp__span_is(word, "EOF");
        if (!ends || ctsp__order_find(reader->instance, word) >= 0) {
            CTSP_TRY(ctsp__order_add(reader, word, line));
        } else {
            CTSP_TRY(ctsp__order_take_list(reader));
        }
    }
    return CTSP_OK;
}

static ctsp_status order_read_bare(struct order_reader *reader, char delimiter)
{
    while (ctsp__scanner_next(reader->scanner)) {
        struct span rest = ctsp__span_trim(reader->scanner->line);
        if (ctsp__order_find(reader->instance, rest) >= 0) {
            CTSP_TRY(order_add_piece(reader, rest));
            continue;
        }
        while (rest.length > 0) {
            struct span piece;
            (void)ctsp__dialect_next_cell(&rest, delimiter, &piece);
            CTSP_TRY(order_add_piece(reader, ctsp__span_trim(piece)));
            rest = span_from(rest, rest.length > 0);
        }
    }
    CTSP_TRY(reader->scanner->status);
    CTSP_TRY(ctsp__order_take_list(reader));
    return reader->lists > 0 ? CTSP_OK : ctsp__order_take_all(reader, ORDER_IDS);
}

static struct span order_first_line(const struct scanner *scanner)
{
    struct span rest = ctsp__scanner_peek(scanner);
    struct span first = span_of("");
    (void)ctsp__span_next_line(&rest, &first);
    return first;
}

bool ctsp__is_csv_route(const struct scanner *scanner)
{
    struct span first = order_first_line(scanner);
    for (size_t end = first.length; end-- > 0;) {
        if (first.text[end] == ',') {
            if (!ctsp__span_is_one_of(span_from(first, end + 1), ROWS_FURTHER_RESULTS)) {
                break;
            }
            first.length = end;
        }
    }
    return ctsp__span_ends_with(first, "," ROWS_RESULTS);
}

ctsp_status ctsp__order_read_csv_route(struct order_reader *reader)
{
    ctsp__scanner_prefer_utf8(reader->scanner);
    return order_read_table(reader, true);
}

ctsp_status ctsp__order_read_list(struct order_reader *reader)
{
    const struct scanner *scanner = reader->scanner;
    struct dialect dialect = ctsp__dialect_of(ctsp__scanner_peek(scanner), scanner->options);
    struct span first = ctsp__span_trim(order_first_line(scanner));
    if (dialect.declared ||
        (dialect.meanings != 0 && ctsp__order_find(reader->instance, first) < 0)) {
        return order_read_table(reader, false);
    }
    return order_read_bare(reader, (char)(dialect.delimiter == ' ' ? ',' : dialect.delimiter));
}
