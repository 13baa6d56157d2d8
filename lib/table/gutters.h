/* The words of a table that blanks part, and the gutters of blanks that may run down it. */
#ifndef CTSP_TABLE_GUTTERS_H
#define CTSP_TABLE_GUTTERS_H

#include "table/table.h"

/* Where a word stands in its line, in characters. */
struct word_place {
    int32_t first, end;
    int32_t column; /* that it is given to */
};

struct aligned_block {
    struct table *table;
    struct word_place *places;
    int32_t top, end; /* the rows between the titles and the footnotes */
    int32_t body;     /* the first below the header; `top` if there is none */
};

static inline struct word_place *aligned_place(const struct aligned_block *block, int32_t row,
                                               int32_t word)
{
    return &block->places[block->table->rows[row].cells + (size_t)word];
}

/* Whether words of the header, from `first` to `last`, are a name that means something. */
bool ctsp__aligned_knows(const struct aligned_block *block, int32_t first, int32_t last);

/* Whether a word of the header goes on from the one before, as in "Stop No" or "x (m)". */
bool ctsp__aligned_continues_name(const struct aligned_block *block, int32_t word);

/* Whether two words of a row can be one cell. */
bool ctsp__aligned_may_share(const struct aligned_block *block, int32_t row, int32_t word);

/* Whether gutters give each word a column; if it `must_fill`, with none left empty. */
bool ctsp__aligned_has_gutters(const struct aligned_block *block, bool must_fill);

#endif
