/* The syntax of CSV: delimiters and quotes. */
#ifndef CTSP_TABLE_DIALECT_H
#define CTSP_TABLE_DIALECT_H

#include "text/options.h"
#include "text/span.h"

/* A header is looked for in this many rows from the top. */
#define DIALECT_TOP_ROWS 50

/* A row with this many known names is the header, whatever comes below it. */
#define DIALECT_SURE_NAMES 4

struct dialect {
    char delimiter;    /* ' ' stands for any run of blanks */
    bool declared;     /* the first line is `sep=` and the delimiter */
    unsigned meanings; /* of the names in the likeliest header; see ctsp__column_meanings() */
};

/* Judges by the top of a file. */
struct dialect ctsp__dialect_of(struct span top, const ctsp_read_options *options);

enum cell_form {
    CELL_BARE,
    CELL_QUOTED,  /* its quotes are off, and those inside it are still doubled */
    CELL_UNCLOSED /* quoted, and it goes on in the next line */
};

/* Takes a cell off a line, up to its delimiter, which stays. */
enum cell_form ctsp__dialect_next_cell(struct span *rest, char delimiter, struct span *cell);

/* The same for what follows an opening quote. CELL_BARE if text follows the closing one. */
enum cell_form ctsp__dialect_rest_of_cell(struct span *rest, char delimiter, struct span *cell);

#endif
