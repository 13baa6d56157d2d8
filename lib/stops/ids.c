/* The IDs of a table's stops. */
#include "stops/stops.h"

#include "table/columns.h"
#include "text/number.h"

/* Each column that is tried in place of names that repeat takes a pass over the rows. */
#define IDS_MOST_TRIES 10

static bool ids_are_numbers_by_name(struct span name)
{
    static const char *const endings[] = {"id", " no", "_no", "nr", "number", "code"};
    name.length -= ctsp__span_ends_with(name, ".");
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
        if (ctsp__span_ends_with(name, endings[i])) {
            return true;
        }
    }
    return false;
}

static void ids_use_column(struct table *table, int32_t column)
{
    table->uses[column] = USE_TEXT;
    table->found[CTSP_COLUMN_ID] = column + 1;
}

ctsp_status ctsp__table_find_ids(struct table *table, int32_t *column)
{
    CTSP_TRY(ctsp__table_find_wanted(table, CTSP_COLUMN_ID, column));
    bool numbers =
        table->delimiter == ' ' && ids_are_numbers_by_name(table_cell(table, TABLE_HEADER, 0));
    if (*column < 0 && !table->scanner->options->columns[CTSP_COLUMN_ID] &&
        table->uses[0] == USE_CARRIED && (ctsp__table_is_unnamed(table, 0) || numbers)) {
        *column = 0;
        ids_use_column(table, 0);
    }
    return CTSP_OK;
}

int32_t ctsp__intern_unique(struct names *names, struct arena *arena, struct span name,
                            const struct names *taken, int32_t *copies)
{
    size_t size = name.length + 16;
    char *text = CTSP_NEW_RAW(arena, char, size);
    if (!text) {
        return -1;
    }
    memcpy(text, name.text, name.length);
    size_t length = name.length;
    while (ctsp__names_find(names, text, length) >= 0 ||
           ((length > name.length || *copies < 0) && ctsp__names_find(taken, text, length) >= 0)) {
        *copies = *copies < 2 ? 2 : *copies + 1;
        length = name.length + (size_t)snprintf(text + name.length, 16, " (%ld)", (long)*copies);
    }
    int32_t index = ctsp__names_intern(names, arena, text, length);
    ctsp__arena_drop(arena, text);
    return index;
}

/* Leaves the instance only the IDs of the vertices that have no row. */
static ctsp_status ids_reset(const struct table_stops *stops)
{
    ctsp_instance *instance = stops->instance;
    struct names *ids = &instance->vertex_ids;
    ctsp__arena_drop(&instance->arena, ids->text);
    ctsp__arena_drop(&instance->arena, ids->offsets);
    ctsp__arena_drop(&instance->arena, ids->slots);
    memset(ids, 0, sizeof *ids);
    for (int32_t vertex = 0; vertex < stops->extra_count; vertex++) {
        const char *id = names_at(&instance->cluster_ids, vertex);
        (void)ctsp__names_intern(ids, &instance->arena, id, strlen(id));
    }
    return instance->arena.failed ? ctsp__fail_memory(stops->table->scanner->error) : CTSP_OK;
}

/* A row's cell in a column; or without one, its name across a matrix, or its number. */
static struct span ids_cell(const struct table *table, int32_t row, int32_t column,
                            struct number_text *room)
{
    if (column >= 0) {
        return table_cell(table, row, column);
    }
    if (table->names_across > 0) {
        return table_cell(table, TABLE_HEADER, table->names_across - 1 + row);
    }
    *room = ctsp__number_text(row + 1);
    return span_of(room->text);
}

/* Takes the IDs from a column, up to *bad, the first row whose ID is empty or taken; or -1. */
static ctsp_status ids_try(const struct table_stops *stops, int32_t column, int32_t *bad)
{
    ctsp_instance *instance = stops->instance;
    CTSP_TRY(ids_reset(stops));
    for (*bad = 0; *bad < stops->table->row_count; ++*bad) {
        struct number_text room;
        struct span id = ids_cell(stops->table, *bad, column, &room);
        int32_t vertex =
            ctsp__names_intern(&instance->vertex_ids, &instance->arena, id.text, id.length);
        if (vertex < 0) {
            return ctsp__fail_memory(stops->table->scanner->error);
        }
        if (id.length == 0 || vertex != stops->extra_count + *bad) {
            return CTSP_OK;
        }
    }
    *bad = -1;
    return CTSP_OK;
}

