/*
 * Words become columns by the first of these that fits every row: the gutters of blanks that run
 * down the whole table; a column for each word; a column for each phrase, whose words are one blank
 * apart; that for the header alone; or a column for each run of words that are not numbers.
 */
#include "table/aligned.h"

#include "table/build.h"
#include "table/columns.h"
#include "table/dialect.h"

enum aligned_split {
    ALIGNED_WORDS,
    ALIGNED_PHRASES,
    ALIGNED_NAMES, /* words, but for those that go on a column's name */
    ALIGNED_TEXTS  /* words, but for text that follows text */
};

static bool aligned_goes_on(const struct aligned_block *block, int32_t row, int32_t word,
                            enum aligned_split split)
{
    switch (split) {
    case ALIGNED_PHRASES:
        return ctsp__aligned_may_share(block, row, word);
    case ALIGNED_NAMES:
        return ctsp__aligned_continues_name(block, word);
    case ALIGNED_TEXTS:
        return ctsp__cell_kind(table_cell(block->table, row, word), NULL) == CELL_TEXT &&
               ctsp__cell_kind(table_cell(block->table, row, word - 1), NULL) == CELL_TEXT;
    default:
        return false;
    }
}

/* Gives a row's words their columns, and counts those; 0 if its phrases run into each other. */
static int32_t aligned_split_row(const struct aligned_block *block, int32_t row,
                                 enum aligned_split split)
{
    int32_t columns = 0;
    for (int32_t word = 0; word < block->table->rows[row].cell_count; word++) {
        struct word_place *place = aligned_place(block, row, word);
        bool close = word > 0 && place->first == place[-1].end + 1;
        bool joins = close && aligned_goes_on(block, row, word, split);
        if (split == ALIGNED_PHRASES && row >= block->body && close && !joins) {
            return 0;
        }
        columns += !joins;
        place->column = columns - 1;
    }
    return columns;
}

/* Whether all rows then have as many columns as the first, or `more` than a header. */
static bool aligned_splits_evenly(const struct aligned_block *block, enum aligned_split header,
                                  enum aligned_split body, int32_t more)
{
    bool headed = block->body > block->top;
    int32_t columns = aligned_split_row(block, block->top, headed ? header : body);
    bool even = columns >= 2;
    for (int32_t row = block->top + 1; row < block->end; row++) {
        even &= aligned_split_row(block, row, body) == columns + (headed ? more : 0);
    }
    return even;
}

/* Rows that are shorter than their header lack its last columns, if nothing speaks against it. */
static ctsp_status aligned_check_short_rows(const struct aligned_block *block)
{
    struct table *table = block->table;
    int32_t names = table->rows[block->top].cell_count;
    int32_t shortest = block->body;
    bool full = false;
    for (int32_t row = block->body; row < block->end; row++) {
        shortest = table->rows[row].cell_count < table->rows[shortest].cell_count ? row : shortest;
        full |= table->rows[row].cell_count >= names;
    }
    int32_t words = table->rows[shortest].cell_count;
    for (int32_t word = 1; word < names && !full; word++) {
        if (ctsp__aligned_knows(block, word, word) &&
            !ctsp__aligned_knows(block, word - 1, word - 1)) {
            return TABLE_FAIL(table, shortest,
                              "the row has %d words and the header %d, and they are not aligned; "
                              "part the cells by commas or tabs",
                              words, names);
        }
    }
    return words >= names ? CTSP_OK
                          : ctsp__table_note(table, table_line(table, shortest),
                                             "the row has fewer words than the header, and was "
                                             "read as lacking the last columns");
}

/* For rows whose words are not as many as the header's. */
static bool aligned_gathers_words(const struct aligned_block *block)
{
    static const enum aligned_split splits[][2] = {{ALIGNED_PHRASES, ALIGNED_PHRASES},
                                                   {ALIGNED_PHRASES, ALIGNED_WORDS},
                                                   {ALIGNED_NAMES, ALIGNED_WORDS},
                                                   {ALIGNED_NAMES, ALIGNED_TEXTS}};
    bool fits = ctsp__aligned_has_gutters(block, false);
    for (size_t i = 0; i < sizeof splits / sizeof *splits && !fits; i++) {
        fits = aligned_splits_evenly(block, splits[i][0], splits[i][1], 0);
    }
    return fits;
}

