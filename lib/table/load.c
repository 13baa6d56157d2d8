/* From the lines of a CSV file to rows of cells. */
#include "table/aligned.h"
#include "table/build.h"
#include "table/dialect.h"

struct table_loader {
    struct table *table;
    struct word_place *places; /* per cell, where blanks part them */
    const char *seen;          /* how far the line has been measured */
    int32_t width;             /* of that, in characters */
};

static ctsp_status loader_append(struct table *table, struct span piece, enum cell_form form)
{
    for (const char *quote;
         form != CELL_BARE && (quote = memchr(piece.text, '"', piece.length)) != NULL;) {
        size_t length = (size_t)(quote - piece.text) + 1;
        CTSP_TRY(ctsp__table_add_text(table, span_before(piece, length)));
        piece = span_from(piece, length + (length < piece.length));
    }
    return ctsp__table_add_text(table, piece);
}

/* Appends the lines that a quoted cell runs on into. */
static ctsp_status loader_continue_cell(struct table *table, struct span *rest)
{
    struct scanner *scanner = table->scanner;
    int32_t opened = scanner->line_number;
    enum cell_form form = CELL_UNCLOSED;
    scanner->verbatim = true;
    while (form == CELL_UNCLOSED && ctsp__scanner_next(scanner)) {
        struct span piece;
        *rest = scanner->line;
        form = ctsp__dialect_rest_of_cell(rest, table->delimiter, &piece);
        CTSP_TRY(ctsp__table_add_text(table, span_of("\n")));
        CTSP_TRY(loader_append(table, piece, CELL_QUOTED));
    }
    scanner->verbatim = false;
    CTSP_TRY(scanner->status);
    if (form != CELL_QUOTED) {
        return SCAN_FAIL_AT(scanner, opened, "a quote is opened and not closed%s",
                            form == CELL_UNCLOSED ? "; is the file cut off?" : "");
    }
    return CTSP_OK;
}

/* How far into the line `at` is shown, with a tab stop at every eighth character. */
static int32_t loader_measure(struct table_loader *loader, const char *at)
{
    for (; loader->seen < at; loader->seen++) {
        unsigned char byte = (unsigned char)*loader->seen;
        loader->width += byte == '\t' ? 8 - loader->width % 8 : (byte & 0xc0) != 0x80;
    }
    return loader->width;
}

static ctsp_status loader_place_word(struct table_loader *loader, const char *first,
                                     const char *end)
{
    const struct table *table = loader->table;
    size_t index = table->open.cells + (size_t)table->open.cell_count;
    struct word_place *places =
        ctsp__arena_reserve(&table->scanner->arena, loader->places, index + 1, sizeof *places);
    if (!places) {
        return ctsp__fail_memory(table->scanner->error);
    }
    loader->places = places;
    places[index].first = loader_measure(loader, first);
    places[index].end = loader_measure(loader, end);
    places[index].end += places[index].end == places[index].first;
    return CTSP_OK;
}

/* Whether a line only draws the edge of a table, or the line under its header. */
static bool loader_is_rule(struct span line)
{
    size_t longest = 0;
    for (size_t at = 0, run = 0; at < line.length; at++) {
        if (!strchr("-=+|: \t", line.text[at])) {
            return false;
        }
        run = line.text[at] == '-' || line.text[at] == '=' ? run + 1 : 0;
        longest = run > longest ? run : longest;
    }
    return longest >= 3;
}

static ctsp_status loader_read_row(struct table_loader *loader)
{
    struct table *table = loader->table;
    struct span rest = table->scanner->line;
    int32_t line = table->open.line = table->scanner->line_number;
    bool blanks = table->delimiter == ' ';
    loader->seen = rest.text;
    loader->width = 0;
    /* Programs write the header of their numbers as a comment. */
    (void)(blanks && table->row_count == 0 && ctsp__span_skip(&rest, "# "));
    for (bool more = true; more;) {
        struct span piece;
        enum cell_form form = ctsp__dialect_next_cell(&rest, table->delimiter, &piece);
        if (blanks && form == CELL_BARE && piece.length == 0) {
            break;
        }
        CTSP_TRY(blanks ? loader_place_word(loader, piece.text - (form != CELL_BARE), rest.text)
                        : CTSP_OK);
        CTSP_TRY(loader_append(table, piece, form));
        if (form == CELL_UNCLOSED) {
            CTSP_TRY(loader_continue_cell(table, &rest));
            loader->seen = rest.text;
        }
        CTSP_TRY(ctsp__table_end_cell(table, true));
        more = rest.length > 0;
        rest = span_from(rest, more);
    }
    return ctsp__table_end_row(table, line);
}

ctsp_status ctsp__table_load(struct table *table, struct scanner *scanner)
{
    ctsp__table_begin(table, scanner);
    struct dialect dialect = ctsp__dialect_of(ctsp__scanner_peek(scanner), scanner->options);
    table->delimiter = dialect.delimiter;
    while (dialect.declared && ctsp__scanner_next(scanner) && scanner->line.length == 0) {
    }
    struct table_loader loader = {table, NULL, NULL, 0};
    while (ctsp__scanner_next(scanner)) {
        CTSP_TRY(loader_is_rule(scanner->line) ? CTSP_OK : loader_read_row(&loader));
    }
    CTSP_TRY(scanner->status);
    if (table->row_count == 0) {
        return SCAN_FAIL(scanner, "the file is empty: none of its cells has a value");
    }
    CTSP_TRY(ctsp__scanner_check_encoding(scanner));
    CTSP_TRY(loader.places ? ctsp__table_align(table, loader.places) : CTSP_OK);
    ctsp__arena_drop(&scanner->arena, loader.places);
    return CTSP_OK;
}