static ctsp_status ids_refuse(const struct table_stops *stops, int32_t row, struct span id)
{
    const struct table *table = stops->table;
    int32_t vertex = ctsp__names_find(&stops->instance->vertex_ids, id.text, id.length);
    if (vertex < stops->extra_count) {
        return TABLE_FAIL(table, row, "the ID \"%.*s\" names an end of the route; rename it",
                          SPAN_SHOWN(id));
    }
    const char *name = table_cell(table, TABLE_HEADER, stops->id_column).text;
    if (id.length == 0) {
        return TABLE_FAIL(table, row, "the row has no ID in column \"%.60s\"%s", name,
                          table_cut_hint(table, row, stops->id_column));
    }
    return TABLE_FAIL(table, row,
                      "the ID \"%.*s\" is repeated from line %d; column \"%.60s\" needs a "
                      "different value in each row",
                      SPAN_SHOWN(id), table_line(table, vertex - stops->extra_count), name);
}

/* Gives a name that comes again a number, as in "Shop (2)", and a row without one its own. */
static ctsp_status ids_make_unique(const struct table_stops *stops, int32_t column)
{
    const struct table *table = stops->table;
    struct arena *scratch = &table->scanner->arena;
    struct names given = {0};
    struct number_text room;
    int32_t *copies = CTSP_NEW(scratch, int32_t, table->row_count + 1);
    CTSP_TRY(ids_reset(stops));
    for (int32_t row = 0; row < table->row_count; row++) {
        struct span id = ids_cell(table, row, column, &room);
        (void)ctsp__names_intern(&given, scratch, id.text, id.length);
    }
    for (int32_t row = 0; row < table->row_count && !scratch->failed; row++) {
        struct span id = ids_cell(table, row, column, &room);
        int32_t *count = &copies[ctsp__names_find(&given, id.text, id.length)];
        (void)ctsp__intern_unique(&stops->instance->vertex_ids, &stops->instance->arena,
                                  id.length > 0 ? id : span_of("unnamed"), &given, count);
    }
    return scratch->failed || stops->instance->arena.failed
               ? ctsp__fail_memory(table->scanner->error)
               : CTSP_OK;
}

/* Names that nobody chose as IDs need not be unique: another column serves, or they get numbers. */
static ctsp_status ids_replace(struct table_stops *stops, int32_t row, struct span name)
{
    struct table *table = stops->table;
    int32_t names = stops->id_column;
    const char *fault = name.length > 0 ? "is repeated" : "is no name";
    int32_t bad = row;
    for (int32_t column = 0, tries = 0;
         column < table->column_count && tries < IDS_MOST_TRIES && bad >= 0; column++) {
        struct span header = table_cell(table, TABLE_HEADER, column);
        unsigned meanings = ctsp__column_meanings(table->scanner->options, header);
        if (table->uses[column] == USE_CARRIED &&
            (meanings & 1U << CTSP_COLUMN_ID ||
             (meanings == 0 && ids_are_numbers_by_name(header)))) {
            CTSP_TRY(ids_try(stops, column, &bad));
            stops->id_column = column;
            tries++;
        }
    }
    if (names >= 0) {
        table->uses[names] = USE_CARRIED;
    }
    if (bad < 0) {
        ids_use_column(table, stops->id_column);
        return ctsp__table_note(
            table, table_line(table, row),
            "\"%.*s\" %s, so the IDs are taken from column \"%.60s\"; --id-column chooses another",
            SPAN_SHOWN(name), fault, table_cell(table, TABLE_HEADER, stops->id_column).text);
    }
    stops->id_column = -1;
    CTSP_TRY(ids_make_unique(stops, names));
    return ctsp__table_note(table, table_line(table, row),
                            "\"%.*s\" %s, so this stop is called \"%.60s\", and others likewise; "
                            "--id-column chooses the IDs",
                            SPAN_SHOWN(name), fault,
                            names_at(&stops->instance->vertex_ids, stops->extra_count + row));
}

ctsp_status ctsp__name_stops(struct table_stops *stops)
{
    struct table *table = stops->table;
    const ctsp_read_options *options = table->scanner->options;
    int32_t row = -1;
    stops->id_column = -1;
    CTSP_TRY(table->names_across > 0 ? CTSP_OK : ctsp__table_find_ids(table, &stops->id_column));
    CTSP_TRY(ids_try(stops, stops->id_column, &row));
    if (row < 0) {
        return CTSP_OK;
    }
    struct number_text room;
    struct span id = ids_cell(table, row, stops->id_column, &room);
    /* Map programs give features a property "id" that nobody fills in. */
    bool chosen = stops->id_column >= 0 &&
                  (options->columns[CTSP_COLUMN_ID] || options->cluster_list.name ||
                   (table->delimiter != 0 &&
                    ctsp__column_fit(NULL, CTSP_COLUMN_ID,
                                     table_cell(table, TABLE_HEADER, stops->id_column)) ==
                        COLUMN_FITS_EXACTLY));
    bool is_end =
        ctsp__names_find(&stops->instance->vertex_ids, id.text, id.length) < stops->extra_count;
    return chosen || is_end ? ids_refuse(stops, row, id) : ids_replace(stops, row, id);
}
