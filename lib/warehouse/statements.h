/* The syntax of a .layout file: lines of `KEYWORD: word word ...`, in any order. */
#ifndef CTSP_WAREHOUSE_STATEMENTS_H
#define CTSP_WAREHOUSE_STATEMENTS_H

#include "text/scanner.h"

/* In the order in which they must be applied. Those before LAYOUT_KEY_NODE stand at most once. */
enum layout_key {
    LAYOUT_KEY_AISLES,
    LAYOUT_KEY_AISLE_SPACING,
    LAYOUT_KEY_CROSS_AISLES,
    LAYOUT_KEY_AISLE_LENGTH,
    LAYOUT_KEY_AISLE_NAMES,
    LAYOUT_KEY_BIN_CODE,
    LAYOUT_KEY_NODE,
    LAYOUT_KEY_ONE_WAY_UP,
    LAYOUT_KEY_ONE_WAY_DOWN,
    LAYOUT_KEY_PLACE,
    LAYOUT_KEY_WALKWAY,
    LAYOUT_KEY_CORRIDOR,
    LAYOUT_KEY_ONE_WAY,
    LAYOUT_KEY_RACK,
    LAYOUT_KEY_DEPOT, /* once, too */
    LAYOUT_KEY_COUNT
};

struct layout_statement {
    enum layout_key key;
    int32_t line;
    int32_t word_count; /* one that its keyword allows */
    size_t words;       /* where they begin in `text`, each with its NUL */
};

/* Its memory is the scanner's. */
struct layout_statements {
    struct layout_statement *items;
    int32_t count;
    int32_t first[LAYOUT_KEY_COUNT]; /* per keyword: its first statement, or -1 */
    char *text;
    size_t text_size;
};

ctsp_status ctsp__layout_statements_read(struct layout_statements *statements,
                                         struct scanner *scanner);

/* How a statement is written, such as "NODE: name x y [floor]". */
const char *ctsp__layout_usage(enum layout_key key);

#endif
