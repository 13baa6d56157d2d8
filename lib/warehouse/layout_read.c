/* Layouts from .layout files: each statement becomes a public call. */
#include "warehouse/layout.h"
#include "warehouse/layout_tables.h"
#include "warehouse/statements.h"

struct layout_reader {
    struct scanner *scanner;
    struct layout_statements statements;
    int32_t last_line;
    ctsp_layout *layout;
    const ctsp_input *nodes, *bins; /* tables, or NULL */

    const char *word; /* the next one of the current statement */
    int32_t words_left;
};

static void layout_turn_to(struct layout_reader *reader, int32_t index)
{
    const struct layout_statement *statement = &reader->statements.items[index];
    reader->scanner->line_number = statement->line;
    reader->word = reader->statements.text + statement->words;
    reader->words_left = statement->word_count;
}

static const char *layout_take_word(struct layout_reader *reader)
{
    const char *word = reader->word;
    reader->word += strlen(word) + 1;
    reader->words_left--;
    return word;
}

static ctsp_status layout_take_number(struct layout_reader *reader, const char *what, double *value)
{
    return ctsp__scanner_number(reader->scanner, span_of(layout_take_word(reader)), what, value);
}

static ctsp_status layout_take_integer(struct layout_reader *reader, const char *what,
                                       int32_t *value)
{
    return ctsp__scanner_integer(reader->scanner, span_of(layout_take_word(reader)), what, value);
}

/* Puts the current line on the error of a call that builds the layout. */
static ctsp_status layout_blame(const struct layout_reader *reader, ctsp_status status)
{
    return ctsp__scanner_reject(reader->scanner, reader->scanner->line_number, status);
}

static ctsp_status layout_take_length(struct layout_reader *reader, const char *what, double *value)
{
    CTSP_TRY(layout_take_number(reader, what, value));
    return layout_blame(reader, ctsp__layout_check_value(*value, 0, what, reader->scanner->error));
}

static ctsp_status layout_take_aisle(struct layout_reader *reader, int32_t *aisle)
{
    if (reader->layout->plan.aisle_names.count == 0) {
        return layout_take_integer(reader, "the aisle", aisle);
    }
    return layout_blame(reader, ctsp__aisle_named(reader->layout, span_of(layout_take_word(reader)),
                                                  aisle, reader->scanner->error));
}

static ctsp_status layout_turn_to_key(struct layout_reader *reader, enum layout_key key)
{
    if (reader->statements.first[key] < 0) {
        return SCAN_FAIL_AT(reader->scanner, reader->last_line,
                            "the layout ends without the line %s", ctsp__layout_usage(key));
    }
    layout_turn_to(reader, reader->statements.first[key]);
    return CTSP_OK;
}

static ctsp_status layout_read_aisles(struct layout_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    int32_t aisles = 0;
    double spacing = 0;
    double length = 0;
    CTSP_TRY(layout_turn_to_key(reader, LAYOUT_KEY_AISLES));
    CTSP_TRY(layout_take_integer(reader, "the number of aisles", &aisles));
    if (aisles < 1) {
        return SCAN_FAIL(scanner, "a layout needs at least one aisle, not %ld", (long)aisles);
    }
    CTSP_TRY(layout_turn_to_key(reader, LAYOUT_KEY_AISLE_SPACING));
    CTSP_TRY(layout_take_length(reader, "the aisles' spacing", &spacing));
    if (spacing == 0) {
        return SCAN_FAIL(scanner, "the aisles' spacing must be more than 0");
    }
    if (reader->statements.first[LAYOUT_KEY_AISLE_LENGTH] >= 0) {
        CTSP_TRY(layout_turn_to_key(reader, LAYOUT_KEY_AISLE_LENGTH));
        CTSP_TRY(layout_take_length(reader, "the aisles' length", &length));
    }
    CTSP_TRY(layout_turn_to_key(reader, LAYOUT_KEY_CROSS_AISLES));
    int32_t count = reader->words_left;
    double *positions = CTSP_NEW_RAW(&scanner->arena, double, count);
    if (!positions) {
        return ctsp__fail_memory(scanner->error);
    }
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(layout_take_length(reader, "a cross aisle's position", &positions[i]));
    }
    return layout_blame(reader, ctsp_layout_create_aisles_with(&scanner->arena.allocator, aisles,
                                                               spacing, count, positions, length,
                                                               &reader->layout, scanner->error));
}

