/* Reading a tour, or a part of one: telling its format, and taking IDs from a table or a list. */
#include "formats/order.h"

#include "formats/tsplib.h"
#include "table/columns.h"
#include "table/dialect.h"
#include "table/readers.h"
#include "table/rows.h"
#include "table/table_stops.h"
#include "text/encoding.h"
#include "text/number.h"

static int32_t order_find(const ctsp_instance *instance, struct span id)
{
    int64_t index = -1;
    if (instance->vertex_ids.count > 0) {
        return ctsp__names_find(&instance->vertex_ids, id.text, id.length);
    }
    return ctsp__parse_integer(id, &index) && index >= 0 && index < instance->size ? (int32_t)index
                                                                                   : -1;
}

static ctsp_status order_append(struct order_reader *reader, int32_t vertex, int32_t line)
{
    if (reader->return_line > 0) {
        line = reader->return_line;
        vertex = reader->order[0];
    } else if (reader->lines[vertex] == 0) {
        reader->lines[vertex] = line;
        reader->order[reader->count++] = vertex;
        return CTSP_OK;
    } else if (vertex == reader->order[0] && !instance_is_path(reader->instance)) {
        reader->return_line = line;
        return CTSP_OK;
    }
    return SCAN_FAIL_AT(reader->scanner, line, "vertex %s is repeated from line %d",
                        ctsp__mention_vertex(reader->instance, vertex).text, reader->lines[vertex]);
}

static bool order_skips_unknown(struct order_reader *reader)
{
    if (reader->unknown && *reader->unknown < INT32_MAX) {
        ++*reader->unknown;
    }
    return reader->unknown != NULL;
}

ctsp_status ctsp__order_add(struct order_reader *reader, struct span id, int32_t line)
{
    int32_t vertex = order_find(reader->instance, id);
    if (vertex >= 0) {
        return order_append(reader, vertex, line);
    }
    if (order_skips_unknown(reader)) {
        return CTSP_OK;
    }
    return SCAN_FAIL_AT(reader->scanner, line,
                        "unknown ID \"%.*s\": the instance has no such vertex", SPAN_SHOWN(id));
}

ctsp_status ctsp__order_add_numbered(struct order_reader *reader, int32_t number)
{
    if (number >= 1 && number <= reader->instance->size) {
        return order_append(reader, number - 1, reader->scanner->line_number);
    }
    if (number > 0 && order_skips_unknown(reader)) {
        return CTSP_OK;
    }
    return SCAN_FAIL(reader->scanner, "unknown vertex %d; here vertices count from 1 to %d", number,
                     reader->instance->size);
}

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
    return CTSP_OK;
}

