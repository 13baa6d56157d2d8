#include "table/gutters.h"

#include "table/columns.h"

/* Nobody aligns lines that are longer. */
#define ALIGNED_WIDEST 100000

/* A run of characters in which some row has a word. */
struct aligned_field {
    int32_t first, end;
    int32_t name; /* its first word in the header, or -1 */
    bool has_data;
    int32_t column;
};

bool ctsp__aligned_knows(const struct aligned_block *block, int32_t first, int32_t last)
{
    struct span name = table_cell(block->table, block->top, first);
    struct span tail = table_cell(block->table, block->top, last);
    name.length = (size_t)(tail.text - name.text) + tail.length;
    return ctsp__column_meanings(block->table->scanner->options, name) != 0;
}

bool ctsp__aligned_continues_name(const struct aligned_block *block, int32_t word)
{
    struct span text = table_cell(block->table, block->top, word);
    return ctsp__aligned_knows(block, word - 1, word) || text.text[0] == '(' ||
           text.text[0] == '[' || ctsp__span_is_one_of(text, "id no no. nr nr. number");
}

bool ctsp__aligned_may_share(const struct aligned_block *block, int32_t row, int32_t word)
{
    const struct word_place *place = aligned_place(block, row, word);
    if (row < block->body) {
        return ctsp__aligned_continues_name(block, word) ||
               !(ctsp__aligned_knows(block, word, word) ||
                 ctsp__aligned_knows(block, word - 1, word - 1)) ||
               (place->first == place[-1].end + 1 &&
                ctsp__aligned_knows(block, word, word) !=
                    ctsp__aligned_knows(block, word - 1, word - 1));
    }
    return place->first == place[-1].end + 1 &&
           (ctsp__cell_kind(table_cell(block->table, row, word), NULL) != CELL_NUMBER ||
            ctsp__cell_kind(table_cell(block->table, row, word - 1), NULL) != CELL_NUMBER);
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
    return ctsp__aligned_continues_name(block, right->name) ||
           !(ctsp__aligned_knows(block, right->name, right->name) ||
             ctsp__aligned_knows(block, right->name - 1, right->name - 1));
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

bool ctsp__aligned_has_gutters(const struct aligned_block *block, bool must_fill)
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
                !ctsp__aligned_may_share(block, row, word)) {
                return false;
            }
        }
    }
    return true;
}
