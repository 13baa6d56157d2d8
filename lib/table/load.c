/* From the lines of a CSV file to rows of cells. */
#include "table/table.h"

#include "table/dialect.h"
#include "text/quote.h"

struct table_loader {
    struct table *table;
    struct table_row row;
    size_t used; /* of the table's text */
};

/* A line's cells, each with a NUL in place of its delimiter, take no more room than the line. */
static ctsp_status loader_make_room(struct table_loader *loader)
{
    struct table *table = loader->table;
    struct scanner *scanner = table->scanner;
    size_t size = loader->used + scanner->line.length + 2;
    if (size - loader->row.text > CTSP_MAX_LINE_LENGTH + 2) {
        return SCAN_FAIL_AS(scanner, loader->row.line, CTSP_ERROR_LIMIT,
                            "the row is longer than the limit of %d bytes; is a quote left open?",
                            CTSP_MAX_LINE_LENGTH);
    }
    char *text = ctsp__arena_reserve(&scanner->arena, table->text, size, 1);
    if (!text) {
        return ctsp__fail_memory(scanner->error);
    }
    table->text = text;
    return CTSP_OK;
}

static void loader_append(struct table_loader *loader, struct span piece, enum cell_form form)
{
    char *text = loader->table->text;
    for (size_t i = 0; i < piece.length; i++) {
        text[loader->used++] = piece.text[i];
        i += piece.text[i] == '"' && form != CELL_BARE;
    }
}

/* Appends the lines that a quoted cell runs on into. */
static ctsp_status loader_continue_cell(struct table_loader *loader, struct span *rest)
{
    struct scanner *scanner = loader->table->scanner;
    int32_t opened = scanner->line_number;
    enum cell_form form = CELL_UNCLOSED;
    while (form == CELL_UNCLOSED && ctsp__scanner_next(scanner)) {
        CTSP_TRY(loader_make_room(loader));
        struct span piece;
        *rest = scanner->line;
        form = ctsp__dialect_rest_of_cell(rest, loader->table->delimiter, &piece);
        loader_append(loader, span_of("\n"), CELL_BARE);
        loader_append(loader, piece, CELL_QUOTED);
    }
    CTSP_TRY(scanner->status);
    if (form != CELL_QUOTED) {
        return SCAN_FAIL_AT(scanner, opened, "a quote is opened and not closed%s",
                            form == CELL_UNCLOSED ? "; is the file cut off?" : "");
    }
    return CTSP_OK;
}

static ctsp_status loader_end_cell(struct table_loader *loader, size_t begin)
{
    struct table *table = loader->table;
    struct scanner *scanner = table->scanner;
    struct span cell = {table->text + begin, loader->used - begin};
    cell = ctsp__span_trim(cell);
    if (cell.length > 0 && cell.text[0] == '\'' && ctsp__is_formula(cell)) {
        cell = span_from(cell, 1);
    }
    if (cell.text != table->text + begin) {
        memmove(table->text + begin, cell.text, cell.length);
    }
    loader->used = begin + cell.length;
    table->text[loader->used++] = '\0';

    if (loader->row.cell_count == CTSP_MAX_COLUMNS) {
        return SCAN_FAIL_AS(scanner, loader->row.line, CTSP_ERROR_LIMIT,
                            "the row has more than the limit of %d columns", CTSP_MAX_COLUMNS);
    }
    size_t index = loader->row.cells + (size_t)loader->row.cell_count++;
    uint32_t *ends = ctsp__arena_reserve(&scanner->arena, table->ends, index + 1, sizeof *ends);
    if (!ends) {
        return ctsp__fail_memory(scanner->error);
    }
    table->ends = ends;
    ends[index] = (uint32_t)(loader->used - loader->row.text);
    return CTSP_OK;
}

static ctsp_status loader_keep_row(struct table_loader *loader)
{
    struct table *table = loader->table;
    struct scanner *scanner = table->scanner;
    if (table->row_count == CTSP_MAX_VERTICES + DIALECT_TOP_ROWS) {
        return SCAN_FAIL_AS(scanner, loader->row.line, CTSP_ERROR_LIMIT,
                            "the table has more rows than the limit of %d vertices",
                            CTSP_MAX_VERTICES);
    }
    struct table_row *rows = ctsp__arena_reserve(&scanner->arena, table->rows,
                                                 (size_t)table->row_count + 1, sizeof *rows);
    if (!rows) {
        return ctsp__fail_memory(scanner->error);
    }
    table->rows = rows;
    rows[table->row_count++] = loader->row;
    loader->row.text = loader->used;
    loader->row.cells += (size_t)loader->row.cell_count;
    return CTSP_OK;
}

static ctsp_status loader_read_row(struct table_loader *loader)
{
    struct scanner *scanner = loader->table->scanner;
    loader->row.line = scanner->line_number;
    loader->row.cell_count = 0;
    loader->used = loader->row.text;
    CTSP_TRY(loader_make_room(loader));
    struct span rest = scanner->line;
    for (bool more = true; more;) {
        size_t begin = loader->used;
        struct span piece;
        enum cell_form form = ctsp__dialect_next_cell(&rest, loader->table->delimiter, &piece);
        loader_append(loader, piece, form);
        if (form == CELL_UNCLOSED) {
            CTSP_TRY(loader_continue_cell(loader, &rest));
        }
        CTSP_TRY(loader_end_cell(loader, begin));
        more = rest.length > 0;
        rest = span_from(rest, more);
    }
    bool empty = loader->used - loader->row.text == (size_t)loader->row.cell_count;
    return empty ? CTSP_OK : loader_keep_row(loader);
}

static ctsp_status loader_check_encoding(struct table *table)
{
    const struct scanner *scanner = table->scanner;
    if (scanner->guessed_line > 0 && scanner->has_utf8) {
        return SCAN_FAIL_AT(scanner, scanner->guessed_line,
                            "the line is not valid UTF-8, although others are; the file mixes "
                            "encodings, or is damaged");
    }
    if (scanner->garbled_line > 0) {
        return SCAN_FAIL_AT(
            scanner, scanner->garbled_line,
            "the text is neither valid UTF-8 nor Western; save the file as UTF-8, or "
            "set the encoding to its code page, such as windows-1251");
    }
    if (scanner->guessed_line == 0) {
        return CTSP_OK;
    }
    return ctsp__table_note(table, scanner->guessed_line,
                            "the text is not UTF-8, and was read as windows-1252; if letters "
                            "come out wrong, set the encoding");
}

ctsp_status ctsp__table_load(struct table *table, struct scanner *scanner)
{
    memset(table, 0, sizeof *table);
    table->scanner = scanner;
    struct dialect dialect = ctsp__dialect_of(ctsp__scanner_peek(scanner), scanner->options);
    table->delimiter = dialect.delimiter;
    if (dialect.declared) {
        (void)ctsp__scanner_next(scanner);
    }
    struct table_loader loader = {table, {0, 0, 0, 0}, 0};
    while (ctsp__scanner_next(scanner)) {
        CTSP_TRY(loader_read_row(&loader));
    }
    CTSP_TRY(scanner->status);
    if (table->row_count == 0) {
        return SCAN_FAIL(scanner, "the file is empty: none of its cells has a value");
    }
    return loader_check_encoding(table);
}