/* Whether blanks part the IDs in a text, rather than stand inside one. */
static bool order_has_several(const ctsp_instance *instance, struct span text)
{
    if (order_find(instance, text) >= 0) {
        return false;
    }
    struct span word;
    int64_t number = 0;
    while (ctsp__span_next_word(&text, &word)) {
        if (order_find(instance, word) < 0 && !ctsp__parse_integer(word, &number) &&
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
        if (!ends || order_find(reader->instance, word) >= 0) {
            CTSP_TRY(ctsp__order_add(reader, word, line));
        }
    }
    return CTSP_OK;
}

static ctsp_status order_read_bare(struct order_reader *reader, char delimiter)
{
    while (ctsp__scanner_next(reader->scanner)) {
        struct span rest = ctsp__span_trim(reader->scanner->line);
        if (order_find(reader->instance, rest) >= 0) {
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
    return reader->scanner->status;
}

/* The top of a file may end in the middle of a character. */
static bool order_begins_as_utf8(struct span top)
{
    while (top.length > 0 && (unsigned char)top.text[top.length - 1] >= 0x80) {
        top.length--;
    }
    return ctsp__is_utf8(top);
}

static ctsp_status order_read_any(struct order_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    reader->lines = CTSP_NEW(&scanner->arena, int32_t, reader->instance->size);
    if (!reader->lines) {
        return ctsp__fail_memory(scanner->error);
    }
    struct span top = ctsp__scanner_peek(scanner);
    struct span first = span_of("");
    struct span rest = top;
    (void)ctsp__span_next_line(&rest, &first);
    bool is_route = ctsp__span_ends_with(first, "," ROWS_RESULTS) ||
                    ctsp__span_ends_with(first, "," ROWS_RESULTS "," ROWS_WALK);
    bool is_json = !is_route && ctsp__is_json(ctsp__span_trim(top));
    if (is_route || is_json) {
        /* We write UTF-8, whatever the encoding of the instance that the options were made for. */
        scanner->prefers_utf8 = order_begins_as_utf8(top);
        return is_route ? order_read_table(reader, true) : ctsp__order_read_json(reader);
    }
    if (ctsp__tsplib_is_likely(top, scanner->name)) {
        return ctsp__order_read_tour(reader);
    }
    struct dialect dialect = ctsp__dialect_of(top, scanner->options);
    bool begins_with_id = order_find(reader->instance, ctsp__span_trim(first)) >= 0;
    if (dialect.declared || (dialect.meanings != 0 && !begins_with_id)) {
        return order_read_table(reader, false);
    }
    return order_read_bare(reader, dialect.delimiter);
}

static ctsp_status order_open(struct order_reader *reader, ctsp_input input,
                              const ctsp_read_options *options, ctsp_error *error)
{
    return ctsp__scanner_open(reader->scanner, input, options, &reader->instance->arena.allocator,
                              error);
}

ctsp_status ctsp_order_read(const ctsp_instance *instance, ctsp_input input,
                            const ctsp_read_options *options, int32_t *order, int32_t *count,
                            int32_t *unknown, ctsp_error *error)
{
    if (!instance || !order || !count) {
        return ctsp__fail_null(error, instance ? "the order and its count" : "the instance");
    }
    struct scanner scanner;
    struct order_reader reader = {&scanner, instance, NULL, 0, unknown, NULL, 0};
    reader.order = order;
    if (unknown) {
        *unknown = 0;
    }
    ctsp_status status = order_open(&reader, input, options, error);
    if (status == CTSP_OK) {
        status = order_read_any(&reader);
    }
    ctsp__scanner_close(&scanner);
    *count = status == CTSP_OK ? reader.count : 0;
    return status;
}

static ctsp_status order_read_solution(struct order_reader *reader, ctsp_solution **out)
{
    struct scanner *scanner = reader->scanner;
    reader->order = CTSP_NEW_RAW(&scanner->arena, int32_t, reader->instance->size);
    if (!reader->order) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(order_read_any(reader));
    for (int32_t vertex = 0; vertex < reader->instance->size; vertex++) {
        if (reader->lines[vertex] == 0) {
            return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_INVALID,
                                "the tour ends after %d of the %d vertices; vertex %s is missing",
                                reader->count, reader->instance->size,
                                ctsp__mention_vertex(reader->instance, vertex).text);
        }
    }
    return ctsp__scanner_blame(
        scanner, 0,
        ctsp_solution_create(reader->instance, reader->count, reader->order, out, scanner->error));
}

ctsp_status ctsp_solution_read(const ctsp_instance *instance, ctsp_input input,
                               const ctsp_read_options *options, ctsp_solution **out,
                               ctsp_error *error)
{
    if (out) {
        *out = NULL;
    }
    if (!instance || !out) {
        return ctsp__fail_null(error, instance ? "the place for the solution" : "the instance");
    }
    struct scanner scanner;
    struct order_reader reader = {&scanner, instance, NULL, 0, NULL, NULL, 0};
    ctsp_status status = order_open(&reader, input, options, error);
    if (status == CTSP_OK) {
        status = order_read_solution(&reader, out);
    }
    ctsp__scanner_close(&scanner);
    return status;
}
