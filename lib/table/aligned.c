/*
 * Words become columns by the first of these that fits every row: the gutters of blanks that run
 * down the whole table; a column for each word; a column for each phrase, whose words are one blank
 * apart; that for the header alone; or a column for each run of words that are not numbers.
 */
#include "table/aligned.h"

#include "table/build.h"
#include "table/columns.h"
#include "table/dialect.h"

/* Nobody aligns lines that are longer. */
#define ALIGNED_WIDEST 100000

struct aligned_block {
    struct table *table;
    struct word_place *places;
    int32_t top, end; /* the rows between the titles and the footnotes */
    int32_t body;     /* the first below the header; `top` if there is none */
};

/* A run of characters in which some row has a word. */
struct aligned_field {
    int32_t first, end;
    int32_t name; /* its first word in the header, or -1 */
    bool has_data;
    int32_t column;
};

enum aligned_split {
    ALIGNED_WORDS,
    ALIGNED_PHRASES,
    ALIGNED_NAMES, /* words, but for those that go on a column's name */
    ALIGNED_TEXTS  /* words, but for text that follows text */
};

static struct word_place *aligned_place(const struct aligned_block *block, int32_t row,
                                        int32_t word)
{
    return &block->places[block->table->rows[row].cells + (size_t)word];
}

/* Whether words of the header, from `first` to `last`, are a name that means something. */
static bool aligned_knows(const struct aligned_block *block, int32_t first, int32_t last)
{
    struct span name = table_cell(block->table, block->top, first);
    struct span tail = table_cell(block->table, block->top, last);
    name.length = (size_t)(tail.text - name.text) + tail.length;
    return ctsp__column_meanings(block->table->scanner->options, name) != 0;
}

/* Whether a word of the header goes on from the one before, as in "Stop No" or "x (m)". */
static bool aligned_continues_name(const struct aligned_block *block, int32_t word)
{
    struct span text = table_cell(block->table, block->top, word);
    return aligned_knows(block, word - 1, word) || text.text[0] == '(' || text.text[0] == '[' ||
           ctsp__span_is_one_of(text, "id no no. nr nr. number");
}

/* Whether two words of a row can be one cell. */
static bool aligned_may_share(const struct aligned_block *block, int32_t row, int32_t word)
{
    const struct word_place *place = aligned_place(block, row, word);
    if (row < block->body) {
        return aligned_continues_name(block, word) ||
               !(aligned_knows(block, word, word) || aligned_knows(block, word - 1, word - 1)) ||
               (place->first == place[-1].end + 1 &&
                aligned_knows(block, word, word) != aligned_knows(block, word - 1, word - 1));
    }
    return place->first == place[-1].end + 1 &&
           (ctsp__cell_kind(table_cell(block->table, row, word), NULL) != CELL_NUMBER ||
            ctsp__cell_kind(table_cell(block->table, row, word - 1), NULL) != CELL_NUMBER);
}