static ctsp_status aligned_choose(const struct aligned_block *block, bool named)
{
    bool even = aligned_splits_evenly(block, ALIGNED_WORDS, ALIGNED_WORDS, 0) ||
                (!named && aligned_splits_evenly(block, ALIGNED_WORDS, ALIGNED_WORDS, 1));
    if (even ? named && ctsp__aligned_has_gutters(block, true) : aligned_gathers_words(block)) {
        return CTSP_OK;
    }
    /* What looked like a header may be a title. */
    struct aligned_block body = *block;
    body.top = body.body;
    if (!even && !named && block->top < block->body && aligned_gathers_words(&body)) {
        (void)aligned_split_row(block, block->top, ALIGNED_PHRASES);
        return CTSP_OK;
    }
    (void)aligned_splits_evenly(block, ALIGNED_WORDS, ALIGNED_WORDS, 0);
    return named && !even && block->body < block->end ? aligned_check_short_rows(block) : CTSP_OK;
}

/* A title or a footnote becomes one cell. */
static ctsp_status aligned_copy_row(const struct aligned_block *block, int32_t row,
                                    struct table *to)
{
    const struct table *table = block->table;
    bool inside = row >= block->top && row < block->end;
    for (int32_t word = 0; word < table->rows[row].cell_count; word++) {
        while (inside && to->open.cell_count < aligned_place(block, row, word)->column) {
            CTSP_TRY(ctsp__table_end_cell(to, false));
        }
        CTSP_TRY(ctsp__table_add_text(to, span_of(" ")));
        CTSP_TRY(ctsp__table_add_text(to, table_cell(table, row, word)));
    }
    CTSP_TRY(ctsp__table_end_cell(to, false));
    return ctsp__table_end_row(to, table_line(table, row));
}

/* Without known names, the block begins where the numbers do, or with the row above them. */
static void aligned_find_unnamed_top(struct aligned_block *block)
{
    const struct table *table = block->table;
    for (block->body = 0; block->body + 1 < block->end && block->body < DIALECT_TOP_ROWS;
         block->body++) {
        int32_t words = table->rows[block->body].cell_count;
        if (ctsp__cell_kind(table_cell(table, block->body, words - 1), NULL) != CELL_TEXT) {
            break;
        }
    }
    bool headed = block->body > 0 && table->rows[block->body - 1].cell_count + 1 >=
                                         table->rows[block->body].cell_count / 2;
    block->top = block->body - headed;
}

static bool aligned_is_prose(const struct table *table, int32_t row)
{
    return ctsp__table_count_cells(table, row, CELL_NUMBER) == 0 &&
           ctsp__cell_kind(table_cell(table, row, table->rows[row].cell_count - 1), NULL) ==
               CELL_TEXT;
}

ctsp_status ctsp__table_align(struct table *table, struct word_place *places)
{
    struct aligned_block block = {table, NULL, ctsp__table_likely_header(table), table->row_count,
                                  0};
    block.places = places;
    bool named = ctsp__table_count_names(table, block.top) >= 2;
    int32_t last = block.end - 1;
    while (last > (named ? block.top : 0) && aligned_is_prose(table, last)) {
        last--;
    }
    int32_t texts = ctsp__table_count_cells(table, last, CELL_TEXT);
    block.end = texts == 0 || table->rows[last].cell_count - texts >= 2 ? last + 1 : block.end;
    block.body = block.top + 1;
    if (!named) {
        aligned_find_unnamed_top(&block);
    }
    ctsp_status status = aligned_choose(&block, named);
    if (table->scanner->arena.failed) {
        return ctsp__fail_memory(table->scanner->error);
    }
    CTSP_TRY(status);
    struct table gathered;
    ctsp__table_begin(&gathered, table->scanner);
    gathered.delimiter = ' ';
    for (int32_t row = 0; row < table->row_count; row++) {
        gathered.open.line = table_line(table, row);
        CTSP_TRY(aligned_copy_row(&block, row, &gathered));
    }
    ctsp__table_drop(table);
    *table = gathered;
    return CTSP_OK;
}
