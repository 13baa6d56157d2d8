#include "warehouse/statements.h"

#include <ctsp/warehouse.h>

/* More lines than a layout within the limits can have. */
#define STATEMENTS_MOST (CTSP_MAX_WALKWAYS + 4 * CTSP_MAX_LAYOUT_NODES)

struct layout_grammar {
    const char *keyword;
    int32_t fewest, most; /* words */
    const char *usage;
};

static const struct layout_grammar statements_grammar[LAYOUT_KEY_COUNT] = {
    {"AISLES", 1, 1, "AISLES: count"},
    {"AISLE_SPACING", 1, 1, "AISLE_SPACING: distance"},
    {"CROSS_AISLES", 1, CTSP_MAX_LAYOUT_NODES, "CROSS_AISLES: position position ..."},
    {"AISLE_LENGTH", 1, 1, "AISLE_LENGTH: length"},
    {"AISLE_NAMES", 1, CTSP_MAX_LAYOUT_NODES, "AISLE_NAMES: name name ..."},
    {"BIN_CODE", 1, 1, "BIN_CODE: {zone}-{aisle}-{position}-{level}, in quotes if it has blanks"},
    {"NODE", 3, 4, "NODE: name x y [floor]"},
    {"ONE_WAY_UP", 1, CTSP_MAX_LAYOUT_NODES, "ONE_WAY_UP: aisle aisle ..."},
    {"ONE_WAY_DOWN", 1, CTSP_MAX_LAYOUT_NODES, "ONE_WAY_DOWN: aisle aisle ..."},
    {"PLACE", 2, 3, "PLACE: name aisle position, or PLACE: name node"},
    {"WALKWAY", 2, 3, "WALKWAY: node node [length]"},
    {"CORRIDOR", 2, CTSP_MAX_LAYOUT_NODES, "CORRIDOR: node node node ..."},
    {"ONE_WAY", 2, 3, "ONE_WAY: from to [length]"},
    {"RACK", 4, 5, "RACK: x1 y1 x2 y2 [floor]"},
    {"DEPOT", 1, 2, "DEPOT: aisle position, or DEPOT: name"},
};

const char *ctsp__layout_usage(enum layout_key key)
{
    return statements_grammar[key].usage;
}

/* Takes the next word off `rest`. It has no text at the end of the line, or at a comment. */
static ctsp_status statements_next_word(const struct scanner *scanner, struct span *rest,
                                        struct span *word)
{
    *rest = ctsp__span_trim(*rest);
    *word = (struct span){NULL, 0};
    if (rest->length == 0 || rest->text[0] == '#') {
        return CTSP_OK;
    }
    if (rest->text[0] == '"') {
        const char *close = memchr(rest->text + 1, '"', rest->length - 1);
        if (!close) {
            return SCAN_FAIL(scanner, "the quote before %.*s is never closed",
                             SPAN_SHOWN(span_from(*rest, 1)));
        }
        *word = (struct span){rest->text + 1, (size_t)(close - rest->text) - 1};
        *rest = span_from(*rest, word->length + 2);
        (void)(ctsp__span_skip(rest, ",") || ctsp__span_skip(rest, ";"));
    } else if (ctsp__span_next_word(rest, word) &&
               (ctsp__span_ends_with(*word, ",") || ctsp__span_ends_with(*word, ";"))) {
        word->length--;
    }
    return CTSP_OK;
}

static ctsp_status statements_keep_words(struct layout_statements *statements,
                                         struct scanner *scanner, struct span rest, int32_t *count)
{
    /* Each word but the last takes up a character more than its own on the line. */
    char *text = ctsp__arena_reserve(&scanner->arena, statements->text,
                                     statements->text_size + rest.length + 1, 1);
    if (!text) {
        return ctsp__fail_memory(scanner->error);
    }
    statements->text = text;
    for (;; ++*count) {
        struct span word;
        CTSP_TRY(statements_next_word(scanner, &rest, &word));
        if (!word.text) {
            return CTSP_OK;
        }
        memcpy(text + statements->text_size, word.text, word.length);
        statements->text_size += word.length;
        text[statements->text_size++] = '\0';
    }
}

static ctsp_status statements_add(struct layout_statements *statements, struct scanner *scanner,
                                  enum layout_key key, struct span value)
{
    const struct layout_grammar *grammar = &statements_grammar[key];
    int32_t first = statements->first[key];
    if (first >= 0 && (key < LAYOUT_KEY_NODE || key == LAYOUT_KEY_DEPOT)) {
        return SCAN_FAIL(scanner, "%s is given a second time; the first is on line %ld",
                         grammar->keyword, (long)statements->items[first].line);
    }
    if (statements->count == STATEMENTS_MOST) {
        return SCAN_FAIL_AS(scanner, scanner->line_number, CTSP_ERROR_LIMIT,
                            "a layout may have at most %ld statements", (long)STATEMENTS_MOST);
    }
    struct layout_statement statement = {key, scanner->line_number, 0, statements->text_size};
    CTSP_TRY(statements_keep_words(statements, scanner, value, &statement.word_count));
    if (statement.word_count < grammar->fewest || statement.word_count > grammar->most) {
        return SCAN_FAIL(scanner, "%s has too %s values (%ld); write %s", grammar->keyword,
                         statement.word_count < grammar->fewest ? "few" : "many",
                         (long)statement.word_count, grammar->usage);
    }
    struct layout_statement *items = ctsp__arena_reserve(
        &scanner->arena, statements->items, (size_t)statements->count + 1, sizeof *items);
    if (!items) {
        return ctsp__fail_memory(scanner->error);
    }
    statements->items = items;
    statements->first[key] = first >= 0 ? first : statements->count;
    items[statements->count++] = statement;
    return CTSP_OK;
}

static ctsp_status statements_read_line(struct layout_statements *statements,
                                        struct scanner *scanner, struct span line)
{
    struct span keyword;
    struct span value;
    if (ctsp__span_keyword(line, &keyword, &value)) {
        if (ctsp__span_is(keyword, "NAME") || ctsp__span_is(keyword, "COMMENT") ||
            ctsp__span_is(keyword, "EOF")) {
            return CTSP_OK;
        }
        for (int key = 0; key < LAYOUT_KEY_COUNT; key++) {
            if (ctsp__span_is(keyword, statements_grammar[key].keyword)) {
                return statements_add(statements, scanner, (enum layout_key)key, value);
            }
        }
    }
    return SCAN_FAIL(scanner,
                     "\"%.*s\" is not a line of a layout, whose keywords are NAME, AISLES, "
                     "AISLE_SPACING, CROSS_AISLES, AISLE_LENGTH, AISLE_NAMES, BIN_CODE, "
                     "ONE_WAY_UP, ONE_WAY_DOWN, NODE, WALKWAY, CORRIDOR, ONE_WAY, RACK, PLACE and "
                     "DEPOT; a remark begins with #",
                     SPAN_SHOWN(line));
}

ctsp_status ctsp__layout_statements_read(struct layout_statements *statements,
                                         struct scanner *scanner)
{
    *statements = (struct layout_statements){0};
    for (int key = 0; key < LAYOUT_KEY_COUNT; key++) {
        statements->first[key] = -1;
    }
    while (ctsp__scanner_next(scanner)) {
        struct span line = ctsp__span_trim(scanner->line);
        if (line.length > 0 && line.text[0] != '#') {
            CTSP_TRY(statements_read_line(statements, scanner, line));
        }
    }
    return scanner->status;
}