/* Reads `count` coordinates, x and y by turns, and the floor if one follows. */
static ctsp_status layout_take_points(struct layout_reader *reader, int count, double *at,
                                      int32_t *floor)
{
    for (int i = 0; i < count; i++) {
        CTSP_TRY(
            layout_take_number(reader, i % 2 ? "the y coordinate" : "the x coordinate", &at[i]));
    }
    *floor = 0;
    return reader->words_left > 0 ? layout_take_integer(reader, "the floor", floor) : CTSP_OK;
}

static ctsp_status layout_read_node(struct layout_reader *reader)
{
    const char *name = layout_take_word(reader);
    double at[2];
    int32_t floor;
    CTSP_TRY(layout_take_points(reader, 2, at, &floor));
    return layout_blame(reader, ctsp_layout_add_node(reader->layout, name, at[0], at[1], floor,
                                                     reader->scanner->error));
}

static ctsp_status layout_read_rack(struct layout_reader *reader)
{
    double at[4];
    int32_t floor;
    CTSP_TRY(layout_take_points(reader, 4, at, &floor));
    return layout_blame(reader, ctsp_layout_add_rack(reader->layout, at[0], at[1], at[2], at[3],
                                                     floor, reader->scanner->error));
}

static ctsp_status layout_read_walkway(struct layout_reader *reader, ctsp_direction direction)
{
    const char *from = layout_take_word(reader);
    const char *to = layout_take_word(reader);
    double length = CTSP_STRAIGHT_LINE;
    if (reader->words_left > 0) {
        CTSP_TRY(layout_take_length(reader, "a walkway's length", &length));
    }
    return layout_blame(reader, ctsp_layout_add_walkway(reader->layout, from, to, length, direction,
                                                        reader->scanner->error));
}

static ctsp_status layout_read_corridor(struct layout_reader *reader)
{
    for (const char *from = layout_take_word(reader); reader->words_left > 0;) {
        const char *to = layout_take_word(reader);
        CTSP_TRY(layout_blame(reader,
                              ctsp_layout_add_walkway(reader->layout, from, to, CTSP_STRAIGHT_LINE,
                                                      CTSP_BOTH_WAYS, reader->scanner->error)));
        from = to;
    }
    return CTSP_OK;
}

static ctsp_status layout_read_aisle_names(struct layout_reader *reader)
{
    int32_t count = reader->words_left;
    const char **names = CTSP_NEW_RAW(&reader->scanner->arena, const char *, count);
    if (!names) {
        return ctsp__fail_memory(reader->scanner->error);
    }
    for (int32_t i = 0; i < count; i++) {
        names[i] = layout_take_word(reader);
    }
    return layout_blame(
        reader, ctsp_layout_set_aisle_names(reader->layout, count, names, reader->scanner->error));
}

static ctsp_status layout_read_one_way_aisles(struct layout_reader *reader, bool rising)
{
    while (reader->words_left > 0) {
        int32_t aisle = 0;
        CTSP_TRY(layout_take_aisle(reader, &aisle));
        CTSP_TRY(layout_blame(reader, ctsp_layout_set_one_way(reader->layout, aisle, rising,
                                                              reader->scanner->error)));
    }
    return CTSP_OK;
}

/* Reads a PLACE, or the DEPOT, which finishes the layout. */
static ctsp_status layout_read_place(struct layout_reader *reader, enum layout_key key)
{
    ctsp_layout *layout = reader->layout;
    const char *name = key == LAYOUT_KEY_PLACE ? layout_take_word(reader) : NULL;
    ctsp_location where = {NULL, 0, 0};
    if (reader->words_left == 1) {
        where.name = layout_take_word(reader);
        struct layout_site site;
        if (layout->plan.aisles > 0 && ctsp__layout_locate(layout, where, &site, NULL) != CTSP_OK) {
            return SCAN_FAIL(reader->scanner, "\"%.60s\" is no place's name; write %s", where.name,
                             ctsp__layout_usage(key));
        }
    } else {
        CTSP_TRY(layout_take_aisle(reader, &where.aisle));
        CTSP_TRY(layout_take_number(reader, "the position", &where.position));
    }
    ctsp_error *error = reader->scanner->error;
    return layout_blame(reader, name ? ctsp_layout_add_place(layout, name, where, error)
                                     : ctsp_layout_finish(layout, where, error));
}