static bool aligned_goes_on(const struct aligned_block *block, int32_t row, int32_t word,
                            enum aligned_split split)
{
    switch (split) {
    case ALIGNED_PHRASES:
        return aligned_may_share(block, row, word);
    case ALIGNED_NAMES:
        return aligned_continues_name(block, word);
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

/* Counts the fields, and sets field_at[] for each character of a word. */
static int32_t aligned_find_fields(const struct aligned_block *block, int32_t width,
                                   int32_t *field_at, struct aligned_field *fields)
{
    for (int32_t row = block->top; row < block->end; row++) {
        for (int32_t word = 0; word < block->table->rows[row].cell_count; word++) {
            const struct word_place *place = aligned_place(block, row, word);
            field_at[place->first]++;
            field_at[place->end]--;
        }
    }
    int32_t count = 0;
    for (int32_t at = 0, depth = 0; at <= width; at++) {
        if (depth == 0 && field_at[at] > 0) {
            fields[count++] = (struct aligned_field){at, at, -1, false, 0};
        }
        depth += field_at[at];
        field_at[at] = count - 1;
        if (depth > 0) {
            fields[count - 1].end = at + 1;
        }
    }
    for (int32_t row = block->top; row < block->end; row++) {
        for (int32_t word = block->table->rows[row].cell_count - 1; word >= 0; word--) {
            struct aligned_field *field = &fields[field_at[aligned_place(block, row, word)->first]];
            field->has_data |= row >= block->body;
            field->name = row < block->body ? word : field->name;
        }
    }
    return count;
}

/* A gutter of one blank may run through the names or the cells of a column by chance. */
static bool aligned_joins(const struct aligned_block *block, const struct aligned_field *left,
                          bool left_has_data, const struct aligned_field *right)
{
    if (block->body == block->top || right->first > left->end + 1) {
        return false;
    }
    if (right->name < 0) {
        return true;
    }
    if (left->name < 0 || (left_has_data && right->has_data)) {
        return false;
    }
    return aligned_continues_name(block, right->name) ||
           !(aligned_knows(block, right->name, right->name) ||
             aligned_knows(block, right->name - 1, right->name - 1));
}

/* Numbers the columns. False if one has no name, or if it `must_fill` and has no data. */
static bool aligned_join_fields(const struct aligned_block *block, struct aligned_field *fields,
                                int32_t count, bool must_fill)
{
    bool has_data = fields[0].has_data;
    for (int32_t i = 1; i < count; i++) {
        bool joins = aligned_joins(block, &fields[i - 1], has_data, &fields[i]);
        bool unnamed = fields[i].name < 0 && block->body > block->top;
        if (!joins && (unnamed || (must_fill && !has_data))) {
            return false;
        }
        fields[i].column = fields[i - 1].column + !joins;
        has_data = fields[i].has_data || (joins && has_data);
    }
    return has_data || !must_fill;
}

static bool aligned_has_gutters(const struct aligned_block *block, bool must_fill)
{
    const struct table *table = block->table;
    int32_t width = 0;
    for (int32_t row = block->top; row < block->end; row++) {
        int32_t end = aligned_place(block, row, table->rows[row].cell_count - 1)->end;
        width = end > width ? end : width;
    }
    if (width > ALIGNED_WIDEST) {
        return false;
    }
    int32_t *field_at = CTSP_NEW(&table->scanner->arena, int32_t, width + 1);
    struct aligned_field *fields =
        CTSP_NEW(&table->scanner->arena, struct aligned_field, width + 1);
    if (!field_at || !fields ||
        !aligned_join_fields(block, fields, aligned_find_fields(block, width, field_at, fields),
                             must_fill)) {
        return false;
    }
    for (int32_t row = block->top; row < block->end; row++) {
        for (int32_t word = 0; word < table->rows[row].cell_count; word++) {
            struct word_place *place = aligned_place(block, row, word);
            place->column = fields[field_at[place->first]].column;
            if (word > 0 && place->column == place[-1].column &&
                !aligned_may_share(block, row, word)) {
                return false;
            }
        }
    }
    return true;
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
        if (aligned_knows(block, word, word) && !aligned_knows(block, word - 1, word - 1)) {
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
    bool fits = aligned_has_gutters(block, false);
    for (size_t i = 0; i < sizeof splits / sizeof *splits && !fits; i++) {
        fits = aligned_splits_evenly(block, splits[i][0], splits[i][1], 0);
    }
    return fits;
}

static ctsp_status aligned_choose(const struct aligned_block *block, bool named)
{
    bool even = aligned_splits_evenly(block, ALIGNED_WORDS, ALIGNED_WORDS, 0) ||
                (!named && aligned_splits_evenly(block, ALIGNED_WORDS, ALIGNED_WORDS, 1));
    if (even ? named && aligned_has_gutters(block, true) : aligned_gathers_words(block)) {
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
    block.end = table->rows[last].cell_count - ctsp__table_count_cells(table, last, CELL_TEXT) >= 2
                    ? last + 1
                    : block.end;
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