static ctsp_status layout_apply(struct layout_reader *reader, enum layout_key key)
{
    switch (key) {
    case LAYOUT_KEY_AISLE_NAMES:
        return layout_read_aisle_names(reader);
    case LAYOUT_KEY_BIN_CODE:
        return layout_blame(reader,
                            ctsp_layout_set_bin_code(reader->layout, layout_take_word(reader),
                                                     reader->scanner->error));
    case LAYOUT_KEY_CORRIDOR:
        return layout_read_corridor(reader);
    case LAYOUT_KEY_NODE:
        return layout_read_node(reader);
    case LAYOUT_KEY_ONE_WAY_UP:
    case LAYOUT_KEY_ONE_WAY_DOWN:
        return layout_read_one_way_aisles(reader, key == LAYOUT_KEY_ONE_WAY_UP);
    case LAYOUT_KEY_WALKWAY:
    case LAYOUT_KEY_ONE_WAY:
        return layout_read_walkway(reader,
                                   key == LAYOUT_KEY_ONE_WAY ? CTSP_ONE_WAY : CTSP_BOTH_WAYS);
    case LAYOUT_KEY_RACK:
        return layout_read_rack(reader);
    default:
        return layout_read_place(reader, key);
    }
}

/* Applies the statements of the keywords from `first` up to `past`. */
static ctsp_status layout_apply_all(struct layout_reader *reader, int first, int past)
{
    const struct layout_statements *statements = &reader->statements;
    for (int key = first; key < past; key++) {
        for (int32_t i = 0; i < statements->count; i++) {
            if (statements->items[i].key == (enum layout_key)key) {
                layout_turn_to(reader, i);
                CTSP_TRY(layout_apply(reader, (enum layout_key)key));
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status layout_read_all(struct layout_reader *reader)
{
    struct scanner *scanner = reader->scanner;
    const struct layout_statements *statements = &reader->statements;
    CTSP_TRY(ctsp__layout_statements_read(&reader->statements, scanner));
    reader->last_line = scanner->line_number;
    bool has_aisles = false;
    for (int key = 0; key < LAYOUT_KEY_BIN_CODE; key++) {
        has_aisles = has_aisles || statements->first[key] >= 0;
    }
    if (!has_aisles && !reader->nodes && statements->first[LAYOUT_KEY_NODE] < 0) {
        return SCAN_FAIL(scanner, "the layout has neither AISLES nor a NODE");
    }
    CTSP_TRY(has_aisles ? layout_read_aisles(reader)
                        : ctsp_layout_create_graph_with(&scanner->arena.allocator, &reader->layout,
                                                        scanner->error));
    CTSP_TRY(layout_apply_all(reader, LAYOUT_KEY_AISLE_NAMES, LAYOUT_KEY_ONE_WAY_UP));
    CTSP_TRY(ctsp__layout_read_table(reader->layout, reader->nodes, LAYOUT_OF_NODES, scanner));
    CTSP_TRY(ctsp__layout_read_table(reader->layout, reader->bins, LAYOUT_OF_BINS, scanner));
    CTSP_TRY(layout_apply_all(reader, LAYOUT_KEY_ONE_WAY_UP, LAYOUT_KEY_DEPOT));
    CTSP_TRY(
        ctsp__scanner_reject(scanner, 0, ctsp__layout_join_bins(reader->layout, scanner->error)));
    CTSP_TRY(layout_turn_to_key(reader, LAYOUT_KEY_DEPOT));
    return layout_read_place(reader, LAYOUT_KEY_DEPOT);
}

ctsp_status ctsp_layout_read_tables(ctsp_input input, const ctsp_input *nodes,
                                    const ctsp_input *bins, const ctsp_read_options *options,
                                    ctsp_layout **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the layout");
    }
    *out = NULL;
    struct scanner scanner;
    struct layout_reader reader = {.scanner = &scanner, .nodes = nodes, .bins = bins};
    ctsp_status status =
        ctsp__scanner_open(&scanner, input, options, options_allocator(options), error);
    if (status == CTSP_OK) {
        status = layout_read_all(&reader);
    }
    ctsp__scanner_close(&scanner);
    if (status != CTSP_OK) {
        ctsp_layout_free(reader.layout);
        return status;
    }
    *out = reader.layout;
    return CTSP_OK;
}

ctsp_status ctsp_layout_read(ctsp_input input, const ctsp_read_options *options, ctsp_layout **out,
                             ctsp_error *error)
{
    return ctsp_layout_read_tables(input, NULL, NULL, options, out, error);
}

ctsp_status ctsp_layout_read_file(const char *path, ctsp_layout **out, ctsp_error *error)
{
    return ctsp_layout_read(ctsp_input_file(path), NULL, out, error);
}
